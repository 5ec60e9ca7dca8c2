"""Quadrature rules, each a pair of nodes and weights, and a few numerical tools.

One integer, the `order`, sets the accuracy of everything in a solve. It is the number of Gauss
nodes on a panel, and the panels are cut so that the error falls like exp(-DECAY * order). Series
and improper integrals are carried to the same accuracy. See "Inside the solver: The graded rule".
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Complex = NDArray[np.complex128]
Rule = tuple[Array, Array]

EPS = float(np.finfo(float).eps)

# Gauss's error falls by rho**2 with each node, if the integrand is analytic inside the ellipse
# with foci at the panel's ends and semi-axes that add up to rho half-lengths. A panel of ln 16 in
# ln u, with the corner term's poles pi/2 above it, has rho = 2.6, and 2 ln 2.6 = 1.9.
DECAY = 1.9

# The solver aims this far below a tolerance, so that its first try usually passes the estimate.
# A different value would change the work, and not the accuracy that is reached.
HEADROOM = 30


def order_for(rtol: float) -> int:
    """The lowest order whose error is expected to be HEADROOM times smaller than `rtol`."""
    return math.ceil(math.log(HEADROOM / rtol) / DECAY)


def e_folds(order: int) -> float:
    """The x for which terms of size exp(-x) can be dropped at this order.

    The terms of a shear are up to x**2 exp(-x). For the usual x of about 20, ln(x**2) is 6.
    """
    return DECAY * order + 6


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


def crowded(end: float, order: int) -> Rule:
    """Gauss's rule in x with u = end * x**4, which crowds the nodes towards 0.

    It turns a power u**p into x**(4 p + 3), which is far smoother at 0. It also raises the degree
    of a smooth integrand, so the rule has a quarter more nodes. `make constants` measures the
    error of the graded rule that it is part of.
    """
    nodes, weights = _fourth_power_rule(order + order // 4)
    return end * nodes, end * weights


@cache
def _fourth_power_rule(count: int) -> Rule:
    x, weights = gauss(count)
    return x**4, 4 * x**3 * weights


def on_panels(ends: Array, count: int) -> Rule:
    """Gauss's rule on each of the panels between `ends`."""
    x, weights = gauss(count)
    widths = (ends[1:] - ends[:-1])[:, None]
    return (ends[:-1, None] + widths * x).ravel(), (widths * weights).ravel()


def graded(ends: Array, order: int) -> Rule:
    """A rule on [0, ends[-1]]: `crowded` on the first panel, and Gauss's rule in ln u on the rest.

    The corner term of the kernel looks the same at every scale, so equal panels in ln u resolve
    it equally well. The part of the integral below u is of order u**(lambda + 1), which is why a
    shallow rule with a cruder first panel is enough, except for fields close to the corner.
    """
    x, weights = gauss(order)
    steps = np.log(ends[1:] / ends[:-1])[:, None]
    u = ends[:-1, None] * np.exp(steps * x)
    du = steps * weights * u
    first_u, first_du = crowded(ends[0], order)
    return np.concatenate([first_u, u.ravel()]), np.concatenate([first_du, du.ravel()])


def half_line(scale: float, decay: float, wave: float, order: int) -> Rule:
    """A rule on [0, inf) for integrands with the factor 1 / (exp(scale * s) + 1).

    They vanish at 0, fall like exp(-decay * s), and may contain a term exp(-scale * s / 2) that
    oscillates like cos(wave * s). This is the trapezoidal rule in ln s, with the nodes thinned
    out towards 0 (a double-exponential rule, after Takahasi and Mori). Each of its three errors,
    from the step and from the two ends, is set a few e-folds below exp(-DECAY * order).
    `make constants` compares the result with an integral that is known in closed form.
    """
    folds = DECAY * order
    # The error is exp(-2 pi angle / step), if the integrand decays within that angle of the real
    # axis. The factor's own poles are at pi/2, and 1.2 keeps clear of them.
    angle = min(1.2, math.atan2(scale / 2, wave))
    step = 2 * math.pi * angle / (folds + 3)
    thin_below = 0.4 / (scale + wave)  # below this s, the integrand is close to a power of s
    first = -math.log(folds - 2)  # the part below s is of order s**2, and here s < exp(2 - folds)
    last = math.log((folds + 5) / decay / thin_below)  # where exp(-decay * s) = exp(-5 - folds)
    tau = np.arange(first, last + step, step)
    thinning = np.exp(-tau)
    s = thin_below * np.exp(tau - thinning)
    return s, step * s * (1 + thinning)


@cache
def _odd_chebyshev(count: int) -> tuple[Array, Array, Array]:
    """Nodes in (0, 1), odd degrees, and the matrix from values there to coefficients."""
    degrees = 2.0 * np.arange(count) + 1
    angles = degrees * (math.pi / (4 * count))
    return np.sin(angles), degrees, 2 / count * np.sin(np.outer(degrees, angles))


@dataclass
class Interpolant:
    """The Chebyshev interpolant of an odd function `f` on [0, end], through `count` nodes.

    It saves evaluating a costly function, such as a table of Bessel functions, at every point.
    """

    f: Callable[[Array], Array]
    end: float
    count: int

    @cached_property
    def _coefficients(self) -> Array:
        nodes, _, fit = _odd_chebyshev(self.count)
        return fit @ self.f(self.end * nodes)

    def _polynomials(self, t: Array) -> Array:
        _, degrees, _ = _odd_chebyshev(self.count)
        return np.sin(np.arcsin(t / self.end)[:, None] * degrees)

    def __call__(self, t: Array) -> Array:
        if len(t) < self.count:  # evaluating f itself is then cheaper than sampling it
            return self.f(t)
        return self._polynomials(t) @ self._coefficients

    def times(self, t: Array, matrix: Array) -> Array:
        """f(t) @ matrix. It is quicker to multiply the coefficients than the values."""
        if len(t) < self.count:
            return self.f(t) @ matrix
        return self._polynomials(t) @ (self._coefficients @ matrix)


def powers(z: NDArray, count: int) -> NDArray:
    """1, z, z**2, ... along a new last axis."""
    table = np.empty((*z.shape, count), z.dtype)
    table[..., 0] = 1
    table[..., 1:] = z[..., None]
    return np.multiply.accumulate(table, axis=-1, out=table)


def between_cuts(cuts: Array, degree: int, extra: int) -> Rule:
    """Gauss's rule from the first cut to the last, on panels that end at the cuts.

    It is for the product of two polynomials of some degree. A panel has its share of the points
    that those need, which crowd towards the ends. It has `extra` more for weak singularities at
    the cuts.
    """
    angles = np.arccos(np.clip(2 * (cuts - cuts[0]) / (cuts[-1] - cuts[0]) - 1, -1, 1))
    counts = np.ceil(degree * np.sqrt(-np.diff(angles) / np.pi)).astype(int) + extra
    rules = [on_panels(cuts[i : i + 2], int(count)) for i, count in enumerate(counts)]
    return np.concatenate([nodes for nodes, _ in rules]), np.concatenate(
        [weights for _, weights in rules]
    )
