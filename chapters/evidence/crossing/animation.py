"""The crossing as one piece of HTML: a drawing for each still, a button and a slider."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

import numpy as np
from contourpy import contour_generator

from platesolve.quadrature import Array

from .stills import LEVEL, Still, depths

WIDTH = 400  # of the cover, in the drawing's own units


def html(stills: Sequence[Still], readings: Sequence[str], caption: str, alt: str) -> str:
    """The animation, with a line of `readings` under each still. All the words are plain text."""
    far, contours = stills[0].far_corner, depths(stills)
    frames = [
        f'<g class="still" data-reading="{escape(reading)}">{_drawn(still, contours)}</g>'
        for still, reading in zip(stills, readings, strict=True)
    ]
    return Template((files(__package__) / "page.html").read_text("utf-8")).substitute(
        view=f"-8 -28 {WIDTH + 16} {WIDTH * far.imag / far.real + 56:.0f}",
        frames="".join(frames),
        last=len(stills) - 1,
        caption=escape(caption),
        alt=escape(alt),
    )


def _drawn(still: Still, contours: Array) -> str:
    """A still as SVG shapes, with y upwards as in the other figures."""
    far = still.far_corner

    def placed(z: complex) -> tuple[float, float]:
        scale = WIDTH / far.real
        return round(scale * z.real, 1), round(scale * (far.imag - z.imag), 1)

    def path(kind: str, *lines: Sequence[complex] | np.ndarray) -> str:
        moves = ("M" + " ".join("{:g},{:g}".format(*placed(z)) for z in line) for line in lines)
        return f'<path class="{kind}" d="{"".join(move + "Z" for move in moves)}"/>'

    def box(kind: str, low: complex, sides: complex) -> str:
        return path(kind, low + np.array([0, sides.real, sides, 1j * sides.imag]))

    generator = contour_generator(still.x, still.y, still.w, fill_type="OuterOffset")

    def band(kind: str, low: float, high: float) -> str:
        regions = zip(*generator.filled(low, high), strict=True)
        loops = [loop for xy, starts in regions for loop in np.split(xy @ [1, 1j], starts[1:-1])]
        return path(kind, *loops)

    shapes = [band("sag", depth, np.inf) for depth in contours[contours < still.w.max()]]
    shapes += [band("uplift", -np.inf, -LEVEL), box("rim", 0, far)]
    shapes += [box("wheel", still.wheel - still.patch / 2, still.patch)]
    shapes += [path("contact", ends) for ends in still.contacts]
    for at, rise in still.rises.items():
        x, y = placed(at)
        shapes.append(
            f'<text x="{x:g}" y="{y + (-10 if at.imag else 22):g}" '
            f'text-anchor="{"end" if at.real else "start"}">{rise:z.2f} mm</text>'
        )
    return "".join(shapes)
