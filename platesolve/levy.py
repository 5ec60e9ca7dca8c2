"""Lévy series and their derivatives, in the coordinates of their own line.

A series is the sum over k of sin(k x) [g(y) + g_far(span - y)], where each g has the form
(a + b k y) exp(-k y). Decaying exponentials replace the papers' cosh and sinh, which overflow.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .geometry import Plate
from .halfplane import HalfPlane
from .quadrature import Array, Complex

# A sum of derivatives of w, as {(order in x, order in y): factor}. All have the same total order,
# and the same parity in x.
Operator = dict[tuple[int, int], float]
Pair = tuple[Array, Array]
REACH = 0.1  # the closed form is used within this fraction of a line's length from it


def orders(operator: Operator) -> tuple[int, int]:
    """The orders in x and y of one term. Their sum and their parities are those of every term."""
    return next(iter(operator))


def turned(operator: Operator) -> Operator:
    """The same operator with x and y exchanged."""
    return {(j, i): factor for (i, j), factor in operator.items()}


@dataclass(frozen=True)
class Series:
    """For large k, (a, b) tends to `limit` times `slow`; `closed` sums slow * exp(i k z)."""

    k: Array
    span: float
    near: Pair
    far: Pair
    reach: float
    slow: Array
    limit: tuple[float, float]
    closed: Callable[[Complex, int], tuple[Complex, Complex]]

    def __call__(self, operator: Operator, x: Array, y: Array) -> Array:
        """The operator applied to the series. On a grid, give x as a column and y as a row."""
        across, down = orders(operator)
        k, n, (a, b), (alpha, beta) = self.k, across + down, self.near, self.limit
        # The operator takes sin(k x) g(y) to k**n sin or cos(k x) (p (a + b k y) - q b) exp(-k y).
        p = sum(c * (-1) ** (i // 2 + j) for (i, j), c in operator.items())
        q = sum(c * (-1) ** (i // 2 + j) * j for (i, j), c in operator.items())

        def profile(constant: Array, linear: Array, y: Array) -> Array:
            ky = y[..., None] * k
            return (constant + linear * ky) * np.exp(-ky)

        # Close to the line, the slow part leaves the series and is summed in closed form.
        close, (c, d) = y < self.reach, self.far
        slow = close[..., None] * self.slow if close.any() else 0.0
        constant, linear = p * alpha - q * beta, p * beta
        modes = profile(p * a - q * b - constant * slow, p * b - linear * slow, y)
        modes += (-1) ** down * profile(p * c - q * d, p * d, self.span - y)
        total = np.vecdot((np.cos if across % 2 else np.sin)(x[..., None] * k) * k**n, modes)

        if close.any():
            z = x + 1j * np.maximum(y, 1e-80)  # just inside the plate, which settles every branch
            close = z.imag < self.reach
            z = z[close]
            value, slope = self.closed(z, n)
            part = (constant * value - 1j * linear * z.imag * slope) * (-1j) ** n
            total[close] += part.real if across % 2 else part.imag
        return total


def hinged(h: Array, value: float, curvature: float) -> Pair:
    """(a, b) of the symmetric mode with Y = value and Y'' = k**2 curvature at both sides."""
    decay = np.exp(-h)
    b = (value - curvature) / (2 * (1 + decay))
    return (value - b * h * decay) / (1 + decay), b


def clamped(h: Array, parity: int) -> Pair:
    """(a, b) of the symmetric or antisymmetric mode with Y = 1 and Y' = 0 at y = 0."""
    decay = parity * np.exp(-h)
    determinant = 2 * h * decay - np.expm1(-2 * h)
    return (1 - decay + h * decay) / determinant, (1 - decay) / determinant


def gap_series(plate: Plate, half: HalfPlane, order: int) -> Series:
    """What the free lengths of one line add to the fully supported plate."""
    line, nu = half.line, plate.nu
    reach = min(REACH * line.length, line.depth / 2)
    k = line.wavenumbers(reach, order)
    P = half.coefficients(k)
    if plate.internal:
        span, limit = line.depth / 2, (1.0, 1.0)
        (a, b), (c, d) = clamped(k * span, 1), clamped(k * span, -1)
        near, far = ((a + c) * P / 2, (b + d) * P / 2), ((a - c) * P / 2, (b - d) * P / 2)
    else:
        span, limit = line.depth, (1 / (1 - nu), 0.5)
        a, b = hinged(k * span, 1 / (1 - nu), nu / (1 - nu))
        near = far = a * P, b * P
    return Series(k, span, near, far, reach, P, limit, half)
