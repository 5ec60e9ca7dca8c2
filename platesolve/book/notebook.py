"""The two ends of a chapter that papermill can rerun: its parameters and its headline results."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from IPython.display import display

from .. import RealPlate, Solution
from ..results.summary import as_entities
from .parameters import CHAPTERS, Values, chapter_values, check_names
from .results import KEY, record, shown_columns

LABELS = {
    "nu": r"Poisson's ratio $\nu$",
    "aspect": "Aspect",
    "uniform": "Uniform load, over $q$",
    "force": "Force on the patch, over $qa^2$",
    "patch_x": "Side of the patch along $x$, over $a$",
    "patch_y": "Side of the patch along $y$, over $a$",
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


def headline(result: Solution | RealPlate, markdown: str = "") -> None:
    """Show a plate's headline results, and record them in full in the output's metadata.

    A chapter that lays out its own table passes that as `markdown`.
    """
    row = record(result)
    if isinstance(result, RealPlate):
        formats = {"text/markdown": markdown or f"```\n{result}\n```", "text/plain": str(result)}
    else:
        texts = {name: text for name, (text,) in shown_columns(LABELS, [row]).items()}
        if result.plate == "internal_support":
            del texts["corner_force"]
        formats = {
            "text/markdown": markdown or _table(result.plate, texts),
            "text/plain": "\n".join(f"{name} = {text}" for name, text in texts.items()),
        }
    display(formats, raw=True, metadata={KEY: row})


def verbatim(text: str) -> str:
    """A user's text as Markdown that shows just that text, and no markup, HTML or mathematics."""
    return as_entities(text, markup=r"[\\`*_{}\[\]<>&#|~!:@^%+=(-]")


def _table(plate: str, texts: Values) -> str:
    labels = dict(LABELS)
    if plate == "internal_support":
        labels["w_centre"] = "Mid-panel deflection $wD/(qa^4)$"
    lines = [f"| {labels[name]} | {text} |" for name, text in texts.items()]
    return "\n".join(["| Quantity | Value |", "| :-- | --: |", *lines])


def _injected(history: Sequence[str], parameters: set[str]) -> list[str]:
    """The names set by papermill's cell, unless the chapter's own parameters cell ran after it."""
    for cell in reversed(history):
        names = re.findall(r"^([^\s#=][^=\n]*?) *=", cell, re.MULTILINE)
        if cell.startswith("# Parameters\n"):
            return [name for name in names if not name.startswith("PAPERMILL_")]
        if parameters <= set(names):
            break
    return []
