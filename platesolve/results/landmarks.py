"""The points of a plate near which its fields change quickly, or grow without bound.

By symmetry it is enough to list those of one quarter, which starts at the origin. Lengths are in
units of the side a.
"""

import math
from typing import NamedTuple

import numpy as np

from ..problem import Problem
from ..quadrature import Array


class Landmark(NamedTuple):
    """A point where a support or a load starts or stops."""

    name: str
    x: float
    y: float
    room: float  # the distance to the next feature, which sets the scale of the fields here
    unbounded_from: float  # the lowest derivative of w that can be unbounded: 2 for moments


MOMENTS, SHEARS, NOTHING = 2, 3, math.inf
POINT_LOAD = "point load"


def quarter(problem: Problem) -> tuple[float, float]:
    """The largest x and y of the quarter. Its far sides are lines of symmetry, or clamped."""
    return 0.5, problem.aspect / 2


def _half_span(problem: Problem) -> float:
    return min(1, problem.depth) / 2


def landmarks(problem: Problem) -> list[Landmark]:
    """The corner, the tips, the columns and the load's corners."""
    room = _half_span(problem)
    gaps = [edge.free for edge in problem.edges if edge.free]
    unbounded_from = SHEARS if problem.free_corner else NOTHING
    corner = Landmark("corner", 0.0, 0.0, min([room, *gaps]), unbounded_from)
    return [corner, *_on_edges(problem, room), *of_load(problem)]


def _on_edges(problem: Problem, room: float) -> list[Landmark]:
    marks = []
    for axis, edge in enumerate(problem.edges):
        x, y = (edge.free, 0.0) if axis == 0 else (0.0, edge.free)
        if edge.has_tips:
            nearest = min(room, edge.free, edge.supported / 2)
            marks.append(Landmark("tip", x, y, nearest, SHEARS if edge.one_sided else MOMENTS))
        elif edge.support == "column":
            name = "point contact" if edge.one_sided else "column"
            marks.append(Landmark(name, x, y, room, MOMENTS))
    return marks


def of_load(problem: Problem) -> list[Landmark]:
    """The point load, or the ends of the line load, or the corners of the patch."""
    load = problem.load
    if not load.force:
        return []
    half_sides = [side / 2 for side in (load.patch_x, load.patch_y) if side]
    name, unbounded_from = [
        (POINT_LOAD, MOMENTS),
        ("end of the line load", SHEARS),
        ("corner of the patch", NOTHING),
    ][len(half_sides)]
    x = (1 - load.patch_x) / 2
    ys = [(problem.depth - load.patch_y) / 2]
    if problem.mirrored and load.patch_y:  # the quarter then has both ends of a patch
        ys.append((problem.depth + load.patch_y) / 2)
    return [
        Landmark(name, x, y, min([_half_span(problem), *half_sides]), unbounded_from) for y in ys
    ]


def singular(problem: Problem, order: int) -> list[Landmark]:
    """The landmarks at which derivatives of w of this order can be unbounded."""
    return [mark for mark in landmarks(problem) if order >= mark.unbounded_from]


def grid(problem: Problem, spacing: float, finest: float = 0) -> tuple[Array, Array]:
    """Lines across the quarter, `spacing` apart, and closer together towards each landmark.

    They stop crowding when they resolve the landmark, or else when they are `finest` apart.
    """
    x_end, y_end = quarter(problem)
    x = [np.linspace(0, x_end, math.ceil(x_end / spacing) + 1)]
    y = [np.linspace(0, y_end, math.ceil(y_end / spacing) + 1)]
    for mark in landmarks(problem):
        closest = max(min(mark.room, spacing) / 4, finest)
        distances = closest * 2.0 ** np.arange(math.log2(spacing / closest))
        offsets = np.concatenate([-distances, [0], distances])
        x.append(mark.x + offsets)
        y.append(mark.y + offsets)
    return _distinct(x, x_end), _distinct(y, y_end)


def _distinct(lines: list[Array], end: float) -> Array:
    return np.unique(np.clip(np.concatenate(lines), 0, end))


def whole_plate(problem: Problem, x: Array, y: Array) -> tuple[Array, Array]:
    """Coordinates in the quarter, together with their mirror images, each in order."""
    low, high = problem.y_range
    return np.union1d(x, 1 - x), np.union1d(y, low + high - y)
