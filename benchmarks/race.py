"""Race platesolve against hp finite elements, in one process on one thread.

Each time runs from the parameters to the number, and each number is checked against reference.csv.
The package keeps nothing between calls but Gauss rules and other constants. With --save, the
result replaces the one that the book shows.
"""

import argparse
import csv
import json
import platform
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import hp_fem
import ngsolve
import numpy as np
from threadpoolctl import threadpool_limits

import platesolve as ps
from evidence import fem

DATA = Path(__file__).parents[1] / "chapters/evidence/data"
TOLERANCE = 1e-8
PEER_TOLERANCE = 1e-7  # its cheapest lift-off setting stalls near 4e-8; a better one is slower


def reference(problem: str, e_over_pi: str, quantity: str) -> float:
    """The first such row at nu = 0.3: the lifted length, or w at (0.15, 0)."""
    rows = csv.reader((DATA / "reference.csv").read_text().splitlines())
    return next(
        float(row[7]) for row in rows if row[:5] == [problem, "0.3", e_over_pi, "1", quantity]
    )


def timed(work: Callable[[], object], budget: float = 0.5) -> float:
    """The shortest time of repeats that fill the budget, in seconds."""
    times: list[float] = []
    while sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peer_corner(order: int = 7, layers: int = 15) -> float:
    settings = {"ratio": 0.35, "h": 0.16, "corner_layers": 1, "eighth": True}
    return hp_fem.Plate("B", 0.3, 0.3, order=order, layers=layers, **settings).w(0.15, 0)


def peer_internal() -> float:
    settings = {"order": 8, "layers": 15, "ratio": 0.35, "h": 0.16, "corner_layers": 0}
    return hp_fem.Plate("C", 0.3, 0.3, **settings).w(0.15, 0)


def peer_lift_off() -> float:
    """The secant method, stopped as soon as a further step would not improve it."""
    settings = {"order": 6, "layers": 14, "ratio": 0.25, "h": 0.16, "corner_layers": 0}

    def reaction(e: float) -> float:
        return hp_fem.Plate("A", 0.3, e, refine=0, eighth=True, **settings).reaction(e, 0)

    a, b, at_a = 0.25, 0.27, reaction(0.25)
    while abs(b - a) > 1e-6:
        at_b = reaction(b)
        a, b, at_a = b, b - at_b * (b - a) / (at_b - at_a), at_b
    return b


def deflection(plate: Callable[..., ps.Solution], **rule: float) -> float:
    return plate(0.3, 0.3, **rule).w(0.15, 0)


def grid() -> list:
    s, (x, y) = ps.corner_supported(0.3, 0.3, rtol=TOLERANCE), np.mgrid[0:1:201j, 0:1:201j]
    return [s.w(x, y), s.mx(x, y), s.my(x, y), s.mxy(x, y)]


def races() -> list[dict]:
    """Ours against the peer, in alternating rounds so that both meet the same machine."""
    corner, internal = (
        partial(deflection, plate, rtol=TOLERANCE)
        for plate in (ps.corner_supported, ps.internal_support)
    )
    results = []
    for work, target, ours, peer, exact in [
        (
            "Corner columns, w(0.15, 0)",
            100,
            corner,
            peer_corner,
            reference("corner_supported", "0.3", "w"),
        ),
        (
            "Internal support, w(0.15, 0)",
            200,
            internal,
            peer_internal,
            reference("internal_support", "0.3", "w"),
        ),
        (
            "Lift-off, e/π",
            100,
            lambda: ps.lift_off(0.3, rtol=TOLERANCE).e_over_pi,
            peer_lift_off,
            reference("lift_off", "", "e_over_pi"),
        ),
        ("Four fields on 201 × 201 points", 1, grid, peer_corner, None),
    ]:
        errors = [abs(f() / exact - 1) for f in (ours, peer)] if exact else []
        if errors and (errors[0] > TOLERANCE or errors[1] > PEER_TOLERANCE):
            raise SystemExit(f"{work}: the errors {errors} are too large for a fair race")
        mine, theirs = np.min([(timed(ours), timed(peer)) for _ in range(5)], axis=0)
        times = f"{1e3 * mine:6.2f} ms, peer {1e3 * theirs:4.0f} ms"
        print(f"{work:<33}{times}: {theirs / mine:5.1f} times faster (target {target})")
        results.append(
            {"work": work, "target": target, "ours": mine, "peer": theirs, "errors": errors}
        )
    return results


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
        "Graded rule": [partial(ours, rtol=10.0**-digits) for digits in (3, 5, 6, 8)],
        "Simpson's rule": [partial(ours, simpson=n) for n in (4, 10, 30, 100, 300, 1000)],
        "hp elements": [
            partial(peer_corner, *p) for p in [(3, 4), (4, 7), (5, 10), (6, 13), (7, 15), (9, 21)]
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
        result = {"races": races(), "scattered": scattered()}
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
