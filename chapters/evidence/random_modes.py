"""The true error of frequencies and buckling factors on random plates.

Run `python -m evidence.random_modes KIND FIRST LAST [RTOL]` in chapters/ to study those seeds,
where KIND is vibration or buckling.
"""

import sys
import time
import warnings
from typing import NamedTuple

import numpy as np

import platesolve as ps

from .random_rectangles import random_case, turned


class Errors(NamedTuple):
    """The estimate, and the difference from the turned plate's values from a further level."""

    estimate: float
    true: float
    reference: float  # the estimate for those values
    seconds: float


def errors(seed: int, kind: str, rtol: float = 1e-6) -> Errors:
    """Solve one random plate for up to 8 frequencies, or up to 3 buckling factors."""
    plate, _ = random_case(seed, inner_walls=seed % 4 == 3)
    random = np.random.default_rng(seed)
    count = int(random.integers(1, 9 if kind == "vibration" else 4))
    nx, ny, nxy = random.uniform([0.3, -0.3, -0.5], 1)

    def solved(each: ps.Rectangle, tolerance: float, is_turned: bool) -> tuple[np.ndarray, float]:
        if kind == "vibration":
            modes = each.modes(count, rtol=tolerance)
            return modes.omega, modes.error_estimate
        forces = (
            {"nx": ny, "ny": nx, "nxy": -nxy} if is_turned else {"nx": nx, "ny": ny, "nxy": nxy}
        )
        buckling = each.buckling(**forces, count=count, rtol=tolerance)
        return buckling.factors, buckling.error_estimate

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ps.AccuracyWarning)
        start = time.process_time()
        values, estimate = solved(plate, rtol, is_turned=False)
        seconds = time.process_time() - start
        finer, reference = solved(turned(plate, [])[0], max(estimate / 2, 1e-9), is_turned=True)
    return Errors(estimate, float(np.abs(values / finer - 1).max()), reference, seconds)


if __name__ == "__main__":
    chosen, first, last, *given = sys.argv[1:]
    print("seed", *Errors._fields, sep=",")
    for each_seed in range(int(first), int(last) + 1):
        found = errors(each_seed, chosen, *map(float, given))
        print(each_seed, *(f"{value:.2g}" for value in found), sep=",", flush=True)
