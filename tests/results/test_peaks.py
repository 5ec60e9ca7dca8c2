"""Every peak and every summary, against dense grids that know nothing of the search."""

import warnings

import numpy as np
import pytest
from scipy.ndimage import maximum_filter

import platesolve as ps

FIELDS = ("w", "slope_x", "slope_y", "mx", "my", "mxy", "m1", "m2", "qx", "qy", "vx", "vy")
SIZES = {"side": 1, "thickness": 0.004, "youngs_modulus": 1e14}


def random_plate(seed):
    """Any of the three plates, with any supports and any load that it can carry."""
    random = np.random.default_rng(seed)
    nu, aspect = random.uniform(-0.5, 0.5), np.exp(random.uniform(-1.2, 1.2))
    plate = seed % 3
    depth = aspect / 2 if plate == 2 else aspect
    load = None
    if seed // 3 % 3:
        signs = (1, 1) if plate == 0 else random.choice([-1, 1], 2)
        uniform, force = signs * np.array([random.choice([0, 1]), 10 ** random.uniform(-2, 0)])
        sides = 0.9 * 10 ** random.uniform(-2.5, 0, 2) * (random.random(2) > 0.2) * (1, depth)
        load = ps.Load(uniform, force, *sides)

    def free(side):
        wall = side * random.uniform(0.02, 0.48)
        return [0, wall, wall, side / 2, "free"][random.integers(3 if plate == 2 else 5)]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ps.AccuracyWarning)
        if plate == 0:
            return ps.lift_off(nu, aspect=aspect, load=load)
        if plate == 1:
            return ps.corner_supported(
                nu, free(1), aspect=aspect, e_over_pi_y=free(aspect), load=load
            )
        return ps.internal_support(nu, free(1), aspect, load=load)


def real(solution, load=1, thickness=0.004):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ps.TheoryWarning)
        return solution.with_units(load=load, **SIZES | {"thickness": thickness})


def dense_grid(s):
    """Even lines over the whole plate, and as many again over and beside the patch."""
    low, high = s.y_range
    centre = high / 2
    across = np.linspace(-1, 1, 21)
    x = [np.linspace(0, 1, 101), 0.5 + across * max(s.load.patch_x, s.load.patch_y)]
    x += [0.5 + across * s.load.patch_x, [s.e_over_pi]]
    y = [np.linspace(low, high, 101), centre + across * max(s.load.patch_x, s.load.patch_y)]
    y += [centre + across * s.load.patch_y, [s.e_over_pi_y or 0]]
    x, y = np.clip(np.concatenate(x), 0, 1), np.clip(np.concatenate(y), low, high)
    return np.unique(x.round(13))[:, None], np.unique(y.round(13).clip(low, high))


def principal(plate, sign, x, y):
    """The largest eigenvalue of the moment tensor times `sign`, or infinity where it has none."""
    mx, my, mxy = (sign * np.asarray(f(x, y)) for f in (plate.mx, plate.my, plate.mxy))
    tensor = np.moveaxis(np.array([[mx, mxy], [mxy, my]]), (0, 1), (-2, -1))
    largest = np.linalg.eigvalsh(np.nan_to_num(tensor, posinf=0, neginf=0))[..., 1]
    return np.where(np.isfinite([mx, my, mxy]).all(axis=0), largest, np.inf)


def ring(s, x, y, radius):
    angles = np.linspace(0, 2 * np.pi, 72, endpoint=False)
    x, y = x + radius * np.cos(angles), y + radius * np.sin(angles)
    return x.clip(0, 1), y.clip(*s.y_range)


def highest_grid_summit(plate, values, x, y):
    """The highest grid point that tops the 9 by 9 round it, well away from every singular point."""
    is_summit = values == maximum_filter(values, 9, mode="nearest")
    low, high = plate.solution.y_range
    for strip in plate.strips:
        points = [(strip.x, strip.y), (strip.y, strip.x)]  # a square reports only one of these
        for at_x, at_y in points:
            from_x = np.minimum(abs(x - at_x), abs(1 - x - at_x))
            from_y = np.minimum(abs(y - at_y), abs(low + high - y - at_y))
            is_summit &= np.hypot(from_x, from_y) > 0.03
    return values[is_summit].max(initial=0)


