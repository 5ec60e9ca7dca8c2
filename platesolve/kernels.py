"""The kernel k, the load f and the corner force of the integral equation

    phi(t) + 2 * sum over lines [ integral of k(t, u) u phi(u) du + A k(t, e) ] = f(t).

Lengths are in units of a, so the papers' m becomes the wavenumber k = m pi / length, their sum
over m becomes (pi / length) times a sum over k, and phi here is pi**3 times theirs. The forms are
derived in the book's chapters on the three papers and on rectangles.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import i0, i1, i1e, j0, j1, zeta

from . import quadrature, series
from .geometry import Line, Plate
from .quadrature import Array


class Modes:
    """What the Lévy modes of one line contribute to the equation."""

    def __init__(self, plate: Plate, line: Line, order: int) -> None:
        self.plate, self.line, self.order = plate, line, order
        across = plate.neighbour(line).free
        reach = line.depth / 2 if plate.internal else line.depth - across
        self.k = k = line.wavenumbers(reach, order)
        beta = k * (line.depth / 2)
        decay = np.exp(-2 * beta)
        self.T = -2 * decay / (1 + decay)  # tanh(beta) - 1
        self.S = 4 * beta * decay / (1 + decay) ** 2  # beta sech(beta)**2
        # F is the papers' F_m. Their load term is 4 (g_limit + g) / (pi**5 m**2), and g decays.
        if plate.internal:  # paper 3 (13) and (14), with beta = m b
            sinh = np.sinh(beta)
            self.F = (beta + beta**2 + (1 - decay) / 2) / (sinh**2 - beta**2)
            self.g_limit, self.g = 1.0, (np.expm1(-beta) - beta) / (sinh + beta)
        else:  # paper 1 (27) and (30)
            self.F = self.T - plate.eta * self.S
            self.g_limit = (3 - plate.nu) / (3 + plate.nu)
            self.g = self.g_limit * self.T - plate.eta * self.S
        # The nodes of the improper integrals, and their weights times a Fermi factor.
        self.s, weights = quadrature.half_line(line.length, line.supported, across, order)
        self.fermi = weights / (1 + np.exp(-line.length * self.s))

    def _damped_i1(self, t: Array) -> Array:
        """I1(s t) exp(-s length / 2), which cannot overflow."""
        return i1e(t[:, None] * self.s) * np.exp((t[:, None] - self.line.length / 2) * self.s)

    def _sampled(self, f: Callable[[Array], Array], line: Line, t: Array) -> Array:
        """f at points of a line. Apart from its corner term the kernel is smooth, so a few samples
        are enough: how few depends on the distances to the other tip and to the far side."""
        e, height = line.free, line.depth - self.plate.neighbour(line).free
        rate = min(math.acosh(line.length / e - 1), math.asinh(height / e))
        count = math.ceil((quadrature.DECAY * self.order + 6) / (2 * rate))
        return quadrature.interpolate(f, t, e, count)

    def _of_u(self, u: Array) -> Array:
        return np.concatenate([j1(u[:, None] * self.k), self._damped_i1(u)], axis=1)

    def _of_t(self, target: Line, t: Array) -> Array:
        """What multiplies each column of `_of_u`. On a square, both parts apply."""
        k, s, eta, length = self.k, self.s, self.plate.eta, self.line.length
        kt = t[:, None] * k
        modes = integral = np.zeros(())
        if target == self.line:
            modes, integral = self.F * j1(kt), self._damped_i1(t)
        if target == self.plate.neighbour(self.line):
            st = t[:, None] * s
            modes = modes + eta * ((self.T + self.S) * i1(kt) + self.T * kt * i0(kt))
            integral = integral + (j1(st) + st * j0(st)) * (eta * np.exp(-length / 2 * s))
        return np.concatenate(
            [modes * (k * math.pi / length), integral * (-s * self.fermi)], axis=1
        )

    def sources(self, u: Array) -> Array:
        """The functions of u in the kernel: a column for each mode and each node in s."""
        return self._sampled(self._of_u, self.line, u)

    def kernel(self, target: Line, t: Array, u: Array, sources: Array) -> Array:
        """k(t, u) for t on `target` and u on this line."""
        kernel = self._sampled(lambda t: self._of_t(target, t) @ sources.T, target, t)
        if target == self.plate.neighbour(self.line):
            kernel -= (2 * self.plate.eta / math.pi) * (u / ((t * t)[:, None] + u * u)) ** 2
        return kernel

    def load(self, t: Array) -> Array:
        """f(t): the transformed reaction of the fully supported plate along this line.

        Papers 1 and 2 split that plate between two series, which brings in Struve functions.
        Taking it whole from this line's series gives the same f without them.
        """
        scale = self.line.length / math.pi
        slow = self.g_limit * scale**2 * series.sigma(t / scale)
        return 8 / self.line.length * (slow + j1(t[:, None] * self.k) @ (self.g / self.k**2))

    def corner_weights(self, u: Array, sources: Array) -> Array:
        """The corner force due to a unit mass at each u on one edge: paper 2 (45)."""
        nu, length = self.plate.nu, self.line.length
        modes = math.pi / length * ((1 + nu) * self.T - (1 - nu) * self.S)
        integral = (1 + nu) * self.fermi * np.exp(-length / 2 * self.s)
        return -(1 + nu) / (2 * u) - sources @ np.concatenate([modes, integral])

    def held_corner_force(self) -> float:
        """The corner force of the simply supported plate: the load's part of paper 2 (45)."""
        length = self.line.length
        slow = 7 / 8 * zeta(3.0) * (length / math.pi) ** 3
        return float(4 * (1 - self.plate.nu) / length * (slow + (self.T - self.S) @ self.k**-3))


def corner_defect(plate: Plate, line: Line, t: Array, weights: Array, u: Array) -> Array:
    """A correction to `corner_weights` at u, for the rule (t, weights) on the neighbouring `line`.

    The corner force holds the integral of phi, which any rule gets slowly because phi is unbounded.
    Integrating the equation itself over t gives that integral from the others. What the rule
    misses is then its error on the corner term, whose exact integral is known.
    """
    e = line.free
    exact = (e / (e * e + u * u) + np.arctan2(e, u) / u) / 2
    ruled = weights @ (u / ((t * t)[:, None] + u * u)) ** 2
    return (1 - plate.nu) / math.pi * (ruled - exact)
