"""A solution at a real size."""

import warnings
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..fields.operators import operators, total_order
from ..problem import Problem
from . import peaks
from .peaks import Peak
from .result import Result, Values

if TYPE_CHECKING:
    from .solution import Solution


class RealPlate(Result):
    """A solution with dimensions. Get one from `Solution.with_units`.

    It has the same ten fields as a `Solution`, at coordinates and with results in the units given.
    Moments and shears are per unit length. Peaks are signed, so an upward load reverses them.
    """

    def __init__(
        self, solution: "Solution", plate: Problem, side: float, thickness: float,
        youngs_modulus: float, load: float,
    ) -> None:  # fmt: skip
        self._solution, self._plate = solution, plate
        self._side = checks.positive("side", side)
        self._thickness = checks.positive("thickness", thickness)
        self._modulus = checks.positive("youngs_modulus", youngs_modulus)
        self._load = checks.between("load", load, -1e30, 1e30)
        if self._load < 0 and plate.one_sided:
            raise checks.ContactError(
                f"load = {load!r} acts upwards and would lift the plate off its one-sided "
                "supports: the valid range is load >= 0, self-weight included"
            )
        self._doubts = self._find_doubts()
        for doubt in self._doubts:
            warnings.warn(doubt, checks.TheoryWarning, stacklevel=3)

    def _find_doubts(self) -> list[str]:
        plate, thickness, doubts = self._plate, self._thickness, []
        span = self._side * min(1, plate.aspect / 2 if plate.mirrored else plate.aspect)
        parts = [min(line.free, line.supported) for line in plate.edges if line.has_tips]
        if thickness > span / 10:
            doubts.append(
                f"the thickness is {thickness / span:.2g} of the shortest span; above 0.1, shear "
                "deformation matters, and thin-plate theory leaves it out"
            )
        elif parts and thickness > self._side * min(parts):
            doubts.append(
                "a free or supported length is shorter than the thickness, so thin-plate theory "
                "does not describe the plate near it"
            )
        if (ratio := abs(self.max_deflection.value) / thickness) > 0.5:
            doubts.append(
                f"the deflection is {ratio:.2g} times the thickness; above 0.5, stretching "
                "matters, and small-deflection theory leaves it out"
            )
        return doubts

    def _unit(self, order: int) -> float:
        """The unit of a field made of derivatives of w of this order."""
        return self._load * self._side ** (4 - order) / (self.rigidity if order < 2 else 1)

    def _field(self, name: str, x: ArrayLike, y: ArrayLike) -> Values:
        side, (low, high) = self._side, self._solution.y_range
        x = checks.coordinates("x", x, 0, side) / side
        y = checks.coordinates("y", y, low * side, high * side) / side
        values = getattr(self._solution, name)(x, y)
        unit = self._unit(total_order(operators(0)[name]))
        return unit * (values if unit else np.isfinite(values))  # no load, no singularity

    def _scaled(self, peak: Peak, order: int) -> Peak:
        return Peak(self._unit(order) * peak.value, self._side * peak.x, self._side * peak.y)

    @property
    def rigidity(self) -> float:
        """D = E h³ / (12 (1 − ν²))."""
        return self._modulus * self._thickness**3 / (12 * (1 - self._plate.nu**2))

    @property
    def corner_force(self) -> float:
        """The force that holds each corner down."""
        return self._unit(2) * self._solution.corner_force

    @property
    def tip_intensity(self) -> float:
        """The limit of √(2πr) Mx at a distance r from a tip, on the free side."""
        return self._unit(2) * self._side**0.5 * self._solution.tip_intensity

    @cached_property
    def max_deflection(self) -> Peak:
        """The largest deflection in the direction of the load."""
        return self._scaled(peaks.highest(self._solution.w, self._plate), 0)

    @cached_property
    def max_sagging_moment(self) -> Peak:
        """The largest principal moment of the span.

        Where `tip_intensity` is not zero, moments are unbounded at the tips, and those are left
        out. If the moment has no peak but a tip's, the value is infinite.
        """
        return self._scaled(peaks.largest_sagging(self._solution, self._plate), 2)

    @property
    def max_bending_stress(self) -> Peak:
        """The tensile stress 6|M|/h² under `max_sagging_moment`, in the `tension_face`."""
        moment = self.max_sagging_moment
        return moment._replace(value=6 * abs(moment.value) / self._thickness**2)

    @property
    def tension_face(self) -> str:
        """The face that `max_sagging_moment` stretches: "bottom", or "top" for an upward load."""
        return "top" if self._load < 0 else "bottom"

    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        side, plate = self._side, self._plate
        rows = []
        for name in ("max_deflection", "max_sagging_moment", "max_bending_stress"):
            value, x, y = getattr(self, name)
            rows.append((name, f"{value:.5g} at ({x:.4g}, {y:.4g})"))
        rows.append(("tension_face", self.tension_face))
        if plate.corners_held and not plate.mirrored:
            rows.append(("corner_force", f"{self.corner_force:.5g}"))
        notes = list(self._doubts)
        if self._solution.tip_intensity or self._solution.tip_intensity_y:
            rows.append(("tip_intensity", f"{self.tip_intensity:.5g}"))
            notes.append("moments are unbounded at the tips of the supports, which are left out")
        title = (
            f"Plate of {side:g} by {side * plate.aspect:g}, {self._thickness:g} thick, "
            f"under a load of {self._load:g}"
        )
        return title + "".join(f"; {note}" for note in notes), rows
