"""Paper 1's Tables 1 to 3, and the sign change of paper 2's corner force."""

import numpy as np

import platesolve as ps
from evidence.published import DEMPSEY_LI, PAPER, entries, last_digits, recomputed

RATIOS = (0.1, 0.15, 0.3, 0.5)
CONVERGED = {nu: ps.lift_off(nu) for nu in RATIOS}


def test_dempsey_and_li_agree_to_their_last_digit_but_for_four_entries():
    printed = entries(DEMPSEY_LI)
    off = last_digits(printed, recomputed(printed, CONVERGED))
    exceptions = {e.text: round(d) for e, d in zip(printed, off, strict=True) if abs(d) > 1}
    assert len(printed) > 100
    assert exceptions == {"5.16": -2, "4.97": -2, "4.16": -9, "4.24": 21}  # the last two: misprints


def test_simpsons_rule_explains_paper_1_except_along_the_edge():
    printed = [entry for entry in entries(PAPER) if entry.value]
    values = np.array([entry.value for entry in printed])
    on_edge = np.array([entry.y == 0 and entry.x > 0 for entry in printed])
    converged, simpson = (
        np.abs(values / recomputed(printed, solutions) - 1)
        for solutions in (CONVERGED, {nu: ps.lift_off(nu, simpson=160) for nu in RATIOS})
    )
    assert np.median(simpson[~on_edge]) < np.median(converged[~on_edge]) / 10
    assert np.median(simpson[on_edge]) > np.median(converged[on_edge])


def test_corner_force_changes_sign():
    before, after = (ps.corner_supported(0.3, e).corner_force for e in (0.380515, 0.380525))
    assert before > 0 > after
