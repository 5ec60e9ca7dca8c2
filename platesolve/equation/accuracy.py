"""Solving to a tolerance, and estimating the error that is left.

See "Accuracy, limits and speed". The constants here are set by the random study on that page,
`chapters/evidence/trust.py`, so that the estimate stays above the true error in every case.
"""

import math

import numpy as np

from .. import quadrature
from ..checks import ContactError
from ..problem import Problem
from ..quadrature import EPS
from . import contact, nystrom
from .nystrom import Equilibrium

LOWEST_ORDER = 8  # below this, the error does not yet fall at a steady rate
ENOUGH_ORDER = 22  # from here on, round-off is larger than the error of the rule


def solve_at(problem: Problem, order: int, simpson: int | None = None) -> Equilibrium:
    """A solve at one order. On one-sided supports, that includes the search for the contact."""
    solve = contact.find_contact if problem.one_sided else nystrom.solve
    return solve(problem, order, simpson)


def solve_to(problem: Problem, rtol: float) -> tuple[Equilibrium, float]:
    """A solve by the graded rule, and its relative error, which is at most rtol if it can be."""
    # The error is about exp(-DECAY * order), and the solve it is compared with is two orders lower.
    order = max(LOWEST_ORDER, math.ceil(1.8 - math.log(rtol) / quadrature.DECAY))
    state = solve_at(problem, order)
    coarse = nystrom.coarser(state)
    floor = round_off(state.problem) + contact.point_error(state)
    target = rtol - floor if rtol > floor else floor
    while (error := _graded_error(state, coarse)) > target and order < ENOUGH_ORDER:
        order += 2
        coarse, state = state, solve_at(state.problem, order)
        if _supports(coarse) != _supports(state):
            coarse = nystrom.coarser(state)
    return state, error + floor


def by_simpson(converged: Equilibrium, intervals: int) -> tuple[Equilibrium, float]:
    """The same problem by Simpson's rule, and the relative error that the rule adds.

    It converges so slowly that a comparison with itself would be too hopeful. The factor 2 covers
    the fields, which the comparison does not see.
    """
    if not converged.edges:
        return converged, 0.0
    try:
        state = solve_at(converged.problem, converged.order, intervals)
    except ContactError:
        state = None
    if state is None or _supports(state) != _supports(converged):
        raise ContactError(
            f"simpson = {intervals} is too coarse to find this plate's contact: try more "
            "intervals, or the default rule"
        )
    return state, 2 * difference(converged, state)


def _supports(state: Equilibrium) -> list[str]:
    return [edge.support for edge in state.problem.edges]


def _graded_error(state: Equilibrium, coarse: Equilibrium) -> float:
    """The error of the graded rule, from a solve two orders lower.

    Two orders gain a factor of about 45, and this counts on 5, or on 3 beside an open edge. The
    corner force's error changes sign erratically, so there it allows for a loss of 3.
    """
    gain = 3 if state.problem.has_open_edge else 5
    in_the_solve = difference(state, coarse, corner_weight=3 * gain) / gain
    return in_the_solve + series_error(state.order)


def series_error(order: int) -> float:
    """What cutting the series of the fields, and of a kernel on walls, leaves at this order."""
    return 2 * math.exp(-quadrature.DECAY * order)


def difference(state: Equilibrium, other: Equilibrium, corner_weight: float = 1) -> float:
    """The largest relative difference between two solves of one problem.

    A number that can pass through zero is measured against a thousandth of its usual size when it
    is smaller than that.
    """
    errors = [0.0]
    for axis, unknowns in state.edges.items():
        compare = _open_edge_difference if unknowns.open else _wall_difference
        errors.append(compare(state, other, axis))
    if state.problem.corners_held:
        errors.append(corner_weight * _corner_force_difference(state, other))
    return float(max(errors))


def _wall_difference(state: Equilibrium, other: Equilibrium, axis: int) -> float:
    """The difference in phi, in its second moment, and in the position of a one-sided tip."""
    edge = state.problem.edges[axis]
    size = max(np.abs(state.probes[axis]).max(), usual_phi(state.problem, axis) / 1000)
    in_phi = np.abs(state.probes[axis] - other.probes[axis]).max() / size

    moment = state.second_moment(axis)
    usual_moment = size * edge.free**3 / 3
    in_moment = abs(moment - other.second_moment(axis)) / max(abs(moment), usual_moment / 1000)
    if not edge.one_sided:
        return max(in_phi, in_moment)

    shift = abs(edge.free - other.problem.edges[axis].free)
    shift += contact.tip_error(state, axis) + contact.tip_error(other, axis)
    # At the tip of a very short contact, phi is as sensitive as the contact's length is.
    in_phi *= min(1, edge.supported / 2 / contact.tip_scale(edge))
    return max(in_phi, in_moment, shift / contact.tip_scale(edge))


