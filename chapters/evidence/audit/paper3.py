"""Paper 3: Kiattikomol and Sompornjaroensuk, the rectangle with a partial internal support."""

import math
from collections.abc import Callable

import numpy as np
from mpmath import mp
from scipy.special import i1, j1

from platesolve import quadrature
from platesolve.quadrature import Array

from . import common
from .case import Case, Mode, Real
from .equation import Equation, residual
from .numerics import NODES, WEIGHTS, fermi_rule
from .strip import CHECKS, F, G, H, S, solved


def deflection(case: Case, outside: bool = False) -> float:
    """(6). Our copy leaves the terms in C and D outside the factor sin(m x)."""
    x, y = case.free, case.b / 2

    def term(k: Mode) -> Real:
        (A, B, C, D), z = solved(k), k.m * y
        first = 4 * k.p + A * mp.cosh(z) + B * z * mp.sinh(z)
        second = C * mp.sinh(z) + D * z * mp.cosh(z)
        return first * mp.sin(k.m * x) + second * (1 if outside else mp.sin(k.m * x))

    return residual(case.sum(term), case.field("w", x, y))


def support(case: Case) -> float:
    """(4). The curvature w_xx vanishes where Mx = nu My."""
    mx, my = (case.field(name, case.held, 0) for name in ("mx", "my"))
    flat = common.vanishes(case, case.held, 0, "w", "slope_x")
    return max(flat, residual(mx, case.nu * my, float(my)))


def shear_series(case: Case) -> float:
    """(11), on the free length."""
    left = case.sum(lambda k: k.m**3 * k.P * (1 + F(k)) * mp.sin(k.m * case.free), growth=0)
    return residual(left, case.sum(lambda k: G(k) * mp.sin(k.m * case.free), growth=0))


def h(case: Case, x: float, cosh_below: bool = False) -> float:
    """(18), which has no constant of integration."""
    s, weights = fermi_rule(2 * case.e)
    cosh = np.cosh(x * s) ** (-1 if cosh_below else 1)
    first = case.e * WEIGHTS @ (case.phi * (1 - NODES**2))
    first += 2 * case.masses @ i1(np.outer(case.t, s)) @ (weights * cosh)
    second = case.sum(lambda k: F(k) * k.m**2 * k.P * mp.cos(k.m * x), growth=0)
    third = case.sum(lambda k: G(k) / k.m * mp.cos(k.m * x), tail=[2], growth=0)
    return float(first + 2 * second - 2 * third)


def abel_equation(case: Case, cosh_below: bool = False, lost_constant: bool = False) -> float:
    """(17) and (18). The left side vanishes at x = 0, which fixes the constant."""
    x, sines = case.free, np.sin(math.pi / 2 * NODES)
    left = x * math.pi / 2 * WEIGHTS @ case.solution.phi(x / case.e * sines)
    constant = 0 if lost_constant else h(case, 0)
    return residual(h(case, x, cosh_below) - constant, left)


def abel_inverse(case: Case, constant: float = 0) -> float:
    """(19) must give back a trial phi from the h that (17) makes of it, plus any constant."""
    nodes, weights = quadrature.gauss(24)
    sines, weights = np.sin(math.pi / 2 * nodes), math.pi / 2 * weights

    def trial(t: Array) -> Array:
        return np.sin(2 * t) + t * t

    t, step = case.e * case.rho, 1e-20  # d/dt by a complex step
    x = np.outer(t + 1j * step, sines)
    h = x * (trial(x[..., None] * sines) @ weights) + constant
    return residual(2 / math.pi * (h @ weights).imag / step, trial(t))


def load(case: Case) -> Array:
    """f(rho) of (23), at the case's points."""
    points = case.e * case.rho
    sums = [case.sum(lambda k, t: G(k) * common.bessel(k, t), t, gap=t, growth=0) for t in points]
    return 2 * np.array(sums)


def k_of(case: Case, t: float, u: Array, lost_s: bool = False) -> Array:
    """The braces of (22) at each u = e r, before r times their value at u = e is subtracted."""
    modes = [case.mode(m) for m in range(1, math.ceil(25 / case.b) + 2, 2)]  # F ~ exp(-2 m b)
    m = np.array([int(k.m) for k in modes])
    factors = np.array([float(k.m * F(k) * common.bessel(k, t)) for k in modes])
    return j1(np.outer(u, m)) @ factors - common.improper(t, u, lost_s)


def kernel(case: Case, lost_s: bool = False) -> float:
    """(22), against the package's kernel."""
    found = common.kernel_table(case, lambda t, u: k_of(case, t, u, lost_s))
    return residual(found, common.true_kernel(case))


def integral_equation(case: Case) -> float:
    """(20), with the printed K and f and the solution's Phi."""
    integrals = np.array([2 * k_of(case, t, case.t) @ case.masses for t in case.e * case.rho])
    return residual(case.solution.phi(case.rho) + integrals, load(case))


