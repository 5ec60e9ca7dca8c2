"""The total forces on the supports, as sums over the unknowns.

See "Corners that lift: The corner force", and "Inside the solver: Reactions".
"""

import math

import numpy as np

from ..problem import Problem
from ..quadrature import Array
from .kernel import corner_term
from .load_term import LoadTerm
from .modes import Force, MomentFreeModes, modes_of
from .unknowns import Edges, count_unknowns


def load_term(problem: Problem, edges: Edges, axis: int, order: int) -> LoadTerm:
    """The load term of any edge, whether or not it has unknowns."""
    if axis in edges:
        return edges[axis].load
    modes = modes_of(problem, axis, problem.edges[axis].depth, order)
    return LoadTerm(problem, axis, modes, order)


def force_row(problem: Problem, edges: Edges, names: tuple[Force, Force], graded: bool) -> Array:
    """What each unknown adds to a force. `names` says which force it is to each axis's modes."""
    row = np.zeros(count_unknowns(edges))
    limits = {}
    for axis, unknowns in edges.items():
        acts_as = names if problem.diagonal_symmetry else (names[axis],)
        row[unknowns.all], limits[axis] = unknowns.force(acts_as)
    if graded and problem.free_corner:
        _mend_integrals_of_phi(row, edges, limits)
    return row


def _mend_integrals_of_phi(row: Array, edges: Edges, limits: dict[int, float]) -> None:
    """Add what the rule misses of each edge's integral of phi, which `row` counts limit / 2 times.

    Any rule gets that integral slowly, because phi is unbounded at a free corner. But the equation
    gives it from the neighbour's density, through a corner term whose exact integral is known. That
    in turn contains eta times the neighbour's own integral of phi, so the two are solved together.
    See "Inside the solver: The corner force".
    """
    modes = edges[0].modes
    assert isinstance(modes, MomentFreeModes)
    eta = modes.eta
    for axis, own in edges.items():
        neighbour = edges.get(1 - axis, own)
        e, u = own.end, neighbour.deltas.u
        exact = (e / (e * e + u * u) + np.arctan2(e, u) / u) / math.pi
        ruled = own.weights @ corner_term(own.nodes, u)
        share = (limits[axis] + eta * limits[neighbour.axis]) / (1 - eta**2)
        row[neighbour.strengths] += share * eta * (exact - ruled)
