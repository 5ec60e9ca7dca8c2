"""Where a field is highest.

The search samples a quarter of the plate on a grid that is refined at the landmarks, and climbs
from each promising point of it. Lengths are in units of the side a.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..problem import Problem
from ..quadrature import Array
from . import landmarks
from .landmarks import Landmark

Field = Callable[[Array, Array], Array]
NamedFields = Callable[[str, Array, Array], Array]

CELLS = 12  # across the quarter's shorter side; tests/results/test_peaks.py checks that it suffices
STENCIL = np.array([0, -1, 1, -2, 2, -3, 3, -4, 4]) / 4  # the centre is first, so it wins a tie
TIE = 1e-12  # values this close, beside the field's usual size, differ only by round-off
BESIDE = 1e-12  # a step off a line that is too small to matter, but picks one side of a jump


class Peak(NamedTuple):
    """A lowest or highest ``value``, with ``x`` and ``y`` of one of the points where it occurs."""

    value: float
    x: float
    y: float

    def negated(self) -> "Peak":
        """The same point with the opposite value."""
        return Peak(0.0 - self.value, self.x, self.y)


def highest(field: Field, problem: Problem, order: int) -> Peak:
    """The highest value on the quarter, of a field made of derivatives of w of this order.

    It is infinite if the field grows without bound towards some point.
    """
    if marks := unbounded_at(field, problem, order):
        return Peak(np.inf, marks[0].x, marks[0].y)
    return highest_summit(field, problem)


def unbounded_at(field: Field, problem: Problem, order: int) -> list[Landmark]:
    """The landmarks towards which a field rises without bound, from at least one direction."""
    marks = landmarks.singular(problem, order)
    return [mark for mark in marks if _rises_without_bound(field, problem, mark)]


def _rises_without_bound(field: Field, problem: Problem, mark: Landmark) -> bool:
    """Compare three tiny circles round a landmark, each a thirtieth of the size of the last.

    A logarithm gains the same from each circle to the next, and a negative power gains more and
    more. A bounded field gains less and less: as a square root, under a fifth as much. The line
    between them is drawn at four fifths.
    """
    if field(np.array([mark.x]), np.array([mark.y]))[0] == np.inf:
        return True  # even if the singular part is too weak for the circles to show
    smallest = max(1e-7 * mark.room, 1e-13 * max(mark.x, mark.y))  # well above round-off
    radii = smallest * np.array([[900], [30], [1]])
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    x = mark.x + radii * np.cos(angles).round(15)
    y = mark.y + radii * np.sin(angles).round(15)
    x_end, y_end = landmarks.quarter(problem)
    inside = ((x >= 0) & (x <= x_end) & (y >= 0) & (y <= y_end)).all(axis=0)
    outer, middle, inner = field(x[:, inside], y[:, inside])
    first_gain, second_gain = middle - outer, inner - middle
    # Rounding the points turns them a little, and the field's own last digits are uncertain too.
    noise = 1e-6 * np.ptp(inner) + 1e-11 * np.abs(inner).max()
    return bool(((first_gain > noise) & (second_gain > 0.8 * first_gain)).any())


def highest_summit(field: Field, problem: Problem, avoid: Sequence[Landmark] = ()) -> Peak:
    """The highest local maximum on the quarter, other than at the landmarks to `avoid`.

    If every way up leads to one of those, the value is infinite.
    """
    x, y = landmarks.grid(problem, _spacing(problem))
    values = _finite(field(x[:, None], y))
    around = sliding_window_view(np.pad(values, 1, mode="edge"), (3, 3))
    is_start = (values == around.max(axis=(2, 3))) & np.isfinite(values)
    # A smooth summit exceeds the nearest grid point by less than that exceeds its neighbours.
    lowest_neighbour = around.min(axis=(2, 3))
    from_centre = np.argwhere(is_start)[::-1]
    tie = TIE * np.quantile(np.abs(values[np.isfinite(values)]), 0.9)

    best, previous = None, np.inf
    for i, j in sorted(from_centre, key=lambda index: -values[tuple(index)]):
        start = Peak(float(values[i, j]), float(x[i]), float(y[j]))
        if best and 2 * start.value - lowest_neighbour[i, j] <= best.value + tie:
            continue
        if start.value >= previous - tie:  # a mirror image, or more of the same level stretch
            continue
        previous = start.value
        step = min(_cell(x, i), _cell(y, j))
        summit = _climb(field, problem, start, step, tie, avoid)
        if summit and (best is None or summit.value > best.value + tie):
            best = summit
    return best or Peak(np.inf, avoid[0].x, avoid[0].y)


def _spacing(problem: Problem) -> float:
    return min(0.5, problem.depth / 2) / CELLS


def _cell(lines: Array, index: int) -> float:
    """The widest gap near a grid line. The next line can be as close as round-off."""
    return float(np.diff(lines[max(index - 2, 0) : index + 3]).max())


def _finite(values: Array) -> Array:
    """The values, with the singular points themselves put out of the running."""
    return np.where(np.isfinite(values), values, -np.inf)


def _climb(
    field: Field, problem: Problem, peak: Peak, step: float, tie: float, avoid: Sequence[Landmark]
) -> Peak | None:
    """The summit above a point, or None if the way up leads to a landmark to avoid.

    Each round moves to the best point of a small square, which reaches `step` to each side. The
    square grows if that point is on its border. Otherwise the summit is within half a spacing of
    it, which is an eighth of `step`, and the square closes in to a seventh.
    """
    x_end, y_end = landmarks.quarter(problem)
    smallest = 1e-9 * step  # needed beside a jump; a smooth summit is level long before this
    for _ in range(100):  # only a ridge that is almost level takes more than about ten rounds
        if any(np.hypot(peak.x - mark.x, peak.y - mark.y) < mark.room / 500 for mark in avoid):
            return None
        if step < smallest:
            break
        x = np.clip(peak.x + step * STENCIL, 0, x_end)
        y = np.clip(peak.y + step * STENCIL, 0, y_end)
        values = _finite(field(x[:, None], y))
        i, j = np.unravel_index(values.argmax(), values.shape)
        on_border = False
        if values[i, j] > peak.value + tie:
            peak = Peak(float(values[i, j]), float(x[i]), float(y[j]))
            on_border = 1 in (abs(STENCIL[i]), abs(STENCIL[j]))
        if values.min() > peak.value - 100 * tie:
            break
        step = min(2 * step, _spacing(problem)) if on_border else step / 7
    return peak


def mirror_image(peak: Peak, problem: Problem, axis: int) -> Peak:
    """A peak of the quarter, reflected in the middle line that crosses this axis."""
    if axis == 0:
        return peak._replace(x=1 - peak.x)
    if problem.mirrored:  # y = 0 itself belongs to the side y > 0
        return peak._replace(y=-max(peak.y, BESIDE) if np.isfinite(peak.value) else 0.0 - peak.y)
    return peak._replace(y=problem.depth - peak.y)
