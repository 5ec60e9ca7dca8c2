"""Whether a stored run has been edited since the command made it.

Opening a run, executing it again, clearing its outputs and saving it are not edits. Changing,
adding or removing a cell is, and so is leaving it with another headline.
"""

import ast
import math
from collections.abc import Sequence

from ..book.parameters import Values
from ..book.results import KEY
from .chapters import cells_digest

INJECTED = "injected-parameters"
PAPERMILL_TAGS = {INJECTED, "papermill-error-cell-tag"}  # of the cells that papermill adds


def fingerprint(notebook: Values) -> str:
    """A hash of what a run's cells say. JupyterLab adds an empty cell after running the last."""
    cells = _not_empty(notebook["cells"])
    return cells_digest(cell | {"source": "".join(cell["source"]).strip()} for cell in cells)


def is_edited(notebook: Values, headlines: Sequence[Values]) -> bool:
    """Whether a notebook, whose outputs show these headlines, is no longer what was stamped."""
    stamp = notebook["metadata"][KEY]
    if "fingerprint" not in stamp:
        return _is_edited_without_fingerprint(notebook["cells"], stamp)
    if fingerprint(notebook) != stamp["fingerprint"]:
        return True
    # A cell can be changed, executed, and changed back.
    if stamp["results"] and headlines:
        return not any(_alike(headline, stamp["results"]) for headline in headlines)
    return False


def _is_edited_without_fingerprint(cells: Sequence[Values], stamp: Values) -> bool:
    """Release 1.0.0 stamped a hash of the chapter, which is the run less papermill's cells."""
    if not _not_empty(cells):
        return False  # nobody has written anything in it
    chapter = [cell for cell in cells if not PAPERMILL_TAGS & _tags(cell)]
    if stamp["chapter_digest"] not in (cells_digest(chapter), cells_digest(_not_empty(chapter))):
        return True
    injected = [cell for cell in cells if INJECTED in _tags(cell)]
    if not injected:
        return stamp["status"] != "failed"  # a run that timed out is stored without that cell
    return [_assignments(cell) for cell in injected] != [stamp["parameters"]]


def _assignments(cell: Values) -> Values | None:
    """The values that papermill's cell sets, or None if it contains anything else."""
    lines = "".join(cell["source"]).strip().removeprefix("# Parameters\n").splitlines()
    try:
        pairs = [line.split(" = ") for line in lines if "#" not in line]
        values = {name: ast.literal_eval(text) for name, text in pairs}
    except (ValueError, SyntaxError):
        return None
    return values if len(values) == len(lines) else None


def _alike(headline: Values, stamped: Values) -> bool:
    """Whether two headlines differ by no more than another machine's round-off could explain."""
    for name in headline.keys() & stamped.keys() - {"error_estimate"}:
        new, old = headline[name], stamped[name]
        numbers = isinstance(new, int | float) and isinstance(old, int | float)
        if numbers and not math.isclose(new, old, rel_tol=1e-7, abs_tol=1e-13):
            return False
    return True


def _not_empty(cells: Sequence[Values]) -> list[Values]:
    return [cell for cell in cells if "".join(cell["source"]).strip()]


def _tags(cell: Values) -> set[str]:
    return set(cell["metadata"].get("tags", []))
