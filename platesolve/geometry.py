"""A plate as the lines on which its support stops part-way. Lengths are in units of the side a."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from . import quadrature
from .quadrature import Array

Kind = Literal["lift_off", "corner_supported", "internal_support"]


@dataclass(frozen=True)
class Line:
    """An edge, or the internal support's line: free for `free` at each end, supported between."""

    length: float
    depth: float  # the plate's size across the line
    free: float

    @property
    def supported(self) -> float:
        """The length between the two tips."""
        return self.length - 2 * self.free

    def wavenumbers(self, distance: float, order: int) -> Array:
        """k = m pi / length for odd m, for as long as exp(-k * distance) matters."""
        last = (quadrature.DECAY * order + 6) / distance
        return np.arange(1, last * self.length / math.pi + 2, 2) * (math.pi / self.length)

    def breaks(self, start: float, ratio: float) -> Array:
        """Panel ends on the free length, graded to the corner, the other tip and the far edge."""
        return quadrature.breaks(start, self.free, ratio, self.length - self.free, self.depth)


@dataclass(frozen=True)
class Plate:
    """One of the three plates, with its free lengths along x and along y."""

    kind: Kind
    nu: float
    aspect: float
    free: tuple[float, float]

    @property
    def internal(self) -> bool:
        return self.kind == "internal_support"

    @property
    def eta(self) -> float:
        return (1 - self.nu) / (3 + self.nu)

    @cached_property
    def corner_exponent(self) -> float:
        """The root 1 < lambda < 2 of sin(pi lambda / 2) = eta lambda.

        Where two free edges meet, w has a term r**(lambda + 1) and phi grows like t**(lambda - 2).
        """
        root = 2.0
        for _ in range(8):  # Newton's method, which descends on this concave function
            angle = math.pi * root / 2
            root -= (math.sin(angle) - self.eta * root) / (math.pi / 2 * math.cos(angle) - self.eta)
        return root

    @cached_property
    def sides(self) -> tuple[Line, Line]:
        """The lines y = 0 and x = 0."""
        return Line(1.0, self.aspect, self.free[0]), Line(self.aspect, 1.0, self.free[1])

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """The sides that have an unknown density. The equal sides of a square share one."""
        return tuple(dict.fromkeys(side for side in self.sides if side.free > 0))

    def neighbour(self, line: Line) -> Line:
        """The side that meets `line` at the corner."""
        return self.sides[line == self.sides[0]]

    def floor(self, octaves: int) -> float:
        """The shortest free length, halved `octaves` times."""
        return min(line.free for line in self.lines) / 2.0**octaves
