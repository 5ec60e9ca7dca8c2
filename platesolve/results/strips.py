"""The mean of a moment on a cut, which is finite even where the moment is not.

The finite-element chapter explains why this is the number to report ("The moment over a strip").
Lengths are in units of the side a. A cut runs along axis 0, which is x, or along axis 1.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..problem import Problem
from ..quadrature import Array, on_panels
from . import landmarks
from .landmarks import Landmark
from .peaks import Field

NARROWEST = 1e-5  # on a shorter cut, the nodes nearest to a tip are lost in round-off
CUT_AXIS = {"mx": 1, "my": 0}  # a bending moment acts on a cut across the bars that resist it


class Strip(NamedTuple):
    """The mean ``moment`` of a ``field`` on a cut of some ``width`` through ``x`` and ``y``.

    ``stress`` is the bending stress under that moment, 6|M|/h².
    """

    field: str
    moment: float
    stress: float
    x: float
    y: float
    width: float


def _extent(problem: Problem, axis: int) -> tuple[float, float]:
    return (0.0, 1.0) if axis == 0 else problem.y_range


def _on_cut(field: Field, point: tuple[float, float], axis: int, positions: Array) -> Array:
    x, y = point
    return field(positions, np.array(y)) if axis == 0 else field(np.array(x), positions)


def average(
    field: Field, problem: Problem, point: tuple[float, float], axis: int, width: float
) -> float:
    """The mean on a cut centred on a point, and moved inwards if it would leave the plate."""
    low, high = _extent(problem, axis)
    start = max(min(point[axis] - width / 2, high - width), low)
    end = min(start + width, high)

    marks = np.array([(mark.x, mark.y) for mark in landmarks.landmarks(problem)])
    breaks = landmarks.whole_plate(problem, marks[:, 0], marks[:, 1])[axis]
    ends = [start, *breaks[(breaks > start) & (breaks < end)], end]

    fractions, weights = _rule_from_singular_end()
    total = 0.0
    for first, last in pairwise(ends):
        half = (last - first) / 2
        positions = np.array([first + half * fractions, last - half * fractions])
        values = _on_cut(field, point, axis, positions)
        values = np.where(np.isfinite(values), values, 0)  # a node within round-off of a tip
        total += half * (values @ weights).sum()
    return float(total / (end - start))


def _rule_from_singular_end() -> tuple[Array, Array]:
    """A rule on [0, 1] for an integrand like 1/√s or log s, or one that is nearly singular at 0.

    With s = t² the first becomes smooth. Panels in t that shrink towards 0 deal with the others.
    """
    ends = np.array([0, 1 / 256, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 1])
    t, dt = on_panels(ends, 12)
    return t**2, 2 * t * dt


def recommended_width(
    field: Field, problem: Problem, mark: Landmark, axis: int, thickness: float
) -> float:
    """The width of a cut that reaches one thickness from a landmark, to each side that has plate.

    Thin-plate theory fails within that distance, so a shorter cut means little. But the cut ends
    sooner, at a whole tenth of the thickness, if the moment changes sign: hogging and sagging
    would cancel.
    """
    point = mark.x, mark.y
    low, high = _extent(problem, axis)
    sides = np.array([[1]] if point[axis] == low else [[1], [-1]])
    reaches = thickness * np.arange(1, 11) / 10
    positions = np.clip(point[axis] + sides * reaches, low, high)
    values = _on_cut(field, point, axis, positions).mean(axis=0)
    same_sign = np.logical_and.accumulate(np.sign(values) == np.sign(values[0]))
    width = len(sides) * reaches[same_sign][-1]
    return float(np.clip(width, NARROWEST, high - low))


def moments_to_report(problem: Problem, mark: Landmark) -> list[str]:
    """Both bending moments at a landmark inside the plate, and on an edge the one along it."""
    if mark.x == 0:
        return ["my"]
    if mark.y == problem.y_range[0]:
        return ["mx"]
    return ["mx", "my"]
