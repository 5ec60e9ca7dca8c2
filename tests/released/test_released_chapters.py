"""Users' copies of the released chapters still run, with all that they import and call.

Their cells are executed in this process, and their figures are built but never drawn.
"""

from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import pytest

from platesolve.book import notebook

CHAPTERS = Path(__file__).with_name("chapters")
# The design charts solve sixty rectangles. Two of them make the same calls.
CHART_POINTS = "(0, 0.1, 0.2, 0.3, 0.4, 0.5), (1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 2.5, 3, 4)"


@pytest.mark.parametrize(
    ("chapter", "parameters", "name", "released_value"),
    [
        ("lift-off", {}, "e_over_pi", 0.2616239936),
        ("corner-supported", {"nu": "1/4", "e_over_pi": 0.2}, "corner_force", 0.04561352833),
        ("internal-support", {}, "w_centre", 0.0001640762224),
        ("rectangles", {}, "w_centre", 0.01045698568),
    ],
)
def test_a_released_chapter_runs(monkeypatch, chapter, parameters, name, released_value):
    headlines = []
    monkeypatch.setattr(notebook, "display", lambda _, raw, metadata: headlines.append(metadata))
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    plt.switch_backend("agg")

    names = {}
    with matplotlib.rc_context():
        for cell in nbformat.read(CHAPTERS / f"{chapter}.ipynb", 4).cells:
            if cell.cell_type == "code":
                exec(cell.source.replace(CHART_POINTS, "(0.3,), (1, 2)"), names)
                plt.close("all")
            if "parameters" in cell.metadata.get("tags", []):
                names |= parameters
    assert headlines[0]["platesolve"][name] == pytest.approx(released_value, rel=1e-9)