def _open_edge_difference(state: Equilibrium, other: Equilibrium, axis: int) -> float:
    """The difference in what an edge with no wall does, since its density is not unique.

    The density should end on zero. What it ends on is the average of a shear that the modes
    failed to remove, and that shear oscillates, with peaks a dozen times its average.
    """
    problem = state.problem
    edge = problem.edges[axis]
    usual_shear = _usual_force(problem) / edge.short_side
    left_over = 12 * max(abs(each.probes[axis][-1]) for each in (state, other)) / usual_shear

    # The first modes are what the rest of the plate feels.
    first, second = (each.edges[axis].first_coefficients(each.values) for each in (state, other))
    in_modes = np.abs(first - second).max() / np.abs(first).max()
    return max(left_over, in_modes)


def usual_phi(problem: Problem, axis: int) -> float:
    """The usual size of the density under the force, which grows from the corner like the reaction.

    On a slender plate, a force far away leaves exponentially less than this.
    """
    short_side = min(1, problem.depth)
    return abs(problem.load.force) / short_side * min(1, problem.edges[axis].free / short_side)


def _usual_force(problem: Problem) -> float:
    """The usual size of a corner force: a tenth of the load that is within a span of the corner."""
    load = problem.load
    return 0.1 * (abs(load.uniform) * min(1, problem.aspect) ** 2 + abs(load.force))


def _corner_force_difference(state: Equilibrium, other: Equilibrium) -> float:
    problem = state.problem
    if problem.mirrored:
        return 0.0
    usual = _usual_force(problem)
    # The shares of two unequal edges nearly cancel, which leaves more round-off.
    noise = EPS * usual * (50 if len(state.edges) == 2 else 2)
    change = abs(state.corner_force - other.corner_force) + noise
    return change / max(abs(state.corner_force), usual / 1000)


def round_off(problem: Problem) -> float:
    """The relative error that double precision leaves, whatever the order."""
    ordinary = 300  # a few hundred terms, each good to EPS

    # A tip's position is rounded to EPS times the edge, which matters as a wall shrinks to a point.
    short_wall = 0.0
    for edge in problem.edges:
        if edge.has_tips:
            narrowness = edge.length / edge.supported
            # The intensity of a two-sided tip is far more sensitive than any field.
            factor = 0.6 if edge.one_sided else min(2000, 10 + narrowness / 1e4)
            short_wall = max(short_wall, factor * narrowness)

    # A series along the long side has terms larger than w by the fourth power of the sides' ratio.
    if problem.mirrored:
        # The classical plate is cut to four spans, and its mode shapes lose a further factor of 30.
        slender = 30 * min(4, 1 / problem.depth) ** 4 + 2 / problem.aspect**4
    else:
        slender = max(problem.aspect, 1 / problem.aspect) ** 4

    # The modes of an edge with no wall are nearly dependent, and leave more in its shear.
    open_edge = 25_000 + 6 * slender if problem.has_open_edge else 0

    # As nu nears -1, bending into a sphere costs little, and the shears on walls pick up noise.
    # It levels off, and does so higher beside a very short wall.
    spherical = 0.0
    if problem.free_corner and any(edge.has_tips for edge in problem.edges):
        most = 700_000 if any(0 < e.supported < e.length / 400 for e in problem.edges) else 300_000
        spherical = min(most, 20_000 * (0.5 / (1 + problem.nu) - 1))
    usual = ordinary + short_wall + slender + open_edge
    return EPS * max(usual + _under_a_force(problem), spherical)


def _under_a_force(problem: Problem) -> float:
    """The round-off in w under a patch, in units of EPS. It shows as a deflection of the walls.

    It is a fixed part of the deflection of a strip of unit span. A narrow clamped panel deflects
    far less than that: like the cube of its depth, over the width that carries the force.
    """
    if not problem.load.force:
        return 0.0
    if not problem.mirrored:
        return 1000
    factor = 100 if problem.edges[0].on_narrow_panel else 1500  # see `patch.SHALLOW`
    return 1000 + factor * (problem.load.patch_x + problem.depth) / problem.depth**3