def line_deflection(case: Case) -> float:
    """(25)."""
    found = [case.e**3 / 4 * common.edge_braces(case, xi) for xi in case.rho]
    return residual(found, case.field("w", case.e * case.rho, 0))


def centre_line(term: Callable[..., Real], name: str, unit: float) -> Callable[..., float]:
    """A check that `unit` times the sum of term(mode, m y) is the field `name` on x = pi/2."""

    def check(case: Case, **faults: bool) -> float:
        points = case.b * np.array([0.3, 0.7])
        found = [case.sum(lambda k, y: term(k, k.m * y, **faults) * k.sign, y) for y in points]
        return residual(unit * np.array(found), case.field(name, math.pi / 2, points))

    return check


def w_term(k: Mode, z: Real) -> Real:
    """(26), with y for our copy's gamma."""
    (A, B, C, _), sinh, cosh = solved(k), mp.sinh(z), mp.cosh(z)
    return 4 * k.p + A * cosh + B * z * sinh + C * (sinh - z * cosh)


def my_term(k: Mode, z: Real, fractions: bool = False) -> Real:
    """(33). Our copy sets each bracket's two terms as a fraction."""
    (A, B, C, _), nu, sinh, cosh = solved(k), k.nu, mp.sinh(z), mp.cosh(z)
    pairs = [((1 - nu) * z * sinh, 2 * cosh), ((1 + nu) * sinh, (1 - nu) * z * cosh)]
    first, second = (upper / lower if fractions else upper + lower for upper, lower in pairs)
    return k.m**2 * (4 * nu * k.p - A * (1 - nu) * cosh - B * first + C * second)


def moment_integral(case: Case, x: float) -> float:
    """The integral over rho of K(x, rho) Phi(rho), with K from (30)."""
    e, nu = case.e, case.nu
    total = 2 * nu * case.sum(lambda k: H(k) * k.m**2 * k.P * mp.sin(k.m * x), growth=0)
    if x < e:
        first = -(1 + nu) * x * NODES / (2 * e * math.sqrt(e * e - x * x))
        rho, root, phi = common.beyond(case, x / e)
        second = (1 + nu) * x / (2 * e * rho * e * root)
        total += e * e * ((NODES * first * case.phi) @ WEIGHTS + (rho * second) @ phi)
    return total


def line_moment(case: Case, as_cases: bool = False) -> float:
    """(29) and (30). Our copy sets the two terms of (29) as alternatives, one for each range."""
    series = [case.sum(lambda k, x: k.nu * S(k) * mp.sin(k.m * x), x, growth=0) for x in case.x]
    integrals = [moment_integral(case, x) for x in case.x]
    found = [series[0], integrals[1]] if as_cases else np.add(series, integrals)
    return residual(found, case.field("mx", case.x, 0) / math.pi**2)


EQUATIONS = {
    1: Equation("plate equation", common.plate_equation),
    2: Equation("clamped edge", lambda c: common.vanishes(c, c.x, c.b, "w", "slope_y")),
    3: Equation("symmetry", lambda c: common.vanishes(c, c.x, 0, "slope_y")),
    4: Equation("support", support),
    5: Equation("free length", lambda c: common.vanishes(c, c.free, 0, "vy")),
    6: Equation("$w$", deflection, ("outside",)),
    **{7 + i: Equation(f"${name}_m$", CHECKS[name]) for i, name in enumerate("ABC")},
    10: Equation("curvature series", lambda c: common.dual_series(c, 2, mp.sin)),
    11: Equation("shear series", shear_series),
    **{12 + i: Equation(f"${name}_m$", CHECKS[name]) for i, name in enumerate("PFG")},
    15: Equation("$P_m$, transform", common.transform),
    16: Equation("cosine sum", common.cosine_identity),
    17: Equation("Abel's equation", abel_equation),
    18: Equation("$h(x)$", abel_equation, ("cosh_below", "lost_constant")),
    19: Equation("Abel's inverse", abel_inverse),
    20: Equation("integral equation", integral_equation),
    21: Equation(r"$\Phi$"),
    22: Equation("kernel $K$", kernel, ("lost_s",)),
    23: Equation("load $f$", lambda c: residual(load(c), c.package.load(c.e * c.rho))),
    24: Equation("sine sum", common.sine_identity),
    25: Equation("$w(x,0)$", line_deflection),
    26: Equation(r"$w(\pi/2,y)$", centre_line(w_term, "w", 1)),
    27: Equation("$M_x$"),
    28: Equation("$M_y$"),
    29: Equation("$M_x(x,0)$", line_moment, ("as_cases",)),
    30: Equation(r"$K(x,\rho)$", line_moment),
    **{31 + i: Equation(f"${name}_m$", CHECKS[name]) for i, name in enumerate("SH")},
    33: Equation(r"$M_y(\pi/2,y)$", centre_line(my_term, "my", math.pi**2), ("fractions",)),
}
