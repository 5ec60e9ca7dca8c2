"""Reading a rerunnable chapter's parameters, and showing and recording its main results."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from IPython.display import display

from .. import RealPlate, Solution
from ..results.summary import as_entities
from .not_given import NOT_GIVEN, in_notebook
from .parameter_table import TEXT_PARAMETERS
from .parameters import CHAPTERS, SHEET, Values, chapter_values, check_names
from .results import KEY, record, shown_columns

INJECTED = "# Parameters\n"  # how the cell that papermill adds begins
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


@dataclass
class Request:
    """What the calculation sheet in this notebook was asked for, beyond what its plate knows."""

    chapter: str = SHEET
    labels: Values = field(default_factory=dict)  # its title and the names of its units
    filled_in: Values = field(default_factory=dict)  # the values that the user did not give
    title_was_number: bool = False

    def not_given(self, plate: object) -> Values:
        """The values not given that this plate has. A user's copy may solve other plates too."""
        return {
            name: value
            for name, value in self.filled_in.items()
            if value is None or getattr(plate, name, value) == value
        }


# `read_parameters` fills this in. It is kept here, and not passed from cell to cell, so that
# users' copies of a released sheet get the marks too.
request = Request()


def read_parameters(chapter: str, namespace: Mapping[str, Any]) -> tuple[Any, ...]:
    """The chapter's parameters from the notebook's `globals()`, parsed and checked.

    papermill only warns of a misspelt name and runs on with the default, so that is refused here.
    """
    names = CHAPTERS[chapter]
    cells = _since_defaults(namespace.get("_ih", ()), set(names))
    injected = [cell for cell in cells if cell.startswith(INJECTED)]
    passed = _assigned(injected[-1]) if injected else []
    check_names(
        chapter, [name for name in passed if not name.startswith((NOT_GIVEN, "PAPERMILL_"))]
    )
    if missing := [name for name in names if name not in namespace]:
        raise ValueError(f"{', '.join(missing)} not set: run the chapter's parameters cell first")
    values = chapter_values(chapter, {name: namespace[name] for name in names})

    if names.real:
        assigned = [name for cell in cells for name in _assigned(cell)]
        request.chapter = chapter
        request.labels = {name: values[name] for name in TEXT_PARAMETERS}
        request.filled_in = in_notebook(chapter, values, assigned, namespace)
        request.title_was_number = isinstance(namespace["title"], int | float)
    return tuple(values.values())


def headline(result: Solution | RealPlate, markdown: str = "") -> None:
    """Show a plate's headline results, and record them in full in the output's metadata.

    A chapter that lays out its own table passes that as `markdown`.
    """
    row = record(result)
    if isinstance(result, RealPlate):
        row |= request.labels | {NOT_GIVEN: ", ".join(request.not_given(result))}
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


def _since_defaults(history: Sequence[str], parameters: set[str]) -> Sequence[str]:
    """The cells that have run, from the last run of the chapter's own parameters cell onwards.

    That cell is known by setting most of the parameters, since a user may have reworded it.
    """
    for index, cell in reversed(list(enumerate(history))):
        count = len(parameters & set(_assigned(cell)))
        if 2 * count > len(parameters) and not cell.startswith(INJECTED):
            return history[index:]
    return history


def _assigned(cell: str) -> list[str]:
    """The names that a cell sets, in order."""
    return re.findall(r"^([^\s#=][^=\n]*?) *=(?!=)", cell, re.MULTILINE)
