"""Race the papers' solver against hp finite elements, in one process on one thread.

Each time runs from the parameters to the deflection and the three moments at a point inside the
plate, and both sides must meet the same tolerance. The package keeps nothing between calls but
Gauss rules and other constants. With --save, the result replaces the one that the book shows.
"""

import argparse
import tracemalloc
from dataclasses import replace
from functools import partial

import ngsolve
import numpy as np
import peers
from peers import FREE, NU, POINT, RACES, TOLERANCE
from threadpoolctl import threadpool_limits
from timing import against_elements, in_turn, store, timed

from evidence import fem

WALLS = "Corner columns and walls"  # the plate for the map, the scattered points and the curves


def map_time() -> float:
    """The time of a solve, with w and the three moments on 201 by 201 points."""

    def work() -> list:
        s, (x, y) = RACES[WALLS].solve(rtol=TOLERANCE), np.mgrid[0:1:201j, 0:1:201j]
        return [s.w(x, y), s.mx(x, y), s.my(x, y), s.mxy(x, y)]

    (seconds,) = in_turn(work)
    print(f"A solve and four fields on 201 by 201 points: {1e3 * seconds:.0f} ms")
    return seconds


def scattered() -> list[dict]:
    """The time and the peak memory of Mx at random points."""
    results = []
    for count in (10**4, 10**5, 10**6):
        x, y = np.random.default_rng(0).random((2, count))

        def work(x: np.ndarray = x, y: np.ndarray = y) -> None:
            RACES[WALLS].solve(rtol=TOLERANCE).mx(x, y)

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
    """(seconds, relative error) of w at POINT on corner columns, as each method is refined."""
    race = RACES[WALLS]
    mesh = peers.stored_meshes()[WALLS]

    def ours(**rule: float) -> float:
        return race.solve(**rule).w(*POINT)

    def hp(order: int) -> float:
        return race.elements(replace(mesh, order=order, tip_rings=2 * order - 3)).w(*POINT)

    def morley(cells: int) -> float:
        return fem.corner_supported(cells, NU, FREE).w(*POINT)

    methods = {
        "Graded rule": [partial(ours, rtol=10.0**-digits) for digits in (3, 6, 8)],
        "Simpson's rule": [partial(ours, simpson=n) for n in (4, 10, 30, 100, 300, 1000)],
        "hp elements": [partial(hp, order) for order in range(3, 10)],
        "Morley elements": [partial(morley, cells) for cells in (20, 40, 80, 160, 320)],
    }
    exact = ours(rtol=1e-12)
    return {
        name: [(timed(run), abs(run() / exact - 1)) for run in runs]
        for name, runs in methods.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--save", action="store_true", help="store the result for the book")
    save = parser.parse_args().save
    ngsolve.SetNumThreads(1)
    with threadpool_limits(1):
        result = {
            "point": POINT,
            "races": against_elements(RACES),
            "map": map_time(),
            "scattered": scattered(),
        }
        if save:
            store("race", result | {"curves": work_and_precision()})


if __name__ == "__main__":
    main()
