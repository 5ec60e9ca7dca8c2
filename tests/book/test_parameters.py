"""The parser of typed parameters, and the two ends of a chapter."""

import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import platesolve as ps
from platesolve.book import notebook
from platesolve.book.parameters import CHAPTERS, chapter_values, count, number, series

seeded = settings(derandomize=True, deadline=None, database=None)
floats = st.floats(allow_nan=False, allow_infinity=False)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [(0, 0), ("0", 0), (".3", 0.3), ("1e-1", 0.1), ("1/3", 1 / 3), (" 0.3 ", 0.3), ("0,3", 0.3),
     ("-0,25", -0.25), ("−0.2", -0.2), ("-1 / 4", -0.25), ("+2.", 2), ("1,5", 1.5)],
)  # fmt: skip
def test_numbers_mean_what_they_say(typed, meant):
    assert number("nu", typed) == meant


@pytest.mark.parametrize(
    "typed",
    ["", "nan", "inf", math.nan, -math.inf, "1e999", "1e999999999", 10**400, "9" * 5000, "1/0",
     "0.1,0.3", "0.1 0.3", "1_0", "0.1+0.2", "abs(-1)", True, None, [0.3], 1j],
    ids=lambda typed: repr(typed)[:12],
)  # fmt: skip
def test_anything_else_is_refused_by_name(typed):
    with pytest.raises(ValueError, match="^nu must be one"):
        number("nu", typed)


@seeded
@given(floats, st.sampled_from([".", ","]), st.sampled_from(["", " ", "\t"]))
def test_every_float_survives_being_typed(value, point, space):
    assert number("nu", space + repr(value).replace(".", point) + space) == value


@seeded
@given(st.integers(-(10**9), 10**9), st.integers(1, 10**9))
def test_fractions_are_correctly_rounded(top, bottom):
    assert number("nu", f"{top}/{bottom}") == top / bottom


@seeded
@given(st.text() | st.text("0123456789+-.,:/e "))
def test_any_text_gives_finite_numbers_or_an_error_that_explains(text):
    try:
        values = series("nu", [text])
    except ValueError as error:
        assert str(error).startswith(("nu", "the grid has more than"))
    else:
        assert values and all(map(math.isfinite, values))


@seeded
@given(st.integers(-500, 500), st.integers(-50, 50).filter(bool), st.integers(0, 40))
def test_a_range_is_the_list_that_one_would_type(start, step, steps):
    typed = [str(float(Fraction(start + i * step, 100))) for i in range(steps + 1)]
    assert series("nu", [f"{typed[0]}:{typed[-1]}:{step / 100}"]) == series("nu", typed)


@seeded
@given(st.integers(1, 99) | st.floats(0, 9), st.integers(0, 99) | st.floats(0, 9))
def test_a_list_with_commas_is_never_read_as_a_number(first, second):
    with pytest.raises(ValueError, match="list with spaces.*decimal with a point"):
        series("aspect", [f"{first},{second}"])


def test_series():
    assert series("nu", ["0,3", "3/10", "0.1:0.35:0.1", "-0"]) == [0.3, 0.1, 0.2, 0]
    assert str(number("nu", -0.0)) == "0.0"


@pytest.mark.parametrize("word", ["0:1", "0:1:0", "1:0:0.1", "0:1:x", "::"])
def test_bad_ranges(word):
    with pytest.raises(ValueError, match="^nu"):
        series("nu", [word])


def test_counts():
    assert count("simpson", "1e2") == 100
    for typed in ("2,000", 10.5):
        with pytest.raises(ValueError, match="simpson must be a whole number"):
            count("simpson", typed)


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
        ("rectangles", {"e_over_pi_y": 0.2}, "needs e_over_pi"),
        ("rectangles", {"e_over_pi": 0.3, "aspect": 0.5}, "e_over_pi_y = 0.3"),
    ],
)
def test_a_chapter_refuses(chapter, values, message):
    with pytest.raises(ValueError, match=message):
        chapter_values(chapter, values)


def test_the_cells_of_a_chapter_can_be_rerun_in_any_order():
    defaults = "nu = 0.3\ne_over_pi = None\nsimpson = 100"
    history = [defaults, "# Parameters\nNu = 0.25", "import numpy"]
    names = CHAPTERS["lift-off"] | {"_ih": history, "Nu": 0.25, "e": 1, "nu": "1/4"}
    with pytest.raises(ValueError, match="Did you mean 'nu'"):
        notebook.read_parameters("lift-off", names)
    for remedy in (defaults, '# Parameters\nnu = "1/4"\nPAPERMILL_INPUT_PATH = "in.ipynb"'):
        mended = names | {"_ih": [*history, remedy, "e = 1"]}
        assert notebook.read_parameters("lift-off", mended) == (0.25, None, 100)
    with pytest.raises(ValueError, match="run the chapter's parameters cell"):
        notebook.read_parameters("lift-off", {})


def test_the_headline_shows_the_digits_it_has_and_records_them_all(monkeypatch):
    outputs = []
    monkeypatch.setattr(notebook, "display", lambda data, **kw: outputs.append(data | kw))
    converged, coarse = ps.lift_off(0.3), ps.lift_off(0.3, simpson=100)
    notebook.headline(converged)
    notebook.headline(coarse)
    assert "| 0.2616239936 |" in outputs[0]["text/markdown"]  # reference.csv
    assert outputs[0]["metadata"]["platesolve"]["e_over_pi"] == converged.e_over_pi
    assert "0.2626" not in outputs[1]["text/markdown"]  # Simpson's third digit is wrong
    assert outputs[1]["metadata"]["platesolve"]["e_over_pi"] == coarse.e_over_pi
