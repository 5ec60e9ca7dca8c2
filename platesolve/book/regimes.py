"""The map of how a loose plate's short edges touch, for the chapter on loads.

The load is a central point force and a pressure. `share` is the pressure's part of their total.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from scipy.interpolate import CubicSpline, PchipInterpolator

from .. import ContactError, Load, lift_off
from ..quadrature import Array
from .style import BLUE, GREEN, INK, ORANGE, RED

NU = 0.3
ASPECTS = (2.7, 3.1, 3.6, 4.4, 5.5, 6.5)  # where the borders are found
SHARES = (0.0, 0.02, 0.04, 0.06)  # a first scan, fine enough to meet the refused band
HALVINGS = 4  # of a step of that scan, which places a border to about 1% of the map's height

Border = list[tuple[float, float]]  # points (aspect, share)


@cache
def regime(aspect: float, share: float) -> str:
    """What is under the short edges: "wall", "point" or "free", or else "refused"."""
    load = Load(uniform=share / aspect, force=1 - share)
    try:
        return lift_off(NU, aspect=aspect, load=load, rtol=0.1).support
    except ContactError:
        return "refused"


def bisect_change(test: Callable[[float], bool], low: float, high: float) -> float:
    """Where the answer of `test` changes between `low` and `high`, by bisection."""
    at_low = test(low)
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if test(middle) == at_low else (low, middle)
    return (low + high) / 2


def crossings(aspect: float, inside: set[str]) -> list[float]:
    """The shares at which this aspect enters or leaves a group of regimes, lowest first."""

    def test(share: float) -> bool:
        return regime(aspect, share) in inside

    steps = zip(SHARES, SHARES[1:], strict=False)
    return [bisect_change(test, low, high) for low, high in steps if test(low) != test(high)]


def borders(clear_aspect: float) -> dict[str, Border]:
    """The upper border of each regime, and the lower one of the refused band.

    Under the force alone, the short edges lift clear beyond `clear_aspect`.
    """
    first_point = bisect_change(lambda aspect: regime(aspect, 0.0) == "wall", 2.3, ASPECTS[0])
    found = {"free": [(clear_aspect, 0.0)], "point": [(first_point, 0.0)]}
    found |= {"refused from": [], "refused": []}
    for aspect in ASPECTS:
        found["free"] += [(aspect, share) for share in crossings(aspect, {"free"})]
        found["point"] += [(aspect, share) for share in crossings(aspect, {"free", "point"})]
        if band := crossings(aspect, {"refused"}):
            found["refused from"].append((aspect, band[0]))
            found["refused"].append((aspect, band[-1]))

    # The band ends in a point, somewhere before the first aspect that meets it.
    (aspect, low), (_, high) = found["refused from"][0], found["refused"][0]
    share, before = (low + high) / 2, ASPECTS[ASPECTS.index(aspect) - 1]
    tip = bisect_change(lambda trial: regime(trial, share) == "refused", before, aspect)
    for name in ("refused from", "refused"):
        found[name].insert(0, (tip, share))
    return found


def smoothed(border: Border) -> tuple[Array, Array]:
    """Aspects and shares in per cent, along a smooth curve through the border's points."""
    aspects, shares = np.transpose(border)
    steps, fine = np.arange(len(border)), np.linspace(0, len(border) - 1, 100)
    return PchipInterpolator(steps, aspects)(fine), 100 * CubicSpline(steps, shares)(fine)


def draw(ax: Axes, clear_aspect: float) -> None:
    """Shade and name the regimes, with the share in per cent."""
    curves = {name: smoothed(border) for name, border in borders(clear_aspect).items()}
    top = 100 * SHARES[-1]
    ax.fill_between([1, ASPECTS[-1]], top, color=BLUE, alpha=0.15, lw=0)
    for name, colour in (("point", ORANGE), ("free", GREEN), ("refused", RED)):
        along, upper = curves[name]
        lower = curves["refused from"][1] if name == "refused" else 0
        ax.fill_between(along, lower, upper, color="white", lw=0)
        ax.fill_between(along, lower, upper, color=colour, alpha=0.35, lw=0)
    for along, shares in curves.values():
        ax.plot(along, shares, color=INK, lw=0.9)

    ax.text(1.7, 0.55 * top, "contact\nalong a\nlength", ha="center", va="center")
    for name, label, aspect, below in (
        ("point", "at a point", 3.45, "free"),
        ("free", "lifted clear", 4.5, None),
        ("refused", "refused", 6.08, "refused from"),
    ):
        floor = np.interp(aspect, *curves[below]) if below else 0
        height = float(floor + np.interp(aspect, *curves[name])) / 2
        ax.text(aspect, height, label, ha="center", va="center")
    ax.set(xlim=(1, ASPECTS[-1]), ylim=(0, top))
    ax.set(xlabel="aspect", ylabel="pressure's share of the load, %")
    ax.grid(False)
