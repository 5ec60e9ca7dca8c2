"""The headline results of one solution: which they are, and how many digits they deserve."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence

from ..results.solution import Solution
from .parameters import Values

KEY = "platesolve"
"""The key of our entries in a notebook's metadata and in an output's metadata."""

INPUTS = ("plate", "nu", "aspect", "e_over_pi", "e_over_pi_y")
RESULTS = ("w_centre", "corner_force", "tip_intensity", "tip_intensity_y")

_FORMULA = re.compile(r"\s*[=+@-]")


def record(solution: Solution) -> Values:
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
    # Whoever asks for Simpson's rule wants that rule's own digits, to compare with the papers'.
    error = 0 if row.get("simpson") else row["error_estimate"]
    # Near its change of sign, the estimate is relative to a fixed size. This one is ten times that
    # of `accuracy.difference`, which errs towards a digit too few.
    if name == "corner_force":
        error *= max(1, 1e-3 * min(1, row["aspect"]) ** 2 / abs(value))
    digits = math.floor(-math.log10(max(error, 1e-10)))
    return f"{value:#.{max(digits, 1)}g}"


def shown_columns(names: Iterable[str], rows: Sequence[Values]) -> dict[str, list[str]]:
    """A table by columns, less the empty ones and those along y that repeat those along x."""
    cells = {name: [shown(name, row) for row in rows] for name in names}
    return {
        name: column
        for name, column in cells.items()
        if any(column) and not (name.endswith("_y") and column == cells[name[:-2]])
    }


def as_csv(columns: Sequence[str], rows: Iterable[Values]) -> str:
    """Rows at full precision, with no text that a spreadsheet would take for a formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(columns)
    for row in rows:
        cells = (row.get(name) for name in columns)
        writer.writerow(f"'{c}" if isinstance(c, str) and _FORMULA.match(c) else c for c in cells)
    return text.getvalue()
