"""Race platesolve against hp finite elements, in one process on one thread.

Each time runs from the parameters to the number, and each number is checked against a converged
value. The package keeps nothing between calls but Gauss rules and other constants. With --save, the
result replaces the one that the book shows.
"""

import argparse
import csv
import json
import platform
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import hp_fem
import ngsolve
import numpy as np
from hp_fem import Resolution
from threadpoolctl import threadpool_limits

import platesolve as ps
from evidence import fem

DATA = Path(__file__).parents[1] / "chapters/evidence/data"
TOLERANCE = 1e-8
PATCH = ps.Load(force=1, patch_x=0.5, patch_y=0.5)  # on the square, so the peer may use an eighth

# The peer's settings are the cheapest that met the tolerance in a search over the order, the grid
# and the rings. The error does not fall steadily with any of them. In CHEAPEST_CORNER, errors of
# opposite signs partly cancel, and two more rings miss the tolerance again; CORNER is one order up.
EIGHTH = Resolution(size=0.16, ratio=0.35, corner_rings=0, load_rings=0, refinements=0, eighth=True)
CORNER = replace(EIGHTH, order=7, tip_rings=15, corner_rings=1)
CHEAPEST_CORNER = replace(EIGHTH, order=6, tip_rings=13, corner_rings=1)
INTERNAL = replace(EIGHTH, order=8, tip_rings=15, eighth=False)
FOUR_COLUMNS = replace(EIGHTH, order=5, size=0.5, ratio=0.5, corner_rings=2)
LIFT_OFF = replace(EIGHTH, order=6, ratio=0.25, tip_rings=14)
PATCH_ROUGH = replace(EIGHTH, order=3, size=0.25, ratio=0.25, tip_rings=6)
# Without a step of refinement, round-off scatters the lifted length by a few times the tolerance.
PATCH_FINE = replace(EIGHTH, order=6, size=0.25, tip_rings=16, refinements=1)


def reference(file: str, **columns: str) -> float:
    """The value in the first row with these columns, for the square at nu = 0.3."""
    wanted = {"nu": "0.3", "aspect": "1", **columns}
    rows = csv.DictReader((DATA / file).read_text().splitlines())
    return next(float(row["value"]) for row in rows if wanted.items() <= row.items())


def timed(work: Callable[[], object], budget: float = 0.5) -> float:
    """The shortest time of repeats that fill the budget, in seconds."""
    times: list[float] = []
    while sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peer_corner(resolution: Resolution = CORNER) -> float:
    return hp_fem.on_edges(0.3, 0.3, 0.3, resolution, corners_held=True).w(0.15, 0)


def peer_internal() -> float:
    return hp_fem.internal_support(0.3, 0.3, INTERNAL).w(0.15, 0)


def peer_four_columns() -> float:
    return hp_fem.on_edges(0.3, "free", "free", FOUR_COLUMNS, corners_held=True).w(0.5, 0.5)


def lifted_length(resolution: Resolution, load: ps.Load, a: float, b: float, step: float) -> float:
    """The secant method from `a` and `b`, until it moves by less than `step`."""

    def reaction(e: float) -> float:
        plate = hp_fem.on_edges(0.3, e, e, resolution, corners_held=False, load=load)
        return plate.reaction(e, 0)

    at_a = reaction(a)
    while True:
        at_b = reaction(b)
        a, b, at_a = b, b - at_b * (b - a) / (at_b - at_a), at_b
        if abs(b - a) < step:
            return b


def peer_lift_off() -> float:
    return lifted_length(LIFT_OFF, ps.Load(uniform=1), 0.25, 0.27, step=1e-6)


def peer_patch_lift_off() -> float:
    """A rough mesh comes close enough for the fine one to be solved only twice."""
    rough = lifted_length(PATCH_ROUGH, PATCH, 0.37, 0.39, step=5e-4)
    return lifted_length(PATCH_FINE, PATCH, rough, rough + 1e-5, step=1e-4)


def deflection(plate: Callable[..., ps.Solution], **rule: float) -> float:
    return plate(0.3, 0.3, **rule).w(0.15, 0)


def grid() -> list:
    s, (x, y) = ps.corner_supported(0.3, 0.3, rtol=TOLERANCE), np.mgrid[0:1:201j, 0:1:201j]
    return [s.w(x, y), s.mx(x, y), s.my(x, y), s.mxy(x, y)]


class Race(NamedTuple):
    work: str
    target: int  # the ratio of times that is aimed at
    ours: Callable[[], Any]
    peer: Callable[[], float]
    exact: float | None
    peer_tolerance: float = TOLERANCE


