"""A solution at a real size."""

import math
import warnings
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from .. import checks
from ..problem import Problem
from ..quadrature import Array
from . import cautions, landmarks, principal, strips
from .bent_plate import BentPlate
from .landmarks import MOMENTS, POINT_LOAD, Landmark
from .peaks import Peak
from .principal import HOGGING, SAGGING
from .quantities import FIELDS, UnitNames
from .strips import Strip
from .summary import Row, Summary, readable


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RealPlate(BentPlate):
    """A plate with dimensions. Get one from `real_plate` or from `Solution.with_units`.

    It has the same fields and methods as a `Solution`, at coordinates and with results in the
    units that it was given. Moments and shears are per unit width. The arguments of `real_plate`
    are its attributes, and ``solution`` is the dimensionless `Solution` behind it.
    """

    solution: Any
    side_x: float
    side_y: float
    thickness: float
    youngs_modulus: float
    pressure: float
    force: float
    patch_x: float
    patch_y: float
    length_unit: str = ""
    force_unit: str = ""
    _q: float  # the pressure that is the unit of the solution's load

    @property
    def _problem(self) -> Problem:
        return self.solution._problem

    @property
    def _side(self) -> float:
        return self.side_x

    @property
    def _unit_names(self) -> UnitNames:
        return UnitNames(self.length_unit, self.force_unit)

    def _scale(self, order: int) -> float:
        """The solution's unit for derivatives of w of this order. A force has a moment's."""
        scale = self._q * self.side_x ** (4 - order)
        return scale / self.rigidity if order < MOMENTS else scale

    def _values(self, name: str, x: Array, y: Array) -> Array:
        if not self._q:  # with no load, there is no singularity either
            return np.zeros(np.broadcast(x, y).shape)
        return self._scale(FIELDS[name].order) * self.solution._values(name, x, y) + 0.0

    @property
    def plate(self) -> str:
        """``"lift_off"``, ``"corner_supported"`` or ``"internal_support"``."""
        return self.solution.plate

    @property
    def nu(self) -> float:
        """Poisson's ratio."""
        return self._problem.nu

    @property
    def rigidity(self) -> float:
        """D = E h³ / (12 (1 − ν²))."""
        return self.youngs_modulus * self.thickness**3 / (12 * (1 - self.nu**2))

    @property
    def free_x(self) -> float:
        """The unsupported length at each end of a line along x.

        For lift-off, this is the lifted length. It is half the line if there is no wall under it,
        or none in contact.
        """
        return self.side_x * self.solution.e_over_pi

    @property
    def free_y(self) -> float | None:
        """The same on the edges along y. None for the internal support."""
        free = self.solution.e_over_pi_y
        return None if free is None else self.side_x * free

    @property
    def corner_rise(self) -> float:
        """How far each corner rises off its support. Zero if the corners are held."""
        return 0.0 - float(self.w(0, 0)) if self._problem.one_sided else 0.0

    @property
    def corner_force(self) -> float:
        """The force that holds each corner down. It is negative where a column pushes up."""
        return self._scale(MOMENTS) * self.solution.corner_force + 0.0

    @property
    def tip_intensity(self) -> float:
        """The limit of √(2πℓ) Mx at a distance ℓ from a tip, on the free side."""
        return self._intensity(self.solution.tip_intensity)

    @property
    def tip_intensity_y(self) -> float | None:
        """The same with My, at a tip on the edge x = 0. None for the internal support."""
        intensity = self.solution.tip_intensity_y
        return None if intensity is None else self._intensity(intensity)

    def _intensity(self, dimensionless: float) -> float:
        return self._scale(MOMENTS) * math.sqrt(self.side_x) * dimensionless + 0.0

    @property
    def reactions(self) -> dict[str, float]:
        """The total force on each wall, column and clamped edge, as in `Solution.reactions`."""
        scale = self._scale(MOMENTS)
        return {name: scale * force + 0.0 for name, force in self.solution.reactions.items()}

    @cached_property
    def max_deflection(self) -> Peak:
        """The largest deflection, which is negative if it is upwards.

        The rise of a loose plate off its supports does not count here: see `corner_rise`.
        """
        if self._problem.one_sided:
            return self.highest("w")
        return max(self.highest("w"), self.lowest("w"), key=lambda peak: abs(peak.value))

    @cached_property
    def max_sagging_moment(self) -> Peak:
        """The largest principal moment that stretches the bottom face. It is positive.

        A load that is wholly upwards reverses the sign of every result, and of this one too. It is
        then still the span's moment, which is negative and stretches the top face.

        It is infinite under a point load. Moments are also unbounded at the tips of a two-sided
        wall, at a column under the middle of a line and at a point contact. This is then the
        highest peak away from those, and **not the largest moment**: `notes` says so, and `strips`
        has the moments to use there. If there is no such peak, it is infinite.
        """
        return self._moment_peak(self._sense * SAGGING)

    @cached_property
    def max_hogging_moment(self) -> Peak:
        """The same for the top face. It is negative, unless the load is wholly upwards."""
        return self._moment_peak(self._sense * HOGGING)

    @property
    def _sense(self) -> int:
        """-1 if the load is wholly upwards, and otherwise 1."""
        loads = self.pressure, self.force
        return -1 if max(loads) <= 0 and min(loads) < 0 else 1

    def _moment_peak(self, sign: int) -> Peak:
        size = self._placed(principal.largest(self._values, self._problem, sign))
        return size if sign == SAGGING else size.negated()

    @property
    def max_bending_stress(self) -> Peak:
        """The tensile stress 6|M|/h² under the larger of those two moments, with their proviso."""
        moment = self._governing_moment
        return moment._replace(value=self._stress(moment.value))

    @property
    def tension_face(self) -> str:
        """The face in which `max_bending_stress` is a tension, "bottom" or "top"."""
        return "top" if self._governing_moment.value < 0 else "bottom"

    @cached_property
    def strips(self) -> tuple[Strip, ...]:
        """The mean moments on cuts through each point at which the moments are unbounded.

        Each cut reaches one thickness from the point, or less if the moment changes sign sooner.
        For any other width, use `strip_average`.
        """
        marks = self._singular
        if self._problem.diagonal_symmetry:  # the edges along y repeat those along x
            marks = [mark for mark in marks if mark.x]
        return tuple(
            self._strip(name, mark)
            for mark in marks
            for name in strips.moments_to_report(self._problem, mark)
        )

    @property
    def notes(self) -> tuple[str, ...]:
        """Sentences that say where the moments are unbounded, and what to use there."""
        return cautions.of_unbounded_moments(self._singular)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """The text of each `TheoryWarning` that this plate gave."""
        thickness, deflection = self.thickness, self.max_deflection.value
        return cautions.of_theory(self._problem, thickness / self._side, deflection / self._side)

    @property
    def _singular(self) -> list[Landmark]:
        return landmarks.singular(self._problem, MOMENTS) if self._q else []

    def _stress(self, moment: float) -> float:
        return 6 * abs(moment) / self.thickness**2

    @cached_property
    def _governing_moment(self) -> Peak:
        """The sagging or the hogging peak, whichever is larger."""
        candidates = [self.max_sagging_moment, self.max_hogging_moment]
        if self._sense * self.max_deflection.value < 0:  # a tie goes to the span's own face
            candidates.reverse()
        # One sign may have no peak but at a support, while the other still has a finite one.
        loads = [mark for mark in self._singular if mark.name == POINT_LOAD]
        at_loads = [self._placed(Peak(0, mark.x, mark.y))[1:] for mark in loads]
        proper = [peak for peak in candidates if math.isfinite(peak.value) or peak[1:] in at_loads]
        candidates = proper or candidates
        largest = max(abs(peak.value) for peak in candidates)
        return next(peak for peak in candidates if abs(peak.value) >= largest * (1 - 1e-9))

    def _strip(self, name: str, mark: Landmark) -> Strip:
        field, axis, side = partial(self._values, name), strips.CUT_AXIS[name], self.side_x
        width = strips.recommended_width(field, self._problem, mark, axis, self.thickness / side)
        moment = strips.average(field, self._problem, (mark.x, mark.y), axis, width)
        return Strip(name, moment, self._stress(moment), side * mark.x, side * mark.y, side * width)

    def _summary(self) -> Summary:
        rows = [*self._peak_rows(), *self._strip_rows(), *self._support_rows()]
        return Summary(self._title(), rows, self.notes, self.warnings)

    def _length(self, length: float) -> str:
        return readable(length, self.length_unit)

    def _sides(self, along_x: float, along_y: float) -> str:
        return f"{readable(along_x)} by {self._length(along_y)}"

    def _at(self, x: float, y: float) -> str:
        """A position, without the digits that the search leaves uncertain."""
        decimals = 4 - math.floor(math.log10(self.side_x))
        x_text, y_text = (readable(round(value, decimals), digits=4) for value in (x, y))
        return f"at ({x_text}, {y_text}) {self.length_unit}".rstrip()

    def _title(self) -> str:
        loads = []
        if self.pressure or not self.force:
            loads.append(f"a pressure of {readable(self.pressure, self._unit_names.stress)}")
        if self.force:
            place = cautions.place_of_force(self._problem, self._sides(self.patch_x, self.patch_y))
            loads.append(f"a force of {readable(self.force, self.force_unit)} {place}")
        size = f"{self._sides(self.side_x, self.side_y)}, {self._length(self.thickness)} thick"
        return f"Plate of {size}, under {' and '.join(loads)}"

    def _peak_rows(self) -> list[Row]:
        units = self._unit_names
        sagging, hogging = (
            bool(principal.unbounded_at(self._values, self._problem, self._sense * sign))
            for sign in (SAGGING, HOGGING)
        )
        in_the_span, opposite = ("sagging moment", "hogging moment")[:: self._sense]
        rows = []
        for name, words, unit, unbounded in [
            ("max_deflection", "deflection", units.length, False),
            ("max_sagging_moment", in_the_span, units.moment, sagging),
            ("max_hogging_moment", opposite, units.moment, hogging),
            ("max_bending_stress", "bending stress", units.stress, bool(self._singular)),
        ]:
            value, x, y = getattr(self, name)
            label, remark = f"Largest {words}", self._at(x, y)
            if unbounded and math.isfinite(value):
                label, remark = f"Finite peak of {words}", f"{remark}; not the largest"
            if self._sense < 0 and name.endswith("moment"):
                remark += f"; the upward load makes it a {words}"
            rows.append(Row(name, readable(value, unit), remark, label))
        return [
            *rows,
            Row("tension_face", self.tension_face, "under that stress", "Face in tension"),
        ]

    def _strip_rows(self) -> list[Row]:
        units, rows = self._unit_names, []
        for strip in self.strips:
            words = f"Strip average of {strip.field.capitalize()}"
            face = "top" if strip.moment < 0 else "bottom"
            remark = (
                f"{self._at(strip.x, strip.y)}, over a width of {self._length(strip.width)}; "
                f"stress {readable(strip.stress, units.stress)}, {face} face"
            )
            value = readable(strip.moment, units.moment)
            rows.append(Row(f"strip average, {strip.field}", value, remark, words))
        return rows

    def _support_rows(self) -> list[Row]:
        problem, units, rows = self._problem, self._unit_names, []
        if problem.one_sided:
            for axis, edge in zip("xy", problem.edges, strict=True):
                length = self._length(self.side_x * edge.free)
                remark = cautions.lifting(edge, axis)
                rows.append(Row(f"free_{axis}", length, remark, f"Lifted length along {axis}"))
            rise = self._length(self.corner_rise)
            rows.append(Row("corner_rise", rise, words="Rise of each corner"))
        elif not problem.mirrored:
            force = readable(self.corner_force, self.force_unit)
            remark = "at each corner, " + (
                "pushing up" if self.corner_force < 0 else "holding it down"
            )
            rows.append(Row("corner_force", force, remark, "Corner force"))
        for name, axis in [("tip_intensity", "x"), ("tip_intensity_y", "y")]:
            if intensity := getattr(self, name):
                value = readable(intensity, units.tip_intensity)
                rows.append(Row(name, value, f"on a wall along {axis}", "Tip intensity"))
        return rows


def with_warnings(plate: RealPlate) -> RealPlate:
    """Give a new plate's warnings, as coming from the caller of the function that made it."""
    for text in plate.warnings:
        warnings.warn(text, checks.TheoryWarning, stacklevel=3)
    return plate
