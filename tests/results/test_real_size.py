"""Real sizes, and the search for the largest values."""

import numpy as np
import pytest

import platesolve as ps

METRES = {"side": 5.0, "thickness": 0.2, "youngs_modulus": 30e9, "load": 8e3}
MILLIMETRES = {"side": 5000, "thickness": 200, "youngs_modulus": 30e3, "load": 8e-3}


def test_metres_and_millimetres_give_the_same_answer():
    s = ps.corner_supported(0.2, 0.3, aspect=1.4)
    m, mm = s.with_units(**METRES), s.with_units(**MILLIMETRES)
    for name, factor in [("w", 1e3), ("slope_y", 1), ("mx", 1), ("qx", 1e-3), ("vy", 1e-3)]:
        assert getattr(mm, name)(1000, 700) == pytest.approx(
            getattr(m, name)(1, 0.7) * factor, rel=1e-6, abs=0
        )
    assert mm.max_deflection == pytest.approx(1e3 * np.array(m.max_deflection), rel=1e-6, abs=0)
    assert mm.max_bending_stress.value == pytest.approx(
        1e-6 * m.max_bending_stress.value, rel=1e-6, abs=0
    )
    assert mm.corner_force == pytest.approx(m.corner_force, rel=1e-6, abs=0)
    assert mm.tip_intensity == pytest.approx(m.tip_intensity * 1e3**0.5, rel=1e-6, abs=0)
    assert m.mx(1.5, 0) == mm.mx(3500, 0) == -np.inf


def test_results_follow_the_textbook_formulas():
    s = ps.lift_off(0.3)
    slab, rigidity = s.with_units(**METRES), 30e9 * 0.2**3 / (12 * 0.91)
    assert slab.max_deflection == pytest.approx(
        (s.w(0.5, 0.5) * 8e3 * 5**4 / rigidity, 2.5, 2.5), rel=1e-6, abs=0
    )
    assert slab.max_sagging_moment == pytest.approx(
        (s.mx(0.5, 0.5) * 8e3 * 25, 2.5, 2.5), rel=1e-6, abs=0
    )
    assert slab.max_bending_stress.value == pytest.approx(
        6 * slab.max_sagging_moment.value / 0.04, rel=1e-6, abs=0
    )
    assert slab.tension_face == "bottom" and "at (2.5, 2.5)" in repr(slab)


@pytest.mark.parametrize(
    "s",
    [
        ps.lift_off(-0.3),  # the largest moment is on the diagonal
        ps.corner_supported(0, 0),  # at the corner
        ps.corner_supported(0.3, 0.3, aspect=3, e_over_pi_y=1.3),  # on a free edge
        ps.internal_support(0.3, 0.4),  # on the centre line, and w peaks off it
    ],
)
def test_peaks_are_found_wherever_they_are(s):
    real = s.with_units(side=1, thickness=0.01, youngs_modulus=1e10, load=1)
    x, y = np.linspace(0, 1, 152)[:, None], np.linspace(*s.y_range, 153)
    mx, my, mxy = real.mx(x, y), real.my(x, y), real.mxy(x, y)
    principal = (mx + my) / 2 + np.hypot((mx - my) / 2, mxy)
    if s.tip_intensity_y:
        principal[np.hypot(0.5 - abs(x - 0.5), 0.2 - abs(y - 1.5)) < 0.2] = 0
    for peak, values in [(real.max_deflection, real.w(x, y)), (real.max_sagging_moment, principal)]:
        assert values.max() <= peak.value * (1 + 1e-12) <= values.max() * 1.001
    assert real.w(*real.max_deflection[1:]) == pytest.approx(
        real.max_deflection.value, rel=1e-6, abs=0
    )


def test_upward_load_needs_two_sided_supports():
    up = METRES | {"load": -8e3}
    with pytest.raises(ps.ContactError, match="load = -8000.0 .* load >= 0"):
        ps.lift_off().with_units(**up)
    slab = ps.corner_supported().with_units(**up)
    assert slab.tension_face == "top"
    assert slab.max_sagging_moment.value < 0 < slab.max_bending_stress.value
    assert slab.max_sagging_moment[1:] == slab.max_bending_stress[1:] == (2.5, 2.5)


def test_no_load_gives_zeros_even_at_a_tip():
    assert ps.corner_supported().with_units(**METRES | {"load": 0}).mx(1.5, 0) == 0


@pytest.mark.parametrize(
    ("e", "change", "message"),
    [
        (0.3, {"thickness": 0.6}, "shear deformation"),
        (0.3, {"thickness": 0.03}, "stretching"),
        (0.49, {}, "shorter than the thickness"),
    ],
)
def test_doubtful_theory_warns(e, change, message):
    with pytest.warns(ps.TheoryWarning, match=message):
        slab = ps.corner_supported(0.3, e).with_units(**METRES | change)
    assert message in repr(slab)


@pytest.mark.parametrize("name", METRES)
def test_bad_dimensions_are_refused(name):
    for value in [np.nan, np.inf, "1"] + ([] if name == "load" else [0, -1]):
        with pytest.raises(ValueError, match=f"{name} = "):
            ps.lift_off().with_units(**METRES | {name: value})


def test_points_are_checked_in_real_units():
    with pytest.raises(ValueError, match="x = 5.1 .* 0 <= x <= 5"):
        ps.lift_off().with_units(**METRES).w(5.1, 0)
