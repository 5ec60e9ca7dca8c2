"""The Abel transform of a density, and its derivatives, anywhere in the upper half-plane.

With rho = sqrt(z**2 - u**2), the function here is the H(z) with

    H''(z) = 1/2 * sum of mass / u * (z / rho - 1),      mass = u phi(u) du, or A at the tip.

It is the whole singular part of a line's series. A quadrature rule fails as z comes close to the
free length, so phi is expanded in Legendre polynomials of u**2 on panels instead. Their generating
function turns the transform of each panel into a power series in

    t = (rho at the lower end - rho at the upper end) / (their sum),      |t| <= 1,

which holds for every z, on the panel too. Higher derivatives move onto phi by parts.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from . import quadrature
from .quadrature import Array, Complex, powers


@cache
def _operators(count: int) -> tuple[Array, Array, Array, Array]:
    """Matrices that take values at Gauss nodes on [0, 1] to their moments against the Legendre
    polynomials, their derivative, their integral from 0, and their values at 0 and 1."""
    x, _ = quadrature.gauss(count)
    table = legendre.legvander(2 * x - 1, count)
    fit = np.linalg.inv(table[:, :-1])
    moments = fit.T / (2 * np.arange(count) + 1)
    # The barycentric form, whose rows sum to zero, loses far fewer digits than Legendre's.
    apart = x[:, None] - x + np.eye(count)
    products = apart.prod(axis=1)
    derivative = products[:, None] / (products * apart)
    derivative -= np.diag(derivative.sum(axis=1))
    integral = table @ legendre.legint(fit, lbnd=-1) / 2
    ends = legendre.legvander(np.array([-1.0, 1.0]), count - 1) @ fit
    return moments, derivative.T, integral.T, ends


def _root(z: Complex, u: Array) -> Complex:
    """rho for z in the first quadrant, without cancellation where z is close to u."""
    x, y = z.real[:, None], z.imag[:, None]
    return np.sqrt((x - u) * (x + u) - y * y + 2j * (x * y))


class Transform:
    """H for the density `phi` on [0, ends[-1]] and a mass at the tip. Valid for |z| >= 2 ends[0].

    A multiple of u is added to phi to make the integral of u**2 phi equal `moment`, the solve's own
    value. That keeps w at zero on the support, even with Simpson's rule.
    """

    def __init__(
        self, phi: Callable[[Array], Array], ends: Array, tip_mass: float, order: int, moment: float
    ) -> None:
        self.count = count = 2 * order + 2
        self.ends, self.widths = ends, np.diff(ends * ends)
        moments, derivative, integral, at_ends = _operators(count)
        x, weights = quadrature.gauss(count)
        widths = self.widths[:, None]
        square = ends[:-1, None] ** 2 + widths * x
        u, du = np.sqrt(square), widths / 2  # du is u du per unit of x
        inner, inner_weights = quadrature.crowded(ends[0], order)

        nodes = np.append(u, inner)
        lengths = np.append(du * weights, inner_weights * inner)
        values = phi(nodes)
        values += (moment - (lengths * nodes) @ values) * 4 / ends[-1] ** 4 * nodes
        # The whole density as point masses. Those below the panels, and the tip, stay as such.
        self.u, self.masses = np.append(nodes, ends[-1]), np.append(lengths * values, tip_mass)
        self.points, self.point_moments = self.u[u.size :], (self.u * self.masses)[u.size :]

        g = values[: u.size].reshape(u.shape)
        g1 = g + square / du * (g @ derivative)  # (u phi)'
        g2 = square / du * (g1 @ derivative)  # u (u phi)''
        each = (du * u * g) @ weights
        running = (du * u * g) @ integral + (np.cumsum(each) - each)[:, None]
        self.panel_moment, self.panel_integral = each.sum(), np.sum((du * g / u) @ weights)
        columns = np.array([g, square * g, running / u, g1, g2]) * (du / u)
        self.coefficients = (columns @ moments).reshape(5, -1).T.astype(complex)
        # u phi and u (u phi)' at the two outer ends, signed for an integration by parts.
        outer = np.array([[at_ends[0] @ f[0], at_ends[1] @ f[-1]] for f in (g, g1)])
        self.jumps = outer * [-ends[0], ends[-1]]

    def __call__(self, z: Complex, n: int) -> tuple[Complex, Complex]:
        """The derivatives of H of orders n and n + 1, for n from 0 to 3."""
        rho = _root(z, self.ends)
        inverse = 1 / (rho[:, :-1] + rho[:, 1:])
        table = powers(self.widths * inverse**2, self.count)
        table *= 2 * inverse[..., None]
        plain, squared, running, first, second = (table.reshape(len(z), -1) @ self.coefficients).T
        outer, r, column = 1 / rho[:, [0, -1]], _root(z, self.points), z[:, None]

        def twice(k: int) -> Complex:
            """Twice the derivative of order k: the panels' share and the point masses'."""
            if k == 0:
                logs = self.panel_moment * np.log(z + rho[:, -1]) + z * running
                panels = (z * (z * (z * plain - self.panel_integral) - squared) - logs) / 2
                points = -(column / (column + r) + np.log(column + r)) / 2
            elif k == 1:
                panels, points = z * (z * plain - self.panel_integral) - squared, -1 / (column + r)
            elif k == 2:
                panels, points = z * plain - self.panel_integral, 1 / (r * (column + r))
            elif k == 3:
                panels, points = first - outer @ self.jumps[0], -1 / r**3
            else:
                panels = (second - outer @ self.jumps[1]) / z + z * (outer**3 @ self.jumps[0])
                points = 3 * (column / r**2) / r**3
            return panels + points @ self.point_moments

        return twice(n) / 2, twice(n + 1) / 2
