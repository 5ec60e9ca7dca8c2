"""The unknowns of one edge, and what each of them does."""

import math

import numpy as np
from scipy.special import j1

from .. import quadrature
from ..quadrature import Array
from . import grading
from .kernel import Kernel
from .load_term import LoadTerm
from .modes import Force, first_wavenumbers, force_factor
from .open_edge import OpenEdge


class EdgeUnknowns:
    """In order: the strength at each node, that at the tip, and any amplitudes of `OpenEdge`.

    Every method returns one value, or one column, for each unknown. `first` is the place of the
    first one among those of the whole plate.
    """

    def __init__(
        self, kernel: Kernel, first: int, order: int, simpson: int | None, octaves: int
    ) -> None:
        problem, axis = kernel.problem, kernel.axis
        self.kernel, self.modes = kernel, kernel.modes
        self.axis, self.edge = axis, problem.edges[axis]
        self.end = grading.density_end(self.edge)
        if simpson:
            self.nodes, self.weights = quadrature.simpson(self.end, simpson)
        else:
            self.nodes, self.weights = grading.graded_rule(problem, axis, order, octaves)
        self.deltas = kernel.deltas(np.concatenate([self.nodes, [self.end]]))
        self.load = LoadTerm(problem, axis, self.modes, order)
        self.open = None
        if self.edge.support != "wall":
            self.open = OpenEdge(problem, axis, self.load.patch, order)

        self.tip = first + len(self.nodes)
        self.at_nodes = slice(first, self.tip)
        self.strengths = slice(first, self.tip + 1)
        after_tip = self.tip + 1
        self.plain_modes = slice(after_tip, after_tip + (self.open.plain if self.open else 0))
        self.amplitudes = slice(after_tip, after_tip + (self.open.count if self.open else 0))
        self.all = slice(first, self.amplitudes.stop)

    def effect(self, target: int, t: Array) -> Array:
        """What is added to the left side of the equation, at each t on the edge `target`."""
        total = 2 * self.kernel(target, t, self.deltas)
        return np.hstack([total, self.open.effect(target, t)]) if self.open else total

    def force(self, names: tuple[Force, ...]) -> tuple[Array, float]:
        """The sum of the named forces of the modes, and the limit of their factor."""
        factor = force_factor(self.modes, names)
        total = self.kernel.mode_sum(factor, self.deltas)
        if self.open:
            further = self.open.mode_sum(force_factor(self.open.modes, names))
            total = np.concatenate([total, further])
        return total, factor.limit

    def middle_deflection(self) -> Array:
        """How far the middle of the edge lies below the corner. See "Methods: Flat shapes"."""
        total = self.modes.height * math.pi / 8 * self.deltas.u
        return np.concatenate([total, self.open.middle_deflection()]) if self.open else total

    def first_coefficients(self, values: Array) -> Array:
        """P for the first two modes, given the values of the whole plate's unknowns."""
        k = first_wavenumbers(self.edge.length, 2)
        total = hankel_transform(self.deltas.u, values[self.strengths], k, self.edge.length)
        if self.open:
            total += self.open.coefficients[:2] @ values[self.amplitudes]
        return total


def hankel_transform(u: Array, strengths: Array, k: Array, length: float) -> Array:
    """P for each k, from a density given as deltas. See "Methods: The finite Hankel transform"."""
    return math.pi / length * (strengths @ j1(u[:, None] * k)) / k**2
