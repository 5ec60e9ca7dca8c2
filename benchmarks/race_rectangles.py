"""Time `Rectangle`, against hp finite elements and against its own solve, on one thread.

The plates are those of the reference file, and each solve starts from a new `Rectangle` unless it
is a further load case. With --save, the result replaces the one that the book shows.
"""

import argparse
import resource
import sys
import time
from functools import partial

import ngsolve
import numpy as np
import peers
import timing
from rectangle_peers import (
    FIELDS,
    FREQUENCY_RACES,
    ROWS,
    STATIC_RACES,
    at_point,
    loads_of,
    new_plate,
)
from threadpoolctl import threadpool_limits

import platesolve as ps

FLOOR = ROWS["floor on 25 columns"]
MAP_POINTS = 101  # along each side


def solved(row: dict) -> ps.BentRectangle:
    return new_plate(row).under(*loads_of(row))


def at_the_limits() -> dict:
    """A floor with as many columns and forces as a `Rectangle` takes, like a reference row."""
    columns = [(x, y) for x in np.linspace(0, 2.25, 10) for y in np.linspace(0, 1, 5)]
    forces = [
        {"total": 0.05, "x": x, "y": y, "size_x": 0.1, "size_y": 0.05}
        for x in (0.125, 0.375, 0.875, 1.375, 1.875, 2.125)
        for y in (0.125, 0.375, 0.625, 0.875)
    ]
    plate = {"side_x": 2.25, "side_y": 1, "nu": 0.2, "edges": "FFFF", "columns": columns}
    return plate | {"pressure": 1, "forces": forces}


def waits(name: str, row: dict, rounds: int) -> dict:
    """The shortest times of a solve at the default tolerance, and of what a user asks for next."""
    times = [_waits_once(row) for _ in range(rounds)]
    best = {work: min(each[work] for each in times) for work in times[0]}
    ratios = [f"{work} {best[work] / best['solve']:.2f}" for work in best if work != "solve"]
    print(f"{name:<28}{1e3 * best['solve']:6.0f} ms; over that: {', '.join(ratios)}")
    return {"work": name, **best}


def _waits_once(row: dict) -> dict[str, float]:
    a, b = row["side_x"], row["side_y"]
    x, y = np.meshgrid(np.linspace(0, a, MAP_POINTS), np.linspace(0, b, MAP_POINTS))
    water = ps.Pressure(1, gradient_y=-1 / b)
    wheel = ps.Force(1, x=0.6 * a, y=0.45 * b, size_x=0.1 * b, size_y=0.1 * b)
    start = time.process_time()
    plate = new_plate(row)
    bent = plate.under(*loads_of(row))
    return {
        "solve": time.process_time() - start,
        "pressure": timing.once(lambda: plate.under(water)),
        "patch": timing.once(lambda: plate.under(wheel)),
        "map": timing.once(lambda: [getattr(bent, name)(x, y) for name in FIELDS]),
        "summary": timing.once(lambda: repr(bent)),
    }


def large(name: str, row: dict) -> dict:
    """One round of `waits`, and the most memory that this process has held up to its end."""
    result = waits(name, row, rounds=1)
    unit = 1 if sys.platform == "darwin" else 1024
    megabytes = unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(f"{'':<28}{megabytes:6.0f} MB at most")
    return result | {"megabytes": megabytes}


def with_known_contact(row: dict, contact: dict) -> dict:
    """A resting plate's row, with free edges, and a wall under each stretch that touches."""
    a, b = row["side_x"], row["side_y"]
    walls = []
    for edge, stretches in contact.items():
        across = {"x_min": 0, "y_min": 0, "x_max": a, "y_max": b}[edge]
        for stretch in stretches:
            start, end = [(across, s) if edge.startswith("x") else (s, across) for s in stretch]
            walls.append({"start": start, "end": end})
    return row | {"edges": row["edges"].replace("R", "F"), "walls": walls}


def contact_searches() -> list[dict]:
    """For each resting plate, the times of a solve that finds the contact and of one given it."""
    results = []
    for name, row in ROWS.items():
        if "R" not in row["edges"]:
            continue
        bent = solved(row)
        given = with_known_contact(row, bent.contact)
        if not peers.error(at_point(solved(given), row), at_point(bent, row)) <= peers.TOLERANCE:
            raise SystemExit(f"{name}: the plate on walls differs from the resting one")
        search, known = timing.in_turn(partial(solved, row), partial(solved, given), rounds=2)
        name = name.capitalize()
        print(f"{name:<28}{1e3 * search:6.0f} ms, {search / known:.2g} times a known contact")
        results.append({"work": name, "search": search, "known": known})
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--save", action="store_true", help="store the result for the book")
    choice.add_argument("--limits", action="store_true", help="time only 50 columns with 24 forces")
    given = parser.parse_args()
    ngsolve.SetNumThreads(1)
    with threadpool_limits(1):
        if given.limits:
            large("50 columns and 24 forces", at_the_limits())
            return
        result = {
            "floor": large("Floor on 25 columns", FLOOR),  # first, so that the memory is its own
            "waits": [waits(name, race.row, rounds=3) for name, race in STATIC_RACES.items()],
            "races": timing.against_elements(STATIC_RACES),
            "contact": contact_searches(),
            "frequencies": timing.against_elements(FREQUENCY_RACES),
        }
    if given.save:
        timing.store("race-rectangles", result)


if __name__ == "__main__":
    main()
