"""Margins for a plain grid of panels, reckoned from the number of characters along its axes.

Matplotlib's own layout measures every label twice over. The papers' chapters are rerun for many
parameters, so they use this instead. Together with `ticks`, it saves 13 to 16% of the processor
time of a papermill run of one of them, and each saves about half of that. This was measured
against copies in which `margins` and `ticks.settle` did nothing, all running at once on one core.
"""

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.transforms import ScaledTranslation

from . import ticks

# In inches, at the book's font size: a digit's width, a line's height, a tick with the space
# after it, and the space between one thing and the next.
DIGIT, LINE, TICK, GAP = 0.1, 0.23, 0.1, 0.08


def margins(right: float = 0.2, legend: float = 0) -> None:
    """Lay out the current figure, once everything is on it.

    Each panel gets `right` inches beside it, and the figure `legend` inches more at its foot.
    """
    figure = plt.gcf()
    ticks.settle(figure)
    panels = [ax for ax in figure.axes if ax.axison]
    widths = [_width_of_numbers(ax) for ax in panels]
    for ax, numbers in zip(panels, widths, strict=True):
        _place_labels(ax, numbers)
    left = GAP + LINE + max(widths)
    above = GAP + max(map(_height_above, panels))
    below = GAP + TICK + 2 * LINE

    width, height = figure.get_size_inches()
    grid = panels[0].get_gridspec()
    assert grid
    figure.set_layout_engine(None)
    figure.subplots_adjust(
        left=left / width,
        right=1 - right / width,
        bottom=(below + legend) / height,
        top=1 - above / height,
        wspace=(left + right) / (width / grid.ncols - left - right),
        hspace=(above + below) / ((height - legend) / grid.nrows - above - below),
    )


def _width_of_numbers(ax: Axes) -> float:
    """A short logarithmic axis has its numbers at the minor ticks."""
    numbers = [ticks.plain(label.get_text()) for label in ax.get_yticklabels(which="both")]
    return TICK + DIGIT * max(map(len, numbers), default=0) + GAP


def _height_above(ax: Axes) -> float:
    """Room for a title over a shared power of ten, for the power alone, or for the top number."""
    if ax.get_title():
        return 2 * LINE - GAP
    return LINE if ax.yaxis.get_major_formatter().get_offset() else GAP


def _place_labels(ax: Axes, width_of_numbers: float) -> None:
    inches = ax.figure.dpi_scale_trans  # this follows the figure when the book changes its dpi
    beneath = ax.transAxes + ScaledTranslation(0, -TICK - LINE, inches)
    beside = ax.transAxes + ScaledTranslation(-width_of_numbers, 0, inches)
    ax.xaxis.set_label_coords(0.5, 0, transform=beneath)
    ax.yaxis.set_label_coords(0, 0.5, transform=beside)
