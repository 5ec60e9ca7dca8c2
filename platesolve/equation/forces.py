"""The total forces on the supports, as sums over the unknowns.

See "Corners that lift: The corner force", and "Inside the solver: Reactions".
"""

import math

import numpy as np

from ..problem import Problem
from ..quadrature import Array
from .kernel import corner_term
from .load_term import LoadTerm
from .modes import MomentFreeModes, modes_of
from .unknowns import EdgeUnknowns

Edges = dict[int, EdgeUnknowns]  # by axis. With diagonal symmetry there is one for both.


def load_term(problem: Problem, edges: Edges, axis: int, order: int) -> LoadTerm:
    """The load term of any edge, whether or not it has unknowns."""
    if axis in edges:
        return edges[axis].load
    modes = modes_of(problem, axis, problem.edges[axis].depth, order)
    return LoadTerm(problem, axis, modes, order)


def force_row(problem: Problem, edges: Edges, names: tuple[str, str], graded: bool) -> Array:
    """What each unknown adds to a force. `names` says which force it is to each axis's modes."""
    row = np.zeros(max((unknowns.all.stop for unknowns in edges.values()), default=0))
    axes = [0, 0] if problem.diagonal_symmetry else [0, 1]
    limits = [0.0, 0.0]
    for side, (axis, name) in enumerate(zip(axes, names, strict=True)):
        if axis in edges:
            row[edges[axis].all] += edges[axis].force(name)
            limits[side] = edges[axis].force_factor(name).limit
    if graded and problem.free_corner:
        _mend_integrals_of_phi(row, [edges[axis] for axis in axes], limits)
    return row


def _mend_integrals_of_phi(row: Array, pair: list[EdgeUnknowns], limits: list[float]) -> None:
    """Add what the rule misses of each edge's integral of phi, which `row` counts limit / 2 times.

    Any rule gets that integral slowly, because phi is unbounded at a free corner. But the equation
    gives it from the neighbour's density, through a corner term whose exact integral is known. That
    in turn contains eta times the neighbour's own integral of phi, so the two are solved together.
    See "Inside the solver: The corner force".
    """
    modes = pair[0].modes
    assert isinstance(modes, MomentFreeModes)
    eta = modes.eta
    for side in (0, 1):
        own, neighbour = pair[side], pair[1 - side]
        e, u = own.end, neighbour.u
        exact = (e / (e * e + u * u) + np.arctan2(e, u) / u) / math.pi
        ruled = own.weights @ corner_term(own.nodes, u)
        share = (limits[side] + eta * limits[1 - side]) / (1 - eta**2)
        row[neighbour.strengths] += share * eta * (exact - ruled)
