"""The audit of the three papers' equations: each holds once corrected, and each fault is real."""

import json
import math
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from mpmath import mp

import platesolve as ps
from evidence.audit import (
    FAILS,
    HOLDS,
    PAPERS,
    Case,
    Equation,
    effects,
    paper3,
    square,
    struve,
)
from evidence.audit.numerics import odd_sum

SOLVERS = {1: ps.lift_off, 2: ps.corner_supported, 3: ps.internal_support}
# Each solver's arguments: nu, then e/pi and the aspect where it has them.
SETTINGS = {
    1: [(0.3,), (0.1,), (0.5,)],
    2: [(0.3, 0.3), (0.15, 0.2), (0.5, 0.35)],
    3: [(0.3, 0.3, 1), (0.15, 0.2, 1), (0.45, 0.35, 2)],
}
CHECKED = [(p, n) for p, equations in PAPERS.items() for n, q in equations.items() if q.check]
FAULTS = [(p, n, fault) for p, n in CHECKED for fault in PAPERS[p][n].faults]


@cache
def case(paper, setting=0):
    return Case(SOLVERS[paper](*SETTINGS[paper][setting]))


@pytest.mark.parametrize("paper, last", [(1, 47), (2, 46), (3, 33)])
def test_no_number_is_missing(paper, last):
    assert list(PAPERS[paper]) == list(range(1, last + 1))


def test_only_definitions_go_unchecked():
    unchecked = {p: [n for n in PAPERS[p] if (p, n) not in CHECKED] for p in PAPERS}
    assert unchecked == {
        1: [7, 8, 9, 10, 11, 12, 13, 16, 17, 18, 22, 26, 38, 47],
        2: [3, 7, 8, 12, 23, 34, 38, 39, 44, 46],
        3: [21, 27, 28],
    }


@pytest.mark.parametrize("setting", range(3))
@pytest.mark.parametrize("paper, number", CHECKED)
def test_equation_holds_once_corrected(paper, number, setting):
    assert PAPERS[paper][number].residual(case(paper, setting)) < HOLDS


@pytest.mark.parametrize("paper, number, fault", FAULTS)
def test_printed_form_fails_and_corrected_form_holds(paper, number, fault):
    equation = PAPERS[paper][number]
    assert equation.residual(case(paper), fault) > FAILS
    assert equation.verdict(case(paper)) == "fails"
    assert equation.residual(case(paper)) < HOLDS


def test_every_fault_has_an_entry_on_the_page():
    page = json.loads((Path(__file__).parents[2] / "chapters/errata.ipynb").read_text("utf-8"))
    code = "".join("".join(cell["source"]) for cell in page["cells"])
    assert [f for f in FAULTS if '({}, {}, "{}")'.format(*f) not in code] == []


@pytest.mark.parametrize(
    "paper, numbers",
    [
        (1, [14, 24, 35, 37, 41, 43, 44]),
        (2, [1, 10, 11, 24, 29, 30, 32, 33, 35, 36, 40, 41, 42, 43, 45]),
        (3, [6, 11, 15, 17, 18, 20, 25, 26, 29, 30, 33]),
    ],
)
def test_checks_notice_a_wrong_phi(paper, numbers):
    solution = SOLVERS[paper]()
    phi = solution.phi
    solution.phi = lambda rho: 1.05 * phi(rho)
    wrong = Case(solution)
    assert [n for n in numbers if PAPERS[paper][n].residual(wrong) < FAILS] == []


@pytest.mark.parametrize("nu, e_over_pi", [(0.0, 0.4), (0.3, 0.3), (-0.5, 0.25)])
def test_struve_sums_equal_the_closed_forms(nu, e_over_pi):
    many = Case(ps.corner_supported(nu, e_over_pi), rho=(0.25, 0.6, 0.95))
    assert struve.kernel_check(many) < 1e-11
    assert struve.load_check(many) < 1e-10


