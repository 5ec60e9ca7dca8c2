"""The headline results of one solution: which they are, and how many digits they deserve."""

import math
from typing import Any

from ..parameters import Values

KEY = "platesolve"
"""The key of our entries in a notebook's metadata and in an output's metadata."""

INPUTS = ("plate", "nu", "aspect", "e_over_pi", "e_over_pi_y")
RESULTS = ("w_centre", "corner_force", "tip_intensity", "tip_intensity_y")


def record(solution: Any) -> Values:
    """A solution's headline at full precision. What does not apply to the plate is None."""
    values = {name: getattr(solution, name) for name in (*INPUTS, *RESULTS, "error_estimate")}
    return {k: v if v is None or k == "plate" else float(v) for k, v in values.items()}


def shown(name: str, row: Values) -> str:
    """One entry of a record as text: results to the digits, ten at most, that can be trusted."""
    value = row.get(name)
    if value is None or isinstance(value, str):
        return value or ""
    if name == "error_estimate":
        return f"{value:.0e}"
    found = name in ("e_over_pi", "e_over_pi_y") and row["plate"] == "lift_off"
    if value == 0 or not (found or name in RESULTS):
        return f"{value:.10g}"
    digits = math.floor(-math.log10(max(row["error_estimate"], 1e-10)))
    return f"{value:#.{max(digits, 1)}g}"
