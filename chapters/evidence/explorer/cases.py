"""One setting of the explorer, as the page needs it.

All geometry is that of the quarter 0 <= x <= 1/2, 0 <= y <= aspect/2, which the page mirrors.
"""

import dataclasses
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


class Mark(NamedTuple):
    """A straight line on the plan. Its `kind` is a key of MARKS in page.js."""

    kind: str
    x0: float
    y0: float
    x1: float
    y1: float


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


def plan(s: ps.Solution) -> list[Mark]:
    """What is drawn on the quarter's plan: its supports, and any load that is not uniform."""
    top = s.aspect / 2
    bare = {"lift_off": "lifted", "corner_supported": "free", "internal_support": "gap"}[s.plate]
    along_x = _edge(s.support, bare, s.e_over_pi, 0.5)
    along_y = _edge(s.support_y or "wall", bare, s.e_over_pi_y or 0, top)
    marks = [Mark(kind, start, 0, end, 0) for kind, start, end in along_x]
    marks += [Mark(kind, 0, start, 0, end) for kind, start, end in along_y]
    if s.plate == "corner_supported":
        marks.append(Mark("column", 0, 0, 0, 0))
    if s.plate == "internal_support":
        marks.append(Mark("clamped", 0, top, 0.5, top))
    return marks + _load(s)


def _edge(support: str, bare: str, tip: float, middle: float) -> list[tuple[str, float, float]]:
    """The kind, start and end of each stretch of a line, from the corner to the middle."""
    tip = round(tip, 4)
    stretches = [(bare, 0.0, tip)] if tip else []
    if support != "free":
        stretches.append(("contact" if support == "point" else support, tip, middle))
    return stretches


def _load(s: ps.Solution) -> list[Mark]:
    """A point load, or the outline of a patch, as far as it lies in the quarter."""
    if not s.load.force:
        return []
    centre = s.y_range[1] / 2
    if not (s.load.patch_x or s.load.patch_y):
        return [Mark("force", 0.5, centre, 0.5, centre)]
    left = 0.5 - s.load.patch_x / 2
    low, high = centre - s.load.patch_y / 2, centre + s.load.patch_y / 2
    sides = [(left, low, 0.5, low), (left, low, left, high), (left, high, 0.5, high)]
    return [Mark("patch", *side) for side in sides]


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


def point_forces(s: ps.Solution) -> list[tuple[float, float, float]]:
    """The x, y and push of each column or point of contact in the quarter."""
    forces = [(0.0, 0.0, -s.corner_force)] if s.plate == "corner_supported" else []
    middles = [(s.support, "y min", 0.5, 0), (s.support_y, "x min", 0, s.aspect / 2)]
    for support, edge, x, y in middles:
        if support in ("column", "point"):
            (push,) = (force for name, force in s.reactions.items() if name.endswith(f"at {edge}"))
            forces.append((x, y, push))
    return [(x, y, float(f"{push:.4g}")) for x, y, push in forces]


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
    python = python.replace("=Load(", "=ps.Load(")
    chapter = family.square_chapter if square else family.oblong_chapter
    if chapter is None:
        return {"python": python, "papermill": ""}
    if chapter == "loads":  # it takes any plate, and the load's fields one by one
        load = given.pop("load", ps.Load(uniform=1))
        given = {"plate": family.solve.__name__} | given | dataclasses.asdict(load)
    flags = " ".join(f"-p {name} {value}" for name, value in given.items())
    return {"python": python, "papermill": f"papermill chapters/{chapter}.ipynb out.ipynb {flags}"}


def describe(family: Family, setting: Mapping[str, float], shapes: Shapes) -> dict[str, Any]:
    """The numbers, plan, pictures and commands of one setting of the sliders."""
    exact = family.solve(**setting, **family.fixed)
    rough = family.solve(**setting, **family.fixed, rtol=PICTURE_RTOL)
    numbers = {name: float(f"{getattr(exact, name):.10g}") for name in family.numbers}
    geometry = {"range": exact.y_range, "plan": plan(exact), "forces": point_forces(exact)}
    return {"numbers": numbers} | geometry | pictures(rough, shapes) | commands(family, setting)
