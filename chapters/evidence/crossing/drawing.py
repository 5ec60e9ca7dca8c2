"""A still from above, and in perspective on its walls."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, TwoSlopeNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from numpy.typing import ArrayLike
from scipy.interpolate import RectBivariateSpline

from platesolve.book.style import BLUE, GREY, INK, ORANGE, RED, SKY, figure
from platesolve.quadrature import Array

from .stills import LEVEL, Still, depths

UPLIFT = "#f2bf99"
TURN, TILT = np.radians(32), 0.55  # of the view in perspective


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


def on_walls(still: Still, exaggeration: float) -> None:
    """A new figure of the deflected cover on four walls, seen from beyond the origin."""
    fig, ax = figure(height=4.2)
    far, deflection = still.far_corner, RectBivariateSpline(still.y, still.x, still.w)

    def seen(z: ArrayLike, drop: ArrayLike = 0) -> Array:
        turned = np.multiply(z, np.exp(1j * TURN))
        return np.stack([turned.real, TILT * turned.imag - drop], axis=-1)

    def on_plate(z: np.ndarray) -> Array:
        return seen(z, exaggeration * deflection.ev(z.imag, z.real))

    def wall(start: complex, end: complex, shade: str, order: int) -> None:
        outline = seen([start, end, end, start], far.imag * np.array([0, 0, 0.2, 0.2]))
        ax.fill(*outline.T, fc=shade, ec=GREY, lw=0.8, zorder=order)

    wall(far.real, far, "#c4c4c4", 1)
    wall(1j * far.imag, far, "#d8d8d8", 1)
    wall(0, 1j * far.imag, "#c4c4c4", 3)
    wall(0, far.real, "#d8d8d8", 3)

    z = still.x + 1j * still.y[:, None]
    cells = np.stack([z[:-1, :-1], z[:-1, 1:], z[1:, 1:], z[1:, :-1]], axis=-1).reshape(-1, 4)
    cells = cells[np.argsort(-seen(cells[:, 0])[:, 1])]  # the furthest first
    w = deflection.ev(cells.imag, cells.real).mean(axis=1)
    shades = LinearSegmentedColormap.from_list("", [UPLIFT, UPLIFT, "white", SKY, BLUE])
    colours = shades(TwoSlopeNorm(0, w.min(), 1.3 * w.max())(w))
    mesh = PolyCollection(list(on_plate(cells)), fc=colours, ec=(0, 0, 0, 0.18), lw=0.3, zorder=2)
    ax.add_collection(mesh)

    def outline(low: complex, sides: complex) -> Array:
        corners = low + np.array([0, sides.real, sides, 1j * sides.imag, 0])
        return on_plate(np.linspace(corners[:-1], corners[1:], 30).T.ravel())

    ax.plot(*outline(0, far).T, color=RED, lw=1.2, zorder=4)
    ax.fill(*outline(still.wheel - still.patch / 2, still.patch).T, color=ORANGE, zorder=2.5)
    ((across, up),) = on_plate(np.array([still.wheel]))
    arrow = {"arrowstyle": "-|>", "color": INK, "lw": 2, "mutation_scale": 18}
    ax.annotate("", (across, up), (across, up + 0.35 * far.imag), arrowprops=arrow, zorder=5)
    for ends in still.contacts:
        ax.plot(*seen(ends).T, color=INK, lw=3.5, solid_capstyle="round", zorder=5)
    ax.set_aspect("equal")
    ax.margins(0.01)
    ax.set_axis_off()
    _key(fig)
