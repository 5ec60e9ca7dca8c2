"""The sentences that a summary must not leave out: where the theory or a number can mislead."""

from collections.abc import Sequence

from ..problem import Edge, Problem
from . import landmarks
from .landmarks import POINT_LOAD, Landmark

# The usual limits of Kirchhoff's theory, as in Timoshenko and Woinowsky-Krieger.
THICKEST = 0.1  # of the shortest span
DEEPEST = 0.5  # of the thickness

ASK_FOR_A_PATCH = (
    "under a point load the moment is infinite, and so is the stress; give the size of the patch "
    "that the force really acts on, as patch_x and patch_y"
)


def of_theory(problem: Problem, thickness: float, deflection: float) -> tuple[str, ...]:
    """Why thin-plate theory may fail here. The thickness and the deflection are over the side a."""
    doubts = []
    span = min(1, problem.depth)
    parts = [min(edge.free, edge.supported) for edge in problem.edges if edge.has_tips]
    if thickness > THICKEST * span * (1 + 1e-12):
        doubts.append(
            f"the thickness is {thickness / span:.2g} of the shortest span; above {THICKEST}, "
            "shear deformation matters, and thin-plate theory leaves it out"
        )
    elif parts and thickness > min(parts) * (1 + 1e-12):
        doubts.append(
            "a free or supported length is shorter than the thickness, so thin-plate theory "
            "does not describe the plate near it"
        )
    patch = max(problem.load.patch_x, problem.load.patch_y)
    if problem.load.force and 0 < patch < thickness:
        doubts.append(
            "the patch is smaller than the thickness, so thin-plate theory does not describe the "
            "stress under it; the load spreads over about a thickness on its way into the plate"
        )
    if (ratio := abs(deflection) / thickness) > DEEPEST:
        doubts.append(
            f"the deflection is {float(f'{ratio:.2g}'):g} times the thickness; above {DEEPEST}, "
            "stretching matters, and small-deflection theory leaves it out"
        )
    return tuple(doubts)


def of_unbounded_moments(marks: Sequence[Landmark]) -> tuple[str, ...]:
    """What to make of the peaks, if the moments are unbounded at these landmarks."""
    notes = []
    if any(mark.name == POINT_LOAD for mark in marks):
        notes.append(ASK_FOR_A_PATCH)
    if supports := [mark for mark in marks if mark.name != POINT_LOAD]:
        notes.append(
            f"moments are unbounded at the {places(supports)}, so the finite peaks elsewhere are "
            "not the largest moments and stresses in the plate; use the strip averages there"
        )
    return tuple(notes)


def places(marks: Sequence[Landmark]) -> str:
    """Landmarks in words, such as "tips of the walls"."""
    plurals = {"tip": "tips of the walls", "column": "mid-edge columns"}
    names = dict.fromkeys(plurals.get(mark.name, f"{mark.name}s") for mark in marks)
    return " and the ".join(names)


def place_of_force(problem: Problem, size: str) -> str:
    """Words for the patch, whose sides are `size`. They always say where it is."""
    mark = landmarks.of_load(problem)[0]
    where = "the middle of each half" if problem.mirrored else "the centre"
    if mark.name == POINT_LOAD:
        return f"at a point in {where}"
    return f"on a patch of {size} in {where}"


def lifting(edge: Edge, axis: str) -> str:
    """Words for what the lifted length of an edge along this axis means."""
    return {
        "wall": f"lifted at each end of the edges along {axis}",
        "column": f"lifted at each end of the edges along {axis}, which touch only at a point",
        "free": f"lifted at each end of the edges along {axis}, which are wholly clear",
    }[edge.support]