def check_extremes(s):
    x, y = dense_grid(s)
    for name in FIELDS:
        field = getattr(s, name)
        values = field(x, y)
        size = np.quantile(np.abs(values[np.isfinite(values)]), 0.9)
        for sign, peak in [(1, s.highest(name)), (-1, s.lowest(name))]:
            assert (sign * values).max() <= sign * peak.value + 1e-7 * size, (name, sign, peak)
            if np.isfinite(peak.value):
                assert field(peak.x, peak.y) == pytest.approx(peak.value, rel=1e-4, abs=1e-7 * size)
            else:
                rings = [sign * field(*ring(s, peak.x, peak.y, r)) for r in (1e-7, 1e-9, 1e-11)]
                far, near, nearest = (values[np.isfinite(values)].max() for values in rings)
                assert nearest - near > 0.8 * (near - far) > 0, (name, sign, peak)


def check_governing(plate, x, y):
    """Against the grid outside the circles, 720 points on each circle, and the cuts' means."""
    s, h = plate.solution, plate.thickness
    low, high = s.y_range
    points = {(strip.x, strip.y) for strip in plate.strips}
    if s._problem.diagonal_symmetry:
        points |= {(b, a) for a, b in points}
    points |= {(1 - a, b) for a, b in points}
    points |= {(a, low + high - b) for a, b in points}
    x, y = (each.ravel() for each in np.broadcast_arrays(x, y))
    angles = np.linspace(0, 2 * np.pi, 720, endpoint=False)
    for a, b in {(strip.x, strip.y) for strip in plate.strips}:
        x = np.append(x, np.clip(a + h * np.cos(angles), 0, 1))
        y = np.append(y, np.clip(b + h * np.sin(angles), low, high))

    def outside(x, y):
        return np.all([np.hypot(x - a, y - b) >= h * (1 - 1e-8) for a, b in points | {(9, 9)}], 0)

    x, y = x[outside(x, y)], y[outside(x, y)]
    point_load = np.sign(plate.force) if not (plate.patch_x or plate.patch_y) else 0
    for sign, peak in [(1, plate.governing_sagging), (-1, plate.governing_hogging)]:
        assert peak.face == ("bottom" if sign == 1 else "top")
        assert np.isinf(peak.value) == (point_load == sign)
        if point_load == sign:
            continue
        sizes = [principal(plate, sign, x, y).max()]
        for field, _, _, a, b, width in plate.strips:
            along = "y" if field == "mx" else "x"
            mx, my, mxy = (
                plate.strip_average(name, a, b, width, along=along) for name in ("mx", "my", "mxy")
            )
            sizes.append(np.linalg.eigvalsh(sign * np.array([[mx, mxy], [mxy, my]]))[1])
        slack = 1e-8 * plate.governing_stress.value * h**2 if not point_load else 1e-9
        assert max(sizes) - slack <= sign * peak.value <= 1.02 * max(sizes) + slack
        if peak.width:
            assert sign * peak.value == pytest.approx(max(sizes[1:]), rel=1e-9, abs=0)
        elif peak.direction is not None:
            c, s_ = np.cos(np.radians(peak.direction)), np.sin(np.radians(peak.direction))
            mx, my, mxy = (f(peak.x, peak.y) for f in (plate.mx, plate.my, plate.mxy))
            bending = mx * c**2 + my * s_**2 - 2 * mxy * c * s_
            assert outside(peak.x, peak.y)
            assert bending == pytest.approx(peak.value, rel=1e-8, abs=slack)


def check_summary(s, load):
    plate = real(s, load)
    x, y = dense_grid(s)
    w = plate.w(x, y)
    deepest = w.max() if s.plate == "lift_off" else np.abs(w).max()
    assert deepest * (1 - 1e-9) <= abs(plate.max_deflection.value) <= deepest * 1.003
    assert plate.w(*plate.max_deflection[1:]) == pytest.approx(
        plate.max_deflection.value, rel=1e-6, abs=0
    )

    peaks = {1: plate.max_sagging_moment, -1: plate.max_hogging_moment}
    if max(plate.pressure, plate.force) <= 0:  # a wholly upward load reverses both
        peaks = {-sign: peak for sign, peak in peaks.items()}
    for sign, peak in peaks.items():
        values = principal(plate, sign, x, y)
        if np.isinf(peak.value):
            assert plate.notes
            continue
        size = sign * peak.value
        slack = 1e-7 * np.median(np.abs(values))
        assert size >= -slack
        assert principal(plate, sign, peak.x, peak.y) == pytest.approx(size, rel=1e-4, abs=slack)
        extreme = plate.highest("m1") if sign == 1 else plate.lowest("m2")
        if np.isinf(extreme.value):  # then the peak must be a summit
            assert principal(plate, sign, *ring(s, peak.x, peak.y, 1e-5)).max() <= size + slack
            assert highest_grid_summit(plate, values, x, y) <= size * 1.02 + slack, (sign, peak)
            assert plate.strips and "singular" in " ".join(plate.notes)
        else:
            assert values[np.isfinite(values)].max() <= size + slack, (sign, peak)

    check_governing(plate, x, y)
    stress = plate.max_bending_stress
    governing = peaks[1 if plate.tension_face == "bottom" else -1]
    assert stress == pytest.approx(
        (6 * abs(governing.value) / 0.004**2, *governing[1:]), rel=1e-6, abs=0
    )
    finite = [abs(peak.value) for peak in peaks.values() if np.isfinite(peak.value)]
    assert abs(governing.value) >= max(finite, default=0) * (1 - 1e-8)
    if s.load.force and not (s.load.patch_x or s.load.patch_y):
        assert stress.value == np.inf


