"""Solve random plates by hp finite elements alone, and store the values for the book and tests.

Each plate is solved at two orders, and their difference is stored as its uncertainty.
"""

import json
from pathlib import Path

import hp_fem
import numpy as np
from scipy.optimize import root

from evidence.trust import random_cases

OUT = Path(__file__).parents[1] / "chapters/evidence/data/peer.json"


def lifted_lengths(nu: float, aspect: float, order: int, start: np.ndarray) -> np.ndarray:
    """The two lengths at which the reactions at the tips vanish."""

    def reactions(e: np.ndarray) -> list[float]:
        resolution = hp_fem.Resolution(order, 0.16 * min(1, aspect), ratio=0.25, tip_rings=16)
        plate = hp_fem.on_edges(nu, *e, resolution, corners_held=False, aspect=aspect)
        return [plate.reaction(e[0], 0), plate.reaction(0, e[1])]

    options = {"xtol": 1e-10, "eps": 1e-10, "factor": 0.05, "maxfev": 16}
    return root(reactions, start, options=options).x


def solve(plate: str, given: dict[str, float], order: int, free: np.ndarray) -> tuple[list, dict]:
    """The sampled points, and the values there."""
    nu, aspect = given["nu"], given["aspect"]
    if plate == "lift_off":
        free = lifted_lengths(nu, aspect, order - 2, free)
    points = [(0.25, 0.125 * aspect), (0.5, 0.25 * aspect), (free[0] / 2, 0.0)]
    resolution = hp_fem.Resolution(order, size=0.12 * min(1, aspect))
    if plate == "internal_support":
        fe = hp_fem.internal_support(nu, free[0], resolution, aspect=aspect, probes=points[:1])
    else:
        held = plate == "corner_supported"
        fe = hp_fem.on_edges(
            nu, *free, resolution, corners_held=held, aspect=aspect, probes=points[:1]
        )
    values = {"w": [fe.w(*point) for point in points], "moments": list(fe.moments(*points[0]))}
    return points, values | ({"lengths": list(free)} if plate == "lift_off" else {})


def main() -> None:
    """Write the file. The ranges stop where the elements' own round-off begins to matter."""
    cases = []
    for plate, given in random_cases(36, seed=3, shortest=0.02, widest=5):
        guess = (0.34 - 0.2 * given["nu"]) * min(1, given["aspect"])
        free = np.array([given.get("e_over_pi", guess), given.get("e_over_pi_y", guess)])
        _, coarse = solve(plate, given, 8, free)
        points, fine = solve(plate, given, 10, np.array(coarse.get("lengths", free)))
        spread = max(
            np.abs(np.subtract(v, coarse[k])).max() / np.abs(v).max() for k, v in fine.items()
        )
        cases.append(
            {"plate": plate, "arguments": given, "points": points, "values": fine,
             "uncertainty": spread}
        )  # fmt: skip
        print(plate, given, f"{spread:.0e}", flush=True)
    OUT.write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n", encoding="utf-8")


if __name__ == "__main__":
    main()
