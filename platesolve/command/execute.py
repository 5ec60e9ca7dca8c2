"""One papermill run in a process of its own, which can always be stopped. Text in, text out."""

import contextlib
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path

import psutil

from .. import __version__
from ..book.parameters import Values
from .sources import PACKAGE, package_digest


@dataclass(frozen=True)
class Outcome:
    """What a run left: the executed notebook if there is one, and the cause if it failed."""

    notebook: str | None = None
    error: str = ""
    package: str = ""
    versions: dict[str, str] = field(default_factory=dict)


def versions() -> dict[str, str]:
    """The versions of everything that a result depends on."""
    names = ("numpy", "scipy", "matplotlib", "papermill", "ipykernel")
    own = {"platesolve": __version__, "python": platform.python_version()}
    return own | {name: version(name) for name in names}


def execute(source: str, parameters: Values, limit: float, stopped: Callable[[], bool]) -> Outcome:
    """Run a notebook for at most `limit` seconds. Raises CancelledError once `stopped()` holds."""
    package = package_digest()
    with tempfile.TemporaryDirectory(prefix="platesolve-", ignore_cleanup_errors=True) as folder:
        scratch = Path(folder)
        (scratch / "in.ipynb").write_text(source, encoding="utf-8")
        (scratch / "parameters.json").write_text(json.dumps(parameters))
        with (scratch / "log").open("wb") as log:
            worker = subprocess.Popen(
                [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))],
                cwd=scratch,
                env=_environment(scratch),
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                start_new_session=True,  # Ctrl-C goes to the driver alone
            )
        with worker:
            if not _finishes(worker, limit, stopped):
                error = f"stopped at the time limit of {limit:g} s (see --timeout)"
                return Outcome(None, error, package, versions())
        if worker.returncode < 0:
            error = f"papermill was killed by signal {-worker.returncode}"
            return Outcome(None, error, package, versions())
        lines = (scratch / "log").read_text(errors="replace").strip().splitlines()
        error = (lines or ["papermill failed"])[-1] if worker.returncode else ""
        result = scratch / "out.ipynb"
        notebook = result.read_text(encoding="utf-8") if result.exists() else None
        return Outcome(notebook, error, package, versions())


def _finishes(worker: subprocess.Popen[bytes], limit: float, stopped: Callable[[], bool]) -> bool:
    deadline = time.monotonic() + limit
    try:
        while worker.poll() is None:
            if stopped():
                raise CancelledError
            if time.monotonic() > deadline:
                return False
            time.sleep(0.05)
        return True
    finally:
        if worker.poll() is None:
            _kill(psutil.Process(worker.pid))


def _kill(process: psutil.Process) -> None:
    with contextlib.suppress(psutil.NoSuchProcess):
        process.suspend()  # so that it starts no kernel while its children are being listed
        for child in process.children():
            _kill(child)
        process.kill()


def _environment(scratch: Path) -> dict[str, str]:
    """One thread a run, this copy of the package, and none of the user's IPython settings."""
    environment = {"OMP_NUM_THREADS": "1", **os.environ, "IPYTHONDIR": str(scratch / "ipython")}
    environment.pop("MPLBACKEND", None)  # any other backend would lose the figures
    if PACKAGE.parent.name not in ("site-packages", "dist-packages"):
        paths = [str(PACKAGE.parent), environment.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return environment
