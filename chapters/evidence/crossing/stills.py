"""All that a picture needs of a solved cover under one wheel."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

import platesolve as ps
from platesolve.quadrature import Array

CELLS = 40  # along x
LEVEL = 1e-3  # mm. A smaller rise is not shaded, since round-off would shade the contacts too


class Still(NamedTuple):
    """One frame of the crossing. A point is a complex number x + iy."""

    x: Array
    y: Array
    w: Array  # with a row for each y
    contacts: list[tuple[complex, complex]]
    wheel: complex  # its centre
    patch: complex  # its two sides

    @property
    def far_corner(self) -> complex:
        """The corner opposite the origin."""
        return complex(self.x[-1], self.y[-1])

    @property
    def rises(self) -> dict[complex, float]:
        """How far each corner rises."""
        return {complex(self.x[i], self.y[j]): -self.w[j, i] for i in (0, -1) for j in (0, -1)}

    def turned(self) -> "Still":
        """The same cover after a half turn about its centre."""
        far = self.far_corner
        contacts = [(far - end, far - start) for start, end in self.contacts]
        return self._replace(w=self.w[::-1, ::-1], contacts=contacts, wheel=far - self.wheel)


def still_of(bent: ps.BentRectangle) -> Still:
    """Sample a cover whose first load is the wheel."""
    x = np.linspace(0, bent.side_x, CELLS + 1)
    y = np.linspace(0, bent.side_y, round(CELLS * bent.side_y / bent.side_x) + 1)
    origins = {"x_min": 0, "y_min": 0, "x_max": bent.side_x, "y_max": 1j * bent.side_y}
    contacts = []
    for edge, stretches in bent.contact.items():
        origin, along = origins[edge], 1j if edge.startswith("x") else 1 + 0j
        contacts += [(origin + along * start, origin + along * end) for start, end in stretches]
    wheel = bent.loads[0]
    if not isinstance(wheel, ps.Force):
        raise TypeError("the first load must be the wheel, a Force")
    centre, patch = complex(wheel.x, wheel.y), complex(wheel.size_x, wheel.size_y)
    return Still(x, y, np.asarray(bent.w(x, y[:, None])), contacts, centre, patch)


def whole_crossing(first_half: Sequence[ps.BentRectangle]) -> list[Still]:
    """The stills of a straight crossing, from the covers up to and including the central wheel."""
    stills = [still_of(bent) for bent in first_half]
    return stills + [still.turned() for still in stills[-2::-1]]


def depths(stills: Sequence[Still]) -> Array:
    """Six evenly spaced contours of the deflection, to be shared by some stills."""
    return np.linspace(0, max(still.w.max() for still in stills), 8)[1:-1]
