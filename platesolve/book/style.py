"""One look for every figure in the book."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from ..results import plan

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
RED, GREEN, ORANGE = plan.RED, plan.GREEN, plan.ORANGE
BLUE, PURPLE, SKY = "#0072B2", "#CC79A7", "#56B4E9"
COLOURS = (BLUE, RED, GREEN, PURPLE, SKY, ORANGE)  # orange is last: on a dark page it is near red
INK, GREY = plan.INK, "#8a8a8a"

STYLE: dict[Any, Any] = {
    "figure.dpi": 130,
    "figure.facecolor": "white",  # opaque, so that a figure also reads on a dark page
    "figure.constrained_layout.w_pad": 0.08,
    "figure.constrained_layout.h_pad": 0.06,
    "font.size": 11.5,
    "text.hinting": "none",  # quicker, and a browser rescales the picture anyway
    "mathtext.fontset": "dejavusans",
    "axes.titlesize": "medium",
    "axes.titley": 1.0,  # a fixed height, which spares measuring the axes again to find one
    "axes.prop_cycle": plt.cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.formatter.limits": (-3, 4),
    "axes.formatter.use_mathtext": True,
    "grid.color": "#e6e6e6",
    "lines.linewidth": 1.8,
    "lines.markersize": 4.5,
    # A legend is boxed and opaque, so that its sample lines and markers cannot pass for data.
    "legend.frameon": True,
    "legend.framealpha": 0.95,
    "legend.facecolor": "#f4f4f4",
    "legend.edgecolor": GREY,
    "legend.fancybox": False,
    "legend.handlelength": 1.6,
    "legend.fontsize": "small",
}


def use_style() -> None:
    """Give the book's look to the figures that follow."""
    plt.switch_backend(plt.get_backend())  # a notebook's backend sets its own style on first use
    plt.rcParams.update(STYLE)


def figure(rows: int = 1, columns: int = 1, height: float = 3.3, **kw: Any) -> tuple[Figure, Any]:
    """A figure and its axes, `height` inches a row. On a phone the site stacks its panels."""
    use_style()
    width = 5.8 if columns == 1 else 7.2
    return plt.subplots(rows, columns, figsize=(width, height * rows), layout="constrained", **kw)
