"""Writing a file under a temporary name, so that a crash cannot leave it half written."""

import contextlib
import os
from pathlib import Path

PARTIAL = ".platesolve-partial"


def write(path: Path, content: str | bytes) -> None:
    """Replace a file in one step, or else leave it as it was and raise an OSError naming it."""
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
