"""The run folder. Its format is set out in chapters/rerunning.md.

The stamped notebooks are the only record: results.csv and the pages are rebuilt from them. Every
later release must open version 1. Adding a key or a column needs no new version, but adding a
chapter, moving a file or changing a meaning does.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from ..book.parameters import Values
from .execute import versions
from .rows import has_results, read_row

FORMAT = 1
MANIFEST = "platesolve-runs.json"
OWNED = ("results.csv", "index.html", "html", "failed")
PARTIAL = ".platesolve-partial"


@contextmanager
def opened(folder: Path) -> Iterator[None]:
    """Hold a run folder, creating it if need be. A second command waits for its turn."""
    _check(folder)
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".lock")  # the system frees it if its holder is killed
    try:
        lock.acquire(blocking=False)
    except Timeout:
        print(f"Waiting for another platesolve command to finish with {folder}", file=sys.stderr)
        lock.acquire()
    try:
        manifest = _check(folder) | {"format_version": FORMAT, "versions": versions()}
        for place in (folder, folder / "html", folder / "failed"):
            for leftover in place.glob(f".*{PARTIAL}"):
                leftover.unlink()
        write(folder / MANIFEST, json.dumps(manifest, indent=2) + "\n")
        yield
    finally:
        lock.release()


def write(path: Path, text: str) -> None:
    """Write a file so that its name shows either the old content or all of the new."""
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}{PARTIAL}")
    with partial.open("w", encoding="utf-8", newline="") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)


def place(row: Values) -> Values:
    """A row with its two paths. A failure is kept apart, and so never replaces a finished run."""
    name = row["name"]
    if has_results(row):
        return row | {"notebook": f"{name}.ipynb", "html": f"html/{name}.html"}
    return row | {"notebook": f"failed/{name}.ipynb", "html": f"failed/{name}.html"}


def forget_failure(folder: Path, name: str) -> None:
    """Remove the record of a failed attempt."""
    for suffix in ("html", "ipynb"):
        (folder / "failed" / f"{name}.{suffix}").unlink(missing_ok=True)


def scan(folder: Path, pattern: str) -> dict[str, Values]:
    """The rows of the notebooks that match a pattern, less any copies and damaged ones."""
    rows = {}
    for path in sorted(folder.glob(pattern)):
        try:
            row = place(read_row(json.loads(path.read_bytes())))
        except (ValueError, KeyError, TypeError, AttributeError):
            print(f"Ignoring {path}: it is not an intact run", file=sys.stderr)
            continue
        if folder / row["notebook"] == path:
            rows[row["name"]] = row
    return rows


def _check(folder: Path) -> Values:
    """The folder's manifest. Refuses a folder that this release might damage."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"--out: {folder} is a file, not a folder")
    taken = [name for name in OWNED if (folder / name).exists()]
    if not (folder / MANIFEST).exists():
        if taken:
            raise ValueError(f"--out: {folder} is not a run folder, and has its own {taken[0]}")
        return {}
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        newer = manifest["format_version"] > FORMAT
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"--out: {folder / MANIFEST} is damaged: no format_version") from None
    if newer:
        raise ValueError(
            f"--out: {folder} has format version {manifest['format_version']}, and this release "
            f"knows only {FORMAT}. Upgrade platesolve, or choose another folder"
        )
    return manifest
