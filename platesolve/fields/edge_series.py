"""What one pair of edges adds to the classical plate by leaving its supports."""

import math
from functools import partial

import numpy as np

from .. import slow_sums
from ..equation.modes import Modes, family, middle_signs, wavenumbers
from ..equation.nystrom import Equilibrium
from ..quadrature import Array, Complex
from .density_sum import DensitySum
from .levy import REACH, LevySeries, SlowSum


def edge_series(state: Equilibrium, axis: int, deeper: dict[int, Equilibrium]) -> list[LevySeries]:
    """The series of an edge's density and, if it has no wall, of its further modes."""
    problem, unknowns = state.problem, state.edges[axis]
    edge = unknowns.edge
    reach = min(REACH * edge.length, edge.depth / 2)
    k = wavenumbers(edge.length, reach, state.order)
    modes = family(problem, k, edge.depth)

    density = DensitySum(state, axis, deeper)
    coefficients = density.coefficients(k)
    slow = SlowSum(coefficients, modes.limit, density, reach)
    found = [_series(modes, edge.depth, coefficients, slow)]
    if not unknowns.open:
        return found

    amplitudes = state.values[unknowns.amplitudes]
    coefficients = unknowns.open.coefficients @ amplitudes
    if not unknowns.open.has_column:
        return [*found, _series(unknowns.open.modes, edge.depth, coefficients, None)]

    # Further modes than the equation needed are the column's alone, and have reached their limit.
    if len(k) < len(coefficients):
        modes, k = unknowns.open.modes, unknowns.open.modes.k
    size = unknowns.open.column_limit * state.column_force(axis)
    limit = size * middle_signs(k) / k**3
    slow = SlowSum(limit, modes.limit, partial(_column_sum, size, edge.length), reach)
    coefficients = np.concatenate([coefficients, limit[len(coefficients) :]])
    return [*found, _series(modes, edge.depth, coefficients, slow)]


def _series(modes: Modes, depth: float, coefficients: Array, slow: SlowSum | None) -> LevySeries:
    near, far = modes.profiles()
    return LevySeries(modes.k, depth, near.times(coefficients), far.times(coefficients), slow)


def _column_sum(size: float, length: float, z: Complex, n: int) -> tuple[Complex, Complex]:
    """Two derivatives of the sum of size * sin(k length / 2) exp(i k z) / k**3."""
    scale = length / math.pi
    from_the_middle = (z - length / 2) / scale
    value, slope = (
        size * 1j ** (order + 1) * scale ** (3 - order) * slow_sums.chi(3 - order, from_the_middle)
        for order in (n, n + 1)
    )
    return value, slope
