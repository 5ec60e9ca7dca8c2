"""The governing moments of slabs on which the strips or the finite peaks would mislead."""

import pickle

import numpy as np
import pytest

import platesolve as ps

CONCRETE = {"thickness": 0.25, "youngs_modulus": 30e6, "nu": 0.2}
SLAB = {"side_x": 6, "side_y": 8, "pressure": 8} | CONCRETE


@pytest.mark.parametrize(
    ("lengths", "hogging", "where", "width"),
    [
        ({"free_x": 0.5}, -12.697, (0, 0.25), 0),  # the twist, one thickness from a tip
        ({"free_x": 0.3}, -13.048, (0, 0.3), 0.05),
        ({"free_x": 2.5, "free_y": 3.5}, -43.835, (0, 3.5), 0.25),  # My alone is -41.367
    ],
)
def test_hogging_beside_a_tip_includes_the_twist(lengths, hogging, where, width):
    slab = ps.real_plate("corner_supported", **SLAB, **lengths)
    peak = slab.governing_hogging
    assert (*peak, peak.width) == pytest.approx((hogging, *where, width), abs=1e-3)
    assert peak.value <= min(strip.moment for strip in slab.strips)
    assert peak.value < slab.m2(0, 0)

    moment = max(slab.governing_sagging, peak, key=lambda each: abs(each.value))
    assert slab.governing_stress == pytest.approx((96 * abs(moment.value), *moment[1:]), abs=1e-9)
    assert slab.governing_stress.face == ("top" if hogging < -40 else "bottom")

    _, first, second, third, *_ = repr(slab).splitlines()
    assert "governing_sagging" in first and "governing_stress" in third
    assert (
        f"{hogging} at ({where[0]}, {where[1]}), top face, at {peak.direction:.0f}° to x" in second
    )
    assert second.endswith(f"averaged over {width}" if width else "not averaged")
    assert "max_hogging" not in repr(slab) and "inf" not in repr(slab)


def test_sagging_is_in_the_bottom_face_under_uplift_too():
    """Each column takes a quarter of the load, and the twist beside it is half of that."""
    slab = ps.real_plate(
        "corner_supported", side_x=5, side_y=4, pressure=-2, free_x="free", **CONCRETE
    )
    assert slab.governing_sagging == pytest.approx((5, 0, 0), abs=1e-8)
    assert slab.governing_hogging == pytest.approx((-7.1157, 2.5, 0), abs=1e-4)
    assert (slab.governing_sagging.direction, slab.governing_hogging.direction) == (-45, 0)
    assert slab.governing_stress.face == "top"


def test_the_top_bars_at_a_held_corner_follow_the_diagonal():
    slab = ps.real_plate("corner_supported", **SLAB | {"side_y": 6}, free_x=0)
    assert slab.governing_hogging[1:] == (0, 0) and slab.governing_hogging.direction == 45
    assert slab.governing_sagging.direction is None and "in all directions" in repr(slab)
    copy = pickle.loads(pickle.dumps(slab.governing_hogging))
    assert isinstance(copy, ps.Peak) and repr(copy) == repr(slab.governing_hogging)


def test_principal_moments_are_the_eigenvalues_and_never_nan():
    s = ps.corner_supported(0.3, 0.3, e_over_pi_y=0.5, load=ps.Load(1, 1))
    mx, my, mxy = s.mx(0.2, 0.1), s.my(0.2, 0.1), s.mxy(0.2, 0.1)
    expected = np.linalg.eigvalsh([[mx, mxy], [mxy, my]])
    assert [s.m2(0.2, 0.1), s.m1(0.2, 0.1)] == pytest.approx(expected, rel=1e-13, abs=0)
    x, y = [0.3, 0, 0.5], [0, 0.5, 0.5]  # a tip, a column and the point load
    assert list(s.m1(x, y)) == [np.inf, 0, np.inf] and list(s.m2(x, y)) == [
        -np.inf,
        -np.inf,
        np.inf,
    ]


def test_a_strip_across_the_plate_is_refused_without_wrong_advice():
    with pytest.raises(ValueError, match="right across the plate") as error:
        ps.lift_off(load=ps.Load(force=1, patch_x=1))
    assert "uniform" not in str(error.value)
    with pytest.raises(ValueError, match="right across the plate"):
        ps.real_plate("lift_off", **SLAB, force=1, patch_x=6)