@pytest.mark.parametrize("seed", range(18, 27))
def test_summaries_of_random_plates(seed):
    s = random_plate(seed)
    check_summary(s, load=-1 if seed % 2 and s.plate != "lift_off" else 1)


@pytest.mark.parametrize("seed", range(102, 108))
def test_governing_moments_of_thick_random_plates(seed):
    """The circles now overlap the grid, and sometimes one another."""
    s = random_plate(seed)
    load = -1 if seed % 2 and s.plate != "lift_off" else 1
    check_governing(real(s, load, thickness=0.05), *dense_grid(s))


@pytest.mark.parametrize("seed", (0, 1, 2, 3, 5, 13))
def test_extremes_of_every_field_on_random_plates(seed):
    check_extremes(random_plate(seed))


def test_the_largest_stress_can_be_at_a_clamped_edge():
    """Timoshenko and Woinowsky-Krieger give 0.0697 qa² for this panel, and so a stress of 41.8."""
    sizes = {"side": 1000, "thickness": 10, "youngs_modulus": 210e3, "load": 0.01}
    plate = ps.internal_support(0.3, 0, 2).with_units(**sizes)
    value, x, y = plate.max_bending_stress
    assert value == pytest.approx(41.9, abs=0.01) and x == 500 and y in (0, 1000)
    assert plate.tension_face == "top" and not plate.notes
    assert plate.max_hogging_moment.value == pytest.approx(plate.my(500, 1000), rel=1e-6, abs=0)
    assert plate.max_sagging_moment.value == pytest.approx(plate.my(500, 500), rel=1e-6, abs=0)


def test_the_centre_of_a_long_plate_misleads():
    s = ps.lift_off(0, aspect=3)
    assert s.my(0.5, 1.5) == pytest.approx(0.004, abs=5e-4)
    assert s.highest("my").value == pytest.approx(0.044, abs=5e-4)
    assert s.lowest("w") == pytest.approx((s.w(0, 0), 0, 0), rel=1e-14, abs=0)


def test_unbounded_fields_are_reported_as_infinite():
    held, loose = ps.corner_supported(0.3, 0.3), ps.lift_off(load=ps.Load(force=1))
    assert held.lowest("mx") == (-np.inf, 0.3, 0)
    assert loose.highest("my") == (np.inf, 0.5, 0.5)
    assert np.isfinite([loose.lowest("my").value, loose.highest("mxy").value]).all()
    assert ps.corner_supported(0.3, 1e-9).highest("mxy").value == np.inf  # however weak the tip
    assert ps.lift_off().highest("vy").value == np.inf


def test_a_tiny_patch_is_found_against_a_pressure_of_the_other_sign():
    load = ps.Load(uniform=1, force=-0.06, patch_x=1e-6, patch_y=3e-6)
    plate = real(ps.internal_support(0.3, 0, 1.7, load=load))
    assert plate.lowest("mx") == pytest.approx((plate.mx(0.5, 0.425), 0.5, 0.425), rel=1e-6, abs=0)
    assert plate.mx(0.5, 0.425) < 0 < plate.mx(0.45, 0.425)


def test_an_upward_load_reverses_every_peak():
    s = ps.internal_support(0.3, 0.2, 1.5)
    down, up = real(s), real(s, -1)
    assert up.max_sagging_moment == pytest.approx(
        down.max_sagging_moment.negated(), rel=1e-6, abs=0
    )
    assert up.max_hogging_moment == pytest.approx(
        down.max_hogging_moment.negated(), rel=1e-6, abs=0
    )
    assert up.max_deflection == pytest.approx(down.max_deflection.negated(), rel=1e-6, abs=0)
    assert up.lowest("my").value == pytest.approx(-down.highest("my").value, rel=1e-6, abs=0)
    assert (down.tension_face, up.tension_face) == ("top", "bottom")


def test_an_unknown_field_is_refused():
    with pytest.raises(ValueError, match="field = 'Mx' is not one of 'w', .* 'mx'"):
        ps.lift_off().highest("Mx")
