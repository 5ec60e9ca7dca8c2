"""Reading a rerunnable chapter's parameters, and showing and recording its main results."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display

from .. import RealPlate, Solution
from ..results.summary import as_entities
from .calculation import Calculation
from .not_given import NOT_GIVEN, filled_in, given_in_notebook
from .parameter_table import TEXT_PARAMETERS
from .parameters import CHAPTERS, SHEET, Values, chapter_values, check_names
from .rectangle_values import ADDED, asks_for_rectangle, is_absent, is_rectangle
from .results import KEY, record, shown_columns

INJECTED = "# Parameters\n"  # how the cell that papermill adds begins
_NOT_TEXT = re.compile(r"True|False|None|\d+\.\d+")  # what papermill makes of the keys no and 1.10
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
    case_was_number: bool = False  # the name of a load case may have been, or a truth value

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
    if CHAPTERS[chapter].real:  # this is a user's copy of the sheet of release 1.1.0
        added = [name for name in _passed(chapter, namespace) if name in ADDED]
        if is_rectangle(namespace) or any(namespace[name] is not None for name in added):
            raise ValueError(
                "this copy of the sheet takes only the papers' three plates. For a plate with "
                "edges, get today's with `platesolve sources`"
            )
        return tuple(_read_sheet(_typed(chapter, namespace), namespace).values())
    return tuple(chapter_values(chapter, _typed(chapter, namespace)).values())


def read_sheet(namespace: Mapping[str, Any]) -> Values:
    """The same for the calculation sheet, by name. They may be those of any rectangle."""
    added = {name: namespace.get(name) for name in ADDED}
    return _read_sheet(_typed(SHEET, namespace) | added, namespace)


def watch_for_misspelling() -> None:
    """Have the names in papermill's cell checked before that cell is compiled.

    Otherwise a key of a YAML file such as `load cases` would end in a bare SyntaxError.
    """
    shell = get_ipython()
    if shell and _with_known_names not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_with_known_names)


def _with_known_names(lines: list[str]) -> list[str]:
    if lines[:1] == [INJECTED]:
        check_names(SHEET, _parameters_in("".join(lines)))
    return lines


def _typed(chapter: str, namespace: Mapping[str, Any]) -> Values:
    """The chapter's parameters as the notebook has them."""
    check_names(chapter, _passed(chapter, namespace))
    if missing := [name for name in CHAPTERS[chapter] if name not in namespace]:
        raise ValueError(f"{', '.join(missing)} not set: run the chapter's parameters cell first")
    return {name: namespace[name] for name in CHAPTERS[chapter]}


def _read_sheet(typed: Values, namespace: Mapping[str, Any]) -> Values:
    """A sheet's checked values. What the user did not give is noted in `request`."""
    cells, passed = _since_defaults(SHEET, namespace), _passed(SHEET, namespace)
    assigned = [name for cell in cells for name in _assigned(cell)]
    if asks_for_rectangle(typed):
        given = given_in_notebook(SHEET, typed, assigned, namespace)
        # Whoever writes the edges into the cell can see the example's values there, and they stay.
        unseen = passed and re.search(r"^edges *= *None", cells[0], re.MULTILINE)
        unwanted = list(typed) if unseen else ["plate", *(["side_y"] if typed["aspect"] else [])]
        dropped = [name for name in unwanted if name not in [*given, *passed]]
        values = chapter_values(SHEET, {name: typed[name] for name in typed if name not in dropped})
        given = [name for name in given if not is_absent(typed[name])]
    else:
        values = chapter_values(SHEET, typed)
        given = given_in_notebook(SHEET, values, assigned, namespace)

    request.labels = {name: values[name] for name in TEXT_PARAMETERS}
    request.filled_in = filled_in(values, given)
    request.title_was_number = isinstance(namespace["title"], int | float)
    from_file = "load_cases" in passed and not set(typed) <= set(passed)  # the command passes all
    cases = values.get("load_cases") or {}
    request.case_was_number = from_file and any(map(_NOT_TEXT.fullmatch, cases))
    return values


def _passed(chapter: str, namespace: Mapping[str, Any]) -> list[str]:
    """The names of the parameters that papermill has set."""
    injected = [cell for cell in _since_defaults(chapter, namespace) if cell.startswith(INJECTED)]
    return _parameters_in(injected[-1]) if injected else []


def _parameters_in(injected: str) -> list[str]:
    return [name for name in _assigned(injected) if not name.startswith((NOT_GIVEN, "PAPERMILL_"))]


def headline(result: Solution | RealPlate | Calculation, markdown: str = "") -> None:
    """Show a plate's headline results, and record them in full in the output's metadata.

    A chapter that lays out its own table passes that as `markdown`.
    """
    row = record(result)
    if isinstance(result, RealPlate | Calculation):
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
    if "e_over_pi_y" in texts:
        labels["e_over_pi"] = r"Free length along $x$, $e_x/\pi$"
    lines = [f"| {labels[name]} | {text} |" for name, text in texts.items()]
    return "\n".join(["| Quantity | Value |", "| :-- | --: |", *lines])


def _since_defaults(chapter: str, namespace: Mapping[str, Any]) -> Sequence[str]:
    """The cells that have run, from the last run of the chapter's own parameters cell onwards.

    That cell is known by setting most of the parameters, since a user may have reworded it.
    """
    history, parameters = namespace.get("_ih", ()), set(CHAPTERS[chapter])
    for index, cell in reversed(list(enumerate(history))):
        count = len(parameters & set(_assigned(cell)))
        if 2 * count > len(parameters) and not cell.startswith(INJECTED):
            return history[index:]
    return history


def _assigned(cell: str) -> list[str]:
    """The names that a cell sets, in order."""
    return re.findall(r"^([^\s#=][^=\n]*?) *=(?!=)", cell, re.MULTILINE)
