"""The command line: its spellings, its mistakes and its exit status."""

import errno
import json
import os
import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("run lift-off --nu 0.1,0.3", "list with spaces"),
        ("run internal-support --aspect 1,2", "decimal with a point"),
        ("run lift-off --nu 0.1 0.2 0.7", "nu = 0.7"),
        ("run lift-off --nu nan", "nu must be"),
        ("run lift-off --Nu 0.2", "Did you mean --nu?"),
        ("run corner-supported --e 0.2", "Did you mean --e-over-pi?"),
        ("run lift-off --nu 0:0.5:1e-300", "Python API"),
        ("run corner-supported --nu 0:0.1:0.001 --e-over-pi 0:0.1:0.001", "Python API"),
        ("run lift-off --aspect 2 --e-over-pi 0.2", "square lift-off plate only"),
        ("run lift-off --aspect 2 --simpson 20", "simpson is for"),
        ("run internal-support --e-over-pi-y 0.2", "'e_over_pi_y' is not a parameter"),
        ("run lift-off --jobs 0", "--jobs must be positive"),
        ("run lift-off --timeout soon", "--timeout must be"),
        ("run lift-off --chapters nowhere", "cannot read the chapter"),
        ("run liftoff", "Did you mean lift-off?"),
        ("run lift-off --force 1 --simpson 20", "needs the loads chapter"),
        ("run lift-off --patch-x 0.2", "give force too"),
        ("run lift-off --force 1 --patch-y 2", "patch_y = 2"),
        ("solve lift-off --force 0", "neither a uniform pressure nor a force"),
        ("solve internal-support --e-over-pi free", "e_over_pi"),
        ("solve loads --plate round", "plate must be one of"),
        ("run --nu 0.3", "name a chapter"),
        ("run lift-off --thickness 12", "lift-off takes no --thickness"),
        ("run lift-off --cases nowhere.csv", "cannot read nowhere.csv"),
        ("solve lift-off --e-over-pi 0.2", "finds the lifted lengths itself"),
        ("solve lift-off --simpson 11", "simpson = 11"),
        ("solve lift-off --rtol 1e-20", "rtol = 1e-20"),
    ],
)
def test_a_mistake_is_explained_before_anything_starts(command, tmp_path, line, message):
    status, out, err = command(line)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in err


def test_solve_loads_neither_jupyter_nor_matplotlib():
    code = (
        "import sys; from platesolve.command.cli import main; main(['solve', 'lift-off']);"
        "sys.exit(bool({'matplotlib', 'IPython', 'papermill', 'nbformat'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


@pytest.mark.parametrize(
    "line",
    [
        "corner_supported --nu 0.1 0.2 --e_over_pi 0.25",
        "Corner-Supported --nu 0.1 0.2 --e_over_pi=1/4",
        "--e-over-pi 0.25 --nu 0.1 0.2 corner-supported",
        "--nu 0.1 corner_supported --nu 0.2 --e-over-pi 0.25",
    ],
)
def test_other_spellings_and_orders(command, line):
    rows = json.loads(command(f"solve {line} --format json")[1])
    asked = [(row["plate"], row["nu"], row["e_over_pi"]) for row in rows]
    assert asked == [("corner_supported", 0.1, 0.25), ("corner_supported", 0.2, 0.25)]


@pytest.mark.parametrize(
    ("line", "place"), [("sources book", "book/_config.yml"), ("run lift-off", "runs/platesolve")]
)
def test_a_full_disk_is_named_and_is_not_called_a_mistake(
    command, monkeypatch, tmp_path, line, place
):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", full)
    status, _, err = command(line)
    assert status == 1 and place in err.replace(os.sep, "/") and "Make room" in err
    assert not list(tmp_path.rglob("*partial"))
