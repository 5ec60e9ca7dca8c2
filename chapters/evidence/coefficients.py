"""Handbook coefficients of uniformly loaded plates, for the chapter "Four designs and a table".

The shorter side, the pressure and D are all 1. A plate's `highest` and `lowest` would find most of
the same peaks, but also the swings of the moments at a clamped–free corner, which the table omits.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter

import platesolve as ps
from platesolve.quadrature import Array

NU = 0.3
RTOL = 1e-5  # the table prints up to four digits, and the file five
CLEAR = 0.02  # moments nearer than this to a clamped–free corner are left out
SPACING = 1 / 12  # of the first grid
ZOOMS = 4  # each makes the grid four times as fine, to 3e-4 at last
RIVALS = 0.9  # a summit of the first grid is followed up if it has this much of the highest
QUANTITIES = ("w", "mx_sagging", "my_sagging", "mx_hogging", "my_hogging", "mxy")

Field = Callable[[Array, Array], Array]
Box = tuple[tuple[float, float], tuple[float, float]]  # the ranges of x and y
Corners = list[tuple[float, float]]


class Coefficient(NamedTuple):
    """A largest value, and where it acts as x/a and y/b. Of mirror images, it is the lowest."""

    value: float
    x_over_a: float
    y_over_b: float
    by_a_corner: bool  # it is at the distance CLEAR from a clamped–free corner, and grows inwards


def combinations() -> list[str]:
    """One name for each way to make the edges S, C or F, apart from turns and reflections."""

    def preference(edges: str) -> tuple:
        # As in the handbooks, x = 0 is supported, and x = a is like it if that is possible.
        return edges[0] == "F", edges[0] != edges[2], ["SCF".index(kind) for kind in edges]

    names = set()
    for letters in product("SCF", repeat=4):
        turns = ["".join(letters[k:] + letters[:k]) for k in range(4)]
        names.add(min(turns + [turn[::-1] for turn in turns], key=preference))
    return sorted(names, key=lambda edges: (edges.count("F"), edges.count("C"), preference(edges)))


def coefficients(edges: str, aspect: float) -> dict[str, Coefficient]:
    """The `QUANTITIES` of a plate with b/a = aspect. Hogging is given only on clamped edges.

    Raises:
        ValueError: If the plate can fall or tip over.
    """
    a, b = max(1, 1 / aspect), max(1, aspect)
    bent = ps.Rectangle(a, b, NU, edges=edges).under(ps.Pressure(1), rtol=RTOL)
    corners: Corners = [
        (x, y)
        for (x, i), (y, j) in product([(0, 0), (a, 2)], [(0, 1), (b, 3)])
        if {edges[i], edges[j]} == {"C", "F"}
    ]
    # On a symmetric plate it is enough to search one half.
    along_x = (0.0, a / 2 if edges[0] == edges[2] else a)
    along_y = (0.0, b / 2 if edges[1] == edges[3] else b)

    def largest(field: Callable, sign: int, box: Box, avoiding: Corners) -> Coefficient:
        value, x, y, by_a_corner = _highest(lambda x, y: sign * field(x, y), box, avoiding)
        return Coefficient(sign * value, x / a, y / b, by_a_corner)

    plate = along_x, along_y
    found = {
        "w": largest(bent.w, 1, plate, []),
        "mx_sagging": largest(bent.mx, 1, plate, corners),
        "my_sagging": largest(bent.my, 1, plate, corners),
    }
    # If two opposite edges are clamped, they are mirror images, and the first will do.
    if "C" in edges[::2]:
        x = a * edges[::2].index("C")
        found["mx_hogging"] = largest(bent.mx, -1, ((x, x), along_y), corners)
    if "C" in edges[1::2]:
        y = b * edges[1::2].index("C")
        found["my_hogging"] = largest(bent.my, -1, (along_x, (y, y)), corners)
    found["mxy"] = largest(lambda x, y: np.abs(bent.mxy(x, y)), 1, plate, corners)
    return found


def _highest(field: Field, box: Box, corners: Corners) -> tuple[float, float, float, bool]:
    """A field's highest value in a box but clear of some corners, as in a `Coefficient`."""

    def outside(x: Array, y: Array) -> Array:
        values = field(x, y)
        for corner_x, corner_y in corners:
            values[np.hypot(x - corner_x, y - corner_y) < CLEAR] = -np.inf
        return values

    candidates = [(*_summit(outside, *box), False)]
    (left, right), (near, far) = box
    directions = np.exp(1j * np.radians(np.arange(360))).round(15)
    for corner in corners:
        z = np.asarray(complex(*corner) + CLEAR * directions, complex)
        z = z[(left <= z.real) & (z.real <= right) & (near <= z.imag) & (z.imag <= far)]
        if z.size:
            values = field(z.real, z.imag)
            best = z[values.argmax()]
            candidates.append((float(values.max()), float(best.real), float(best.imag), True))
    return max(candidates)


def _summit(
    field: Field, along_x: tuple[float, float], along_y: tuple[float, float]
) -> tuple[float, float, float]:
    """The highest value of a field in a box, with its x and y, from ever finer grids."""
    grid_x, grid_y = np.meshgrid(_lines(*along_x), _lines(*along_y))
    values = field(grid_x, grid_y)
    is_summit = values == maximum_filter(values, size=3, mode="nearest")
    is_summit &= values >= values.max() - (1 - RIVALS) * abs(values.max())
    summits = []
    for x, y in zip(grid_x[is_summit], grid_y[is_summit], strict=True):
        for zoom in range(ZOOMS):
            steps = SPACING * np.linspace(-1, 1, 9) / 4**zoom
            near_x, near_y = np.meshgrid(
                np.unique(np.clip(x + steps, *along_x)), np.unique(np.clip(y + steps, *along_y))
            )
            values = field(near_x, near_y)
            x, y = near_x.flat[values.argmax()], near_y.flat[values.argmax()]
        summits.append((float(values.max()), float(x), float(y)))
    return max(summits)


def _lines(low: float, high: float) -> Array:
    """Even lines, and one more close to each end, where a narrow summit may stand."""
    even = np.linspace(low, high, 1 + int(np.ceil((high - low) / SPACING)))
    beside_ends = np.clip([low + SPACING / 4, high - SPACING / 4], low, high)
    return np.union1d(even, beside_ends)
