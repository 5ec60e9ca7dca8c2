"""The largest sagging and hogging moments, in whichever direction they act."""

import math
from functools import partial

import numpy as np

from ..problem import Problem
from ..quadrature import Array
from . import peaks
from .landmarks import MOMENTS, POINT_LOAD, Landmark
from .peaks import NamedFields, Peak

SAGGING, HOGGING = 1, -1


def _size(fields: NamedFields, sign: int, x: Array, y: Array) -> Array:
    """The largest sagging or hogging moment at each point, from Mohr's circle."""
    mx, my, mxy = (fields(name, x, y) for name in ("mx", "my", "mxy"))
    with np.errstate(invalid="ignore"):  # at a singular point itself, which the search skips
        centre = (mx + my) / 2
        radius = np.hypot((mx - my) / 2, mxy)
        return sign * centre + radius


def unbounded_at(fields: NamedFields, problem: Problem, sign: int) -> list[Landmark]:
    """The landmarks at which sagging, or hogging, grows without bound."""
    return peaks.unbounded_at(partial(_size, fields, sign), problem, MOMENTS)


def largest(fields: NamedFields, problem: Problem, sign: int) -> Peak:
    """The size of the largest sagging or hogging peak, leaving out the supports' singularities.

    A point load is never left out: a finite number would hide that the design needs a patch.
    """
    unbounded = unbounded_at(fields, problem, sign)
    for mark in unbounded:
        if mark.name == POINT_LOAD:
            return Peak(math.inf, mark.x, mark.y)
    return peaks.highest_summit(partial(_size, fields, sign), problem, unbounded)
