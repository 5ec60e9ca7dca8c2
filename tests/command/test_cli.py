"""The command, as far as it needs no kernel."""

import csv
import io
import json
import subprocess
import sys
import tomllib
import warnings

import pytest

import platesolve as ps
from platesolve.command import grid, sources
from platesolve.command.cli import main
from platesolve.command.folder import MANIFEST


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def call(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call


def test_csv_is_at_full_precision_and_negative_values_work(command):
    status, out, _ = command("solve lift-off --nu -1/3 -0,2 -1e-1 --nu -.5:0:.5 --format csv")
    rows = list(csv.DictReader(io.StringIO(out)))
    assert status == 0
    assert [float(row["nu"]) for row in rows] == [-1 / 3, -0.2, -0.1, -0.5, 0]
    for row in rows:
        assert float(row["e_over_pi"]) == ps.lift_off(float(row["nu"])).e_over_pi


def test_json_passes_every_argument_on(command):
    line = "solve corner-supported --aspect 2 --e-over-pi-y 0.2 --simpson 20 --format json"
    (row,) = json.loads(command(line)[1])
    solution = ps.corner_supported(aspect=2, e_over_pi_y=0.2, simpson=20)
    assert (row["w_centre"], row["error_estimate"]) == (solution.w_centre, solution.error_estimate)


def test_the_table_has_ten_digits(command):
    header, row = map(str.split, command("solve lift-off")[1].splitlines())
    assert dict(zip(header, row, strict=True))["e_over_pi"] == "0.2616239936"  # reference.csv


def test_a_corner_force_near_zero_claims_fewer_digits(command):
    header, row = map(
        str.split, command("solve corner-supported --e-over-pi 0.38052")[1].splitlines()
    )
    mantissa = dict(zip(header, row, strict=True))["corner_force"].split("e")[0]
    assert 5 < len(mantissa) < 11


def test_refused_and_warned_rows_say_so(command, monkeypatch):
    solve = ps.lift_off

    def troubled(nu, aspect):
        if nu == 0.1:
            raise ps.ContactError("an edge lifts")
        warnings.warn("only six digits", ps.AccuracyWarning, stacklevel=1)
        return solve(nu)

    monkeypatch.setattr(ps, "lift_off", troubled)
    status, out, err = command("solve lift-off --nu 0.1 0.2 --format json")
    refused, warned = json.loads(out)
    assert (status, refused["status"], refused["w_centre"]) == (1, "refused", None)
    assert (warned["status"], warned["w_centre"]) == ("warning", solve(0.2).w_centre)
    assert "an edge lifts" in err and "only six digits" in err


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
        ("run liftoff", "lift-off"),
        ("solve lift-off --e-over-pi 0.2", "finds the lifted lengths itself"),
        ("solve lift-off --simpson 11", "simpson = 11"),
        ("solve lift-off --rtol 1e-20", "rtol = 1e-20"),
    ],
)
def test_a_mistake_is_explained_before_anything_starts(command, tmp_path, line, message):
    status, out, err = command(line)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in err


@pytest.mark.parametrize("address", ["tpc://127.0.0.1:1", "127.0.0.1", "127.0.0.1:99999"])
def test_a_malformed_scheduler_address(command, address):
    pytest.importorskip("distributed")
    status, _, err = command(f"run lift-off --scheduler {address}")
    assert status == 2 and "--scheduler: cannot connect" in err


def test_plates_that_are_not_square_go_to_the_rectangles_chapter():
    def names(chapter, **words):
        return [run.name for run in grid.runs(chapter, {k: v.split() for k, v in words.items()})]

    assert names("lift-off", nu="0.3 3/10", aspect="1 2") == [
        "lift-off_nu=0.3_simpson=100",
        "rectangles_nu=0.3_aspect=2",
    ]
    assert names("corner-supported", e_over_pi_y="0.3 0.2") == [
        "corner-supported_nu=0.3_e_over_pi=0.3_simpson=100",
        "rectangles_nu=0.3_aspect=1_e_over_pi=0.3_e_over_pi_y=0.2",
    ]
    assert names("corner-supported", aspect="2") == names("rectangles", e_over_pi="0.3")
    assert len(names("lift-off", nu="0.3 0.30000000000000004")) == 2


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (MANIFEST, '{"format_version": 2}', "Upgrade platesolve"),
        (MANIFEST, "{", "damaged"),
        ("results.csv", "my own", "not a run folder"),
    ],
)
def test_a_folder_that_might_be_damaged_is_left_alone(command, tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    status, _, err = command("run lift-off --out .")
    assert status == 2 and message in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {name: text}


def test_sources_never_replace_an_edited_file_unasked(command, tmp_path):
    assert command("sources book")[0] == command("sources book")[0] == 0
    chapter = tmp_path / "book/chapters/lift-off.ipynb"
    original = chapter.read_bytes()
    chapter.write_text("mine")
    status, _, err = command("sources book")
    assert (status, chapter.read_text()) == (2, "mine") and "lift-off.ipynb" in err
    assert (command("sources book --force")[0], chapter.read_bytes()) == (0, original)


def test_the_wheel_carries_what_sources_writes():
    settings = tomllib.loads((sources.BOOK / "pyproject.toml").read_text())
    carried = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    assert carried == {part: f"platesolve/_book/{part}" for part in sources.PARTS}


def test_solve_loads_neither_jupyter_nor_matplotlib():
    code = (
        "import sys; from platesolve.command.cli import main; main(['solve', 'lift-off']);"
        "sys.exit(bool({'matplotlib', 'IPython', 'papermill', 'nbformat'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
