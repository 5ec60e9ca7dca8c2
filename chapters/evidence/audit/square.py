"""The coefficients of the square plate, which papers 1 and 2 print alike."""

from collections.abc import Callable
from functools import cache

from mpmath import mp

from .case import Case, Mode, Real
from .levy import Levy, coefficient, satisfying


def constants(k: Mode, D: Real) -> Levy:
    """Paper 1 (19) to (21), and paper 2 (4) to (6)."""
    return Levy(
        4 * k.nu * k.eta1 * k.p + 2 * D * k.eta1 * k.coth,
        -D * k.coth,
        -4 * k.nu * k.eta1 * k.p * k.tanh - D * (2 * k.eta1 + k.beta * (k.tanh - k.coth)),
        D,
    )


def D_of(k: Mode, P: Real) -> Real:
    """Paper 2 (9)."""
    return (P - 2 * k.p) * k.tanh


@cache
def F(k: Mode, precision: int) -> dict[int, Real]:
    """Paper 1 (27) to (34), and paper 2 (15) to (22), at the working `precision`."""
    nu, load = k.nu, k.p * k.m**3
    with mp.workprec(precision):
        return {
            1: ((3 + nu) * k.sinh * k.cosh - (1 - nu) * k.beta) / ((3 + nu) * k.cosh**2) - 1,
            2: k.eta * (2 * k.tanh + k.S),
            3: k.eta * k.tanh,
            4: 2 * ((3 - nu) * k.tanh - (1 - nu) * k.S) / (3 + nu) * load,
            5: 4 / (3 + nu) * load,
            6: 2 * (2 * k.tanh + (1 - nu) * k.S) / (3 + nu) * load,
            7: 2 * k.eta * k.tanh * load,
            8: 2 * k.eta * load,
        }


def true_mode(k: Mode, P: Real) -> Levy:
    """The mode with no slope or shear on y = pi/2, no moment on y = 0, and w = P/(1 - nu) there."""
    return satisfying(
        lambda Y: [
            Y.derivative(1)(k.beta),
            Y.derivative(3)(k.beta),
            Y.derivative(2)(0) - k.nu * (4 * k.p + Y(0)),
            (4 * k.p + Y(0)) / 2 - P / (1 - k.nu),
        ]
    )


def _shear(k: Mode, P: Real) -> tuple[Real, Levy]:
    """A mode's w_yyy + (2 - nu) w_xxy on y = 0, times 2 / (3 + nu).

    Returns the factor of sin(m x), and the hyperbolic part that the other edge contributes.
    """
    Y, scale = true_mode(k, P), k.m**3 / (3 + k.nu)
    own = Y.derivative(3)(0) - (2 - k.nu) * Y.derivative(1)(0)
    other = [(2 - k.nu) * second - plain for second, plain in zip(Y.derivative(2), Y, strict=True)]
    return scale * own, Levy(*(scale * each for each in other))


@cache
def true_F(k: Mode) -> dict[int, Real]:
    """The eight F, read off the shear: its part in m**3 P_m, and minus its part without."""
    (own0, other0), (own1, other1) = _shear(k, 0), _shear(k, k.m**-3)
    unknown = {1: own1 - own0 - 1, 2: other1.C - other0.C, 3: other1.D - other0.D}
    return unknown | {4: -own0, 5: other0.A, 6: -other0.C, 7: -other0.D, 8: other0.B}


def F_check(n: int) -> Callable[[Case], float]:
    """A check of the nth F."""
    return coefficient(lambda k, _: (F(k, mp.prec)[n], true_F(k)[n]))


def constant_check(
    name: str, printed: Callable[[Mode, Real], Levy] | None = None
) -> Callable[[Case], float]:
    """A check of one constant: of `constants`, or of a `printed` function of the mode and P."""

    def pair(k: Mode, P: Real) -> tuple[Real, Real]:
        true = true_mode(k, P)
        found = printed(k, P) if printed else constants(k, true.D)
        return getattr(found, name), getattr(true, name)

    return coefficient(pair)


def deflection(case: Case, x: float, y: float, nx: int = 0, ny: int = 0) -> float:
    """Paper 1 (15) to (18) and paper 2 (2) and (3), differentiated nx times in x and ny in y."""

    def term(k: Mode) -> Real:
        Y = constants(k, D_of(k, k.P))

        def half(along: float, across: float, n: int, n_across: int) -> Real:
            profile = Y.derivative(n_across)(k.m * across) + (0 if n_across else 4 * k.p)
            return profile * mp.sin(k.m * along + n * mp.pi / 2)

        return k.m ** (nx + ny) * (half(x, y, nx, ny) + half(y, x, ny, nx)) / 2

    return case.sum(term)


def particular(case: Case) -> float:
    """Paper 1 (15) and paper 2 (2): the fourth derivatives of w_p must add up to 1 / pi**4."""
    load = case.sum(lambda k: 2 * k.p * k.m**4 * sum(mp.sin(k.m * x) for x in case.x))
    return float(abs(load * mp.pi**4 - 1))
