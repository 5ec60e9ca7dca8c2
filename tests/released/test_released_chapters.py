"""Users' copies of the released chapters still run, with all that they import and call.

Their cells are executed in this process, and their figures are built but never drawn.
"""

import ast
import inspect
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import pytest

from platesolve.book import notebook

CHAPTERS = {
    "1.0.0": Path(__file__).with_name("chapters"),
    "1.1.0": Path(__file__).with_name("1.1.0") / "chapters",
}
# The design charts solve sixty rectangles. Two of them make the same calls.
CHART_POINTS = "(0, 0.1, 0.2, 0.3, 0.4, 0.5), (1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4)"
SLAB = {"plate": "corner_supported", "side_x": 6, "side_y": 8, "thickness": 0.25, "nu": 0.2}
SLAB |= {"youngs_modulus": 30e6, "pressure": 8, "free_x": 2.5, "free_y": 3.5, "title": "Roof"}
IN_BOTH = [
    ("lift-off", {}, "e_over_pi", 0.2616239936),
    ("corner-supported", {"nu": "1/4", "e_over_pi": 0.2}, "corner_force", 0.04561352833),
    ("internal-support", {}, "w_centre", 0.0001640762224),
    ("rectangles", {}, "w_centre", 0.01045698568),
]


@pytest.mark.parametrize(
    ("release", "chapter", "parameters", "name", "released_value"),
    [
        *((release, *run) for release in CHAPTERS for run in IN_BOTH),
        ("1.1.0", "loads", {}, "w_centre", 0.012876075113),
        ("1.1.0", "calculation-sheet", {}, "max_deflection", 1.019253437),
        ("1.1.0", "calculation-sheet", SLAB, "max_hogging_moment", -1.5110763656),
    ],
)
def test_a_released_chapter_runs(monkeypatch, release, chapter, parameters, name, released_value):
    headlines = []
    monkeypatch.setattr(notebook, "display", lambda _, raw, metadata: headlines.append(metadata))
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    plt.switch_backend("agg")

    names = {}
    with matplotlib.rc_context():
        for cell in nbformat.read(CHAPTERS[release] / f"{chapter}.ipynb", 4).cells:
            if cell.cell_type == "code":
                exec(cell.source.replace(CHART_POINTS, "(0.3,), (1, 2)"), names)
                plt.close("all")
            if "parameters" in cell.metadata.get("tags", []):
                names |= parameters
    assert headlines[0]["platesolve"][name] == pytest.approx(released_value, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "path", [path for folder in CHAPTERS.values() for path in sorted(folder.glob("*.ipynb"))]
)
def test_all_that_a_chapter_takes_from_a_module_is_there(path):
    """This reaches the branches of its cells that only other parameters would take."""
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    nodes, imported = list(ast.walk(ast.parse("\n".join(cells)))), {}
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom) and "platesolve" in ast.unparse(node):
            exec(ast.unparse(node), imported)
    used = {
        (node.value.id, node.attr)
        for node in nodes
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)
        if inspect.ismodule(imported.get(node.value.id))
    }
    assert used
    assert [(module, name) for module, name in used if not hasattr(imported[module], name)] == []
