"""Quadrature rules, each a pair of arrays: nodes and weights.

One integer, the `order`, sets the accuracy of everything in a solve. It is the number of Gauss
nodes on a panel, and the panels are cut so that the error falls like exp(-DECAY * order). Series
and improper integrals are carried to the same accuracy.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complex128]
Rule = tuple[Array, Array]

DECAY = 1.9


@cache
def gauss(count: int) -> Rule:
    """The Gauss-Legendre rule on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def simpson(end: float, intervals: int) -> Rule:
    """Simpson's rule on [0, end], without the node 0, where the integrands carry a factor u."""
    weights = np.tile([4.0, 2.0], intervals // 2)
    weights[-1] = 1
    return end * (np.arange(1, intervals + 1) / intervals), weights * end / (3 * intervals)


def breaks(start: float, end: float, ratio: float, pole: float, height: float) -> Array:
    """Panel ends from `start` or below up to `end`, for a function that is singular at 0.

    Neighbouring ends differ by at most the factor `ratio`. Panels are shorter still next to
    `pole`, a singular point beyond `end`, and if there are singular points at a small `height`
    above the real axis.
    """
    ends = [end]
    while (u := ends[-1]) > start * (1 + 1e-9):
        step = min(math.log(ratio), 3.5 * math.log(pole / u), 1.5 * height / u)
        ends.append(u * math.exp(-step))
    return np.array(ends[::-1])


def crowded(end: float, order: int) -> Rule:
    """Gauss's rule in x with u = end * x**4, which crowds the nodes towards 0."""
    x, weights = gauss(order + order // 4)
    return end * x**4, (4 * end) * x**3 * weights


def graded(ends: Array, order: int) -> Rule:
    """A rule on [0, ends[-1]]: `crowded` on the first panel, and Gauss's rule in log u on the rest.

    The corner term of the kernel looks the same at every scale, so equal panels in log u resolve
    it equally well. The part of the integral below u is of order u**(lambda + 1), which is why a
    shallow rule with a cruder first panel is enough, except for fields close to the corner.
    """
    x, weights = gauss(order)
    steps = np.log(ends[1:] / ends[:-1])[:, None]
    u = ends[:-1, None] * np.exp(steps * x)
    first, first_weights = crowded(ends[0], order)
    return np.append(first, u), np.append(first_weights, steps * weights * u)


def half_line(scale: float, decay: float, wave: float, order: int) -> Rule:
    """A rule on [0, inf) for integrands with the factor 1 / (exp(scale * s) + 1).

    They vanish at 0, fall like exp(-decay * s), and may hold a term exp(-scale * s / 2) that
    oscillates like cos(wave * s). This is the trapezoidal rule in log s, with the nodes thinned
    out towards 0 (a double-exponential rule, after Takahasi and Mori).
    """
    digits = DECAY * order
    step = 2 * math.pi * min(1.2, math.atan2(scale / 2, wave)) / (digits + 3)
    unit = 0.4 / (scale + wave)
    tau = np.arange(-math.log(digits - 2), math.log((digits + 5) / decay / unit) + step, step)
    thinning = np.exp(-tau)
    s = unit * np.exp(tau - thinning)
    return s, step * s * (1 + thinning)


@cache
def _odd_chebyshev(count: int) -> tuple[Array, Array, Array]:
    """Nodes in (0, 1), odd degrees, and the matrix from values there to coefficients."""
    degrees = 2.0 * np.arange(count) + 1
    angles = degrees * (math.pi / (4 * count))
    return np.sin(angles), degrees, 2 / count * np.sin(np.outer(degrees, angles))


def interpolate(f: Callable[[Array], Array], t: Array, end: float, count: int) -> Array:
    """An odd function at t <= end, from its values at `count` Chebyshev nodes if that is fewer."""
    if count >= len(t):
        return f(t)
    nodes, degrees, fit = _odd_chebyshev(count)
    return np.sin(np.arcsin(t / end)[:, None] * degrees) @ (fit @ f(end * nodes))


def powers(z: NDArray, count: int) -> NDArray:
    """1, z, z**2, ... along a new last axis."""
    table = np.empty((*z.shape, count), z.dtype)
    table[..., 0] = 1
    table[..., 1:] = z[..., None]
    return np.multiply.accumulate(table, axis=-1, out=table)
