"""One setting of the explorer, as the page needs it.

All geometry is that of the quarter 0 <= x <= 1/2, 0 <= y <= aspect/2, which the page mirrors.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

import platesolve as ps
from platesolve.quadrature import Array

from .families import Family
from .packing import Shapes

FIELDS = ("w", "mx", "my", "mxy")
CELLS = 20  # along each side of the quarter's map, so that every slider's tip falls on a node
STEPS = 60  # along half a section
PICTURE_RTOL = 1e-3  # the fields then come out finer than their packing, in half the time


class Line(NamedTuple):
    """Half a section. It runs `along` x or y, with the other coordinate `at` a fixed value."""

    along: str
    at: float
    length: float
    tip: float = 0

    def points(self) -> tuple[Array, Array]:
        """Evenly spaced x and y, with the nearest point moved on to the tip if there is one."""
        places = np.linspace(0, self.length, STEPS + 1)
        if self.tip:
            places[round(STEPS * self.tip / self.length)] = self.tip
        across = np.full_like(places, self.at)
        return (places, across) if self.along == "x" else (across, places)


def plan(s: ps.Solution) -> list[list[Any]]:
    """The quarter's supports, each as its kind (a key of MARKS in page.js) and its two ends."""
    tip, tip_y, top = round(s.e_over_pi, 4), round(s.e_over_pi_y or 0, 4), s.aspect / 2
    bare = {"lift_off": "lifted", "corner_supported": "free", "internal_support": "gap"}[s.plate]
    marks: list[list[Any]] = [["wall", tip, 0, 0.5, 0], ["wall", 0, tip_y, 0, top]]
    if tip:
        marks.append([bare, 0, 0, tip, 0])
    if tip_y:
        marks.append([bare, 0, 0, 0, tip_y])
    if s.plate == "corner_supported":
        marks.append(["column", 0, 0, 0, 0])
    if s.plate == "internal_support":
        marks.append(["clamped", 0, top, 0.5, top])
    return marks


def sections(s: ps.Solution) -> list[Line]:
    """The lines on which a field is plotted: the supported line, and the middle of the span."""
    return [Line("x", 0, 0.5, s.e_over_pi), Line("x", s.y_range[1] / 2, 0.5)]


def reactions(s: ps.Solution) -> list[tuple[Line, Array]]:
    """Each supported line, and the force on a unit of its length, positive where it pushes."""
    top = s.aspect / 2
    first, side = Line("x", 0, 0.5, s.e_over_pi), Line("y", 0, top, s.e_over_pi_y or 0)
    shears: list[tuple[Line, Callable[..., Any], int]] = [(first, s.vy, 1), (side, s.vx, 1)]
    if s.plate == "internal_support":  # the wall has the plate on both its sides
        shears = [(first, s.vy, 2), (side, s.vx, 1), (Line("x", top, 0.5), s.vy, -1)]
    return [(line, factor * shear(*line.points())) for line, shear, factor in shears]


def pictures(s: ps.Solution, shapes: Shapes) -> dict[str, Any]:
    """Each field on the map's nodes and on the sections, and the reactions."""
    x, y = np.meshgrid(np.linspace(0, 0.5, CELLS + 1), np.linspace(0, s.aspect / 2, CELLS + 1))
    lines = sections(s)
    points = np.hstack([(x.ravel(), y.ravel()), *(line.points() for line in lines)])
    starts = x.size + (STEPS + 1) * np.arange(len(lines))
    fields = {}
    for name in FIELDS:
        nodes, *curves = np.split(getattr(s, name)(*points), starts)
        fields[name] = {"map": shapes.pack(nodes), "curves": list(map(shapes.pack, curves))}
    supported, forces = zip(*reactions(s), strict=True)
    fields["reaction"] = {"curves": list(map(shapes.pack, forces))}
    return {"fields": fields, "sections": lines, "supported": supported}


def commands(family: Family, setting: Mapping[str, float]) -> dict[str, str]:
    """The Python and the papermill command that solve this setting."""
    given = {**setting, **family.fixed}
    square = given.get("aspect", 1) == 1
    if square:
        given.pop("aspect", None)
    arguments = ", ".join(f"{name}={value!r}" for name, value in given.items())
    python = f"import platesolve as ps\ns = ps.{family.solve.__name__}({arguments})"
    chapter = family.square_chapter if square else family.oblong_chapter
    if chapter is None:
        return {"python": python, "papermill": ""}
    flags = " ".join(f"-p {name} {value}" for name, value in given.items())
    return {"python": python, "papermill": f"papermill chapters/{chapter}.ipynb out.ipynb {flags}"}


def describe(family: Family, setting: Mapping[str, float], shapes: Shapes) -> dict[str, Any]:
    """The numbers, plan, pictures and commands of one setting of the sliders."""
    exact = family.solve(**setting, **family.fixed)
    rough = family.solve(**setting, **family.fixed, rtol=PICTURE_RTOL)
    numbers = {name: float(f"{getattr(exact, name):.10g}") for name in family.numbers}
    geometry = {"range": exact.y_range, "plan": plan(exact)}
    return {"numbers": numbers} | geometry | pictures(rough, shapes) | commands(family, setting)
