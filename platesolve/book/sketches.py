"""Drawings of the plates: their supports in plan, their deflected shapes, and the signs."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from ..results.solution import Solution
from .style import BLUE, GREEN, GREY, INK, RED, figure

SUPPORT: dict[str, Any] = {"color": INK, "lw": 4.5, "solid_capstyle": "butt"}
FREE: dict[str, Any] = {"color": RED, "lw": 2, "ls": (0, (2, 1.2))}
CLAMP: dict[str, Any] = {"color": GREEN, "lw": 6, "solid_capstyle": "butt"}
COLUMN: dict[str, Any] = {"color": INK, "marker": "s", "ms": 7, "ls": "none"}


def _lines(s: Solution) -> list[tuple[list[float], list[float], dict[str, Any]]]:
    """The plate's supports and free lengths: x and y of each stretch, and how to draw it."""
    (low, high), ex, ey = s.y_range, s.e_over_pi, s.e_over_pi_y or 0
    lines = []
    for y in [0] if s.plate == "internal_support" else [low, high]:
        lines += [([0, ex], [y, y], FREE), ([1 - ex, 1], [y, y], FREE)]
        lines.append(([ex, 1 - ex], [y, y], SUPPORT))
    for x in (0.0, 1.0):
        lines += [([x, x], [low, low + ey], FREE), ([x, x], [high - ey, high], FREE)]
        lines.append(([x, x], [low + ey, high - ey], SUPPORT))
    if s.plate == "internal_support":
        lines += [([0, 1], [y, y], CLAMP) for y in (low, high)]
    if s.plate == "corner_supported":
        lines.append(([0, 1, 0, 1], [low, low, high, high], COLUMN))
    return lines


def supports(ax: Axes, s: Solution) -> None:
    """Draw the supports and the free lengths on a plan of the plate."""
    for x, y, look in _lines(s):
        ax.plot(x, y, clip_on=False, zorder=3, **look)
    ax.set(xlim=(0, 1), ylim=s.y_range, xlabel="$x/a$", ylabel="$y/a$")
    ax.set_box_aspect(min(max(s.aspect, 0.3), 2.2))  # true to scale, unless the plate is slender
    ax.grid(False)
    ax.spines[:].set_visible(False)
    ax.tick_params(pad=6)
    ax.set_xticks([0, 0.5, 1], ["0", "0.5", "1"])
    ticks = np.linspace(*s.y_range, 3)
    ax.set_yticks(ticks, [f"{tick:.3g}".replace("-", "−") for tick in ticks])


def plan(ax: Axes, s: Solution) -> None:
    """The plate from above, with the free length marked."""
    low, high = s.y_range
    ax.add_patch(Rectangle((0, low), 1, high - low, color=BLUE, alpha=0.1, lw=0))
    supports(ax, s)
    if s.e_over_pi:
        y = 0.07 * s.aspect
        span = {"arrowstyle": "|-|,widthA=0.3,widthB=0.3", "shrinkA": 0, "shrinkB": 0}
        ax.annotate("", (1 - s.e_over_pi, y), (1, y), arrowprops=span)
        ax.text(min(1 - s.e_over_pi / 2, 0.88), 1.5 * y, r"$e/\pi$", ha="center", va="bottom")
        ax.annotate(
            "tip", (s.e_over_pi, 0), (s.e_over_pi + 0.1, 2.5 * y), arrowprops={"arrowstyle": "->"}
        )


def surface(ax: Axes, s: Solution, labelled: bool = False) -> None:
    """Replace flat axes with the deflected plate, much exaggerated. The load acts downwards."""
    solid: Any = ax.figure.add_subplot(ax.get_subplotspec(), projection="3d", computed_zorder=False)
    ax.remove()
    x, y = np.meshgrid(np.linspace(0, 1, 41), np.linspace(*s.y_range, 41))
    w = 1e3 * np.asarray(s.w(x, y))
    solid.plot_surface(x, y, w, cmap="Blues", vmin=-0.25 * w.max(), vmax=1.35 * w.max(), lw=0)
    solid.plot_wireframe(x, y, w, rstride=4, cstride=4, color=INK, lw=0.3, alpha=0.6)
    for xs, ys, look in _lines(s):
        t = np.linspace(0, len(xs) - 1, len(xs) if look is COLUMN else 15)
        px, py = (np.interp(t, range(len(xs)), values) for values in (xs, ys))
        solid.plot(px, py, 1e3 * s.w(px, py), **look | {"lw": 0.7 * look.get("lw", 0)})
    solid.view_init(27, -28 if labelled else -58)
    solid.set_zlim(w.max(), w.min())
    depth = min(max(s.aspect, 0.3), 2.2)
    solid.set_box_aspect((1, depth, 0.6 if labelled else 0.33), zoom=0.95 if labelled else 1.15)
    if labelled:
        solid.set(xlabel="$x/a$", ylabel="$y/a$", zlabel="$10^3\\,wD/(qa^4)$", xticks=[0, 0.5, 1])
        solid.locator_params("y", nbins=4)
        solid.locator_params("z", nbins=2)
        solid.yaxis.labelpad = 12
    else:
        solid.set_axis_off()


