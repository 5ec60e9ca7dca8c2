"""From the words of a command line to a checked list of things to compute."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..arguments import plate_arguments
from ..book.parameters import CHAPTERS, Values, chapter_values, count, limit_runs, plate_of, series

Words = Mapping[str, Sequence[str]]


@dataclass(frozen=True)
class Run:
    """One execution of a chapter, with a value for each of its parameters."""

    chapter: str
    parameters: Values

    @property
    def name(self) -> str:
        """A file name, the same for equal values however they were typed, and only for those."""
        given = {name: value for name, value in self.parameters.items() if value is not None}
        parts = [f"{name}={value!r}".removesuffix(".0") for name, value in given.items()]
        return "_".join([self.chapter, *parts])


def runs(chapter: str, words: Words) -> list[Run]:
    """Every distinct run of a grid. A plate that is not square goes to the rectangles chapter."""
    found = (_run(chapter, given) for given in _combinations(words))
    return list({run.name: run for run in found}.values())


def solves(chapter: str, words: Words) -> tuple[str, list[Values]]:
    """The name of the function that solves a grid, and its arguments for each combination."""
    plate = plate_of(chapter, {"e_over_pi": words.get("e_over_pi")})
    lengths = {"lift_off": [], "internal_support": ["e_over_pi"]}.get(
        plate, ["e_over_pi", "e_over_pi_y"]
    )
    for name in ("e_over_pi", "e_over_pi_y"):
        if name in words and name not in lengths:
            why = ": it finds the lifted lengths itself" if plate == "lift_off" else ""
            raise ValueError(f"{plate.replace('_', '-')} takes no {name}{why}")
    defaults = {"aspect": 1} | CHAPTERS[chapter]
    defaults = {k: v for k, v in defaults.items() if k != "simpson" and v is not None}
    return plate, [plate_arguments(plate, **defaults | given) for given in _combinations(words)]


def _combinations(words: Words) -> Iterator[Values]:
    axes: dict[str, Sequence[float]] = {name: series(name, typed) for name, typed in words.items()}
    if "simpson" in axes:
        axes["simpson"] = [count("simpson", value) for value in axes["simpson"]]
    limit_runs(math.prod(map(len, axes.values())))
    return (dict(zip(axes, row, strict=True)) for row in itertools.product(*axes.values()))


def _run(chapter: str, given: Values) -> Run:
    if chapter in ("lift-off", "corner-supported"):
        chapter, given = _square_or_rectangle(chapter, given)
    values = chapter_values(chapter, given)
    if chapter == "rectangles" and values["e_over_pi_y"] is None:
        values["e_over_pi_y"] = values["e_over_pi"]
    return Run(chapter, values)


def _square_or_rectangle(chapter: str, given: Values) -> tuple[str, Values]:
    if chapter == "lift-off" and "e_over_pi_y" in given:
        raise ValueError("lift-off takes no e_over_pi_y: it finds the lifted lengths itself")
    free = given.get("e_over_pi", CHAPTERS[chapter]["e_over_pi"])
    if given.get("aspect", 1) == 1 and given.get("e_over_pi_y", free) == free:
        return chapter, {name: given[name] for name in given if name in CHAPTERS[chapter]}
    if chapter == "lift-off" and free is not None:
        raise ValueError("a trial e_over_pi is for the square lift-off plate only (aspect 1)")
    if "simpson" in given:
        raise ValueError(
            "simpson is for the papers' chapters, and this plate needs the rectangles chapter; "
            "`platesolve solve` takes --simpson for any plate"
        )
    return "rectangles", {"aspect": 1, "e_over_pi": free} | given
