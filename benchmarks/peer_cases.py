"""Solve random plates by finite elements alone, and store the values for the book and tests.

Each plate is solved by hp elements of two orders, and their difference is stored as its
uncertainty. The ranges stop where the elements' own round-off begins to matter.
"""

import argparse
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import hp_fem
import ngsolve
import numpy as np
from hp_fem import FreeLength, Resolution
from hp_mesh import Point
from scipy.optimize import root

from evidence import fem
from evidence.trust import random_cases, random_loaded_cases
from platesolve.loads import UNIFORM

OUT = Path(__file__).parents[1] / "chapters/evidence/data/peer.json"
SHORTEST = 0.02  # of a free length, a wall or a patch, over the edge that it lies along
Given = dict[str, Any]
Lengths = list[FreeLength]


def elements(
    plate: str, given: Given, free: Lengths, resolution: Resolution, probes: Sequence[Point] = ()
) -> hp_fem.Plate:
    """One solve with these free lengths. The size of the cells is taken over the short side."""
    resolution = replace(resolution, size=resolution.size * min(1, given["aspect"]))
    common = {"aspect": given["aspect"], "load": given.get("load", UNIFORM), "probes": probes}
    if plate == "internal_support":
        return hp_fem.internal_support(given["nu"], free[0], resolution, **common)
    held = plate == "corner_supported"
    return hp_fem.on_edges(given["nu"], *free, resolution, corners_held=held, **common)


def lifted_lengths(given: Given, start: Lengths, resolution: Resolution, close: bool) -> Lengths:
    """The lengths at which the tips carry no force. If `close`, one step of Newton's will do."""
    walls = [axis for axis in (0, 1) if start[axis] != "free"]

    def lengths(tips: np.ndarray) -> Lengths:
        return [float(tips[walls.index(axis)]) if axis in walls else "free" for axis in (0, 1)]

    def reactions(tips: np.ndarray) -> np.ndarray:
        free = lengths(tips)
        plate = elements("lift_off", given, free, resolution)
        points = [(free[0], 0), (0, free[1])]
        return np.array([plate.reaction(*points[axis]) for axis in walls])

    tips = np.array([start[axis] for axis in walls])
    if close:
        here, step = reactions(tips), 1e-6
        slopes = [(reactions(tips + step * unit) - here) / step for unit in np.eye(len(walls))]
        return lengths(tips - np.linalg.solve(np.transpose(slopes), here))
    options = {"xtol": 1e-10, "eps": 1e-10, "factor": 0.05, "maxfev": 16}
    return lengths(root(reactions, tips, options=options).x)


def sampled(plate: str, given: Given, free: Lengths, resolution: Resolution, span: Point) -> dict:
    """Three points, w at each of them, and the moments at the first."""
    aspect = given["aspect"]
    along_x = 0.5 if free[0] == "free" else free[0]
    points = [(0.25, 0.125 * aspect), span, (along_x / 2, 0.0)]
    solved = elements(plate, given, free, resolution, probes=points[:1])
    values = {"w": [solved.w(*point) for point in points], "moments": solved.moments(*points[0])}
    if plate == "lift_off":  # an edge that lifts clear reports half its length
        values["lengths"] = [along_x, aspect / 2 if free[1] == "free" else free[1]]
    return {"points": points, "values": values}


def under_pressure(plate: str, given: Given) -> Iterator[dict]:
    """A coarse and a fine result for a plate of the papers' kind."""
    guess = (0.34 - 0.2 * given["nu"]) * min(1, given["aspect"])
    free = [given.get("e_over_pi", guess), given.get("e_over_pi_y", guess)]
    for order in (8, 10):
        if plate == "lift_off":
            search = Resolution(order - 2, size=0.16, ratio=0.25, tip_rings=16)
            free = lifted_lengths(given, free, search, close=False)
        span = (0.5, 0.25 * given["aspect"])
        yield sampled(plate, given, free, Resolution(order, size=0.12), span)


