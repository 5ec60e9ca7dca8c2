"""Stamping an executed notebook, and reading its row of results.csv back from it."""

import json
import math
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime

from ..book.parameters import CHAPTERS, Values, plate_of
from ..book.results import (
    INPUTS,
    KEY,
    LOAD_AND_SUPPORTS,
    RESULTS,
    SHEET_COLUMNS,
    SHEET_INPUTS,
    completed,
    inputs_record,
)
from .chapters import cells_digest
from .edits import fingerprint, is_edited
from .execute import Outcome
from .grid import Run

COLUMNS = (
    "chapter",
    *INPUTS,
    "trial_e_over_pi",
    "simpson_section",
    *RESULTS,
    "error_estimate",
    "status",
    "message",
    "current",
    "notebook",
    "html",
    "finished",
    "platesolve_version",
    *LOAD_AND_SUPPORTS,
)
EDITED = (
    "its notebook has been edited, so its numbers are left out. Repeating its command does the "
    "run again, and moves the edited notebook to edited/"
)


def columns(rows: Sequence[Values]) -> list[str]:
    """The columns of results.csv. Those of a calculation sheet come only when there is one."""
    sheets = any(CHAPTERS[row["chapter"]].real for row in rows)
    return list(dict.fromkeys([*COLUMNS, *(SHEET_COLUMNS if sheets else ())]))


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
        "results": _headline(run, notebook) if has_results({"status": status}) else None,
        "fingerprint": fingerprint(notebook),
        "chapter_digest": cells_digest(json.loads(source)["cells"]),
        "package_digest": outcome.package,
        "versions": outcome.versions,
        "finished": datetime.now(UTC).isoformat(timespec="seconds"),
    }
    return notebook


def read_row(notebook: Values) -> Values:
    """A stamped notebook's row. Only a finished run that nobody has edited has numbers."""
    stamp = notebook["metadata"][KEY]
    run = Run(stamp["chapter"], stamp["parameters"])
    row = _inputs(run)
    row |= {name: stamp[name] for name in ("name", "chapter", "status", "message", "finished")}
    row |= _paths(stamp)
    lifts = CHAPTERS[run.chapter].plate == "lift_off"
    row["trial_e_over_pi"] = run.parameters.get("e_over_pi") if lifts else None
    row["simpson_section"] = run.parameters.get("simpson")
    row["platesolve_version"] = stamp["versions"].get("platesolve")
    row["chapter_folder"] = stamp.get("chapter_folder")
    row["chapter_digests"] = (stamp["chapter_digest"], stamp.get("companions_digest", ""))
    row["package_digest"] = stamp["package_digest"]

    if is_edited(notebook, _headlines(notebook)):
        return row | {"status": "edited", "message": EDITED, "html": ""}
    if has_results(row):  # release 1.0.0 kept the results in the headline alone
        return row | (stamp.get("results") or _headline(run, notebook))
    return row


def has_results(row: Values) -> bool:
    """Whether a run went through to its end."""
    return row["status"] in ("ok", "warning")


def _paths(stamp: Values) -> Values:
    """Where a run is stored. A failure is kept apart, and so never replaces a finished run."""
    name = stamp["name"]
    if has_results(stamp):
        return {"notebook": f"{name}.ipynb", "html": f"html/{name}.html", "files": f"files/{name}"}
    stem = f"failed/{name}"
    return {"notebook": f"{stem}.ipynb", "html": f"{stem}.html", "files": f"failed/files/{name}"}


def _verdict(run: Run, notebook: Values, error: str) -> tuple[str, str]:
    """A run's status and message."""
    for output in _outputs(notebook):
        if output["output_type"] == "error":
            status = "refused" if output["ename"] == "ContactError" else "failed"
            return status, f"{output['ename']}: {output['evalue']}"
    if error:
        return "failed", error
    try:
        headline = _headline(run, notebook)
    except ValueError as fault:
        return "failed", str(fault)

    streams = (output for output in _outputs(notebook) if output.get("name") == "stderr")
    printed = "".join("".join(stream["text"]) for stream in streams)
    warnings = re.findall(r"\w*Warning: .*", printed)[:1]
    message = headline.get("warnings") or "".join(warnings)
    return ("warning" if message else "ok"), message


def _inputs(run: Run) -> Values:
    """What the headline must be a result for."""
    case = run.parameters | {"plate": plate_of(run.chapter, run.parameters)}
    if CHAPTERS[run.chapter].real:
        return case
    return inputs_record(case)


def _headline(run: Run, notebook: Values) -> Values:
    """The recorded results for the run's own plate."""
    asked = _inputs(run)
    if CHAPTERS[run.chapter].real:  # a real plate does not know the labels of its sheet
        asked = {name: asked[name] for name in SHEET_INPUTS}
    for headline in _headlines(notebook):
        if all(_same(value, headline.get(name)) for name, value in asked.items()):
            return headline
    raise ValueError("the chapter recorded no headline results for these parameters")


def _same(asked: float | str, recorded: float | str | None) -> bool:
    if isinstance(asked, str) or not isinstance(recorded, int | float):
        return asked == recorded
    return math.isclose(asked, recorded, rel_tol=1e-14)  # a length may have been scaled and back


def _headlines(notebook: Values) -> list[Values]:
    notes = (output.get("metadata", {}) for output in _outputs(notebook))
    return [completed(note[KEY]) for note in notes if KEY in note]


def _outputs(notebook: Values) -> Iterator[Values]:
    for cell in notebook["cells"]:
        yield from cell.get("outputs", [])
