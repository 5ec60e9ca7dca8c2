"""From the words of a command line, and any file of cases, to a checked list of things to do."""

import hashlib
import itertools
import json
import math
import re
import unicodedata
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from ..book import typed
from ..book.parameters import (
    CHAPTERS,
    SHEET,
    TEXT_PARAMETERS,
    UNIFORM_CHAPTERS,
    UNIFORM_LOAD,
    Values,
    chapter_values,
    checked_case,
    has_uniform_load,
    has_walls,
    is_free,
    parse,
    plate_of,
)
from .cases import Case

Words = Mapping[str, Sequence[str]]
Item = TypeVar("Item")

DIMENSIONS = ("side_x", "side_y", "thickness", "youngs_modulus")
LONGEST_NAME = 120  # characters, which leaves room for folders within Windows's limit of 260
LONGEST_TITLE = 40  # characters of a sheet's title that go into its name


@dataclass(frozen=True)
class Run:
    """One execution of a chapter, with a value for each of its parameters."""

    chapter: str
    parameters: Values

    @property
    def name(self) -> str:
        """A file name, the same for equal values however they were typed, and only for those."""
        if self.chapter == SHEET:
            words = _slug(self.parameters["title"]) or _slug(self.parameters["plate"])
            return f"{SHEET}_{words}_{self._hash()}"
        parts = [
            f"{name}={value}".removesuffix(".0")
            for name, value in self.parameters.items()
            if value is not None and (value or name not in UNIFORM_LOAD)
        ]
        name = "_".join([self.chapter, *parts])
        if self.chapter in UNIFORM_CHAPTERS or len(name) <= LONGEST_NAME:
            return name
        return f"{name[:LONGEST_NAME]}_{self._hash()}"

    def _hash(self) -> str:
        return hashlib.sha256(json.dumps(self.parameters, sort_keys=True).encode()).hexdigest()[:12]


def parameter_names(command: str, chapter: str) -> list[str]:
    """What `run` or `solve` takes for a chapter, as options or as the columns of a file."""
    if chapter == SHEET:
        return list(CHAPTERS[SHEET])
    names = [name for name in CHAPTERS["loads"] if name != "plate" or chapter == "loads"]
    return [*names, "simpson", "rtol"] if command == "solve" else [*names, "simpson"]


def runs(chapter: str, words: Words, cases: Sequence[Case] = ()) -> list[Run]:
    """Every distinct run of a grid. Each goes to the chapter that treats its plate."""
    found = _for_each(_run, chapter, words, cases)
    return list({run.name: run for run in found}.values())


def solves(chapter: str, words: Words, cases: Sequence[Case] = ()) -> list[Values]:
    """The plate and the arguments of each combination, in order."""
    return _for_each(_solve, chapter, words, cases)


def example_values(given: Collection[str]) -> Values:
    """The values of the calculation sheet's example that stand in, if only these are given."""
    own = _own_sheet(dict.fromkeys(given))
    return {name: value for name, value in CHAPTERS[SHEET].items() if value and name not in own}


def _for_each(
    make: Callable[[str, Values], Item], chapter: str, words: Words, cases: Sequence[Case]
) -> list[Item]:
    """`make` for every case with every combination of the words."""
    axes = {name: _axis(name, values) for name, values in words.items()}
    typed.limit_runs(math.prod(map(len, axes.values())) * max(len(cases), 1))
    combinations = [dict(zip(axes, row, strict=True)) for row in itertools.product(*axes.values())]

    items = []
    for case in cases or [Case({})]:
        if twice := [name for name in axes if name in case.columns]:
            raise ValueError(f"{twice[0]} is both an option and a column of --cases. Keep one")
        try:
            items += [make(chapter, case.values | combination) for combination in combinations]
        except ValueError as error:
            raise case.located(error) from None
    return items


def _axis(name: str, words: Sequence[str]) -> list[Any]:
    """The distinct values of one option."""
    values: list[Any] = []
    for word in words:
        if name in ("plate", *TEXT_PARAMETERS) or is_free(word):
            values.append(parse(name, word))
        else:
            values += [parse(name, number) for number in typed.series(name, [word])]
        typed.limit_runs(len(values))
    return list(dict.fromkeys(values))


