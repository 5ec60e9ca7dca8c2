"""Slow sums over odd m, as power series that converge quickly on half a side."""

import math
from functools import cache

import numpy as np
from scipy import special

from .quadrature import Array, Complex, powers

_K = np.arange(1, 25)
_SIGMA = (
    (4.0**_K - 2) * special.zeta(2 * _K) / (_K * (2 * np.pi) ** (2 * _K))  # b_k
    * special.binom(2 * _K + 2, _K + 1) / 4.0 ** (_K + 1)  # the mean of cos**(2k + 2)
    / (2 * _K + 1)
)  # fmt: skip


def sigma(t: Array) -> Array:
    """The sum of J1(m t) / m**2, for 0 < t <= pi / 2."""
    square = t * t
    return -t / 4 * (np.log(t / 4) - 0.5 + 2 * square * (powers(square, len(_K)) @ _SIGMA))


@cache
def _chi_coefficients(p: int) -> Array:
    j = np.arange(50)
    zeta = special.zeta(np.where(j == p - 1, 0.0, p - j))
    coefficients = (1 - 2.0 ** (j - p)) * zeta
    coefficients[p - 1] = (sum(1 / n for n in range(1, p)) + math.log(2)) / 2
    return coefficients / special.factorial(j)


def chi(p: int, z: Complex) -> Complex:
    """The sum of exp(i m z) / m**p (Legendre's chi function), for 0 < |z| < 1.65, Im z >= 0."""
    coefficients, mu = _chi_coefficients(p), 1j * z
    table = powers(mu, len(coefficients))
    return table @ coefficients - table[..., p - 1] * np.log(-mu) / (2 * math.factorial(p - 1))
