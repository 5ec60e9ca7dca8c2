"""The kernel k(t, u): the averaged shear at t that a unit delta of density at u calls up.

It has three parts: a series, an improper integral, and a term at the corner. See "The kernel in
closed form: The kernel in three parts", and "Rectangles: Two densities" for unequal edges.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.special import i0, i1, i1e, j0, j1

from .. import quadrature
from ..problem import Problem
from ..quadrature import Array
from . import grading
from .modes import Factor, MomentFreeModes, modes_of


def acts_on_itself(axis: int, target: int) -> bool:
    return target == axis


def acts_on_neighbour(problem: Problem, axis: int, target: int) -> bool:
    """With diagonal symmetry, one density stands for both edges, and so is its own neighbour."""
    return target != axis or problem.diagonal_symmetry


def corner_term(t: Array, u: Array) -> Array:
    """What two free edges of a quarter-plane do to each other, over -eta."""
    return (2 / math.pi) * (u / ((t * t)[:, None] + u * u)) ** 2


class Kernel:
    """The kernel for deltas at the points `u` of one edge.

    The series and the integral are both sums of products, a function of t times a function of u.
    So each is a product of two thin matrices, with a column for each mode and each node in s.
    """

    def __init__(self, problem: Problem, axis: int, u: Array, order: int) -> None:
        self.problem, self.axis, self.u, self.order = problem, axis, u, order
        edge, neighbour = problem.edges[axis], problem.edges[1 - axis]
        self.length = edge.length
        self.modes = modes_of(problem, axis, edge.depth - neighbour.free, order)

        end = grading.density_end(edge)
        gap = edge.length - edge.free - end  # the least of length - t - u
        self.s, weights = quadrature.half_line(edge.length, gap, neighbour.free, order)
        # The weights times 1 / (exp(length s) + 1), less the exp(-length s) that damps I1.
        self.ds = weights / (1 + np.exp(-edge.length * self.s))
        self.u_factors = self._smooth(self._u_factors, u, axis, end, edge.length - edge.free)

    def _smooth(
        self, f: Callable[[Array], Array], points: Array, axis: int, end: float, pole: float
    ) -> Array:
        """f at points up to `end` on an edge, interpolated from as few samples as will do.

        The factors are analytic but for a `pole` beyond the end, and for points as far off the
        edge as the free length on the far side. The nearer sets Chebyshev's rate of convergence.
        """
        height = grading.plate_depth(self.problem, axis) - self.problem.edges[1 - axis].free
        rate = min(math.acosh(pole / end), math.asinh(height / end))
        count = math.ceil(quadrature.e_folds(self.order) / (2 * rate))
        return quadrature.interpolate(f, points, end, count)

    def _damped_i1(self, t: Array) -> Array:
        """I1(s t) exp(-s length / 2), which cannot overflow."""
        t = t[:, None]
        return i1e(t * self.s) * np.exp((t - self.length / 2) * self.s)

    def _u_factors(self, u: Array) -> Array:
        return np.concatenate([j1(u[:, None] * self.modes.k), self._damped_i1(u)], axis=1)

    def _t_factors(self, target: int, t: Array) -> Array:
        modes, s = self.modes, self.s
        kt = t[:, None] * modes.k
        series = integral = np.zeros(())
        if acts_on_itself(self.axis, target):
            series = modes.F * j1(kt)
            integral = self._damped_i1(t)
        if acts_on_neighbour(self.problem, self.axis, target):
            assert isinstance(modes, MomentFreeModes)
            st = t[:, None] * s
            series = series + modes.eta * ((modes.T + modes.S) * i1(kt) + modes.T * kt * i0(kt))
            damping = np.exp(-self.length / 2 * s)
            integral = integral + (j1(st) + st * j0(st)) * (modes.eta * damping)
        series = series * (modes.k * (math.pi / self.length))
        integral = integral * (-s * self.ds)
        return np.concatenate([series, integral], axis=1)

    def __call__(self, target: int, t: Array) -> Array:
        """k(t, u), with a row for each t on the edge `target` and a column for each u."""

        def smooth_parts(t: Array) -> Array:
            return self._t_factors(target, t) @ self.u_factors.T

        edge = self.problem.edges[target]
        pole = edge.length - grading.density_end(edge)
        kernel = self._smooth(smooth_parts, t, target, edge.free, pole)
        if acts_on_neighbour(self.problem, self.axis, target):
            assert isinstance(self.modes, MomentFreeModes)
            kernel -= self.modes.eta * corner_term(t, self.u)
        return kernel

    def mode_sum(self, factor: Factor) -> Array:
        """The sum of factor * k**2 P over all modes, for a unit delta at each u.

        The factor's limit multiplies the slow sum of J1(k u). See "The kernel in closed form:
        The slow sum in the corner force".
        """
        series = math.pi / self.length * factor.excess
        integral = factor.limit * self.ds * np.exp(-self.length / 2 * self.s)
        return factor.limit / (2 * self.u) + self.u_factors @ np.concatenate([series, integral])
