"""The families of functions whose sum is fitted to the supports.

Every term is a biharmonic function Re Φ, with Φ = conj(s) f + g and s = z - centre. All its
derivatives of order k = m + n follow from two complex numbers:

    ∂ᵏΦ / ∂xᵐ ∂yⁿ = iⁿ [A + (m - n) B],    A = conj(s) f⁽ᵏ⁾ + g⁽ᵏ⁾,    B = f⁽ᵏ⁻¹⁾.

So a family has only to give A and B. See "Any rectangle: Derivatives".
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .geometry import Complex

TINY = 1e-90  # stands in for s = 0, so that each term takes its limit. Its cube does not underflow


class Points(NamedTuple):
    """Points z. For the conditions on the rim, `edge` has the index of the edge that each is on.

    A force inside the plate makes f many-valued, and `edge` picks the values that are continuous
    on the way round the rim. The deflection is the same either way.
    """

    z: Complex
    edge: NDArray[np.intp] | None = None

    def log(self, s: Complex) -> Complex:
        """log s, with a row for each point, where s runs to the point from inside the plate."""
        logarithm = np.log(s)
        if self.edge is None:
            return logarithm
        outward = (self.edge[:, None] - 1) * (np.pi / 2)  # s is within a right angle of this
        return logarithm + 2j * np.pi * np.round((outward - logarithm.imag) / (2 * np.pi))


class Derivatives(NamedTuple):
    """A and B of one order, with a row for each point and a column for each term.

    B leaves out any last terms that have no f, and at order 0 it has no columns at all.
    """

    a: Complex
    b: Complex

    def times(self, coefficients: Complex) -> "Derivatives":
        """The sum of the terms, with a column for each column of the coefficients."""
        return Derivatives(self.a @ coefficients, self.b @ coefficients[: self.b.shape[1]])


class Family(ABC):
    """Some terms of the same form. Their coefficients are complex, unless `real` is set."""

    size: int
    real = False

    @abstractmethod
    def derivatives(self, points: Points, order: int) -> Derivatives:
        """A and B of each term, for an order from 0 to 3."""

    def sum(self, points: Points, order: int, coefficients: Complex) -> Derivatives:
        """A and B of the sum of the terms, for each column of the coefficients."""
        return self.derivatives(points, order).times(coefficients)

    def resultants(self) -> tuple[Complex, Complex]:
        """The load that each term puts on the plate: its total, and the integral of z times it."""
        return np.zeros(self.size, complex), np.zeros(self.size, complex)


def _both_kinds(s: Complex, f: Complex, f_before: Complex, g: Complex, order: int) -> Derivatives:
    """Terms with only an f, followed by terms with only a g, from f⁽ᵏ⁾, f⁽ᵏ⁻¹⁾ and g⁽ᵏ⁾."""
    return Derivatives(np.hstack([s.conj() * f, g]), f_before if order else f[:, :0])


class Polynomials(Family):
    """Polynomials for f and for g, which carry the smooth part of the deflection.

    Powers of z would be nearly dependent, so Arnoldi's method makes them orthogonal on some points.
    """

    def __init__(self, centre: complex, points: Complex, degree: int) -> None:
        self.centre, self.size = centre, 2 * (degree + 1)
        s = points - centre
        values = np.ones((degree + 1, len(s)), complex)
        # s q[k] is the sum of recurrence[j, k] q[j], and q[k]' that of slopes[j, k] q[j].
        self.recurrence = np.zeros((degree + 1, degree + 1), complex)
        self.slopes = np.zeros((degree + 1, degree + 1), complex)
        for k in range(degree):
            product = s * values[k]
            overlaps = (values[: k + 1] @ product.conj()).conj() / len(s)
            product -= overlaps @ values[: k + 1]
            norm = math.sqrt(np.vdot(product, product).real / len(s))
            values[k + 1] = product / norm
            self.recurrence[: k + 1, k], self.recurrence[k + 1, k] = overlaps, norm
            slope = self.recurrence @ self.slopes[:, k] - self.slopes[:, : k + 1] @ overlaps
            slope[k] += 1
            self.slopes[:, k + 1] = slope / norm

    def _values(self, s: Complex) -> Complex:
        values = np.ones((self.size // 2, len(s)), complex)
        for k in range(len(values) - 1):
            overlaps, norm = self.recurrence[: k + 1, k], self.recurrence[k + 1, k].real
            values[k + 1] = (s * values[k] - overlaps @ values[: k + 1]) * (1 / norm)
        return values.T

    def derivatives(self, points: Points, order: int) -> Derivatives:
        s = points.z - self.centre
        f = before = self._values(s)
        for _ in range(order):
            before, f = f, f @ self.slopes
        return _both_kinds(s[:, None], f, before, f, order)

    def sum(self, points: Points, order: int, coefficients: Complex) -> Derivatives:
        s = points.z - self.centre
        values = self._values(s)
        f, g = np.split(coefficients, 2)
        before = 0 * f
        for _ in range(order):
            before, f, g = f, self.slopes @ f, self.slopes @ g
        return Derivatives(s.conj()[:, None] * (values @ f) + values @ g, values @ before)


class Poles(Family):
    """f = 1/s and g = 1/s, about points outside the plate.

    A row of poles that crowds towards a point of the rim can imitate any singularity there.
    """

    def __init__(self, poles: Complex) -> None:
        self.poles, self.size = poles, 2 * len(poles)

    def derivatives(self, points: Points, order: int) -> Derivatives:
        s = points.z[:, None] - self.poles
        f = before = inverse = 1 / s
        for k in range(1, order + 1):
            before, f = f, -k * f * inverse
        return _both_kinds(s, f, before, f, order)


class Powers(Family):
    """f = sᵐ and g = sᵐ⁺¹, about a point on the rim or outside it, for some exponents m.

    An exponent near a whole number n would nearly repeat a polynomial. So f is taken as
    (sᵐ - sⁿ) / (m - n), which becomes sⁿ log s when m = n. The branch cut points away from the
    plate: s is measured in units of the vector `inward`.
    """

    def __init__(self, centre: complex, inward: complex, exponents: Sequence[complex]) -> None:
        self.centre, self.inward, self.size = centre, inward, 2 * len(exponents)
        self.exponents = np.array(exponents, complex)
        self.whole = np.floor(self.exponents.real + 0.5).astype(int)
        self.excess = self.exponents - self.whole

    def derivatives(self, points: Points, order: int) -> Derivatives:
        s = points.z[:, None] - self.centre
        s[s == 0] = TINY * self.inward
        scaled = s / self.inward
        logarithm = np.log(scaled)
        if self.excess.any():
            excess = np.where(self.excess == 0, TINY, self.excess)
            logarithm = np.expm1(excess * logarithm) / excess

        # Each derivative is sⁿ⁻ᵏ (factor * logarithm + constant).
        power = scaled**self.whole
        factor, constant, whole_factor = np.ones_like(self.exponents), 0 * self.exponents, 1
        for k in range(order):
            if k == order - 1:
                before = power * (factor * logarithm + constant)
            power = power * (1 / s)
            constant = (self.exponents - k) * constant + whole_factor
            factor, whole_factor = (self.exponents - k) * factor, (self.whole - k) * whole_factor
        f = power * (factor * logarithm + constant)
        if not order:
            before = f
        return _both_kinds(s, f, before, s * f + order * before, order)

    def amplitudes(self, direction: complex, coefficients: Complex) -> dict[complex, float]:
        """For each exponent m that is not whole, the factor of r^(m + 1) in w along a direction."""
        of_f, of_g = np.split(coefficients, 2)
        factors = np.conj(direction) * of_f + direction * of_g
        factors *= (direction / self.inward) ** self.exponents
        terms = zip(self.exponents, factors, self.excess, strict=True)
        return {m: float((factor / excess).real) for m, factor, excess in terms if excess}


def log_integral(s: Complex, logarithm: Complex, n: int) -> Complex:
    """s log s for n = 1. Each higher n integrates it once more, and each lower n differentiates."""
    if n < 0:
        return math.factorial(-n - 1) * (-1) ** (-n - 1) * (1 / s) ** -n
    harmonic_number = sum(1 / j for j in range(1, n + 1))
    return s**n * (logarithm + (1 - harmonic_number)) * (1 / math.factorial(n))


class PointForces(Family):
    """r² ln r / 8π about points inside the plate: the deflection under a unit force at each."""

    real = True

    def __init__(self, centres: Sequence[complex]) -> None:
        self.centres, self.size = np.array(centres, complex), len(centres)

    def derivatives(self, points: Points, order: int) -> Derivatives:
        s = points.z[:, None] - self.centres
        s[s == 0] = TINY
        logarithm = points.log(s)
        f, before = (log_integral(s, logarithm, n - order) / (8 * np.pi) for n in (1, 2))
        return Derivatives(s.conj() * f, before if order else f[:, :0])

    def resultants(self) -> tuple[Complex, Complex]:
        return np.ones(self.size, complex), self.centres
