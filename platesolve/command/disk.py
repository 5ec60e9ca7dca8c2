"""Writing files so that a crash or a full disk spoils none, and an error names its file."""

import contextlib
import os
from pathlib import Path

PARTIAL = ".platesolve-partial"


def write(path: Path, content: str | bytes) -> None:
    """Write a file so that its name shows either the old content or all of the new."""
    partial = path.with_name(f".{path.name}{PARTIAL}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("wb") as file:
            file.write(content.encode(errors="replace") if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


def remove_partials(folder: Path, pattern: str) -> None:
    """Remove what killed commands had half written in the subfolders that match a pattern."""
    for leftover in folder.glob(f"{pattern}/.*{PARTIAL}"):
        leftover.unlink()
