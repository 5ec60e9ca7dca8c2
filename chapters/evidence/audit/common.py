"""Equations that more than one paper prints: Bessel sums, conditions and the edge's deflection."""

import math
from collections.abc import Callable

import numpy as np
from mpmath import mp
from numpy.typing import ArrayLike
from scipy.special import i1, j1

from platesolve.quadrature import Array

from .case import Case, Mode, Real
from .equation import residual
from .numerics import NODES, WEIGHTS, fermi_rule, odd_sum


def plate_equation(case: Case) -> float:
    """Papers 1 and 3, (1), in the form div Q = -q, by central differences."""
    steps, weights = 1e-3 * np.array([-2, -1, 1, 2]), np.array([1, -8, 8, -1]) / 12e-3
    x, y = case.free, case.b / 2
    divergence = weights @ (case.field("qx", x + steps, y) + case.field("qy", x, y + steps))
    return residual(math.pi * divergence, -1)


def vanishes(case: Case, x: ArrayLike, y: float, *names: str) -> float:
    """A boundary condition: the largest of these fields, each over its size inside the plate.

    They are taken just off y = 0, where the solver cannot return a zero by construction.
    """
    y = max(y, 1e-13)
    sizes = {name: float(case.field(name, case.free, case.b / 3)) for name in names}
    return max(residual(case.field(name, x, y), 0, size) for name, size in sizes.items())


def cosine_sum(t: Array, x: float) -> Array:
    """The right side of paper 1 (36) and paper 3 (16): the sum of J1(m t) cos(m x)."""
    s, weights = fermi_rule(x + t.max())
    step = np.zeros(t.shape)
    step[t < x] = x / (2 * t[t < x] * np.sqrt(x * x - t[t < x] ** 2))
    return 1 / (2 * t) - step + i1(np.outer(t, s)) @ (weights * np.cosh(x * s))


def sine_sum(t: Array, x: float) -> Array:
    """The right side of paper 1 (42), 2 (31) and 3 (24): the sum of J1(m t) sin(m x) / m**2."""
    beyond = np.maximum(t, x)
    inside = (x / beyond * np.sqrt(beyond**2 - x * x) + t * np.arcsin(x / beyond)) / 4
    return np.where(x < t, inside, math.pi / 8 * t)


def _identity(
    case: Case, factor: Callable[[int, float], float], closed: Callable[[Array, float], Array]
) -> float:
    def summed(x: float) -> float:
        return odd_sum(lambda m: j1(m * case.e) * factor(m, x), case.gap)

    return residual([summed(x) for x in case.x], [closed(case.t[-1:], x)[0] for x in case.x])


def cosine_identity(case: Case) -> float:
    """`cosine_sum` against its series, on both sides of x = t."""
    return _identity(case, lambda m, x: math.cos(m * x), cosine_sum)


def sine_identity(case: Case) -> float:
    """`sine_sum` against its series, on both sides of x = t."""
    return _identity(case, lambda m, x: math.sin(m * x) / m**2, sine_sum)


def true_P(case: Case, m: int) -> float:
    """P_m as a Fourier coefficient of the solution's w on y = 0, without using Phi."""
    angle = math.pi / 2 * NODES  # x = e sin(angle) smooths the tip
    x, dx = case.e * np.sin(angle), case.e * np.cos(angle) * math.pi / 2 * WEIGHTS
    integral = dx @ (case.field("w", x, 0) * np.sin(m * x)) - case.field("w", 0, 0) / m
    return float(4 / math.pi * integral * (1 if case.plate.mirrored else 1 - case.nu))


def transform(case: Case, P: Callable[[Mode], Real] = lambda k: k.P) -> float:
    """Paper 1 (35), 2 (10) and 3 (15), or another formula P, against `true_P`."""
    return max(residual(P(k), true_P(case, int(k.m))) for k in case.first_modes)


def dual_series(case: Case, power: int, wave: Callable[[Real], Real]) -> float:
    """Paper 1 (23) and paper 3 (10): the sum on the support, over the sum on the free length."""
    free, held = (case.sum(lambda k, x: k.m**power * k.P * wave(k.m * x), x) for x in case.x)
    return residual(held, 0, free)


def beyond(case: Case, xi: float) -> tuple[Array, Array, Array]:
    """rho, sqrt(rho**2 - xi**2) and Phi d(rho), on a rule for xi < rho < 1 that is smooth at xi."""
    span = math.sqrt(1 - xi * xi)
    root = span * NODES
    rho = np.hypot(xi, root)
    return rho, root, case.solution.phi(rho) * root / rho * span * WEIGHTS


def edge_braces(case: Case, xi: float) -> float:
    """The three integrals in the braces of paper 2 (32) and paper 3 (25)."""
    first = math.pi / 2 * xi * WEIGHTS @ ((xi * NODES) ** 2 * case.solution.phi(xi * NODES))
    rho, root, phi = beyond(case, xi)
    second = (xi * root + rho**2 * np.arcsin(xi / rho)) @ phi
    third = WEIGHTS @ (NODES**2 * (xi * math.sqrt(1 - xi * xi) + math.asin(xi)) * case.phi)
    return float(first + second - third)


def improper(t: float | Array, u: Array, lost_s: bool = False) -> Array:
    """The integral of s I1(s t) I1(s u) / (exp(pi s) + 1) in the kernels: a row for each t."""
    s, weights = fermi_rule(np.max(t) + u.max())
    return (i1(np.multiply.outer(t, s)) * weights * (1 if lost_s else s)) @ i1(np.outer(s, u))


def kernel_table(case: Case, k: Callable[[float, Array], Array]) -> Array:
    """K(rho, r) at the case's points, from k(t, u). Papers 2 and 3 subtract r k(t, e)."""
    r, e = case.rho, case.e
    rows = np.array([k(e * rho, e * np.append(r, 1)) for rho in case.rho])
    if not np.isfinite(rows).all():
        return np.full((len(r), len(r)), math.inf)
    tip = 0 if case.plate.one_sided else r * rows[:, -1:]
    return 2 * e * e * r * (rows[:, :-1] - tip)


def true_kernel(case: Case) -> Array:
    """The package's K at the case's points."""
    return kernel_table(case, lambda t, u: case.package.kernel(np.array([t]), u)[0])


def bessel(k: Mode, t: float) -> Real:
    """J1(m t), where it is only a factor and double precision is enough."""
    return mp.mpf(j1(int(k.m) * t))
