"""The coefficients of paper 3, whose plate is a clamped strip. Here beta stands for its m b."""

from functools import cache

from .case import Mode, Real
from .levy import Levy, coefficient, satisfying


def _lower(k: Mode) -> Real:
    """The denominator of (8), which recurs throughout."""
    return 1 - k.beta * (k.tanh - k.coth)


def _upper(k: Mode) -> Real:
    """The numerator of the factor of D in (7) and (12)."""
    return k.tanh + k.beta**2 * (k.tanh - k.coth)


def constants(k: Mode, D: Real) -> Levy:
    """(7) to (9)."""
    A = -4 * k.p * k.sinh * (1 + k.beta * k.coth) / (k.beta + k.sinh * k.cosh)
    B = 4 * k.p / k.cosh / _lower(k)
    return Levy(A + D * _upper(k) / _lower(k), B - D * k.tanh / _lower(k), -D, D)


def P_of(k: Mode, D: Real) -> Real:
    """(12)."""
    load = 4 * k.p * (1 - k.cosh) * (k.beta - k.sinh) / (k.sinh * k.cosh + k.beta)
    return load + D * _upper(k) / _lower(k)


def F(k: Mode) -> Real:
    """(13)."""
    return _lower(k) / _upper(k) - 1


def G(k: Mode) -> Real:
    """(14)."""
    load = 4 * k.p * k.m**3 * (1 - k.cosh) * (k.beta - k.sinh) / (k.sinh * k.cosh + k.beta)
    return load * _lower(k) / _upper(k)


def S(k: Mode) -> Real:
    """(31)."""
    numerator = 4 / k.cosh + G(k) * k.tanh / (k.p * k.m**3)
    return 4 * k.p * k.m**2 * (1 - numerator / (2 * _lower(k)))


def H(k: Mode) -> Real:
    """(32)."""
    return (1 + F(k)) * k.tanh / _lower(k) - 1


def solved(k: Mode) -> Levy:
    """The constants for the solution's P_m, by (12)."""
    return constants(k, (k.P - P_of(k, 0)) * _lower(k) / _upper(k))


@cache
def true_mode(k: Mode, P: Real) -> Levy:
    """The mode that is clamped on y = b, and has no slope and the deflection P on y = 0."""
    return satisfying(
        lambda Y: [
            4 * k.p + Y(k.beta),
            Y.derivative()(k.beta),
            Y.derivative()(0),
            4 * k.p + Y(0) - P,
        ]
    )


def _shear(k: Mode, P: Real) -> Real:
    """Half the mode's w_yyy on y = 0, which (11) writes as m**3 P (1 + F) - G."""
    return k.m**3 * true_mode(k, P).derivative(3)(0) / 2


def _curvature(k: Mode, P: Real) -> Real:
    """The mode's -w_yy on y = 0, which (29) and (30) write as S + m**2 P (1 + 2 H)."""
    return -(k.m**2) * true_mode(k, P).derivative(2)(0)


CHECKS = {
    "A": coefficient(lambda k, P: (constants(k, true_mode(k, P).D).A, true_mode(k, P).A)),
    "B": coefficient(lambda k, P: (constants(k, true_mode(k, P).D).B, true_mode(k, P).B)),
    "C": coefficient(lambda k, P: (constants(k, true_mode(k, P).D).C, true_mode(k, P).C)),
    "P": coefficient(lambda k, P: (P_of(k, true_mode(k, P).D), P)),
    "F": coefficient(lambda k, P: (F(k), (_shear(k, P) - _shear(k, 0)) / (k.m**3 * P) - 1)),
    "G": coefficient(lambda k, P: (G(k), -_shear(k, 0))),
    "S": coefficient(lambda k, P: (S(k), _curvature(k, 0))),
    "H": coefficient(
        lambda k, P: (H(k), ((_curvature(k, P) - _curvature(k, 0)) / (k.m**2 * P) - 1) / 2)
    ),
}
