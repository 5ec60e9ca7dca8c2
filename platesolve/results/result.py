"""The ten fields and the printed summary, which results offer with or without units."""

from abc import ABC, abstractmethod

from numpy.typing import ArrayLike

from ..quadrature import Array

Values = float | Array


class Result(ABC):
    """A plate's fields, each a function of x and y."""

    @abstractmethod
    def _field(self, name: str, x: ArrayLike, y: ArrayLike) -> Values: ...

    @abstractmethod
    def _summary(self) -> tuple[str, list[tuple[str, str]]]:
        """A title, and the names and values of the main results."""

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

    def __repr__(self) -> str:
        title, rows = self._summary()
        return "\n".join([title, *(f"  {name:<20}{value}" for name, value in rows)])

    def _repr_markdown_(self) -> str:
        title, rows = self._summary()
        lines = [f"| `{name}` | {value} |" for name, value in rows]
        return "\n".join([title, "", "| Result | Value |", "|:--|--:|", *lines])
