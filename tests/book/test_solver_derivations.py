"""The formulas of "Inside the solver", and one of the chapter on loads, checked numerically."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import eval_legendre, i1, j1

import platesolve as ps


def integral(f, low, high):
    return quad(f, low, high, complex_func=True, epsabs=1e-13, epsrel=1e-13)[0]


def root(z, u):
    """sqrt(z**2 - u**2), on the branch that behaves like z."""
    return z * np.sqrt(1 - (u / z) ** 2)


def test_the_corner_term_integrates_to_g():
    e, u = 0.9, 0.2
    g = (e / (e**2 + u**2) + np.arctan(e / u) / u) / np.pi
    assert integral(lambda t: 2 / np.pi * u**2 / (t**2 + u**2) ** 2, 0, e) == pytest.approx(
        g, rel=1e-6, abs=0
    )


def test_the_slow_sum_is_two_gaps_and_a_smooth_integral():
    u, z, m = 0.8, 1.1 + 0.2j, np.arange(1, 400, 2)

    def gap(z):
        return (z / root(z, u) - 1) / (2 * u)

    def smooth(s):
        return i1(s * u) * (np.exp(s * (z - np.pi)) - np.exp(-s * z)) / (np.exp(np.pi * s) + 1) / 2

    closed = gap(z) - gap(z - np.pi) + integral(smooth, 0, 20)
    assert closed == pytest.approx(-np.sum(j1(m * u) * np.exp(1j * m * z)), rel=1e-11, abs=0)


@pytest.mark.parametrize("degree", [0, 1, 4])
def test_a_legendre_polynomial_transforms_to_a_power(degree):
    z, low, high = 0.5 + 0.1j, 0.3, 0.6
    z0, z1 = root(z, low), root(z, high)

    def integrand(v):
        u = np.sqrt(low**2 + (high**2 - low**2) * (v + 1) / 2)
        return eval_legendre(degree, v) / root(z, u)

    power = 4 * ((z0 - z1) / (z0 + z1)) ** degree / ((2 * degree + 1) * (z0 + z1))
    assert integral(integrand, -1, 1) == pytest.approx(power, rel=1e-10, abs=0)


def test_the_mean_of_the_clamped_mode_gives_the_reaction():
    m, x = np.arange(1, 80, 2), 1.0
    beta, z, half_width = m * np.pi / 2, m * 0.2 * np.pi / 2, m * 0.1 * np.pi / 2
    level = beta / 2 * np.cosh(beta / 2) + 2 * np.sinh(beta / 2)
    mean = (level * np.sinh(z) / z - np.sinh(beta / 2) * np.cosh(z)) / (np.sinh(beta) + beta)
    p = 2 * np.sin(m * np.pi / 2) * np.sin(half_width) / half_width
    s = ps.internal_support(0.3, 0, load=ps.Load(force=1, patch_x=0.1, patch_y=0.2))
    assert (p * mean) @ np.sin(m * x) == pytest.approx(s.vy(x / np.pi, 0), rel=1e-10, abs=0)
