"""The slow part of a line's Lévy series, in closed form: F(z) = sum of P_k exp(i k z).

With z = x + i y, this sum stops converging as y goes to 0. It equals H(z) from `abel`, repeated
with alternating signs along the line. The two nearest copies are evaluated as they stand, and the
Abel-Plana formula gathers the others into one smooth integral.
"""

import math
from functools import partial

import numpy as np
from scipy.special import j1

from . import abel, fredholm, quadrature, series
from .fredholm import OCTAVES, Solve
from .geometry import Line
from .quadrature import Array, Complex

# Closer to the corner needs a deeper solve. Each level serves |z| >= 2 * plate.floor(octaves).
LEVELS = OCTAVES * 2 ** np.arange(6)
AT_CORNER = (0, 2, 2, 3)  # the level at the corner itself, by the order of the derivative


class HalfPlane:
    """F for one line of a solved plate. `deeper` holds the solves that its lines share."""

    def __init__(self, solve: Solve, line: Line, deeper: dict[int, Solve]) -> None:
        self.solve, self.line, self.deeper = solve, line, deeper
        density = solve.densities[line]
        self.tip_mass = 0.0 if solve.plate.kind == "lift_off" else density.tip_mass
        self.support_value = math.pi / 8 * (density.moment + self.tip_mass * line.free)
        self.limits = 2 * solve.plate.floor(0) / 2.0 ** LEVELS[:-1]
        self.transforms: dict[int, abel.Transform] = {}
        self.recent: dict[tuple[int, bytes], tuple[Complex, Complex]] = {}
        self.coarse = self._transform(0)

        s, weights = quadrature.half_line(line.length, line.length - line.free, 0, solve.order + 2)
        damping = np.exp(-1.5 * line.length * s) / (1 + np.exp(-line.length * s))
        moments = series.sum_of_i1(self.coarse.masses, self.coarse.u, s)
        self.s, self.smooth = s, weights * damping * moments / s**2

    def _transform(self, level: int) -> abel.Transform:
        if level not in self.transforms:
            solve, octaves = self.solve, int(LEVELS[level])
            moment = solve.densities[self.line].moment
            if level and not solve.simpson:
                if level not in self.deeper:
                    self.deeper[level] = fredholm.solve(solve.plate, solve.order, None, octaves)
                solve = self.deeper[level]
            ends = self.line.breaks(solve.plate.floor(octaves), 2)
            phi = partial(solve.phi, self.line)
            self.transforms[level] = abel.Transform(phi, ends, self.tip_mass, solve.order, moment)
        return self.transforms[level]

    def coefficients(self, k: Array) -> Array:
        """P_k, the finite Hankel transform of the density: paper 1 (35), paper 2 (10)."""
        transform = self.coarse.masses @ j1(self.coarse.u[:, None] * k)
        return math.pi / self.line.length * transform / k**2

    def __call__(self, z: Complex, n: int) -> tuple[Complex, Complex]:
        """The derivatives of F of orders n and n + 1, on the first half of the line.

        The latest results are kept, because the three moments all ask for the same ones.
        """
        key = n, z.tobytes()
        if (pair := self.recent.get(key)) is None:
            if len(self.recent) >= 16:
                self.recent.clear()
            pair = self.recent[key] = self._evaluate(z, n)
        return pair

    def _evaluate(self, z: Complex, n: int) -> tuple[Complex, Complex]:
        both = np.concatenate([z, self.line.length - z.conj()])  # from each end of the line
        distance = np.abs(both)
        levels = (distance[:, None] < self.limits).sum(axis=1)
        levels[distance < self.solve.plate.floor(LEVELS[-1])] = AT_CORNER[n]
        pair = np.empty((2, len(both)), complex)
        for level in set(levels.tolist()):
            chosen = levels == level
            pair[:, chosen] = self._transform(level)(both[chosen], n)

        growth = np.exp((z[:, None] - self.line.length / 2) * self.s)
        decay = 1 / growth

        def derivative(k: int, ends: Complex) -> Complex:
            weights = self.smooth * self.s**k / 2
            mirrored = ends[len(z) :].conj() + decay @ weights
            return ends[: len(z)] + growth @ weights - (-1) ** k * mirrored

        constant = 1j * self.support_value if n == 0 else 0
        return derivative(n, pair[0]) + constant, derivative(n + 1, pair[1])
