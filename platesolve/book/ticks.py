"""The numbers along a finished figure's axes, worked out once and set as plain text.

Matplotlib works them out again whenever it measures an axis, and sets them as mathematics to get
powers of ten. Unicode is quicker, and looks nearly the same. `layout` gives the time saved.
"""

import re

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import (
    AutoLocator,
    FixedFormatter,
    FixedLocator,
    LogFormatter,
    ScalarFormatter,
)

RAISED = str.maketrans("-−0123456789", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(label: str) -> str:
    r"""A number without its TeX: $\mathdefault{2\times10^{-3}}$ becomes 2×10⁻³."""
    text = re.sub(r"\^\{([-−]?\d+)\}", lambda power: power[1].translate(RAISED), label)
    text = re.sub(r"\\mathdefault|[${}]", "", text).replace(r"\times", "×").replace("-", "−")
    return label if "^" in text or "\\" in text else text


def settle(figure: Figure) -> None:
    """Fix the ticks of every flat axis whose limits cannot change as the figure is laid out."""
    for ax in figure.axes:
        stretches = ax.get_adjustable() == "datalim" and ax.get_aspect() != "auto"
        if ax.name == "rectilinear" and not stretches:
            _settle(ax.xaxis)
            _settle(ax.yaxis)


def _settle(axis: Axis) -> None:
    locator, formatter = axis.get_major_locator(), axis.get_major_formatter()
    if not isinstance(formatter, ScalarFormatter | LogFormatter):
        return  # it has labels of its own
    low, high = sorted(axis.get_view_interval())
    if axis.get_scale() == "log" and high > 100 * low:  # two powers of ten are in view, at least
        axis.minorticks_off()
    if isinstance(locator, AutoLocator):
        locator.set_params(nbins=min(6, max(2, axis.get_tick_space())), min_n_ticks=3)

    places = list(locator())
    labels = dict(zip(places, formatter.format_ticks(places), strict=True))
    slack = 0 if axis.get_scale() == "log" else 1e-10 * (high - low)  # for round-off
    shown = [place for place in places if low - slack <= place <= high + slack]
    fixed = FixedFormatter([plain(labels[place]) for place in shown])
    fixed.set_offset_string(plain(formatter.get_offset()))
    axis.set_major_locator(FixedLocator(shown))
    axis.set_major_formatter(fixed)
