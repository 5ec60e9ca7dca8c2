"""The deflection and its derivatives, anywhere on a solved plate.

A point is folded into the first quarter. There the field is that of the fully supported plate plus
one series for each line with a free length.
"""

import math

import numpy as np

from . import fredholm, levy
from .fredholm import Solve
from .halfplane import LEVELS, HalfPlane
from .levy import Operator
from .quadrature import Array
from .supported import Supported

ROUND_OFF = 4 * np.finfo(float).eps
BATCH = 4096  # points evaluated at a time, which bounds the memory


def operators(nu: float) -> dict[str, Operator]:
    """Each field as derivatives of w, with the signs of paper 1 (8) to (12)."""
    return {
        "w": {(0, 0): 1},
        "slope_x": {(1, 0): 1},
        "slope_y": {(0, 1): 1},
        "mx": {(2, 0): -1, (0, 2): -nu},
        "my": {(0, 2): -1, (2, 0): -nu},
        "mxy": {(1, 1): 1 - nu},
        "qx": {(3, 0): -1, (1, 2): -1},
        "qy": {(0, 3): -1, (2, 1): -1},
        "vx": {(3, 0): -1, (1, 2): nu - 2},
        "vy": {(0, 3): -1, (2, 1): nu - 2},
    }


def _fold(values: Array, length: float, tip: float) -> Array:
    """The distance to the nearer end. A point within round-off of a tip is put on it."""
    folded = np.minimum(values, length - values)
    return np.where(np.abs(folded - tip) <= ROUND_OFF * values, tip, folded) if tip else folded


def _distinct(values: Array, length: float) -> tuple[Array, np.ndarray]:
    """np.unique with its inverse, taking mirror images that differ by round-off as one."""
    unique = np.unique(values)
    new = np.diff(unique, prepend=-1) > ROUND_OFF / 2 * np.minimum(length, 100 * unique)
    return unique[new], np.searchsorted(unique[new], values, "right") - 1


def phi(solve: Solve, rho: Array) -> Array:
    """The density on the line y = 0, from a solve that goes as deep as the points do."""
    plate, line = solve.plate, solve.plate.sides[0]
    if not line.free:
        return 0 * rho
    corner = line.free * rho < plate.floor(LEVELS[-1])
    t = np.where(corner, plate.floor(32), line.free * rho)  # that close, phi has its final sign
    octaves = math.log2(plate.floor(0) / t.min(initial=line.free))
    if octaves > fredholm.OCTAVES and not solve.simpson:
        solve = fredholm.solve(plate, solve.order, None, math.ceil(octaves))
    parts = np.array_split(t, 1 + t.size // BATCH)
    values = np.concatenate([solve.phi(line, part) for part in parts])
    values[corner] *= np.inf if all(plate.free) else 0
    return values + 0.0


class Fields:
    """The series of a solved plate, ready to evaluate."""

    def __init__(self, solve: Solve) -> None:
        self.solve, self.plate = solve, solve.plate
        plate, deeper = solve.plate, dict[int, Solve]()
        halves = {line: HalfPlane(solve, line, deeper) for line in plate.lines}
        self.gaps = {line: levy.gap_series(plate, halves[line], solve.order) for line in halves}
        # Lifting the corners brings w back to zero on the supports. Held corners need none.
        self.lift = 0.0
        if plate.kind == "lift_off":
            self.lift = -halves[plate.lines[0]].support_value / (1 - plate.nu)
        self.supported = Supported(plate, solve.order)

    def _quarter(self, operator: Operator, x: Array, y: Array) -> Array:
        total = self.supported(operator, x, y) + self.lift * operator.get((0, 0), 0)
        along_x, along_y = self.plate.sides
        if along_x.free:
            total += self.gaps[along_x](operator, x, y)
        if along_y.free:
            total += self.gaps[along_y](levy.turned(operator), y, x)
        return total

    def _batches(self, operator: Operator, x: Array, y: Array) -> Array:
        """`_quarter` at any number of points. A grid is evaluated by its rows and columns."""
        if x.size <= 32:
            return self._quarter(operator, x, y)
        (columns, i), (rows, j) = _distinct(x, 1), _distinct(y, self.plate.aspect)
        if len(columns) * len(rows) <= 2 * x.size and len(rows) <= BATCH:
            step = BATCH // len(rows)
            parts = np.split(columns[:, None], range(step, len(columns), step))
            return np.vstack([self._quarter(operator, part, rows[None]) for part in parts])[i, j]
        batches = (slice(start, start + BATCH) for start in range(0, x.size, BATCH))
        return np.concatenate([self._quarter(operator, x[part], y[part]) for part in batches])

    def _infinity(self, operator: Operator, beside: float, axis: int) -> float:
        """Infinity, with the field's sign at a point of the x or y axis beside a singular one."""
        x, y = np.roll([[beside], [0]], axis, axis=0)
        return float(np.copysign(np.inf, self._quarter(operator, x, y)[0]))

    def _mend_singular_points(self, name: str, x: Array, y: Array, values: Array) -> None:
        """Put the limits along the line at the tips and at a free corner."""
        plate, operator = self.plate, operators(self.plate.nu)[name]
        orders = levy.orders(operator)
        if sum(orders) < 2:
            return
        for axis, line in enumerate(plate.sides):
            along, across = (x, y) if axis == 0 else (y, x)
            if name == ("vy", "vx")[axis]:  # exact, where large terms would leave their round-off
                values[(along < line.free) & (across == 0)] = 0
            tip = (along == line.free) & (across <= ROUND_OFF * line.free)
            if not (line.free and tip.any()) or (sum(orders), plate.kind) == (2, "lift_off"):
                continue
            if name == ("mxy" if plate.internal else ("my", "mx")[axis]):
                values[tip] = 0  # zero on both sides of the tip
            else:  # a field that is odd across the line is infinite on the support's side
                step = 1e-6 * min(line.free, line.supported, line.depth)
                beside = line.free + (step if orders[1 - axis] % 2 else -step)
                values[tip] = self._infinity(operator, beside, axis)
        if all(plate.free) and (corner := x + y < 4 * plate.floor(LEVELS[-1])).any():
            if name in ("qx", "qy"):
                values[corner] = self._infinity(operator, plate.floor(30), int(name == "qx"))
            else:
                values[corner] = self.solve.corner_force / 2 if name == "mxy" else 0

    def __call__(self, name: str, x: Array, y: Array) -> Array:
        """A field at points of the whole plate, given as two flat arrays."""
        plate, operator = self.plate, operators(self.plate.nu)[name]
        near_x = _fold(x, 1, plate.free[0])
        near_y = np.abs(y) if plate.internal else _fold(y, plate.aspect, plate.free[1])
        values = self._batches(operator, near_x, near_y)
        self._mend_singular_points(name, near_x, near_y, values)
        across, down = levy.orders(operator)
        if across % 2:
            values[x > 0.5] *= -1
        if down % 2:
            values[y < 0 if plate.internal else y > plate.aspect / 2] *= -1
        return values + 0.0  # no negative zeros