def entries() -> list[Race]:
    corner = partial(deflection, ps.corner_supported, rtol=TOLERANCE)
    w = partial(reference, "reference.csv", e_over_pi="0.3", quantity="w")  # at (0.15, 0)
    return [
        Race("Corner columns, w(0.15, 0)", 100, corner, peer_corner, w(problem="corner_supported")),
        Race(
            "Internal support, w(0.15, 0)",
            200,
            partial(deflection, ps.internal_support, rtol=TOLERANCE),
            peer_internal,
            w(problem="internal_support"),
        ),
        Race(
            "Lift-off, e/π",
            100,
            lambda: ps.lift_off(0.3, rtol=TOLERANCE).e_over_pi,
            peer_lift_off,
            reference("reference.csv", problem="lift_off", quantity="e_over_pi"),
            peer_tolerance=1e-7,  # this setting stalls near 4e-8, and a better one is slower
        ),
        Race("Four fields on 201 × 201 points", 1, grid, peer_corner, None),
        Race(
            "Corner columns, cheapest hp mesh",
            100,
            corner,
            partial(peer_corner, CHEAPEST_CORNER),
            w(problem="corner_supported"),
        ),
        Race(
            "Lift-off under a patch, e/π",
            100,
            lambda: ps.lift_off(0.3, load=PATCH, rtol=TOLERANCE).e_over_pi,
            peer_patch_lift_off,
            ps.lift_off(0.3, load=PATCH, rtol=1e-12).e_over_pi,  # which the peer must then meet
        ),
        Race(
            "Four columns, w at the centre",
            100,
            lambda: ps.corner_supported(0.3, "free", rtol=TOLERANCE).w(0.5, 0.5),
            peer_four_columns,
            reference("reference-loads.csv", e_over_pi="free", quantity="w", x="0.5", y="0.5"),
        ),
    ]


def races() -> list[dict]:
    """Ours against the peer, in alternating rounds so that both meet the same machine."""
    results = []
    for work, target, ours, peer, exact, peer_tolerance in entries():
        errors = [abs(f() / exact - 1) for f in (ours, peer)] if exact else []
        if errors and (errors[0] > TOLERANCE or errors[1] > peer_tolerance):
            raise SystemExit(f"{work}: the errors {errors} are too large for a fair race")
        mine, theirs = np.min([(timed(ours), timed(peer)) for _ in range(5)], axis=0)
        times = f"{1e3 * mine:6.2f} ms, peer {1e3 * theirs:4.0f} ms"
        print(f"{work:<34}{times}: {theirs / mine:5.1f} times faster (target {target})")
        results.append(
            {"work": work, "target": target, "ours": mine, "peer": theirs, "errors": errors}
        )
    return results


def inside_over_edge() -> float:
    """How much longer the first race takes for a point off the edge, where more series count."""

    def work(y: float) -> float:
        return ps.corner_supported(0.3, 0.3, rtol=TOLERANCE).w(0.15, y)

    rounds = [[timed(partial(work, y)) for y in (0.05, 0)] for _ in range(5)]
    inside, edge = np.min(rounds, axis=0)
    print(f"w(0.15, 0.05) takes {inside / edge:.2f} times as long as w(0.15, 0)")
    return inside / edge


def scattered() -> list[dict]:
    """The time and the peak memory of Mx at random points."""
    results = []
    for count in (10**4, 10**5, 10**6):
        x, y = np.random.default_rng(0).random((2, count))

        def work(x: np.ndarray = x, y: np.ndarray = y) -> None:
            ps.corner_supported(0.3, 0.3, rtol=TOLERANCE).mx(x, y)

        seconds = timed(work)
        tracemalloc.start()
        work()
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(
            f"{count:>9} scattered points {1e6 * seconds / count:8.2f} µs each  {megabytes:5.0f} MB"
        )
        results.append({"count": count, "seconds": seconds, "megabytes": megabytes})
    return results


def work_and_precision() -> dict[str, list]:
    """(seconds, relative error) of w(0.15, 0) on corner columns, as each method is refined."""
    ours = partial(deflection, ps.corner_supported)
    methods = {
        "Graded rule": [partial(ours, rtol=10.0**-digits) for digits in (3, 6, 8)],
        "Simpson's rule": [partial(ours, simpson=n) for n in (4, 10, 30, 100, 300, 1000)],
        "hp elements": [
            partial(peer_corner, replace(CORNER, order=order, tip_rings=rings))
            for order, rings in [(3, 4), (4, 7), (5, 10), (6, 13), (7, 15), (9, 21)]
        ],
        "Morley elements": [
            lambda n=n: fem.corner_supported(n, 0.3, 0.3).w(0.15, 0) for n in (20, 40, 80, 160, 320)
        ],
    }
    exact = ours(rtol=1e-13)
    return {
        name: [(timed(run), abs(run() / exact - 1)) for run in runs]
        for name, runs in methods.items()
    }


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.processor()} ({platform.machine()})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--save", action="store_true", help="store the result for the book")
    save = parser.parse_args().save
    ngsolve.SetNumThreads(1)
    with threadpool_limits(1):
        result = {
            "races": races(),
            "inside_over_edge": inside_over_edge(),
            "scattered": scattered(),
        }
        if save:
            software = [f"{name} {version(name)}" for name in ("NumPy", "SciPy", "NGSolve")]
            result |= {
                "curves": work_and_precision(),
                "hardware": processor(),
                "software": ", ".join([f"Python {platform.python_version()}", *software]),
            }
            (DATA / "race.json").write_text(json.dumps(result, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
