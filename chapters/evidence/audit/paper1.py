"""Paper 1: Sompornjaroensuk and Kiattikomol (2008), the square plate whose corners lift."""

import math

import numpy as np
from mpmath import mp

from . import common, square, struve
from .case import Case, Mode, Real
from .equation import Equation, residual
from .levy import coefficient
from .numerics import NODES, WEIGHTS


def corner_deflection(case: Case) -> float:
    """(43)."""
    return -math.pi * case.e**3 / (8 * (1 - case.nu)) * float(WEIGHTS @ (NODES**2 * case.phi))


def deflection(case: Case) -> float:
    """(14) to (18)."""
    found = square.deflection(case, *case.x) + corner_deflection(case)
    return residual(found, case.field("w", *case.x))


def P_of_D(k: Mode, P: Real) -> tuple[Real, Real]:
    """(25), and the P that it should give."""
    return 2 * k.p + square.true_mode(k, P).D * k.coth, P


def shear_series(case: Case, F2_for_F3: bool = False) -> float:
    """(24), on the free length."""

    def left(k: Mode) -> Real:
        z, F = k.m * case.free, square.F(k, mp.prec)
        sinh, cosh = mp.sinh(z), mp.cosh(z)
        other = F[2] * sinh - 2 * k.eta * cosh + F[2 if F2_for_F3 else 3] * z * cosh
        return k.m**3 * k.P * ((1 + F[1]) * mp.sin(z) + other - k.eta * z * sinh)

    def right(k: Mode) -> Real:
        z, F = k.m * case.free, square.F(k, mp.prec)
        sinh, cosh = mp.sinh(z), mp.cosh(z)
        other = F[6] * sinh - F[5] * cosh + F[7] * z * cosh - F[8] * z * sinh
        return F[4] * mp.sin(z) + F[5] + other

    return residual(case.sum(left), case.sum(right, tail=[1]))


def edge_deflection(case: Case) -> float:
    """(41)."""
    sums = np.array([case.sum(lambda k, x: k.P * mp.sin(k.m * x), x) for x in case.x])
    return residual(sums / (1 - case.nu) + case.field("w", 0, 0), case.field("w", case.x, 0))


def T(case: Case, lost_m: bool = False) -> float:
    """(45), against the weight that the package gives a load in the corner force."""

    def term(k: Mode, t: float) -> Real:
        return (k.eta2 * k.tanh - k.S) * common.bessel(case.mode(1) if lost_m else k, t)

    points = case.e * case.rho
    found = [case.sum(term, t, gap=t, growth=0) for t in points]
    return residual(found, case.package.corner_weight(points))


def B(case: Case) -> float:
    """The sum (46)."""
    return 2 * case.sum(lambda k: k.p * k.m**2 * (k.tanh - k.S), tail=[2], growth=0)


EQUATIONS = {
    1: Equation("plate equation", common.plate_equation),
    2: Equation("slope, mid-line", lambda c: common.vanishes(c, c.x, c.b, "slope_y")),
    3: Equation("shear, mid-line", lambda c: common.vanishes(c, c.x, c.b, "vy")),
    4: Equation("moment, edge", lambda c: common.vanishes(c, c.x, 0, "my")),
    5: Equation("support", lambda c: common.vanishes(c, c.held, 0, "w", "slope_x")),
    6: Equation("free edge", lambda c: common.vanishes(c, c.free, 0, "vy")),
    7: Equation("$W_c$"),
    8: Equation("$M_x$"),
    9: Equation("$M_y$"),
    10: Equation("$M_{xy}$"),
    11: Equation("$V_x$"),
    12: Equation("$V_y$"),
    13: Equation("$R$"),
    14: Equation("$w$", deflection),
    15: Equation("$w_p$", square.particular),
    16: Equation("$w_c$"),
    17: Equation("$Y_m$"),
    18: Equation("$X_m$"),
    19: Equation("$A_m$", square.constant_check("A")),
    20: Equation("$B_m$", square.constant_check("B")),
    21: Equation("$C_m$", square.constant_check("C")),
    22: Equation(r"$\eta'$, $\beta$"),
    23: Equation("slope series", lambda c: common.dual_series(c, 1, mp.cos)),
    24: Equation("shear series", shear_series, ("F2_for_F3",)),
    25: Equation("$P_m$", coefficient(P_of_D)),
    26: Equation(r"$\eta$"),
    **{26 + n: Equation(f"$F_m^{{({n})}}$", square.F_check(n)) for n in range(1, 9)},
    35: Equation("$P_m$, transform", common.transform),
    36: Equation("cosine sum", common.cosine_identity),
    37: Equation("integral equation", struve.integral_equation),
    38: Equation(r"$\Psi$"),
    39: Equation("kernel $K$", struve.kernel_check, ("lost_m", "J_for_I", "lost_integral")),
    40: Equation("load $f$", struve.load_check, ("lost_m", "J_for_I")),
    41: Equation("$w(x,0)$", edge_deflection),
    42: Equation("sine sum", common.sine_identity),
    43: Equation("$W_c$", lambda c: residual(corner_deflection(c), c.field("w", 0, 0))),
    44: Equation(
        "no corner force", lambda c: residual(c.package.corner_weight(c.t) @ c.masses, B(c))
    ),
    45: Equation("$T$", T, ("lost_m",)),
    46: Equation("$B$", lambda c: residual(B(c), c.package.B)),
    47: Equation(r"$\eta''$"),
}
