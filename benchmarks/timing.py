"""How the races are timed and stored. Times are the processor's, so other programs matter less."""

import json
import platform
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
import peers

DATA = Path(__file__).parents[1] / "chapters/evidence/data"
Work = Callable[[], object]


def once(work: Work) -> float:
    """The time of one piece of work, in seconds."""
    start = time.process_time()
    work()
    return time.process_time() - start


def timed(work: Work, budget: float = 0.2) -> float:
    """The shortest time of repeats that fill the budget, in seconds."""
    times: list[float] = []
    while sum(times) < budget:
        times.append(once(work))
    return min(times)


def in_turn(*works: Work, rounds: int = 5) -> list[float]:
    """The shortest time of each piece of work, in alternating rounds on the same machine."""
    return np.min([[timed(work) for work in works] for _ in range(rounds)], axis=0).tolist()


def against_elements(races: dict) -> list[dict]:
    """For each race, the times and the errors of platesolve and of the elements."""
    results, meshes = [], peers.stored_meshes()
    for name, race in races.items():
        sides = race.ours, partial(race.peer, meshes[name])
        errors = [race.error(side()) for side in sides]
        if not all(error <= race.tolerance for error in errors):
            raise SystemExit(f"{name}: the errors {errors} are too large; run tune_peers.py")
        ours, peer = in_turn(*sides)
        print(f"{name:<28}{1e3 * ours:6.1f} ms, peer {1e3 * peer:4.0f} ms: {peer / ours:.3g} times")
        results.append({"work": name, "ours": ours, "peer": peer, "errors": errors})
    return results


def store(name: str, result: dict) -> None:
    """Write a result for the book, with the hardware and the software that gave it."""
    libraries = [f"{library} {version(library)}" for library in ("NumPy", "SciPy", "NGSolve")]
    software = ", ".join([f"Python {platform.python_version()}", *libraries])
    text = json.dumps(result | {"hardware": _processor(), "software": software}, indent=1)
    (DATA / f"{name}.json").write_text(text + "\n", encoding="utf-8")


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.processor()} ({platform.machine()})"
