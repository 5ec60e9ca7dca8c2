"""Paper 2: Ratchatasakron and Sompornjaroensuk (2017), corner columns and partial supports."""

import math
from collections.abc import Callable

import numpy as np
from mpmath import mp
from scipy.special import j1

from . import common, square, struve
from .case import Case, Mode, Real
from .equation import Equation, residual
from .levy import Levy, coefficient
from .numerics import NODES, WEIGHTS


def P_of(case: Case, k: Mode, lost_e: bool = False) -> Real:
    """P_m of (24), which is also e**2 Lambda_m of (29)."""
    m = int(k.m) * (1 if lost_e else case.e)
    integral = WEIGHTS @ (NODES * case.phi * (j1(m * NODES) - NODES * j1(m)))
    return case.e**2 * integral / k.m**2


def transform(case: Case, lost_e: bool = False) -> float:
    """(24) and (29)."""
    return common.transform(case, lambda k: P_of(case, k, lost_e))


def constants(k: Mode, P: Real) -> Levy:
    """(25) to (28), with P for e**2 Lambda_m."""
    return Levy(
        -4 * k.p + 2 * k.eta1 * P,
        2 * k.p - P,
        2 * k.p * (2 * k.tanh - k.S) - (2 * k.eta1 * k.tanh - k.S) * P,
        -2 * k.tanh * k.p + k.tanh * P,
    )


def brackets(k: Mode, P: Real) -> tuple[Real, Real, Real, Real]:
    """The square brackets a, b, c and d of (30), which later formulas print times a power of m."""
    return (
        4 * k.p - 2 * k.eta1 * P,
        2 * k.p - P,
        2 * k.p * (2 * k.tanh - k.S) - (2 * k.eta1 * k.tanh - k.S) * P,
        2 * k.tanh * k.p - P * k.tanh,
    )


def profile(k: Mode, z: Real, P: Real) -> Real:
    """Either pair of braces in (30) and (33), and the first in (35) and (36), over m."""
    (a, b, c, d), sinh, cosh = brackets(k, P), mp.sinh(z), mp.cosh(z)
    return 4 * k.p - a * cosh + b * z * sinh + c * sinh - d * z * cosh


def profile_slope(k: Mode, z: Real) -> Real:
    """The second pair of braces in (35) and (36), over m."""
    (a, b, c, d), sinh, cosh = brackets(k, k.P), mp.sinh(z), mp.cosh(z)
    return -a * sinh + b * (z * cosh + sinh) + c * cosh - d * (z * sinh + cosh)


def deflection(case: Case, x_for_y: bool = False) -> float:
    """(30)."""
    x, y = case.x

    def term(k: Mode) -> Real:
        last = mp.sin(k.m * (x if x_for_y else y))
        return profile(k, k.m * y, k.P) * mp.sin(k.m * x) + profile(k, k.m * x, k.P) * last

    return residual(case.sum(term) / 2, case.field("w", x, y))


def edge_deflection(case: Case) -> float:
    """(32)."""
    found = [case.e**3 / (2 * (1 - case.nu)) * common.edge_braces(case, xi) for xi in case.rho]
    return residual(found, 2 * case.field("w", case.e * case.rho, 0))


def mid_line(term: Callable[..., Real], name: str, unit: float) -> Callable[..., float]:
    """A check that `unit` times the sum of term(mode, m x) is the field `name` on y = pi/2."""

    def check(case: Case, **faults: bool) -> float:
        found = [unit * case.sum(lambda k, x: term(k, k.m * x, **faults), x) for x in case.x]
        return residual(found, case.field(name, case.x, case.b))

    return check


def w_term(k: Mode, z: Real, P: Real = None) -> Real:
    """(33), with the solution's P_m unless another is given."""
    P = k.P if P is None else P
    return profile(k, k.beta, P) * mp.sin(z) + profile(k, z, P) * k.sign


def slope_term(k: Mode, z: Real, spliced: bool = False) -> Real:
    """(35). Our copy runs its beginning into the end of (36)."""
    last = mp.sin(z) if spliced else k.sign
    return k.m * (profile(k, k.beta, k.P) * mp.cos(z) + profile_slope(k, z) * last)


def diagonal_slope(case: Case) -> float:
    """(36)."""

    def term(k: Mode, x: float) -> Real:
        z = k.m * x
        return k.m * (profile(k, z, k.P) * mp.cos(z) + profile_slope(k, z) * mp.sin(z))

    found = [math.pi / 2 * case.sum(term, x) for x in case.x]
    return residual(found, case.field("slope_x", case.x, case.x))


def normal_slope(case: Case) -> float:
    """(37), against the slope along the unit vector of the diagonal."""
    along_x, along_y = (case.field(name, case.x, case.x) for name in ("slope_x", "slope_y"))
    return residual(math.sqrt(2) * along_x, (along_x + along_y) * math.cos(math.pi / 4))


def _moment_along(
    k: Mode, z: Real, extra_nu: bool = False, cosh_sign: bool = False, last_sign: bool = False
) -> Real:
    """The first braces of (40) and the second of (41), over m**2. The faults are in (41)."""
    (_, b, c, d), nu, sinh, cosh = brackets(k, k.P), k.nu, mp.sinh(z), mp.cosh(z)
    return (
        4 * (nu if extra_nu else 1) * k.p
        - (4 * (1 - nu) * k.p - 2 * k.P) * cosh
        + b * ((1 - nu) * z * sinh + (2 if cosh_sign else -2) * nu * cosh)
        + c * (1 - nu) * sinh
        + (1 if last_sign else -1) * d * ((1 - nu) * z * cosh - 2 * nu * sinh)
    )


