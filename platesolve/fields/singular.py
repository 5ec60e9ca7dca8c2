"""The values of the moments and shears at the points where their series have none.

The points are those of the first quarter. Each function puts the right limit into `values`. An
infinite limit takes its sign from the field a little way off.
"""

from collections.abc import Callable

import numpy as np

from ..equation.nystrom import Equilibrium
from ..quadrature import EPS, Array
from .density_sum import corner_size
from .operators import is_odd, operators

ROUND_OFF = 4 * EPS  # what a few operations leave in a coordinate
BESIDE = 1e-6  # how far off the sign is taken, over the nearest length of the plate

# By the axis of the edge that they belong to.
MOMENT_ALONG, MOMENT_ACROSS, EDGE_SHEAR = ("mx", "my"), ("my", "mx"), ("vy", "vx")
SHEARS_ALONG = ("qx", "vx"), ("qy", "vy")

FieldAt = Callable[[float, float], float]


def put_limits(
    state: Equilibrium, name: str, x: Array, y: Array, values: Array, at: FieldAt
) -> None:
    """Mend `values`, the moment or shear called `name`. `at` gives the series' own value."""
    for axis, edge in enumerate(state.problem.edges):
        along, across = (x, y) if axis == 0 else (y, x)
        if name == EDGE_SHEAR[axis]:  # exact, where large terms would leave their round-off
            unsupported = along <= edge.free if edge.support == "free" else along < edge.free
            values[unsupported & (across == 0)] = 0
        on_point = (along == edge.free) & (across <= ROUND_OFF * edge.free)
        if edge.free and edge.support != "free" and on_point.any():
            limit = (
                _at_tip(state, name, axis, at) if edge.has_tips else _at_column(state, name, axis)
            )
            if limit is not None:
                values[on_point] = limit
    if state.problem.free_corner and (corner := x + y < 4 * corner_size(state)).any():
        values[corner] = _at_free_corner(state, name, at)
    if state.problem.load.force:
        _put_load_limits(state, name, x, y, values)


def _infinity(sign: float) -> float:
    return float(np.copysign(np.inf, sign))


def _at_tip(state: Equilibrium, name: str, axis: int, at: FieldAt) -> float | None:
    """The limit along the edge, or None if the field is continuous there."""
    problem = state.problem
    edge = problem.edges[axis]
    if edge.one_sided and name in ("mx", "my", "mxy"):
        return None
    zero_along_the_edge = "mxy" if problem.mirrored else MOMENT_ACROSS[axis]
    if name == zero_along_the_edge:
        return 0.0
    # A field that is odd across the edge is infinite on the wall's side, and the others before it.
    step = BESIDE * min(edge.free, edge.supported, edge.depth)
    on_wall_side = is_odd(operators(problem.nu)[name], 1 - axis)
    beside = edge.free + step if on_wall_side else edge.free - step
    return _infinity(at(beside, 0) if axis == 0 else at(0, beside))


def _at_column(state: Equilibrium, name: str, axis: int) -> float:
    """The limit at a mid-edge column: along the edge from the corner's side, but for the push."""
    if name in (MOMENT_ACROSS[axis], "mxy"):
        return 0.0
    push = state.column_force(axis)
    hogging = name == MOMENT_ALONG[axis] or name in SHEARS_ALONG[axis]
    return _infinity(-push if hogging else push)


def _at_free_corner(state: Equilibrium, name: str, at: FieldAt) -> float:
    if name == "mxy":
        return state.corner_force / 2 if state.problem.corners_held else 0.0
    if name not in ("qx", "qy"):
        return 0.0
    beside = corner_size(state) * 2.0**98  # the deepest solves are 128 octaves down, and this 30
    return _infinity(at(0, beside) if name == "qx" else at(beside, 0))


def _put_load_limits(state: Equilibrium, name: str, x: Array, y: Array, values: Array) -> None:
    """Under a point load all but Mxy are infinite. At a line load's end, the shear along it."""
    problem = state.problem
    load = problem.load
    if name == "mxy" or (load.patch_x and load.patch_y):
        return
    if load.patch_x and name not in SHEARS_ALONG[0] or load.patch_y and name not in SHEARS_ALONG[1]:
        return
    on_end = np.abs(np.abs(x - 0.5) - load.patch_x / 2) <= ROUND_OFF / 2
    from_middle = y - problem.depth / 2
    on_end &= np.abs(np.abs(from_middle) - load.patch_y / 2) <= ROUND_OFF / 2 * problem.depth
    # Only a mirrored panel has points beyond its middle, and there a shear along y is reversed.
    beyond = (from_middle > ROUND_OFF * problem.depth) & (name in SHEARS_ALONG[1])
    values[on_end] = np.where(beyond[on_end], -1, 1) * _infinity(load.force)