def under_any_load(plate: str, given: Given, free: Lengths) -> Iterator[dict]:
    """A coarse and a fine result for a plate with a force, free edges or columns."""
    if plate == "lift_off":
        rough = Resolution(4, size=0.25, ratio=0.25, tip_rings=7, corner_rings=1, load_rings=0)
        free = lifted_lengths(given, free, rough, close=False)
    for order in (6, 8):
        resolution = Resolution(
            order,
            size=0.1 if plate == "internal_support" else 0.2,  # each half is only half as deep
            ratio=0.3,
            tip_rings=2 * order - 1,
            corner_rings=order if plate == "corner_supported" else 2,
            load_rings=2,
        )
        if plate == "lift_off":
            free = lifted_lengths(given, free, resolution, close=True)
        span = (0.45, 0.2 * given["aspect"])  # off the lines of symmetry, where a load may act
        yield sampled(plate, given, free, resolution, span)


def contact_pattern(given: Given) -> Lengths | None:
    """Rough lifted lengths from Morley elements, which assume no pattern.

    There are none if an edge touches in several places, or too briefly for the mesh to tell.
    """
    n = 2 * round(10 / min(1, given["aspect"]))
    aspect = 2 * round(given["aspect"] * n / 2) / n
    guess = 0.25 * min(1, aspect)
    load = fem.Load(**asdict(given["load"]))
    contact = fem.lift_off(n, given["nu"], guess, aspect=aspect, load=load)
    free: Lengths = []
    for axis, (side, meshed) in enumerate([(1, 1), (given["aspect"], aspect)]):
        match contact.stretches(axis):
            case []:
                free.append("free")
            case [(first, last)] if 0 < first < last - 1.5 / n and np.isclose(last, meshed / 2):
                free.append(first * side / meshed)
            case _:
                return None
    return free


def has_no_slivers(given: Given, free: Lengths) -> bool:
    """Whether the tips and the patch's sides keep clear of each other, the corner and mid-edge."""
    load = given.get("load", UNIFORM)
    for length, side, patch in zip(
        free, (1, given["aspect"]), (load.patch_x, load.patch_y), strict=True
    ):
        lines = {0, side / 2, (side - patch) / 2, length} - {"free"}
        if np.diff(sorted(lines)).min() < SHORTEST * side:
            return False
    return True


def loaded_cases(plate: str) -> Iterator[tuple[Given, Lengths]]:
    """The random plates of one kind on which the elements are reliable, and their free lengths."""
    for name, given in random_loaded_cases(600, seed=3, widest=4):
        free = [given.get("e_over_pi", "free"), given.get("e_over_pi_y", "free")]
        if name != plate or not has_no_slivers(given, free):
            continue
        if plate == "lift_off":
            free = contact_pattern(given)
        if free and has_no_slivers(given, free):
            yield given, free


def all_cases() -> Iterator[tuple[str, Given, Callable[[], Iterator[dict]]]]:
    """Each plate, its arguments, and what solves it."""
    for plate, given in random_cases(36, seed=3, shortest=SHORTEST, widest=5):
        yield plate, given, partial(under_pressure, plate, given)
    for plate, count in {"lift_off": 6, "corner_supported": 10, "internal_support": 4}.items():
        for given, free in islice(loaded_cases(plate), count):
            yield plate, given, partial(under_any_load, plate, given, free)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--resume", action="store_true", help="keep the plates already stored")
    cases = json.loads(OUT.read_text(encoding="utf-8")) if parser.parse_args().resume else []
    ngsolve.SetNumThreads(1)
    for plate, given, solve in islice(all_cases(), len(cases), None):
        coarse, fine = solve()
        spread = max(
            np.abs(np.subtract(values, coarse["values"][name])).max() / np.abs(values).max()
            for name, values in fine["values"].items()
        )
        cases.append({"plate": plate, "arguments": given, **fine, "uncertainty": spread})
        lines = [json.dumps(case, default=asdict) for case in cases]
        OUT.write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")
        print(plate, given, f"{spread:.0e}", flush=True)


if __name__ == "__main__":
    main()
