"""What each chapter's parameters accept."""

import nbformat
import papermill
import pytest

from platesolve.book.parameters import CHAPTERS, chapter_values
from platesolve.command.sources import BOOK_CHAPTERS


@pytest.mark.parametrize(
    ("chapter", "values", "message"),
    [
        ("lift-off", {"Nu": 0.25}, "Did you mean 'nu'"),
        ("corner-supported", {"e": 0.2}, "Did you mean 'e_over_pi'"),
        ("rectangles", {"aspct": 3}, "Did you mean 'aspect'"),
        ("lift-off", {"aspect": 2}, "rectangles chapter takes it"),
        ("lift-off", {"nu": 0.6}, "nu = 0.6"),
        ("lift-off", {"e_over_pi": 0.5}, "e_over_pi = 0.5"),
        ("lift-off", {"simpson": 11}, "simpson = 11"),
        ("corner-supported", {"e_over_pi": None}, "e_over_pi must be"),
        ("corner-supported", {"e_over_pi": 0.5}, "loads chapter takes a free edge, or a column"),
        ("rectangles", {"e_over_pi": "free"}, "loads chapter takes a free edge"),
        ("internal-support", {"force": 1}, "loads chapter takes it"),
        ("loads", {"e_over_pi": 0.2}, "finds the lifted lengths itself"),
        ("calculation-sheet", {"side_y": 20}, "^side_y = 20.* 90 <= side_y <= 9000"),
        ("calculation-sheet", {"youngs_modulus": "70,000"}, "ambiguous"),
        ("calculation-sheet", {"E": 70e3}, "Did you mean 'youngs_modulus'"),
        ("rectangles", {"e_over_pi_y": 0.2}, "needs e_over_pi"),
        ("rectangles", {"e_over_pi": 0.3, "aspect": 0.5}, "e_over_pi_y = 0.3"),
    ],
)
def test_a_chapter_refuses(chapter, values, message):
    with pytest.raises(ValueError, match=message):
        chapter_values(chapter, values)


def test_the_loads_chapter_is_given_the_free_lengths_that_its_plate_will_use():
    values = chapter_values("loads", {"plate": "Corner-Supported", "e_over_pi_y": " FREE "})
    assert tuple(values.values()) == ("corner_supported", 0.3, 1, 0.3, "free", 0, 1, 0, 0)
    assert chapter_values("loads", {})["e_over_pi"] is None


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_defaults_are_those_of_the_chapters_own_cell(chapter):
    path = BOOK_CHAPTERS / f"{chapter}.ipynb"
    cells = nbformat.read(path, 4).cells
    (cell,) = (cell for cell in cells if "parameters" in cell.metadata.get("tags", []))
    values = {}
    exec(cell.source, {}, values)
    values = {name: value for name, value in values.items() if not callable(value)}
    assert list(papermill.inspect_notebook(str(path))) == list(values)
    assert list(values.items()) == [
        *CHAPTERS[chapter].items(),
        *dict.fromkeys(CHAPTERS[chapter].added).items(),
    ]


def test_a_sheet_reads_what_papermill_passes():
    given = {"plate": "corner-supported", "free_x": "Free", "thickness": "12,5", "title": 12}
    values = chapter_values("calculation-sheet", given)
    assert [values[name] for name in given] == ["corner_supported", "free", 12.5, "12"]
