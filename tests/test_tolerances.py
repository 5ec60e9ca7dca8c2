"""No test relies on a default absolute tolerance.

pytest.approx(w, rel=1e-12) also accepts any difference below 1e-12, and np.allclose any below
1e-8. A deflection is often about 1e-3, so such a test is far looser than it reads.
"""

import ast
from pathlib import Path

import pytest

# Each comparison with a default absolute tolerance, and the keyword that replaces it.
KEYWORDS = {
    "approx": "abs",
    "allclose": "atol",
    "isclose": "atol",
    "assert_almost_equal": "decimal",
    "assert_array_almost_equal": "decimal",
}


def loose_lines(source):
    """The numbers of the lines on which a comparison leaves its absolute tolerance unstated."""
    lines = []
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and ast.unparse(call.func) != "math.isclose":  # it has none
            needed = KEYWORDS.get(ast.unparse(call.func).rpartition(".")[2])
            if needed and needed not in {keyword.arg for keyword in call.keywords}:
                lines.append(call.lineno)
    return lines


@pytest.mark.parametrize(
    ("source", "loose"),
    [
        ("pytest.approx(w, rel=1e-12)", True),
        ("approx(w)", True),
        ("np.allclose(a, b, rtol=1e-12)", True),
        ("pytest.approx(w, rel=1e-12, abs=0)", False),
        ("np.isclose(a, b, atol=0)", False),
    ],
)
def test_a_loose_comparison_is_recognised(source, loose):
    assert bool(loose_lines(source)) == loose


def test_every_comparison_states_its_absolute_tolerance():
    loose = [
        f"{path}:{line}"
        for path in Path(__file__).parent.rglob("*.py")
        for line in loose_lines(path.read_text("utf-8"))
    ]
    assert not loose, "give rel=... with abs=0, or the absolute tolerance that is meant"
