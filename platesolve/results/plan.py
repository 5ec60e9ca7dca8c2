"""What to draw on a plan of a plate: its supports and its load, in units of the side a."""

from typing import Any, NamedTuple

from ..problem import Edge, Problem

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
INK, RED, GREEN, ORANGE, GREY = "#222222", "#D55E00", "#009E73", "#E69F00", "#666666"

_DASHED = {"color": RED, "lw": 2, "ls": (0, (2, 1.2))}
_MARKER = {"ls": "none", "ms": 7, "mec": INK}
LOOKS: dict[str, dict[str, Any]] = {
    "supported": {"color": INK, "lw": 4.5, "solid_capstyle": "butt"},
    "free edge": _DASHED,
    "lifted edge": _DASHED,
    "gap in the wall (plate continuous)": {"color": GREY, "lw": 1.2, "ls": (0, (1, 2))},
    "clamped": {"color": GREEN, "lw": 6, "solid_capstyle": "butt"},
    "column": _MARKER | {"marker": "s", "color": INK},
    "point contact": _MARKER | {"marker": "o", "color": INK},
    "loaded patch": {"color": ORANGE, "lw": 1.6},
    "line load": {"color": ORANGE, "lw": 3, "solid_capstyle": "butt"},
    "point load": _MARKER | {"marker": "v", "color": ORANGE, "mew": 0.7},
}
"""Each kind of symbol by its name in a legend, with Matplotlib's keywords for drawing it."""


class Symbol(NamedTuple):
    """A line through the points (x, y), or a marker at each of them."""

    kind: str
    x: list[float]
    y: list[float]


def symbols(problem: Problem) -> list[Symbol]:
    """Everything on the plan, in the order in which to draw it."""
    low, high = problem.y_range
    along_x, along_y = problem.edges
    drawn = []
    for y in [0.0] if problem.mirrored else [low, high]:
        for kind, x in _stretches(along_x, 0, 1, inside=problem.mirrored):
            drawn.append(Symbol(kind, x, [y] * len(x)))
    for side in (0.0, 1.0):
        for kind, ys in _stretches(along_y, low, high):
            drawn.append(Symbol(kind, [side] * len(ys), ys))
    if problem.mirrored:
        drawn += [Symbol("clamped", [0, 1], [y, y]) for y in (low, high)]
    elif problem.corners_held:
        drawn.append(Symbol("column", [0, 1, 0, 1], [low, low, high, high]))
    return drawn + _loads(problem)


def _stretches(
    edge: Edge, start: float, end: float, inside: bool = False
) -> list[tuple[str, list[float]]]:
    """The parts of one line of supports, each with its positions along the line."""
    unsupported = "lifted edge" if edge.one_sided else "free edge"
    if inside:
        unsupported = "gap in the wall (plate continuous)"
    first_tip, last_tip = start + edge.free, end - edge.free
    parts = []
    if edge.free:
        parts += [(unsupported, [start, first_tip]), (unsupported, [end, last_tip])]
    if edge.support == "wall":
        parts.append(("supported", [first_tip, last_tip]))
    # A wall of less than a hundredth of its edge would be too short to see.
    if edge.support != "free" and edge.supported < edge.length / 100:
        parts.append(("point contact" if edge.one_sided else "column", [(start + end) / 2]))
    return parts


def _loads(problem: Problem) -> list[Symbol]:
    load = problem.load
    if not load.force:
        return []
    middle = problem.depth / 2
    drawn = []
    for centre in [middle, -middle] if problem.mirrored else [middle]:
        left, right = (1 - load.patch_x) / 2, (1 + load.patch_x) / 2
        near, far = centre - load.patch_y / 2, centre + load.patch_y / 2
        if load.patch_x and load.patch_y:
            x, y = [left, right, right, left, left], [near, near, far, far, near]
            drawn.append(Symbol("loaded patch", x, y))
        elif load.patch_x or load.patch_y:
            drawn.append(Symbol("line load", [left, right], [near, far]))
        else:
            drawn.append(Symbol("point load", [0.5], [centre]))
    return drawn
