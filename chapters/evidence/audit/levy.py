"""One Lévy mode from first principles, to hold the printed coefficients against.

A mode is Y(z) = A cosh z + B z sinh z + C sinh z + D z cosh z, with z = m y.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from mpmath import mp

from .case import Case, Mode, Real
from .equation import residual


class Levy(NamedTuple):
    """The four constants of a mode."""

    A: Real
    B: Real
    C: Real
    D: Real

    def __call__(self, z: Real) -> Real:
        return (self.A + self.D * z) * mp.cosh(z) + (self.C + self.B * z) * mp.sinh(z)

    def derivative(self, n: int = 1) -> "Levy":
        """The constants of the nth derivative in z."""
        A, B, C, D = self
        return Levy(C + D, D, A + B, B).derivative(n - 1) if n else self


def satisfying(conditions: Callable[[Levy], Sequence[Real]]) -> Levy:
    """The mode that makes four conditions, each linear in it, vanish."""
    offset = mp.matrix(conditions(Levy(0, 0, 0, 0)))
    columns = [list(mp.matrix(conditions(Levy(*unit))) - offset) for unit in mp.eye(4).tolist()]
    return Levy(*mp.lu_solve(mp.matrix(columns).T, -offset))


def coefficient(pair: Callable[[Mode, Real], tuple[Real, Real]]) -> Callable[[Case], float]:
    """A check of a formula for one mode. pair(mode, c) gives its printed and its true value.

    Both are linear in the mode's one free constant c, so two values of c settle the matter.
    """

    def check(case: Case) -> float:
        with mp.workdps(40):
            modes = [[pair(k, c) for c in (k.p, 3 * k.p)] for k in case.first_modes]
        return max(residual([a, b], [true_a, true_b]) for (a, true_a), (b, true_b) in modes)

    return check
