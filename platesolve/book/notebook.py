"""The two ends of a chapter that papermill can rerun: its parameters and its headline results."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from IPython.display import display

from ..results.solution import Solution
from .parameters import CHAPTERS, chapter_values, check_names
from .results import KEY, record, shown_columns

LABELS = {
    "nu": r"Poisson's ratio $\nu$",
    "aspect": "Aspect",
    "e_over_pi": r"Free length $e/\pi$",
    "e_over_pi_y": r"Free length along $y$, $e_y/\pi$",
    "w_centre": "Centre deflection $wD/(qa^4)$",
    "corner_force": "Corner force $R/(qa^2)$",
    "tip_intensity": "Tip intensity",
    "tip_intensity_y": "Tip intensity, edge along $y$",
    "error_estimate": "Estimated relative error",
}


def read_parameters(chapter: str, namespace: Mapping[str, Any]) -> tuple[Any, ...]:
    """The chapter's parameters from the notebook's `globals()`, parsed and checked.

    papermill only warns of a misspelt name and runs on with the default, so that is refused here.
    """
    names = CHAPTERS[chapter]
    check_names(chapter, _injected(namespace.get("_ih", ()), set(names)))
    if missing := [name for name in names if name not in namespace]:
        raise ValueError(f"{', '.join(missing)} not set: run the chapter's parameters cell first")
    return tuple(chapter_values(chapter, {name: namespace[name] for name in names}).values())


def headline(solution: Solution) -> None:
    """Show a solution's headline results, and record them in full in the output's metadata."""
    row = record(solution)
    texts = {name: text for name, (text,) in shown_columns(LABELS, [row]).items()}
    labels = dict(LABELS)
    if solution.plate == "internal_support":
        labels["w_centre"] = "Mid-panel deflection $wD/(qa^4)$"
        del texts["corner_force"]
    lines = [f"| {labels[name]} | {text} |" for name, text in texts.items()]
    formats = {
        "text/markdown": "\n".join(["| Quantity | Value |", "| :-- | --: |", *lines]),
        "text/plain": "\n".join(f"{name} = {text}" for name, text in texts.items()),
    }
    display(formats, raw=True, metadata={KEY: row})


def _injected(history: Sequence[str], parameters: set[str]) -> list[str]:
    """The names set by papermill's cell, unless the chapter's own parameters cell ran after it."""
    for cell in reversed(history):
        names = re.findall(r"^([^\s#=][^=\n]*?) *=", cell, re.MULTILINE)
        if cell.startswith("# Parameters\n"):
            return [name for name in names if not name.startswith("PAPERMILL_")]
        if parameters <= set(names):
            break
    return []
