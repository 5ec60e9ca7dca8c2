"""`platesolve solve`: the numbers of a grid, without notebooks."""

import json
import sys
import warnings
from collections.abc import Sequence

import platesolve

from ..book.parameters import Values
from ..book.results import INPUTS, RESULTS, as_csv, record, shown_columns
from ..checks import AccuracyWarning, ContactError

COLUMNS = (*INPUTS, "simpson", "rtol", *RESULTS, "error_estimate", "status", "message")


def solve_grid(plate: str, grid: Sequence[Values], form: str) -> int:
    """Print a row for each set of arguments, and return the exit status."""
    rows = [_solve(plate, arguments) for arguments in grid]
    if form == "json":
        print(json.dumps(rows, indent=2))
    else:
        print(as_csv(COLUMNS, rows) if form == "csv" else _table(rows), end="")
    for arguments, row in zip(grid, rows, strict=True):
        if row["message"]:
            where = ", ".join(f"{name}={value:.10g}" for name, value in arguments.items())
            print(f"{row['status']}: {where}: {row['message']}", file=sys.stderr)
    return int(any(row["status"] in ("refused", "failed") for row in rows))


def _solve(plate: str, arguments: Values) -> Values:
    row = dict.fromkeys(COLUMNS) | {"plate": plate} | arguments
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", AccuracyWarning)
        try:
            row |= record(getattr(platesolve, plate)(**arguments))
        except (ValueError, ArithmeticError, MemoryError) as error:
            status = "refused" if isinstance(error, ContactError) else "failed"
            return row | {"status": status, "message": str(error) or type(error).__name__}
    message = " ".join(str(warning.message) for warning in caught)
    return row | {"status": "warning" if caught else "ok", "message": message}


def _table(rows: Sequence[Values]) -> str:
    cells = shown_columns((name for name in COLUMNS if name not in ("plate", "message")), rows)
    columns = [[name, *(cell or "-" for cell in column)] for name, column in cells.items()]
    widths = [max(map(len, column)) for column in columns]
    lines = zip(*columns, strict=True)
    return "".join("  ".join(map(str.rjust, line, widths)) + "\n" for line in lines)
