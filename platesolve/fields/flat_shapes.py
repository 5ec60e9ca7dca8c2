"""The deflection that a density gives to its own edge, as one integral of flat shapes.

A delta at u lifts the points x < u out of the level middle of the edge, and leaves the others. See
"Inside the solver: The deflection of a line".
"""

import math

import numpy as np

from .. import quadrature
from ..equation import grading
from ..equation.nystrom import Equilibrium
from ..quadrature import Array

FEW = 8  # each point has a rule of its own, so for more it pays to expand phi once, in `abel`
RATIO = 8  # a panel that spans this factor in u is at most ln 16 long in s, as in the graded rule


def is_suitable(state: Equilibrium, x: Array) -> bool:
    """Whether `deflection` is both quick and accurate at these points.

    It counts from the middle of the edge, so the solve's error ends up at the corner. That will not
    do for Simpson's rule, or close to the corner, where the deflection is small itself.
    """
    closest = grading.corner_scale(state.problem) / RATIO
    return x.size <= FEW and x.min() >= closest and not state.simpson


def deflection(state: Equilibrium, axis: int, x: Array) -> Array:
    """How far the points x on the first half of an edge lie below the corner."""
    unknowns = state.edges[axis]
    level = math.pi / 8 * float(unknowns.deltas.u @ state.values[unknowns.strengths])
    rises = [_rise(state, axis, each) for each in x.flat]
    return unknowns.modes.height * (level - np.reshape(rises, x.shape))


def _rise(state: Equilibrium, axis: int, x: float) -> float:
    """How far the flat shapes lie above their level part. With u = x cosh(s), all is smooth."""
    end = state.edges[axis].end
    if x >= end:
        return 0.0
    ends = grading.panel_ends(state.problem, axis, x, RATIO)
    ends = np.concatenate([[x], ends[1:-1], [end]])
    # The substitution brings singular points of phi closer, which twice the nodes make up for.
    s, ds = quadrature.on_panels(np.arccosh(ends / x), 2 * state.order)
    u, du = x * np.cosh(s), x * np.sinh(s) * ds
    strengths = np.append(u * state.phi(axis, u) * du, state.tip_strength(axis))
    u = np.append(u, end)
    angle = np.arccos(x / u)
    return float(strengths @ (u * (2 * angle - np.sin(2 * angle)))) / 8
