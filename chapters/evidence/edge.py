"""The lifting square's reaction and deflection on its edge, taken apart term by term.

Paper 1's entries on the edge are the ones that Simpson's rule does not explain. With the terms
apart, we can ask whether leaving one out, or cutting a series short, gives what is printed. The
formulas are those of the lift-off chapter, on a side of length pi.
"""

import numpy as np
from scipy.special import i1, j1

import platesolve as ps
from platesolve.quadrature import Array, gauss, simpson

OWN_EDGE = "own edge, decaying part"  # the term in paper 1's F_m^(1)
MODES = np.arange(1, 400, 2)  # the slowest sum is the neighbours', which falls like exp(-m x)
DECAYING = 15  # this many modes finish a sum whose terms fall at least like exp(-m pi / 2)
INTEGRAL_END = 60  # the Abel-Plana integrand falls at least like exp(-0.6 s), to 1e-16 here


class Edge:
    """The edge y = 0 of the square whose corners lift, solved by Simpson's rule."""

    def __init__(self, nu: float, intervals: int) -> None:
        self.nu = nu
        self.solution = ps.lift_off(nu, simpson=intervals)
        e = np.pi * self.solution.e_over_pi
        rho, weights = simpson(1, intervals)
        self.u = e * rho
        self.strengths = e * weights * self.u * self.solution.phi(rho)  # u phi(u) du
        self.P = j1(np.outer(MODES, self.u)) @ self.strengths / MODES**2

    def reaction_terms(self, x_over_a: float) -> dict[str, float]:
        """The terms that add up to V_y / (q a), at a point that rests on the wall."""
        if not self.solution.e_over_pi < x_over_a <= 0.5:
            raise ValueError(f"x_over_a = {x_over_a} must lie between the tip and 0.5")
        x, u, nu = np.pi * x_over_a, self.u, self.nu
        eta = (1 - nu) / (3 + nu)

        # The sum of m**3 P_m sin(m x) is the derivative of paper 1's (36): these two terms.
        singular = self.strengths @ (u / (2 * (x**2 - u**2) ** 1.5))
        s, ds = (INTEGRAL_END * each for each in gauss(100))
        transform = i1(np.outer(s, u)) @ self.strengths
        abel_plana = ds @ (s * np.sinh(x * s) * transform / (np.exp(np.pi * s) + 1))

        shears, z = MODES**3 * self.P, MODES * x
        near = eta * shears @ ((2 - z) * np.exp(-z))

        shears, z, beta = shears[:DECAYING], z[:DECAYING], MODES[:DECAYING] * np.pi / 2
        T, S = -2 / (np.exp(2 * beta) + 1), beta / np.cosh(beta) ** 2
        terms = {
            "singular at the tip": singular,
            "Abel–Plana integral": abel_plana,
            OWN_EDGE: -shears @ ((T - eta * S) * np.sin(z)),
            "neighbours, exp": near,
            "neighbours, sinh": -eta * shears @ ((2 * T + S) * np.sinh(z)),
            "neighbours, cosh": -eta * shears @ (T * z * np.cosh(z)),
        }
        unit = np.pi**3 * (3 + nu) / 2
        held = float(ps.corner_supported(nu, 0).vy(x_over_a, 0))
        return {"simply supported plate": held} | {k: float(unit * v) for k, v in terms.items()}

    def deflection_terms(self, x_over_a: float) -> dict[str, float]:
        """The terms that add up to w D / (q a**4), by paper 1's (41) to (43)."""
        x, beyond = np.pi * x_over_a, self.u > np.pi * x_over_a
        u, strengths = self.u[beyond], self.strengths[beyond]
        terms = {
            "corner": -np.pi / 8 * self.strengths @ self.u,
            "flat": np.pi / 8 * self.strengths[~beyond] @ self.u[~beyond],
            "square root": strengths @ (x / u * np.sqrt(u**2 - x**2)) / 4,
            "inverse sine": strengths @ (u * np.arcsin(x / u)) / 4,
        }
        return {name: float(value / (1 - self.nu)) for name, value in terms.items()}

    def partial_deflections(self, x_over_a: float) -> Array:
        """w D / (q a**4) from the series in paper 1's (41), cut after 1, 2, 3, ... terms."""
        series = np.cumsum(self.P * np.sin(MODES * np.pi * x_over_a)) / (1 - self.nu)
        return series + self.deflection_terms(x_over_a)["corner"]
