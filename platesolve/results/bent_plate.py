"""What every result offers, with or without units: its fields, their extremes and their plots."""

from abc import ABC, abstractmethod
from functools import partial
from typing import TYPE_CHECKING, overload

import numpy as np
from numpy.typing import ArrayLike

from .. import checks
from ..problem import Problem
from ..quadrature import Array
from . import peaks, strips
from .peaks import Peak
from .quantities import FIELDS, UnitNames
from .summary import Summary

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Values = float | Array


class BentPlate(ABC):
    """A plate in equilibrium under its load. Coordinates and values are in its own units."""

    @property
    @abstractmethod
    def _problem(self) -> Problem:
        """The plate as data, with the supports that it was found to rest on."""

    @property
    def _side(self) -> float:
        """The side a, in this result's unit of length."""
        return 1.0

    @property
    def _unit_names(self) -> UnitNames | None:
        """The names of this result's units, or None if it is dimensionless."""
        return None

    @abstractmethod
    def _values(self, name: str, x: Array, y: Array) -> Array:
        """A field in this result's units, at x/a and y/a. They broadcast, and are on the plate."""

    @abstractmethod
    def _summary(self) -> Summary:
        """The main results."""

    @property
    @abstractmethod
    def reactions(self) -> dict[str, float]:
        """The total force on each wall, column and clamped edge, by name.

        A force is positive when the support pushes on the plate. They add up to the load.
        """

    def _point(self, x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
        """The user's coordinates, checked, in units of a."""
        side, (low, high) = self._side, self._problem.y_range
        x = checks.coordinates("x", x, 0, side)
        y = checks.coordinates("y", y, low * side, high * side)
        return x / side, np.minimum(np.maximum(y / side, low), high)

    def _field(self, name: str, x: ArrayLike, y: ArrayLike) -> Values:
        values = self._values(name, *self._point(x, y))
        return values if values.ndim else float(values)

    def w(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The deflection w."""
        return self._field("w", x, y)

    def slope_x(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The slope ∂w/∂x."""
        return self._field("slope_x", x, y)

    def slope_y(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The slope ∂w/∂y."""
        return self._field("slope_y", x, y)

    def mx(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The bending moment Mx = −D(w_xx + ν w_yy)."""
        return self._field("mx", x, y)

    def my(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The bending moment My = −D(w_yy + ν w_xx)."""
        return self._field("my", x, y)

    def mxy(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The twisting moment Mxy = D(1 − ν) w_xy."""
        return self._field("mxy", x, y)

    def qx(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The shear force Qx = −D(w_xxx + w_xyy)."""
        return self._field("qx", x, y)

    def qy(self, x: ArrayLike, y: ArrayLike) -> Values:
        """The shear force Qy = −D(w_yyy + w_xxy)."""
        return self._field("qy", x, y)

    def vx(self, x: ArrayLike, y: ArrayLike) -> Values:
        """Kirchhoff's shear Vx = −D(w_xxx + (2 − ν) w_xyy)."""
        return self._field("vx", x, y)

    def vy(self, x: ArrayLike, y: ArrayLike) -> Values:
        """Kirchhoff's shear Vy = −D(w_yyy + (2 − ν) w_xxy). On y = 0, the reaction."""
        return self._field("vy", x, y)

    def highest(self, field: str) -> Peak:
        """The highest value of a field, such as ``"my"``, on the whole plate, and where it is.

        If the field rises without bound towards some point, from any direction, the value is
        ``inf`` and the point is that one.
        """
        return self._highest(field, sign=1)

    def lowest(self, field: str) -> Peak:
        """The lowest value of a field, and where it is. Like `highest`, it may be infinite."""
        return self._highest(field, sign=-1).negated()

    def _highest(self, name: str, sign: int) -> Peak:
        """The highest value of `sign` times a field."""
        quantity = FIELDS[checks.one_of("field", name, FIELDS)]

        def search(sign: int) -> Peak:
            return peaks.highest(
                lambda x, y: sign * self._values(name, x, y), self._problem, quantity.order
            )

        peak = search(sign)
        # A field that is odd about a middle line takes the quarter's lowest value, reversed, on
        # the other side of that line.
        if quantity.along_x % 2 or quantity.along_y % 2:
            opposite = search(-sign)
            if opposite.value > peak.value:
                axis = 0 if quantity.along_x % 2 else 1
                peak = peaks.mirror_image(opposite, self._problem, axis)
        return self._placed(peak)

    def _placed(self, peak: Peak) -> Peak:
        """A peak with its coordinates in this result's unit of length."""
        return Peak(peak.value, self._side * peak.x, self._side * peak.y)

    def strip_average(
        self, field: str, x: float, y: float, width: float, *, along: str | None = None
    ) -> float:
        """The mean of a moment on a straight cut through (x, y), which is finite even at a tip.

        This is the moment that a band of reinforcement of that width has to resist.

        Args:
            field: ``"mx"``, ``"my"`` or ``"mxy"``.
            x: The cut's centre. A cut that would leave the plate is moved inwards, so that one
                through a point on an edge starts there.
            y: The same along y.
            width: The whole length of the cut.
            along: The cut's direction, ``"x"`` or ``"y"``. By default it crosses the bars that
                resist the moment: along y for ``"mx"``, and along x for ``"my"``. ``"mxy"`` has
                no default.
        """
        checks.one_of("field", field, ("mx", "my", "mxy"))
        if along is None and field in strips.CUT_AXIS:
            axis = strips.CUT_AXIS[field]
        else:
            axis = "xy".index(checks.one_of("along", along, ("x", "y")))
        point = self._point(checks.number("x", x), checks.number("y", y))
        longest = self._side * (1, self._problem.aspect)[axis]
        width = checks.between("width", width, strips.NARROWEST * self._side, longest)
        centre = float(point[0]), float(point[1])
        moment = partial(self._values, field)
        return strips.average(moment, self._problem, centre, axis, width / self._side)

    @overload
    def plot(self) -> "Figure": ...

    @overload
    def plot(self, field: str, ax: "Axes | None" = None) -> "Axes": ...

    @overload
    def plot(self, *, ax: "Axes") -> "Axes": ...

    def plot(self, field: str | None = None, ax: "Axes | None" = None) -> "Figure | Axes":
        """Draw the plate from above, with its supports and its patch, in this result's units.

        With no arguments, this makes an overview of w, Mx, My and Mxy, and returns its Matplotlib
        figure. Otherwise it draws one field, and returns the axes. A pointed end on a colour bar
        means that the field is unbounded in that direction.

        Args:
            field: The name of one of the ten fields. With only ``ax`` given, it is ``"w"``.
            ax: The axes to draw on. By default they are those of a new figure.
        """
        from . import plotting  # only now, because importing Matplotlib is slow

        frame = plotting.Frame(self._problem, self._side, self._unit_names)
        if field is None and ax is None:
            return plotting.overview(self._values, frame)
        name = "w" if field is None else checks.one_of("field", field, FIELDS)
        return plotting.one_field(self._values, name, frame, ax)

    def __repr__(self) -> str:
        return self._summary().as_text()

    def _repr_markdown_(self) -> str:
        return self._summary().as_markdown()
