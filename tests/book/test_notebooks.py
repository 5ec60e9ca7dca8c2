"""The notebooks as stored, and the chapters rerun by plain papermill at awkward parameters."""

import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

import platesolve as ps

CHAPTERS = Path(__file__).parents[2] / "chapters"


@pytest.mark.parametrize("path", sorted(CHAPTERS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_stored_without_outputs(path):
    notebook = nbformat.read(path, 4)
    assert notebook.metadata.kernelspec.name == "python3"
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


@pytest.mark.parametrize(
    ("chapter", "parameters", "expected"),
    [
        ("lift-off", "nu 0,25 e_over_pi 1/3", lambda: ps.lift_off(0.25)),
        ("lift-off", "nu -0.8 e_over_pi 0 simpson 2", lambda: ps.lift_off(-0.8)),
        ("corner-supported", "nu 0 e_over_pi 0", lambda: ps.corner_supported(0, 0)),
        ("corner-supported", "nu -0.5 e_over_pi 0.49", lambda: ps.corner_supported(-0.5, 0.49)),
        ("internal-support", "e_over_pi 0 aspect 10", lambda: ps.internal_support(0.3, 0, 10)),
        (
            "internal-support",
            "e_over_pi .49 aspect 1e-1",
            lambda: ps.internal_support(0.3, 0.49, 0.1),
        ),
        (
            "rectangles",
            "aspect 0.5 e_over_pi 0.2",
            lambda: ps.corner_supported(0.3, 0.2, aspect=0.5),
        ),
    ],
)
def test_papermill_reruns_a_chapter(tmp_path, chapter, parameters, expected):
    words = parameters.split()
    options = [word for pair in zip(words[::2], words[1::2], strict=True) for word in ("-p", *pair)]
    command = [
        sys.executable,
        "-m",
        "papermill",
        CHAPTERS / f"{chapter}.ipynb",
        "out.ipynb",
        *options,
    ]
    subprocess.run(command, cwd=tmp_path, check=True, timeout=300)

    cells = nbformat.read(tmp_path / "out.ipynb", 4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    prose = " ".join(output.get("data", {}).get("text/markdown", "") for output in outputs)
    assert f"{expected().w_centre:#.10g}" in prose
    assert "nan" not in prose
