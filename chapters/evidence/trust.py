"""Checks of `error_estimate`: against far finer solves, and against hp finite elements."""

import json
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

import numpy as np

import platesolve as ps
from platesolve.equation import accuracy
from platesolve.quadrature import Array

Case = tuple[str, dict[str, float]]
FINE_ORDER = 24  # the solver itself stops at 22, and is near 14 for the default rtol


def random_cases(count: int, seed: int, shortest: float = 0.001, widest: float = 10) -> list[Case]:
    """Plates spread over the domain of ten-digit accuracy. One in eight sits on each bound."""
    rng = np.random.default_rng(seed)

    def draw(low: float, high: float) -> float:
        return float(low + (high - low) * np.clip(rng.uniform(-0.15, 1.15), 0, 1))

    def fraction() -> float:
        return draw(shortest, 0.49) if rng.random() < 0.7 else shortest * 10 ** draw(0, 1)

    cases = []
    for i in range(count):
        plate = ("lift_off", "corner_supported", "internal_support")[i % 3]
        arguments = {"nu": draw(-0.5, 0.5), "aspect": widest ** draw(-1, 1)}
        if plate != "lift_off":
            arguments["e_over_pi"] = fraction()
        if plate == "corner_supported":
            arguments["e_over_pi_y"] = fraction() * arguments["aspect"]
        cases.append((plate, arguments))
    return cases


def _points(s: ps.Solution) -> tuple[Array, Array]:
    """Points on the free length, on the support, near them and in the span."""
    e, top = s.e_over_pi, s.aspect / 2
    near = min(0.5, top)
    x = np.array([0.5 * e, 0.85 * e, (e + 0.5) / 2, 0.6 * e, near / 5, 0.02 * near, 0.5, 0.5])
    y = np.array([0, 0, 0, 0.1 * min(e, top), near / 4, top / 2, top / 2, top])
    return x, y


def true_error(s: ps.Solution) -> float:
    """The largest error of a solution's numbers and of four fields, against a far finer solve.

    Numbers are measured against themselves, and fields against their largest sampled value.
    """
    fine, errors = at_order(s, FINE_ORDER), []
    for name in ("e_over_pi", "e_over_pi_y", "corner_force", "tip_intensity", "tip_intensity_y"):
        if exact := getattr(fine, name):
            errors.append(abs(getattr(s, name) / exact - 1))
    for name in ("w", "mx", "mxy", "qy"):
        exact = getattr(fine, name)(*_points(s))
        errors.append(np.abs(getattr(s, name)(*_points(s)) - exact).max() / np.abs(exact).max())
    return float(max(errors))


def study(count: int, seed: int = 1) -> Iterator[tuple[ps.Solution, float, float]]:
    """Random plates, each with the rtol asked of it and its true error."""
    for i, (plate, arguments) in enumerate(random_cases(count, seed)):
        rtol = (1e-10, 1e-10, 1e-8, 1e-6)[i % 4]
        solution = getattr(ps, plate)(**arguments, rtol=rtol)
        yield solution, rtol, true_error(solution)


def stored(name: str) -> Any:
    """A result that a script in benchmarks/ wrote to the data folder."""
    return json.loads((files(__package__) / "data" / f"{name}.json").read_text(encoding="utf-8"))


def peer_difference(case: dict[str, Any]) -> float:
    """The largest relative difference from one stored finite-element solution."""
    s = getattr(ps, case["plate"])(**case["arguments"])
    x, y = np.array(case["points"]).T
    ours = {"w": s.w(x, y), "moments": np.array([f(x[:1], y[:1]) for f in (s.mx, s.my, s.mxy)])}
    ours |= {"lengths": np.array([s.e_over_pi, s.e_over_pi_y or 0])}
    return float(
        max(
            np.abs(ours[name].ravel() - v).max() / np.abs(v).max()
            for name, v in case["values"].items()
        )
    )


def at_order(s: ps.Solution, order: int) -> ps.Solution:
    """The same plate by the graded rule of one given order, with no estimate of its error."""
    return ps.Solution(s.plate, accuracy.solve_at(s._problem, order), float("nan"))


def node_count(s: ps.Solution) -> int:
    """How many nodes the rule has on the line y = 0."""
    return len(s._state.edges[0].nodes)