def test_half_of_the_printed_load_is_its_part_in_j1():
    c = case(2)

    def term(k, t):
        return square.F(k, mp.prec)[4] * mp.besselj(1, k.m * t)

    short = [4 * c.sum(term, t, gap=t, growth=0) for t in c.e * c.rho]
    assert struve.load(c) == pytest.approx(short, rel=1e-10, abs=0)


def test_odd_sum_on_known_series():
    assert odd_sum(lambda m: math.sin(m) / m, 1) == pytest.approx(math.pi / 4, rel=1e-12, abs=0)
    assert odd_sum(lambda m: m**-2, 1, tail=[1]) == pytest.approx(math.pi**2 / 8, rel=1e-12, abs=0)
    assert odd_sum(math.sin, 1) == pytest.approx(
        1 / (2 * math.sin(1)), rel=1e-12, abs=0
    )  # Abel's sum


@pytest.mark.parametrize("term", [lambda m: 1 / m, lambda m: m**-2, lambda m: (-2.0) ** m])
def test_odd_sum_gives_no_number_that_has_not_settled(term):
    assert odd_sum(term, 1) == math.inf


def test_verdicts():
    verdicts = [Equation("", lambda _, r=r: r).verdict(case(1)) for r in (0, 1e-6, 1, math.nan)]
    assert verdicts == ["holds", "undecided", "fails", "undecided"]
    assert PAPERS[1][8].verdict(case(1)) == "definition"
    with pytest.raises(ValueError, match="definition"):
        PAPERS[1][8].residual(case(1))


@pytest.mark.parametrize("arguments", [{"aspect": 2}, {"e_over_pi": 0.45}, {"e_over_pi_y": 0}])
def test_case_refuses_other_plates(arguments):
    with pytest.raises(ValueError, match="a plate of the papers"):
        Case(ps.corner_supported(**arguments))


def test_effect_of_the_missing_integral():
    s = case(1).solution
    right, wrong = effects.lift_off(0.3, False), effects.lift_off(0.3, True)
    assert right == pytest.approx((s.e_over_pi, s.w(0, 0)), rel=HOLDS, abs=0)
    assert wrong[0] - right[0] > 5e-5  # enough to change the paper's fourth decimal


def test_effect_of_the_missing_e():
    s = case(2).solution
    true = s.w(s.e_over_pi / 2, 0), s.w_centre
    assert effects.corner_supported(case(2), False) == pytest.approx(true, rel=HOLDS, abs=0)
    assert np.all(np.abs(np.divide(effects.corner_supported(case(2), True), true) - 1) > FAILS)


def test_missing_e_is_harmless_when_e_is_one():
    assert PAPERS[2][29].as_printed(Case(ps.corner_supported(0.3, 1 / math.pi))) < HOLDS


def test_extra_nu_lowers_the_moment_by_a_constant():
    c = case(2)
    error = PAPERS[2][41].residual(c, "extra_nu") * c.field("my", c.x, c.b).max()
    assert error == pytest.approx((1 - c.nu) / 16, rel=HOLDS, abs=0)


def test_effect_of_the_missing_s():
    s = ps.internal_support(0.3, 0.4, 1)
    true = s.w(0.2, 0), s.tip_intensity
    right, wrong = (effects.internal_support(0.3, 0.4, 1, lost) for lost in (False, True))
    assert right == pytest.approx(true, rel=1e-6, abs=0)  # the rule meets a kink at t = x
    assert np.all(np.abs(np.divide(wrong, true) - 1) > FAILS)


def test_constant_of_integration_drops_out_of_abels_inverse():
    assert paper3.abel_inverse(case(3), constant=1) < HOLDS


def test_bending_moments_rise_and_twisting_moments_fall_with_nu():
    """Section 4 of paper 1 says the reverse."""
    steps = np.diff([effects.moments(nu) for nu in (0.1, 0.15, 0.3, 0.5)], axis=0)
    assert np.all(steps[:, :2] > 0)
    assert np.all(steps[:, 2] < 0)
