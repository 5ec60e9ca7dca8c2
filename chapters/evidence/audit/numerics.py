"""Sums and integrals that take a printed formula as it stands."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import erfc

from platesolve import quadrature
from platesolve.quadrature import Array

# A rule on [0, 1], graded towards 0 and fine enough for a few hundred oscillations.
_ENDS = np.append(2.0 ** np.arange(-16, -6, 2), np.arange(1, 49) / 48)
NODES, WEIGHTS = quadrature.graded(_ENDS, 20)


def digits(exponent: float) -> int:
    """The precision that leaves 25 digits when terms of size exp(exponent) cancel."""
    return 25 + math.ceil(exponent / math.log(10))


def odd_sum(term: Callable[[int], float], gap: float, tail: Sequence[float] = ()) -> float:
    """The sum of term(m) over odd m, or infinity if it does not settle.

    The terms are faded out smoothly before m = N. That sums every part that oscillates or decays
    at least as fast as exp(i m gap) or exp(-m gap) to about twelve digits, and gives a series like
    the sum of sqrt(m) sin(m x) its Abel sum. Parts that fall like a power of m leave errors
    N**-p, with p in `tail`, which Richardson's extrapolation removes.
    """
    last = 180 / gap
    m = np.arange(1, last, 2)
    terms = np.array([term(int(each)) for each in m])
    if not np.all(np.abs(terms) < 1e100):
        return math.inf
    cuts = np.linspace(1, 0.7, len(tail) + 2)[:, None]
    sums = erfc(11 * (m / (last * cuts) - 0.5)) / 2 @ terms
    errors = cuts ** -np.array([0, *tail])
    best = np.linalg.solve(errors[:-1], sums[:-1])[0]
    second = np.linalg.solve(errors[1:], sums[1:])[0]
    return float(best) if abs(best - second) <= 1e-6 * np.abs(terms[:5]).max() else math.inf


def fermi_rule(growth: float) -> tuple[Array, Array]:
    """Nodes s and weights for the integral of g(s) / (exp(pi s) + 1), if g ~ exp(growth s)."""
    end = 40 / (math.pi - growth)
    s, weights = quadrature.graded(end * 2.0 ** np.arange(-8, 1), 16)
    return s, weights / (np.exp(math.pi * s) + 1)
