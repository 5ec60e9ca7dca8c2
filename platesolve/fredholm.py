"""Nyström's method: one linear solve of the integral equation, at given free lengths."""

import math
from dataclasses import dataclass

import numpy as np

from . import kernels, quadrature
from .geometry import Line, Plate
from .kernels import Modes
from .quadrature import Array, Rule

OCTAVES = 4  # by default the graded rule resolves phi down to e / 2**4
PROBES = np.array([0.125, 0.3, 0.6, 1.0])  # where, over e, two solves compare their phi


@dataclass(frozen=True)
class Density:
    """The density of one line, as masses: weight * u * phi at each node, and A at the tip."""

    modes: Modes
    u: Array
    sources: Array
    masses: Array
    probes: Array  # phi at the PROBES

    @property
    def tip_mass(self) -> float:
        """A, the strength of the moment singularity."""
        return float(self.masses[-1])

    @property
    def moment(self) -> float:
        """The integral of u**2 phi, without the tip."""
        return float(self.masses[:-1] @ self.u[:-1])

    @property
    def shortfall(self) -> float:
        """How much longer the free length must be for A to vanish, to first order.

        Extending phi by a short length d adds the mass e phi(e) d at the tip.
        """
        return self.tip_mass / float(self.u[-1] * self.probes[-1])


@dataclass(frozen=True)
class Solve:
    """A solved plate."""

    plate: Plate
    order: int
    simpson: int | None
    densities: dict[Line, Density]
    corner_force: float

    def phi(self, line: Line, t: Array) -> Array:
        """phi anywhere on a line's free length, from the equation itself (Nyström's formula)."""
        total = self.densities[line].modes.load(t)
        for source in self.densities.values():
            total -= 2 * (source.modes.kernel(line, t, source.u, source.sources) @ source.masses)
        return total


def _margin(plate: Plate, order: int) -> int:
    """How many octaves deeper the rule must go for the corner's error to match the rest.

    The innermost panel leaves an error of about order**(-5 lambda), and each octave takes off a
    factor 2**(2 lambda).
    """
    if not all(plate.free):
        return 0
    missing = quadrature.DECAY * order / plate.corner_exponent - 5 * math.log(order)
    return OCTAVES * math.ceil(max(0, missing) / math.log(4) / OCTAVES)


def solve(plate: Plate, order: int, simpson: int | None = None, octaves: int = OCTAVES) -> Solve:
    """Solve with Simpson's rule if `simpson` is given, else with the graded rule.

    The unknowns are the masses, line after line. Each node gives one equation and each tip one
    closing condition. With the corner held, that is w = 0 on the support. For lift-off it is no
    corner force and, on a rectangle, the same corner deflection from both edges; the free lengths
    are right when the tip masses then vanish.
    """
    octaves += _margin(plate, order)

    def rule(line: Line) -> Rule:
        if simpson:
            return quadrature.simpson(line.free, simpson)
        return quadrature.graded(line.breaks(plate.floor(octaves), 2**OCTAVES), order)

    lines = plate.lines
    rules = [rule(line) for line in lines]
    modes = [Modes(plate, line, order) for line in lines]
    u = [np.append(nodes, line.free) for line, (nodes, _) in zip(lines, rules, strict=True)]
    sources = [m.sources(points) for m, points in zip(modes, u, strict=True)]
    stops = np.cumsum([0] + [len(points) for points in u])
    blocks = [slice(start, stop) for start, stop in zip(stops, stops[1:], strict=False)]

    matrix, right = np.zeros((stops[-1], stops[-1])), np.zeros(stops[-1])
    corner, probes = np.zeros(stops[-1]), []
    for i, (line, (nodes, weights), block) in enumerate(zip(lines, rules, blocks, strict=True)):
        count, t = len(nodes), np.append(nodes, line.free * PROBES)
        load = modes[i].load(t)
        kernel = np.hstack([m.kernel(line, t, u[j], sources[j]) for j, m in enumerate(modes)])
        probes.append((load[count:], kernel[count:].copy()))
        rows = np.arange(block.start, block.stop - 1)
        kernel[:count] *= (2 * weights * nodes)[:, None]
        matrix[rows], right[rows] = kernel[:count], weights * nodes * load[:count]
        matrix[rows, rows] += 1
        matrix[block.stop - 1, block] = u[i] / line.free
        if not plate.internal:
            copies = plate.sides.count(line)
            corner[block] += copies * modes[i].corner_weights(u[i], sources[i])
            if not simpson and plate.neighbour(line) in lines:
                j = lines.index(plate.neighbour(line))
                corner[blocks[j]] += copies * kernels.corner_defect(plate, line, *rules[i], u[j])

    shortest = min(plate.sides, key=lambda side: side.length)
    held = 0.0
    if not plate.internal:
        base = modes[lines.index(shortest)] if shortest in lines else Modes(plate, shortest, order)
        held = base.held_corner_force()
    if plate.kind == "lift_off":
        if len(lines) == 2:
            matrix[-1] = np.concatenate([u[0], -u[1]])
        matrix[stops[1] - 1], right[stops[1] - 1] = corner, -held

    masses = np.linalg.solve(matrix, right) if lines else right
    densities = {
        line: Density(modes[i], u[i], sources[i], masses[blocks[i]], load - 2 * (kernel @ masses))
        for i, (line, (load, kernel)) in enumerate(zip(lines, probes, strict=True))
    }
    return Solve(plate, order, simpson, densities, held + float(corner @ masses))
