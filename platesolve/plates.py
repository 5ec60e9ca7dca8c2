"""The three plates."""

import warnings

from . import accuracy, checks
from .geometry import Kind, Plate
from .results.solution import Solution


def _solve(kind: Kind, **arguments: float | None) -> Solution:
    given = checks.plate_arguments(kind, **arguments)
    nu, aspect, rtol, simpson = (given[name] for name in ("nu", "aspect", "rtol", "simpson"))
    if kind == "lift_off":
        free = (0.3 * min(1, aspect),) * 2  # where the search starts
    else:
        free = given["e_over_pi"], given.get("e_over_pi_y", 0.0)
    solve, error = accuracy.solve_to(Plate(kind, nu, aspect, free), rtol, simpson)
    if error > rtol and not simpson:
        message = f"the relative error is about {error:.0e}, not the requested rtol = {rtol:g}"
        warnings.warn(message, checks.AccuracyWarning, stacklevel=3)
    return Solution(solve, error)


def lift_off(
    nu: float = 0.3, *, aspect: float = 1, rtol: float = 1e-10, simpson: int | None = None
) -> Solution:
    """A plate that rests on its four edges, so that its corners lift (paper 1).

    The plate is 0 ≤ x/a ≤ 1, 0 ≤ y/a ≤ aspect. The lifted lengths are found, and returned as
    ``e_over_pi`` and ``e_over_pi_y``.

    Args:
        nu: Poisson's ratio, −1 < ν ≤ 0.5.
        aspect: The side along y over the side a along x, from 0.1 to 10.
        rtol: The relative error to reach with the graded rule, from 1e-14 to 0.1.
        simpson: An even number of intervals, up to 4000, to use the papers' rule instead. The
            error is then whatever that rule leaves, and ``error_estimate`` reports it.

    Raises:
        ContactError: If the plate does not rest on the middle part of every edge.
    """
    return _solve("lift_off", nu=nu, aspect=aspect, rtol=rtol, simpson=simpson)


def corner_supported(
    nu: float = 0.3,
    e_over_pi: float = 0.3,
    *,
    aspect: float = 1,
    e_over_pi_y: float | None = None,
    rtol: float = 1e-10,
    simpson: int | None = None,
) -> Solution:
    """A plate held at its corners, and simply supported on the middle of each edge (paper 2).

    The plate, ``nu``, ``aspect``, ``rtol`` and ``simpson`` are as in `lift_off`.

    Args:
        e_over_pi: The free length next to each corner on the edges along x, over a, with
            0 ≤ e/π < 0.5. At 0 those edges are fully supported.
        e_over_pi_y: The same on the edges along y, also over a, and less than half the aspect.
            It defaults to ``e_over_pi``.
    """
    return _solve(
        "corner_supported", nu=nu, e_over_pi=e_over_pi, aspect=aspect, e_over_pi_y=e_over_pi_y,
        rtol=rtol, simpson=simpson,
    )  # fmt: skip


def internal_support(
    nu: float = 0.3,
    e_over_pi: float = 0.3,
    aspect: float = 1,
    *,
    rtol: float = 1e-10,
    simpson: int | None = None,
) -> Solution:
    """A plate with a line support on the middle part of its centre line y = 0 (paper 3).

    The plate is simply supported at x/a = 0 and 1, and clamped at y/a = ±aspect/2. ``nu``,
    ``rtol`` and ``simpson`` are as in `lift_off`.

    Args:
        e_over_pi: The unsupported length at each end of the centre line, over a, with
            0 ≤ e/π < 0.5. At 0 the whole line is supported.
        aspect: The distance between the clamped edges over a (the paper's 2b/π), from 0.1 to 10.
    """
    return _solve(
        "internal_support", nu=nu, e_over_pi=e_over_pi, aspect=aspect, rtol=rtol, simpson=simpson
    )
