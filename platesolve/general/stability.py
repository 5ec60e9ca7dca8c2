"""The rigid motions that a plate's supports leave it free to make."""

import numpy as np
from scipy.linalg import null_space

from ..quadrature import Array
from ..rational.geometry import Plate
from ..results.summary import readable

IN_LINE = 1e-9  # supports that are this close to one line, over the side, count as on it


def rigid_motions(plate: Plate) -> Array:
    """A basis for the motions w = c₀ + c₁x + c₂y that the supports allow, as columns."""
    points = [end for line in plate.held_lines for end in (line.start, line.end)]
    points += [column.at for column in plate.columns]
    rows = [[1, z.real, z.imag] for z in points]
    rows += [[0, s.tangent.imag, s.tangent.real] for s in plate.stretches if s.holds_slope]
    return null_space(np.array(rows or [[0, 0, 0]], float), rcond=IN_LINE)


def check_held(plate: Plate, side: float) -> None:
    """Refuse a plate that can move without bending. `side` is the unit of length."""
    motions = rigid_motions(plate)
    if not motions.size:
        return
    if not (plate.held_lines or plate.columns):
        fault = "can fall, since nothing holds it up"
    elif motions.shape[1] == 2:
        fault = f"can tip over about any line through {point_in_words(plate.columns[0].at, side)}"
    else:
        fault = f"can tip over about {line_in_words(plate, motions[:, 0], side)}"
    raise ValueError(f"the plate {fault}: add a support, or clamp an edge")


def point_in_words(z: complex, side: float) -> str:
    """A point in the user's units."""
    return f"({readable(side * z.real)}, {readable(side * z.imag)})"


def line_in_words(plate: Plate, motion: Array, side: float) -> str:
    """The line on which a rigid motion is zero, in the user's units."""
    constant, along_x, along_y = motion
    if abs(along_y) <= IN_LINE * abs(along_x):
        return f"the line x = {readable(side * round(-constant / along_x, 12))}"
    if abs(along_x) <= IN_LINE * abs(along_y):
        return f"the line y = {readable(side * round(-constant / along_y, 12))}"
    first, *_, last = sorted((column.at for column in plate.columns), key=lambda z: z.real)
    return f"the line through {point_in_words(first, side)} and {point_in_words(last, side)}"
