"""Where a field is largest."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..problem import Problem
from ..quadrature import Array
from .result import Result, Values

Field = Callable[[Array, Array], Values]
STENCIL = np.array([0, -1, 1, -0.5, 0.5])  # the centre comes first, so that it wins a tie


class Peak(NamedTuple):
    """A largest value, and one of the symmetric points (x, y) at which it occurs."""

    value: float
    x: float
    y: float


def _climb(field: Field, peak: Peak, step: float, top: float, avoid: Array) -> Peak | None:
    """The summit above a point of the first quarter, or None if the way up leads to `avoid`."""
    smallest, near = step * 1e-4, step / 50
    while step > smallest:
        if (np.hypot(*(avoid - peak[1:]).T) < near).any():
            return None
        x, y = np.clip(peak.x + step * STENCIL, 0, 0.5), np.clip(peak.y + step * STENCIL, 0, top)
        values = np.asarray(field(x[:, None], y))
        i, j = np.unravel_index(values.argmax(), values.shape)
        if values[i, j] > peak.value + 1e-13 * abs(peak.value):
            peak = Peak(float(values[i, j]), float(x[i]), float(y[j]))
        else:
            step /= 5
    return peak


def highest(field: Field, plate: Problem, singular_tips: bool = False) -> Peak:
    """The highest summit of a field. Tips where it is unbounded count only if there is no other."""
    top = plate.aspect / 2
    step = min(0.5, top) / 24
    x, y = np.linspace(0.5, 0, round(0.5 / step) + 1), np.linspace(top, 0, round(top / step) + 1)
    values = np.asarray(field(x[:, None], y))
    around = sliding_window_view(np.pad(values, 1, mode="edge"), (3, 3)).max(axis=(2, 3))
    free = np.array([edge.free for edge in plate.edges])
    tips = np.diag(free)[free > 0] if singular_tips else np.empty((0, 2))
    summits: list[Peak] = []
    starts = [Peak(float(values[i, j]), x[i], y[j]) for i, j in np.argwhere(values == around)]
    for start in sorted(starts, key=lambda peak: -peak.value):
        if summits and (len(summits) == 3 or start.value < 0.9 * summits[0].value):
            break  # these cannot overtake within one cell of the grid
        if summit := _climb(field, start, step, top, tips):
            summits.append(Peak(*map(float, summit)))
    return max(summits, key=lambda peak: peak.value) if summits else Peak(np.inf, *tips[0].tolist())


def largest_sagging(result: Result, plate: Problem) -> Peak:
    """The largest principal moment of the span, in whichever direction it acts."""

    def principal(x: Array, y: Array) -> Values:
        mx, my, mxy = (np.nan_to_num(f(x, y), posinf=0, neginf=0) for f in moments)
        return (mx + my) / 2 + np.hypot((mx - my) / 2, mxy)

    moments = result.mx, result.my, result.mxy
    return highest(principal, plate, singular_tips=not plate.one_sided)
