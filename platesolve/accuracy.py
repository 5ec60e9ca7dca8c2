"""Solving to a tolerance: the search for the lifted lengths, and the error estimate."""

import math
from dataclasses import replace

import numpy as np

from . import fredholm, quadrature
from .checks import ContactError
from .fredholm import Solve
from .geometry import Plate

EPS = float(np.finfo(float).eps)
HIGHEST_ORDER = 22  # beyond this, round-off is larger than the error of the rule
POINT_CONTACT = 1e-6  # a contact this short, over the length of its edge, has vanished


def find_lifted_lengths(plate: Plate, order: int, simpson: int | None) -> Solve:
    """Move the tips until the moments there are bounded, starting from `plate.free`.

    This is Newton's method, and the derivative comes free with each solve: see `shortfall`.
    """
    # A misplaced tip changes the fields by up to ten times as much, so stop well below their error.
    tolerance, previous = max(math.exp(-quadrature.DECAY * order) / 30, 10 * EPS), math.inf
    case = f"nu = {plate.nu} and aspect = {plate.aspect}"
    if simpson:
        case += f" with simpson = {simpson} (try more intervals, or the default rule)"
    for _ in range(100):
        solve = fredholm.solve(plate, order, simpson)
        steps = [solve.densities[side].shortfall for side in plate.sides]
        size = max(abs(step) / free for step, free in zip(steps, plate.free, strict=True))
        if size < tolerance or previous <= size < 1e-11:  # converged, or down to round-off
            if any(density.probes.min() < 0 for density in solve.densities.values()):
                break  # part of a lifted edge would slope into its support
            return solve
        lengths = []
        for side, step in zip(plate.sides, steps, strict=True):
            room = side.supported / 2
            if room < POINT_CONTACT * side.length:
                raise ContactError(
                    f"the contact along an edge shrinks below {POINT_CONTACT:g} of its length at "
                    f"{case}. This solution needs contact on the middle part of every edge, which "
                    "the default rule finds for -0.9 <= nu <= 0.5"
                )
            lengths.append(side.free + min(max(step, -side.free / 2), 0.8 * room))
        plate, previous = replace(plate, free=(lengths[0], lengths[1])), size
    raise ContactError(f"no admissible lifted lengths were found at {case}")


def solve_at(plate: Plate, order: int, simpson: int | None = None) -> Solve:
    """A solve at one order. For lift-off, that includes the search for the lifted lengths."""
    run = find_lifted_lengths if plate.kind == "lift_off" else fredholm.solve
    return run(plate, order, simpson)


def difference(solve: Solve, other: Solve, caution: float = 1) -> float:
    """The largest relative difference between two solves of one plate.

    It covers the lifted lengths and the corner's lift, or the tip masses and the corner force, and
    phi along each line. A number that can pass through zero is measured against a thousandth of
    its usual size when it is smaller than that. The corner force's share is times `caution`.
    """
    plate, errors = solve.plate, [0.0]
    for a, b in zip(solve.densities.values(), other.densities.values(), strict=True):
        e, size = a.u[-1], np.abs(a.probes).max()
        errors.append(np.abs(a.probes - b.probes).max() / size)
        errors.append(abs(a.moment - b.moment) / max(abs(a.moment), size * e**3 / 3000))
        if plate.kind == "lift_off":
            shift = abs(e - b.u[-1]) + abs(a.shortfall) + abs(b.shortfall)
            errors.append(shift / min(e, a.modes.line.supported / 2))
    if plate.kind == "corner_supported":
        usual = 0.1 * min(1, plate.aspect) ** 2
        scale = max(abs(solve.corner_force), usual / 1000)
        noise = EPS * usual * (50 if len(plate.lines) == 2 else 2)  # unequal edges nearly cancel
        change = abs(solve.corner_force - other.corner_force) + noise
        errors.append(caution * change / scale)
    return float(max(errors))


def round_off(plate: Plate) -> float:
    """The relative error that double precision leaves, whatever the order.

    It grows as a support shrinks to a point, and on a slender plate, where series along the long
    side have terms far larger than the deflection.
    """
    slender = max(plate.aspect, 1 / plate.aspect) ** 4
    if plate.internal:
        slender = 30 * min(4, 2 / plate.aspect) ** 4 + 2 / plate.aspect**4
    narrow = max((line.length / line.supported for line in plate.lines), default=1)
    return EPS * (300 + narrow * min(2000, 10 + narrow / 1e4) + slender)


def _estimate(solve: Solve, coarse: Solve) -> float:
    """The error of the graded rule, from a solve two orders lower.

    Two orders gain a factor of about 45, and this counts on 3. The corner force's error changes
    sign erratically, so there it allows for a loss of 3. The last term is for the fields' own
    series, which the comparison does not see.
    """
    return difference(solve, coarse, 9) / 3 + math.exp(-quadrature.DECAY * solve.order) / 10


def solve_to(plate: Plate, rtol: float, simpson: int | None) -> tuple[Solve, float]:
    """A solve and its estimated relative error, which is at most rtol if that can be reached.

    The graded rule is compared with itself two orders lower. Simpson's rule is compared with the
    graded rule, because its slow convergence would make a comparison with itself too hopeful.
    """
    order = max(8, math.ceil(1.8 - math.log(rtol) / quadrature.DECAY))
    solve = solve_at(plate, order)
    coarse = fredholm.solve(solve.plate, order - 2)
    floor = round_off(solve.plate)
    target = rtol - floor if rtol > floor else floor
    while (error := _estimate(solve, coarse)) > target and order < HIGHEST_ORDER:
        order += 2
        coarse, solve = solve, solve_at(solve.plate, order)
    if simpson and plate.lines:
        converged, solve = solve, solve_at(solve.plate, order, simpson)
        error += 2 * difference(converged, solve)
    return solve, error + floor
