"""Stamping an executed notebook, and reading its row of results.csv back from it."""

import hashlib
import json
import re
from collections.abc import Iterator
from datetime import UTC, datetime

from ..book.parameters import Values, plate_of
from ..book.results import INPUTS, KEY, RESULTS
from .execute import Outcome
from .grid import Run

COLUMNS = (
    "chapter", *INPUTS, "trial_e_over_pi", "simpson_section", *RESULTS, "error_estimate",
    "status", "message", "current", "notebook", "html", "finished", "platesolve_version",
)  # fmt: skip


def chapter_digest(source: str) -> str:
    """A hash of a chapter's cells. Saving it with outputs does not change this."""
    cells = [
        (cell["cell_type"], "".join(cell["source"]), cell["metadata"].get("tags", []))
        for cell in json.loads(source)["cells"]
    ]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()[:16]


def stamped(run: Run, source: str, outcome: Outcome) -> Values:
    """The run's notebook, with what was asked and how it ended in its metadata."""
    notebook = json.loads(outcome.notebook or source)
    if outcome.notebook is None:
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                cell.update(outputs=[], execution_count=None)
    status, message = _verdict(run, notebook, outcome.error)
    notebook["metadata"][KEY] = {
        "name": run.name,
        "chapter": run.chapter,
        "parameters": run.parameters,
        "status": status,
        "message": " ".join(message.split()),
        "chapter_digest": chapter_digest(source),
        "package_digest": outcome.package,
        "versions": outcome.versions,
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
    }
    return notebook


def read_row(notebook: Values) -> Values:
    """A stamped notebook's row. Only a finished run has numbers, and they are its headline's."""
    stamp = notebook["metadata"][KEY]
    run = Run(stamp["chapter"], stamp["parameters"])
    row = {
        **_inputs(run),
        "trial_e_over_pi": run.parameters["e_over_pi"] if run.chapter == "lift-off" else None,
        "simpson_section": run.parameters.get("simpson"),
        "platesolve_version": stamp["versions"].get("platesolve"),
        "digests": (stamp["chapter_digest"], stamp["package_digest"]),
        **{name: stamp[name] for name in ("name", "chapter", "status", "message", "finished")},
    }
    return row | _headline(run, notebook) if has_results(row) else row


def has_results(row: Values) -> bool:
    """Whether a run went through to its end."""
    return row["status"] in ("ok", "warning")


def _verdict(run: Run, notebook: Values, error: str) -> tuple[str, str]:
    for output in _outputs(notebook):
        if output["output_type"] == "error":
            status = "refused" if output["ename"] == "ContactError" else "failed"
            return status, f"{output['ename']}: {output['evalue']}"
    if error:
        return "failed", error
    try:
        _headline(run, notebook)
    except ValueError as fault:
        return "failed", str(fault)
    printed = "".join("".join(o["text"]) for o in _outputs(notebook) if o.get("name") == "stderr")
    warning = re.search(r"\w*Warning: .*", printed)
    return ("warning", warning[0]) if warning else ("ok", "")


def _inputs(run: Run) -> Values:
    """What the headline must be a result for. Lift-off finds its own free lengths."""
    given = {"plate": plate_of(run.chapter, run.parameters), "aspect": 1.0} | run.parameters
    names = ("plate", "nu", "aspect") if given["plate"] == "lift_off" else INPUTS
    return {name: given[name] for name in names if given.get(name) is not None}


def _headline(run: Run, notebook: Values) -> Values:
    found = [o["metadata"][KEY] for o in _outputs(notebook) if KEY in o.get("metadata", {})]
    for headline in found:
        if _inputs(run).items() <= headline.items():
            return headline
    raise ValueError("the chapter recorded no headline results for these parameters")


def _outputs(notebook: Values) -> Iterator[Values]:
    for cell in notebook["cells"]:
        yield from cell.get("outputs", [])