def key(fig: Any, *plates: Solution) -> None:
    """A legend of the kinds of line on these plates."""
    names = [(SUPPORT, "supported"), (FREE, "free"), (CLAMP, "clamped"), (COLUMN, "column")]
    used = [look for s in plates for *_, look in _lines(s)]
    handles = [Line2D([], [], label=name, **look) for look, name in names if look in used]
    fig.legend(handles=handles, loc="outside lower center", ncols=4, fontsize="medium")


def sketch(s: Solution) -> None:
    """A plate in plan, beside its deflected shape."""
    fig, (left, right) = figure(1, 2, height=3.5, width_ratios=(1, 1.35))
    plan(left, s)
    surface(right, s)
    key(fig, s)


def signs() -> None:
    """A slice of the plate with the positive bending moment and shear, and the axes in plan."""
    _, (side, top) = figure(1, 2, height=2.9, width_ratios=(1.25, 1))

    def arrow(ax: Axes, start: Any, end: Any, colour: str, bend: float = 0) -> None:
        look = {"arrowstyle": "-|>", "color": colour, "lw": 1.6}
        ax.annotate("", end, start, arrowprops=look | {"connectionstyle": f"arc3,rad={bend}"})

    x = np.linspace(-1, 1, 30)
    side.fill_between(x, 0.15 * x**2 - 0.3, 0.15 * x**2 + 0.1, color=BLUE, alpha=0.2, lw=0)
    for at in np.linspace(-0.8, 0.8, 5):
        arrow(side, (at, 0.8), (at, 0.15 * at**2 + 0.1), GREY)
    for face in (-1, 1):
        arrow(side, (1.15 * face, 0.05 + 0.45 * face), (1.15 * face, 0.05 - 0.45 * face), RED)
        arrow(side, (1.4 * face, -0.4), (1.4 * face, 0.5), BLUE, 0.5 * face)
        side.text(1.6 * face, 0.6, "$M_x$", color=BLUE, ha="center")
        side.text(1.15 * face, -0.68, "$Q_x, V_x$", color=RED, ha="center")
    arrow(side, (-0.3, -0.55), (0.4, -0.55), INK)
    arrow(side, (-0.3, -0.52), (-0.3, -1.15), INK)
    for at, name in [((0, 0.88), "$q$"), ((0.45, -0.6), "$x$"), ((-0.2, -1.1), "$w$")]:
        side.text(*at, name)
    side.set(xlim=(-1.95, 1.95), ylim=(-1.2, 1.2), title="A slice, from the side")

    top.add_patch(Rectangle((0, 0), 1, 1, color=BLUE, alpha=0.2, lw=0))
    arrow(top, (0, 0), (1.3, 0), INK)
    arrow(top, (0, 0), (0, 1.25), INK)
    for px, py, mark, name, colour, shift in [
        (0, 0, r"$\otimes$", "$R$, down", GREEN, (-0.3, -0.24)),
        (0.62, 0, r"$\odot$", "$V_y$, up", RED, (-0.12, -0.24)),
        (0, 0.62, r"$\odot$", "$V_x$, up", RED, (0.1, -0.03)),
    ]:
        top.plot(px, py, "o", color="white", ms=12, zorder=4)
        top.plot(px, py, marker=mark, color=colour, ms=14, mew=0.2, zorder=5)
        top.text(px + shift[0], py + shift[1], name, color=colour)
    top.text(1.25, 0.07, "$x$")
    top.text(0.07, 1.17, "$y$")
    top.set(xlim=(-0.35, 1.4), ylim=(-0.3, 1.3), title="A corner, from above")
    for ax in (side, top):
        ax.set_aspect("equal")
        ax.set_axis_off()
