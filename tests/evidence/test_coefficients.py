"""The table of coefficients in "Four designs and a table"."""

from itertools import product

import numpy as np
import pytest

import platesolve as ps
from evidence.coefficients import CLEAR, NU, coefficients, combinations


def test_every_plate_is_one_of_21_turned_or_reflected():
    names = combinations()
    turns = [{(2 * way)[k : k + 4] for k in range(4) for way in (e, e[::-1])} for e in names]
    assert len(names) == 21 and sum(map(len, turns)) == 81
    assert set().union(*turns) == set(map("".join, product("SCF", repeat=4)))


@pytest.mark.parametrize(("edges", "fault"), [("FFFF", "can fall"), ("SFFF", "can tip over")])
def test_a_plate_that_cannot_carry_a_load_is_refused(edges, fault):
    with pytest.raises(ValueError, match=fault):
        coefficients(edges, 1)


def test_the_clamped_square_of_taylor_and_govindjee():
    found = coefficients("CCCC", 1)
    assert found["w"][:3] == pytest.approx((1.265319087e-3, 0.5, 0.5), rel=1e-6, abs=0)
    assert found["my_sagging"][:3] == pytest.approx((0.02290509078, 0.5, 0.5), rel=1e-6, abs=0)
    assert found["mx_hogging"][:3] == pytest.approx((-0.0513337648, 0, 0.5), rel=1e-6, abs=0)


def test_coefficients_are_on_the_shorter_side():
    long, wide = coefficients("SCSF", 2), coefficients("CSFS", 0.5)
    assert "mx_hogging" not in long and "my_hogging" not in wide
    for name, turned in [("w", "w"), ("mx_sagging", "my_sagging"), ("my_hogging", "mx_hogging")]:
        value, x, y, _ = long[name]
        assert wide[turned][:3] == pytest.approx((value, y, x), rel=1e-5, abs=1e-9)


@pytest.mark.parametrize(("edges", "b"), [("SSCC", 1.5), ("CFFF", 1.5), ("SFCF", 1), ("CCFF", 2)])
def test_each_value_acts_where_it_says_and_no_point_of_a_fine_grid_exceeds_it(edges, b):
    bent = ps.Rectangle(1, b, NU, edges=edges).under(ps.Pressure(1), rtol=1e-6)
    x, y = np.meshgrid(np.linspace(0, 1, 51), np.linspace(0, b, 71))
    clear = np.ones(x.shape, bool)
    for i, j in product((0, 2), (1, 3)):
        if {edges[i], edges[j]} == {"C", "F"}:
            clear &= np.hypot(x - i / 2, y - b * (j // 2)) >= CLEAR
    clamped = {
        "mx": (x == 0) & (edges[0] == "C") | (x == 1) & (edges[2] == "C"),
        "my": (y == 0) & (edges[1] == "C") | (y == b) & (edges[3] == "C"),
    }
    for name, (value, at_x, at_y, _) in coefficients(edges, b).items():
        field, _, kind = name.partition("_")
        where = clear & clamped[field] if kind == "hogging" else clear
        size = {"hogging": np.negative, "sagging": np.positive, "": np.abs}[kind]
        there = getattr(bent, field)(at_x, b * at_y)
        assert size(there) == pytest.approx(size(value), rel=1e-6, abs=0), name
        assert size(getattr(bent, field)(x[where], y[where])).max() <= size(value) * 1.00002, name


def test_only_the_twist_of_a_cantilever_is_at_the_border_of_a_corner():
    found = coefficients("CFFF", 1)
    assert [name for name, each in found.items() if each.by_a_corner] == ["mxy"]
    assert found["mxy"][1:3] == pytest.approx((CLEAR, 0), abs=1e-12)
