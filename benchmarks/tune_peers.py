"""Search for the cheapest hp mesh that meets the tolerance of each race, and store it.

The error does not fall steadily with any one setting, so this is a random search. It starts from
the stored mesh, tries meshes that differ from it in a few settings, and keeps any that is both
accurate enough and quicker. Running it again, with another seed, continues the search.
"""

import argparse
import json
import math
import random
import time
from dataclasses import asdict, replace

import ngsolve
import peers
from hp_fem import Resolution
from threadpoolctl import threadpool_limits

# The values that each setting may take, from the cheapest to the dearest. The ratio of the rings
# costs nothing by itself, but a smaller one reaches the tip with fewer rings.
CHOICES = {
    "order": range(3, 13),
    "size": (0.5, 0.25, 0.2, 0.16, 0.125, 0.1),
    "ratio": (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5),
    "tip_rings": range(1, 25),
    "corner_rings": range(8),
    "load_rings": range(4),
    "probe_rings": range(4),
    "search_order": range(2, 7),
    "refinements": range(2),
}
ALWAYS = ("order", "size", "ratio", "corner_rings", "probe_rings", "refinements")
CLEAR_GAIN = 0.97  # a new mesh must be quicker by more than the clock's noise


def neighbour(mesh: Resolution, names: tuple[str, ...], rng: random.Random) -> Resolution:
    """The mesh with one setting a step cheaper, and up to three others a step either way."""
    for count, name in enumerate(rng.sample(names, rng.randint(1, 4))):
        values = list(CHOICES[name])
        index = values.index(getattr(mesh, name)) + (rng.choice([-1, 1]) if count else -1)
        mesh = replace(mesh, **{name: values[min(max(index, 0), len(values) - 1)]})
    return mesh


def tuned(race: peers.Race, mesh: Resolution, seconds: float, rng: random.Random) -> Resolution:
    """The quickest accurate mesh that is found in this much processor time."""
    exact = race.exact()

    def cost(mesh: Resolution) -> float:
        start = time.process_time()
        accurate = peers.error(race.peer(mesh), exact) <= peers.TOLERANCE
        return time.process_time() - start if accurate else math.inf

    deadline, best, tried = time.process_time() + seconds, cost(mesh), {mesh}
    while time.process_time() < deadline:
        if (trial := neighbour(mesh, ALWAYS + race.settings, rng)) not in tried:
            tried.add(trial)
            if (taken := cost(trial)) < CLEAR_GAIN * best:
                mesh, best = trial, taken
    print(f"  {1e3 * best:.0f} ms, the best of {len(tried)} meshes: {mesh}", flush=True)
    return mesh


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("races", nargs="*", default=list(peers.RACES), help="the races' names")
    parser.add_argument("--seconds", type=float, default=120, help="to spend on each race")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    meshes, rng = peers.stored_meshes(), random.Random(given.seed)
    ngsolve.SetNumThreads(1)
    with threadpool_limits(1):
        for name in given.races:
            print(name)
            meshes[name] = tuned(peers.RACES[name], meshes[name], given.seconds, rng)
            lines = [f'"{race}": {json.dumps(asdict(mesh))}' for race, mesh in meshes.items()]
            peers.MESHES.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
