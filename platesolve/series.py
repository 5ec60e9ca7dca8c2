"""Slow sums, as power series that converge quickly on half a side."""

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
    """The sum of J1(m t) / m**2 over odd m, for 0 < t <= pi / 2."""
    square = t * t
    return -t / 4 * (np.log(t / 4) - 0.5 + 2 * square * (powers(square, len(_K)) @ _SIGMA))


_I1 = 1 / (special.factorial(np.arange(30)) * special.factorial(np.arange(1, 31)))


def sum_of_i1(masses: Array, u: Array, s: Array) -> Array:
    """The sum of mass * I1(s u) at each s, from the masses' moments. Exact to s u = 20 or so."""
    moments = (masses * u) @ powers(u * u, len(_I1))
    return s / 2 * (powers(s * s / 4, len(_I1)) @ (_I1 * moments))


@cache
def _chi_coefficients(p: int) -> Array:
    j = np.arange(50)
    zeta = special.zeta(np.where(j == p - 1, 0.0, p - j))
    coefficients = (1 - 2.0 ** (j - p)) * zeta
    coefficients[p - 1] = (sum(1 / n for n in range(1, p)) + math.log(2)) / 2
    return coefficients / special.factorial(j)


def chi(p: int, z: Complex) -> Complex:
    """Legendre's chi, the sum of exp(i m z) / m**p over odd m, for 0 < |z| < 1.65, Im z >= 0."""
    coefficients, mu = _chi_coefficients(p), 1j * z
    table = powers(mu, len(coefficients))
    return table @ coefficients - table[..., p - 1] * np.log(-mu) / (2 * math.factorial(p - 1))
