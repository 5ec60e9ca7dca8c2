"""Nyström's method: one linear solve of the integral equation, at given free lengths."""

import math
from dataclasses import dataclass
from typing import NamedTuple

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


class _Part(NamedTuple):
    """One line's share of the linear system."""

    modes: Modes
    rule: Rule
    u: Array  # the nodes, and then the tip
    sources: Array
    block: slice  # its unknowns, and its rows: one for each node, and a closing condition


def _parts(plate: Plate, order: int, simpson: int | None, octaves: int) -> dict[Line, _Part]:
    parts, start = {}, 0
    for line in plate.lines:
        if simpson:
            rule = quadrature.simpson(line.free, simpson)
        else:
            floor = plate.floor(octaves + _margin(plate, order))
            rule = quadrature.graded(line.breaks(floor, 2**OCTAVES), order)
        modes, u = Modes(plate, line, order), np.append(rule[0], line.free)
        parts[line] = _Part(modes, rule, u, modes.sources(u), slice(start, start + len(u)))
        start += len(u)
    return parts


def _corner_force(
    plate: Plate, parts: dict[Line, _Part], order: int, simpson: int | None
) -> tuple[float, Array]:
    """The corner force with no free lengths, and what each unit mass adds to it."""
    weights = np.zeros(sum(len(part.u) for part in parts.values()))
    if plate.internal:
        return 0.0, weights
    for line, part in parts.items():
        copies = plate.sides.count(line)
        weights[part.block] += copies * part.modes.corner_weights(part.u, part.sources)
        if not simpson and (other := parts.get(plate.neighbour(line))):
            weights[other.block] += copies * kernels.corner_defect(plate, line, *part.rule, other.u)
    short = min(plate.sides, key=lambda side: side.length)
    modes = parts[short].modes if short in parts else Modes(plate, short, order)
    return modes.held_corner_force(), weights


def solve(plate: Plate, order: int, simpson: int | None = None, octaves: int = OCTAVES) -> Solve:
    """Solve with Simpson's rule if `simpson` is given, else with the graded rule.

    The unknowns are the masses, line after line. Each node gives one equation and each tip one
    closing condition. With the corner held, that is w = 0 on the support. For lift-off it is no
    corner force and, on a rectangle, the same corner deflection from both edges; the free lengths
    are right when the tip masses then vanish.
    """
    parts = _parts(plate, order, simpson, octaves)
    held, corner = _corner_force(plate, parts, order, simpson)
    matrix, right, probes = np.eye(len(corner)), np.zeros(len(corner)), {}
    for line, (modes, (nodes, weights), u, _, block) in parts.items():
        count, t = len(nodes), np.append(nodes, line.free * PROBES)
        load = modes.load(t)
        kernel = np.hstack([p.modes.kernel(line, t, p.u, p.sources) for p in parts.values()])
        probes[line] = load[count:], kernel[count:].copy()
        # Each equation is scaled to give a mass, not phi. Unscaled, pivoting loses digits.
        tip = block.stop - 1
        matrix[block.start : tip] += (2 * weights * nodes)[:, None] * kernel[:count]
        right[block.start : tip] = weights * nodes * load[:count]
        matrix[tip, block] = u / line.free

    if plate.kind == "lift_off":
        first, *second = parts.values()
        # The corner force's row is scaled down too: its entries grow like 1 / u.
        tip, size = first.block.stop - 1, np.abs(corner).max()
        matrix[tip], right[tip] = corner / size, -held / size
        if second:
            matrix[-1] = np.concatenate([first.u, -second[0].u])

    masses = np.asarray(np.linalg.solve(matrix, right), float)
    densities = {}
    for line, (modes, _, u, sources, block) in parts.items():
        load, kernel = probes[line]
        densities[line] = Density(modes, u, sources, masses[block], load - 2 * (kernel @ masses))
    return Solve(plate, order, simpson, densities, held + float(corner @ masses))
