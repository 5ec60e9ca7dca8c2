"""The classical plate with no free lengths: a loaded strip, plus a Lévy series for two sides."""

import math

import numpy as np

from . import levy, series
from .geometry import Line, Plate
from .levy import Operator
from .quadrature import Array, Complex


def _strip(operator: Operator, length: float, x: Array, clamped: bool = False) -> Array:
    """The operator applied to a loaded strip that spans `length` in x."""
    n = sum(levy.orders(operator))
    middle, product = length / 2 - x, x * (length - x)
    ends = 0 if clamped else length**2
    derivatives = (
        product * (ends + product) / 24, middle * (ends + 2 * product) / 12,
        (length**2 - ends) / 12 - product / 2, -middle,
    )  # fmt: skip
    return operator.get((n, 0), 0.0) * derivatives[n]


def _end_effects(operator: Operator, length: float, span: float, x: Array, y: Array) -> Array:
    """What simply supported ends add to a clamped strip: all but the end x = 0, and that end.

    These are the residues of the Lévy series, known as Papkovich-Fadle functions. Four are enough
    at two spans or more from an end.
    """
    turns = (2 * np.arange(1, 5) - 0.5) * math.pi
    root = 1j * turns - np.log(2 * turns)
    for _ in range(6):  # Newton's method on sinh(root) + root = 0
        root -= (np.sinh(root) + root) / (np.cosh(root) + 1)
    k, sinh, cosh = root / span, np.sinh(root / 2), np.cosh(root / 2)
    ky, shape = (y[..., None] - span / 2) * k, np.zeros(())
    for (i, j), factor in operator.items():
        first, second = (np.sinh(ky), np.cosh(ky)) if j % 2 else (np.cosh(ky), np.sinh(ky))
        across = ((1 - j) * sinh + root / 2 * cosh) * first - sinh * ky * second
        shape = shape - factor * 1j**i * k ** (i + j - 5) * across * 4 / (span * cosh**2)
    sign, kx, whole = (-1) ** levy.orders(operator)[0], 1j * k * x[..., None], 1j * k * length
    others = (sign * np.exp(whole - kx) - np.exp(whole + kx)) / (1 + np.exp(whole))
    return np.array([np.sum(shape * part, axis=-1) for part in (others, np.exp(kx))]).real


class Supported:
    """The fully supported plate or, with an internal support, the half of it with y >= 0.

    Along a slender plate the series would cancel all but a millionth of the strip's deflection. So
    it runs along the short side if it can. Between clamped sides it cannot: there it serves the
    two spans next to an end, taken from a plate four spans long, and `_end_effects` does the rest.
    """

    def __init__(self, plate: Plate, order: int) -> None:
        self.turn = plate.aspect < 1 and not plate.internal
        if plate.internal:
            length, span = min(1, 2 * plate.aspect), plate.aspect / 2
        else:
            length, span = sorted((1, plate.aspect))
        self.length, self.span, self.shortened = length, span, plate.internal and length < 1
        reach = min(levy.REACH * length, span / 2)
        k = Line(length, span, 0).wavenumbers(reach, order)
        slow = -4 / (length * k**5)
        a, b = levy.clamped(k * span, 1) if plate.internal else levy.hinged(k * span, 1, 0)
        sides, limit = (a * slow, b * slow), (1.0, 1.0 if plate.internal else 0.5)
        self.series = levy.Series(k, span, sides, sides, reach, slow, limit, self._slow_sum)

    def _slow_sum(self, z: Complex, n: int) -> tuple[Complex, Complex]:
        """The derivatives of orders n and n + 1 of the sum of -4 exp(i k z) / (length k**5)."""
        scale = self.length / math.pi
        value, slope = (
            -4 / math.pi * scale ** (4 - j) * 1j**j * series.chi(5 - j, z / scale)
            for j in (n, n + 1)
        )
        return value, slope

    def __call__(self, operator: Operator, x: Array, y: Array) -> Array:
        """The operator applied to w, for x <= 1/2."""
        if self.turn:
            operator, x, y = levy.turned(operator), y, x
        length, span = self.length, self.span
        near = np.minimum(x, length / 2)
        total = self.series(operator, near, np.minimum(y, span - y))
        if levy.orders(operator)[1] % 2:
            total *= np.where(y > span / 2, -1, 1)
        total += _strip(operator, length, near)
        if self.shortened:
            others, nearest = _end_effects(operator, 1, span, x, y)
            total -= _end_effects(operator, length, span, near, y)[0]
            middle = _strip(levy.turned(operator), span, y, clamped=True) + nearest
            total = np.where(x > near, middle, total) + others
        return total
