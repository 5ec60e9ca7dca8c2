"""Frames of the crossing, seen from above."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from platesolve.book.perspective import UPLIFT
from platesolve.book.style import BLUE, GREY, INK, ORANGE, RED, figure
from platesolve.quadrature import Array

from .stills import LEVEL, Still, depths


def plans(stills: Sequence[Still], titles: Sequence[str], height: float) -> None:
    """A new figure with a row of plans, each with its corners' rises, and a key."""
    fig, panels = figure(1, len(stills), height=height)
    for ax, still, title in zip(panels, stills, titles, strict=True):
        _plan(ax, still, depths(stills))
        ax.set_title(title, fontsize="small")
    _key(fig)


def _plan(ax: Axes, still: Still, contours: Array) -> None:
    x, y, w, far = still.x, still.y, still.w, still.far_corner
    for depth in contours[contours < w.max()]:
        ax.contourf(x, y, w, [depth, np.inf], colors=[BLUE], alpha=0.14)
    if w.min() < -LEVEL:
        ax.contourf(x, y, w, [-np.inf, -LEVEL], colors=[UPLIFT])
    ax.add_patch(Rectangle((0, 0), far.real, far.imag, fill=False, color=GREY, lw=0.8))
    for start, end in still.contacts:
        ends = np.array([start, end])
        ax.plot(ends.real, ends.imag, color=INK, lw=3.5, solid_capstyle="round")
    low, patch = still.wheel - still.patch / 2, still.patch
    ax.add_patch(Rectangle((low.real, low.imag), patch.real, patch.imag, color=ORANGE))
    for at, rise in still.rises.items():
        ax.annotate(
            f"{rise:z.2f}",
            (at.real, at.imag),
            (0, 4 if at.imag else -5),
            textcoords="offset points",
            ha="right" if at.real else "left",
            va="bottom" if at.imag else "top",
            color=RED,
            fontsize="small",
        )
    ax.set(xlim=(-40, far.real + 40), ylim=(-0.2 * far.imag, 1.2 * far.imag), aspect="equal")
    ax.set_axis_off()


def _key(fig: Figure) -> None:
    handles = [
        Line2D([], [], color=INK, lw=3.5, label="contact"),
        Patch(color=UPLIFT, label="uplift"),
        Patch(color=ORANGE, label="wheel"),
    ]
    fig.legend(handles=handles, loc="outside lower center", ncols=3, columnspacing=1)
