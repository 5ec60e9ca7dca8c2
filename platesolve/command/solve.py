"""`platesolve solve`: the numbers of a grid, without notebooks."""

import json
import sys
import warnings
from collections.abc import Sequence

import platesolve

from ..book.parameters import SHEET, Values, arguments, real_arguments
from ..book.results import (
    INPUTS,
    LOAD_AND_SUPPORTS,
    RESULTS,
    SHEET_COLUMNS,
    SUPPORTS,
    as_csv,
    inputs_record,
    record,
    shown_columns,
)

OUTCOME = ("error_estimate", "status", "message")
COLUMNS = (*INPUTS, "simpson", "rtol", *RESULTS, *OUTCOME, *LOAD_AND_SUPPORTS)
TABLE = (*INPUTS, *LOAD_AND_SUPPORTS, "simpson", "rtol", *RESULTS, *OUTCOME)  # inputs come first


def solve_grid(chapter: str, grid: Sequence[Values], form: str) -> int:
    """Print a row for each case, and return the exit status."""
    real = chapter == SHEET
    columns = (*SHEET_COLUMNS, *OUTCOME) if real else COLUMNS
    solved = [_solve(case, real) for case in grid]
    rows = [{name: row.get(name) for name in columns} for row in solved]
    if form == "json":
        print(json.dumps(rows, indent=2))
    elif form == "csv":
        print(as_csv(columns, rows), end="")
    elif real:
        print(_sheets(rows), end="")
    else:
        print(_table(rows, with_plate=chapter == "loads"), end="")

    for case, row in zip(grid, rows, strict=True):
        if row["message"]:
            print(f"{row['status']}: {_description(case)}: {row['message']}", file=sys.stderr)
    return int(any(row["status"] in ("refused", "failed") for row in rows))


def _solve(case: Values, real: bool) -> Values:
    """A case's inputs, its results if it has any, and its status."""
    row = case if real else case | inputs_record(case)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", platesolve.AccuracyWarning)
        warnings.simplefilter("always", platesolve.TheoryWarning)
        try:
            if real:
                result = platesolve.real_plate(**real_arguments(case))
            else:
                result = getattr(platesolve, case["plate"])(**arguments(case))
            row = row | record(result)
        except (ValueError, ArithmeticError, MemoryError) as error:
            status = "refused" if isinstance(error, platesolve.ContactError) else "failed"
            return row | {"status": status, "message": str(error) or type(error).__name__}
    message = "; ".join(str(warning.message) for warning in caught)
    return row | {"status": "warning" if caught else "ok", "message": message}


def _description(case: Values) -> str:
    """A case in a few words, for a message."""
    if case.get("title"):
        return case["title"]
    texts = shown_columns([name for name in case if name != "plate"], [case | {"plate": None}])
    return ", ".join(f"{name}={text}" for name, (text,) in texts.items())


def _table(rows: Sequence[Values], with_plate: bool) -> str:
    """One line for each case."""
    left_out = {"message", *SUPPORTS} | (set() if with_plate else {"plate"})
    cells = shown_columns([name for name in TABLE if name not in left_out], rows)
    columns = [[name, *(cell or "-" for cell in column)] for name, column in cells.items()]
    widths = [max(map(len, column)) for column in columns]
    lines = zip(*columns, strict=True)
    return "".join("  ".join(map(str.rjust, line, widths)) + "\n" for line in lines)


def _sheets(rows: Sequence[Values]) -> str:
    """A block of lines for each real plate, which has too many quantities for one line."""
    blocks = []
    for row in rows:
        texts = shown_columns([name for name in row if name not in ("message", *SUPPORTS)], [row])
        width = max(map(len, texts))
        blocks.append("".join(f"{name:{width}}  {text}\n" for name, (text,) in texts.items()))
    return "\n".join(blocks)
