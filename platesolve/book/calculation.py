"""Everything that a calculation sheet computes for a `Rectangle`."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from ..checks import ContactError
from ..general import description
from ..general.bent_rectangle import BentRectangle
from ..rational import stability
from ..results.sized_plate import Input
from ..results.summary import Row, Summary, escaped, readable
from .rectangle_values import Values, in_case, load_cases_from, plate_from, shared_loads

GOVERNING = ("governing_sagging", "governing_hogging", "governing_stress")
OVER_CASES = (*GOVERNING, "max_deflection")  # each is the largest in size of any load case
TIE = 1e-9  # cases that differ by less are equal, and the first of them is named

COEFFICIENTS = (
    "no thickness and modulus were given, so D = 1; with a side of 1 and a pressure of 1, the "
    "results are the handbooks' coefficients"
)


class Calculation:
    """A rectangle solved for each of its load cases, from the checked values of a sheet.

    It describes itself as a single bent plate does, so that the sheet can take either. Warnings
    are not raised, but kept in `warnings`.
    """

    def __init__(self, values: Values) -> None:
        self.values, self.plate = values, plate_from(values)
        self.length_unit, self.force_unit = self.plate.length_unit, self.plate.force_unit
        self.rigidity, self._unit_names = self.plate.rigidity, self.plate._unit_names
        self.cases: dict[str, BentRectangle] = {}
        load_cases = load_cases_from(values)
        if load_cases:
            self._check_held()
        warned: dict[str, list[str]] = {}
        for name, loads in load_cases.items():
            with _keeping_warnings(warned.setdefault(name, []), in_case(name)):
                self.cases[name] = self.plate.under(*loads)
        self.warnings = _by_case(warned)

    def _check_held(self) -> None:
        """A plate that falls or tips over is refused, just as a loose one is."""
        try:
            stability.check_held(self.plate._plate, self.plate.side_x)
        except ValueError as error:
            raise ContactError(str(error)) from None

    @property
    def error_estimate(self) -> float:
        """The largest estimated relative error of any result."""
        return max(bent.error_estimate for bent in self.cases.values())

    @property
    def notes(self) -> list[str]:
        """Sentences on the singular points, and on what the results leave out."""
        notes = [] if self.plate.thickness else [COEFFICIENTS]
        return notes + _by_case({name: list(bent.notes) for name, bent in self.cases.items()})

    @property
    def governing_cases(self) -> dict[str, str]:
        """For each governing value that there is, the load case in which it is largest."""
        found = {}
        for result in OVER_CASES if self.cases else ():
            if self.plate.thickness or result != "governing_stress":
                sizes = {name: abs(getattr(self.cases[name], result).value) for name in self.cases}
                least = max(sizes.values()) * (1 - TIE)
                found[result] = next(name for name in sizes if sizes[name] >= least)
        return found

    @property
    def highest_corner(self) -> tuple[float, str] | None:
        """The largest rise of any corner of a resting edge in any load case, and where it is."""
        rises = [
            (rise, f"{in_case(name)}at the corner {corner}" if rise > 0 else "no corner lifts")
            for name, bent in self.cases.items()
            for corner, rise in bent.corner_rises.items()
        ]
        return max(rises, key=lambda pair: float(readable(pair[0], digits=8)), default=None)

    def _summary(self) -> Summary:
        """The governing values over all the load cases."""
        rows: list[Row] = []
        for result, case in self.governing_cases.items():
            (row,) = (row for row in self.cases[case]._summary().rows if row.name == result)
            rows.append(row._replace(remark=in_case(case) + row.remark))
        if self.highest_corner:
            rise, where = self.highest_corner
            text = readable(rise, self.length_unit)
            rows.append(Row("corner_rise", text, where, "Largest rise of a corner"))
        return Summary(self._title(), rows, self.notes, self.warnings)

    def __repr__(self) -> str:
        return self._summary().as_text()

    def _title(self) -> str:
        if len(self.cases) == 1:
            return next(iter(self.cases.values()))._title()
        return self.plate._title + (f", under {len(self.cases)} load cases" if self.cases else "")

    def _supports_in_words(self) -> str:
        sentences = ["The origin is at a corner, as on the plan."]
        if self.plate.supports:
            sentences.append(
                "A wall on an edge replaces that part of the edge, and the plate is continuous "
                "over any support inside it. Walls and columns can both push and pull."
            )
        if "R" in self.plate.edges:
            sentences.append("A resting edge lies loose on a support that can push but not pull.")
        return " ".join(sentences)

    def _inputs(self) -> list[Input]:
        plate, units = self.plate, self._unit_names
        sizes = [
            Input("side_x", "Side along $x$", plate.side_x, units.length),
            Input("side_y", "Side along $y$", plate.side_y, units.length),
            Input("thickness", "Thickness", plate.thickness or 0, units.length),
            Input("youngs_modulus", "Young's modulus", plate.youngs_modulus or 0, units.stress),
        ]
        inputs = [size for size in sizes if size.value] + [Input("nu", "Poisson's ratio", plate.nu)]
        for name, words in plate._edges_in_words.items():
            inputs.append(Input("edges", self.places[name], words))
        for support in plate.supports:
            words = description.support_in_words(support, units.length)
            inputs.append(Input("supports", f"Support “{escaped(support.name)}”", words))

        shared = shared_loads(self.values)
        label = "Load in every case" if len(self.cases) > 1 else "Load"
        loads = [(name, label, load) for name, load in shared]
        for case, bent in self.cases.items():
            own = bent.loads[len(shared) :]
            loads += [("load_cases", f"Load in “{escaped(case)}”", load) for load in own]
        for name, label, load in loads:
            inputs.append(Input(name, label, description.load_in_words(load, units)))
        return inputs

    @property
    def places(self) -> dict[str, str]:
        """The edges and the corners by their names in `reactions`, in Markdown."""
        along_x = {"x_min": "$x$ = 0", "x_max": f"$x$ = {readable(self.plate.side_x)}"}
        along_y = {"y_min": "$y$ = 0", "y_max": f"$y$ = {readable(self.plate.side_y)}"}
        places = {name: f"Edge {name} ({at})" for name, at in (along_x | along_y).items()}
        for first, x in along_x.items():
            places |= {
                f"corner {first} {second}": f"Corner {x}, {y}" for second, y in along_y.items()
            }
        return {name: words.replace(" = ", "\xa0=\xa0") for name, words in places.items()}


@contextmanager
def _keeping_warnings(kept: list[str], opening: str = "") -> Iterator[None]:
    """Add the text of each warning to a list. An error's message is given this `opening`."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            yield
        except ValueError as error:
            error.args = (f"{opening}{error}",)
            raise
    kept += [str(warning.message) for warning in caught]


def _by_case(sentences: dict[str, list[str]]) -> list[str]:
    """The sentences of all load cases. One that does not hold for them all names its case."""
    listed = [
        sentence if all(sentence in own for own in sentences.values()) else in_case(name) + sentence
        for name in sentences
        for sentence in sentences[name]
    ]
    return list(dict.fromkeys(listed))