def _solve(chapter: str, given: Values) -> Values:
    if chapter == SHEET:
        return chapter_values(SHEET, _own_sheet(given))
    defaults = {"aspect": 1} | CHAPTERS[chapter] | {"simpson": None}
    case = defaults | _own_load(chapter, given)
    return checked_case(case | {"plate": plate_of(chapter, case)})


def _run(chapter: str, given: Values) -> Run:
    if chapter == SHEET:
        return Run(SHEET, chapter_values(SHEET, _own_sheet(given)))
    given = _own_load(chapter, given)
    if chapter in UNIFORM_CHAPTERS:
        chapter, given = _chapter_for(chapter, given)
    values = chapter_values(chapter, given)
    if chapter == "rectangles" and values["e_over_pi_y"] is None:
        values["e_over_pi_y"] = values["e_over_pi"]
    return Run(chapter, values)


def _own_load(chapter: str, given: Values) -> Values:
    """The given values with a whole load. Naming a load replaces the chapter's, as in `Load`."""
    if "uniform" in given or "force" in given:
        load = dict.fromkeys(UNIFORM_LOAD, 0.0)
    else:
        load = {name: CHAPTERS[chapter].get(name, usual) for name, usual in UNIFORM_LOAD.items()}
    values = load | given
    if values["force"]:
        return values
    for name in ("patch_x", "patch_y"):
        if values[name] and "force" not in given:
            raise ValueError(f"{name} is a side of the patch that carries force, so give force too")
    return values | {"patch_x": 0.0, "patch_y": 0.0}  # a patch that carries nothing is no patch


def _own_sheet(given: Values) -> Values:
    """The given values, and what they put in place of the example's load and units."""
    if "force" in given:
        given = {"pressure": 0.0} | given
    if all(name in given for name in DIMENSIONS):  # nothing says that these are in mm and N
        given = {"length_unit": "", "force_unit": ""} | given
    return given


def _chapter_for(chapter: str, given: Values) -> tuple[str, Values]:
    """The chapter that treats a plate asked of one of the UNIFORM_CHAPTERS, and its values."""
    if chapter == "lift-off" and "e_over_pi_y" in given:
        raise ValueError("lift-off takes no e_over_pi_y: it finds the lifted lengths itself")
    case = _without({"aspect": 1} | CHAPTERS[chapter] | given, ["simpson"])
    free = case["e_over_pi"]
    free_y = case.get("e_over_pi_y")
    if free_y is None and plate_of(chapter, case) == "corner_supported":
        free_y = free
    walls = chapter == "lift-off" or has_walls(case | {"e_over_pi_y": free_y})

    if not (walls and has_uniform_load(case)):
        other, values = "loads", case | {"plate": plate_of(chapter, case)}
    elif chapter in ("internal-support", "rectangles"):
        return chapter, _without(given, UNIFORM_LOAD)
    elif case["aspect"] == 1 and free_y in (None, free):
        return chapter, _without(given, [*UNIFORM_LOAD, "aspect", "e_over_pi_y"])
    else:
        other, values = "rectangles", _without(case, UNIFORM_LOAD)

    if chapter == "lift-off" and free is not None:
        raise ValueError(
            "a trial e_over_pi is for the square lift-off plate only, under a uniform load"
        )
    if "simpson" in given:
        raise ValueError(
            f"simpson is for the papers' chapters, and this plate needs the {other} chapter; "
            "`platesolve solve` takes --simpson for any plate"
        )
    return other, values


def _without(values: Values, names: Collection[str]) -> Values:
    return {name: value for name, value in values.items() if name not in names}


def _slug(text: str) -> str:
    """Some text in the letters, digits and hyphens that every file system takes."""
    letters = unicodedata.normalize("NFKD", text).encode("ascii", errors="ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", letters.lower())[:LONGEST_TITLE].strip("-")
