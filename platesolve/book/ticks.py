"""The numbers along a figure's axes, as plain text.

Matplotlib sets them as mathematics, to get powers of ten. Parsing that takes a large part of a
chapter's running time, and Unicode's superscripts look much the same.
"""

import re
from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, LogFormatter, ScalarFormatter

RAISED = str.maketrans("-−0123456789", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(label: str) -> str:
    r"""A number without its TeX: $\mathdefault{2\times10^{-3}}$ becomes 2×10⁻³."""
    text = re.sub(r"\^\{([-−]?\d+)\}", lambda power: power[1].translate(RAISED), label)
    text = re.sub(r"\\mathdefault|[${}]", "", text).replace(r"\times", "×").replace("-", "−")
    return label if "^" in text or "\\" in text else text


class Plain(Formatter):
    """Another formatter's labels, as plain text."""

    def __init__(self, original: Formatter) -> None:
        self.original = original

    def __call__(self, x: float, pos: int | None = None) -> str:
        return plain(self.original(x, pos))

    def set_locs(self, locs: Sequence[float]) -> None:
        self.original.set_locs(list(locs))

    def get_offset(self) -> str:
        return plain(self.original.get_offset())


def simplify(figure: Figure) -> None:
    """Give every axis plain numbers, and drop the unlabelled ticks between powers of ten."""
    for ax in figure.axes:
        for axis in (ax.xaxis, ax.yaxis):
            formatter = axis.get_major_formatter()
            if isinstance(formatter, ScalarFormatter | LogFormatter):
                axis.set_major_formatter(Plain(formatter))
            low, high = sorted(axis.get_view_interval())
            if axis.get_scale() == "log" and high > 100 * low:  # two powers are in view, at least
                axis.minorticks_off()