def _moment_across(k: Mode, z: Real) -> Real:
    """The second braces of (40) and the first of (41), over m**2."""
    (_, b, c, d), nu, sinh, cosh = brackets(k, k.P), k.nu, mp.sinh(z), mp.cosh(z)
    return (
        4 * nu * k.p
        + (4 * (1 - nu) * k.p - 2 * k.P) * cosh
        - b * ((1 - nu) * z * sinh + 2 * cosh)
        - c * (1 - nu) * sinh
        + d * ((1 - nu) * z * cosh + 2 * sinh)
    )


def mx_term(k: Mode, z: Real) -> Real:
    """(40)."""
    return k.m**2 * (_moment_along(k, k.beta) * mp.sin(z) + _moment_across(k, z) * k.sign)


def my_term(k: Mode, z: Real, **faults: bool) -> Real:
    """(41)."""
    return k.m**2 * (_moment_across(k, k.beta) * mp.sin(z) + _moment_along(k, z, **faults) * k.sign)


def shear(case: Case, second_for_third: bool = False) -> float:
    """(42), applied to the series for w."""
    first = square.deflection(case, *case.x, 2 if second_for_third else 3, 0)
    found = -(math.pi**3) * (first + square.deflection(case, *case.x, 1, 2))
    return residual(found, case.field("qx", *case.x))


def qx_term(k: Mode, z: Real, lost_bracket: bool = False) -> Real:
    """(43). Without its opening bracket, the last two terms are both subtracted."""
    b = 2 * k.p - k.P
    first = (2 * k.p - b * k.cosh + b * k.tanh * k.sinh) * mp.cos(z)
    second = b * mp.sinh(z) + (1 if lost_bracket else -1) * b * k.tanh * mp.cosh(z)
    return k.m**3 * (first - second * k.sign)


def corner_force(case: Case) -> float:
    """(45). Its slowest part, the sum of m**2 P_m, is taken out and summed by paper 1 (36)."""

    def term(k: Mode) -> Real:
        printed = 2 * k.p * (k.tanh - k.S) - (k.eta2 * k.tanh - k.S) * k.P
        return k.m**2 * (printed + k.eta2 * k.P)

    slow = float(case.mode(1).eta2) * common.cosine_sum(case.t, 0) @ case.masses
    found = 2 * (1 - case.nu) * (case.sum(term, tail=[2], growth=0) - slow)
    return residual(found, case.solution.corner_force / math.pi**2)


MY_FAULTS = ("extra_nu", "cosh_sign", "last_sign")
EQUATIONS = {
    1: Equation("$w$", lambda c: residual(square.deflection(c, *c.x), c.field("w", *c.x))),
    2: Equation("$w_p$", square.particular),
    3: Equation("$w_c$"),
    **{4 + i: Equation(f"${name}_m$", square.constant_check(name)) for i, name in enumerate("ABC")},
    7: Equation(r"$\eta'$"),
    8: Equation(r"$\beta$"),
    9: Equation("$D_m$", coefficient(lambda k, P: (square.D_of(k, P), square.true_mode(k, P).D))),
    10: Equation("$P_m$, transform", common.transform),
    11: Equation("integral equation", struve.integral_equation),
    12: Equation(r"$\Phi$"),
    13: Equation("kernel $K$", struve.kernel_check),
    14: Equation("load $f$", struve.load_check),
    **{14 + n: Equation(f"$F_m^{{({n})}}$", square.F_check(n)) for n in range(1, 9)},
    23: Equation(r"$\eta$"),
    24: Equation("$P_m$", transform, ("lost_e",)),
    **{
        25 + i: Equation(f"${name}_m$", square.constant_check(name, constants))
        for i, name in enumerate("ABCD")
    },
    29: Equation(r"$\Lambda_m$", transform, ("lost_e",)),
    30: Equation("$w(x,y)$", deflection, ("x_for_y",)),
    31: Equation("sine sum", common.sine_identity),
    32: Equation("$w(x,0)$", edge_deflection),
    33: Equation(r"$w(x,\pi/2)$", mid_line(w_term, "w", 1 / 2)),
    34: Equation(r"$\theta_x$"),
    35: Equation(r"$\theta_x(x,\pi/2)$", mid_line(slope_term, "slope_x", np.pi / 2), ("spliced",)),
    36: Equation(r"$\theta_x(x,x)$", diagonal_slope),
    37: Equation(r"$\theta_n(x,x)$", normal_slope),
    38: Equation("$M_x$"),
    39: Equation("$M_y$"),
    40: Equation(r"$M_x(x,\pi/2)$", mid_line(mx_term, "mx", np.pi**2 / 2)),
    41: Equation(r"$M_y(x,\pi/2)$", mid_line(my_term, "my", np.pi**2 / 2), MY_FAULTS),
    42: Equation("$Q_x$", shear, ("second_for_third",)),
    43: Equation(r"$Q_x(x,\pi/2)$", mid_line(qx_term, "qx", np.pi**3), ("lost_bracket",)),
    44: Equation("$R$"),
    45: Equation("$R(0,0)$", corner_force),
    46: Equation(r"$\eta''$"),
}
