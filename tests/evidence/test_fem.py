"""The finite-element check: its orders, its limits, its contact search and its independence."""

import ast
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

import platesolve as ps
from evidence import fem

MESHES = np.array([40, 60, 80, 120, 160])


@cache
def results(plate, *arguments):
    if plate == "lift_off":
        guess = fem.lift_off(20, *arguments).e_over_pi
        return [fem.lift_off(n, *arguments, guess=guess) for n in MESHES]
    return [getattr(fem, plate)(n, *arguments) for n in MESHES]


def assert_converges(values, exact, order, rtol=1e-5):
    coarse, fine = np.asarray(values[-2:]) - exact
    assert np.log(coarse / fine) / np.log(MESHES[-1] / MESHES[-2]) == pytest.approx(order, abs=0.1)
    assert fem.extrapolate(MESHES, values) == pytest.approx(exact, rel=rtol, abs=0)


# The second pair, away from the chapter's values, tests how K's constants depend on nu.
WALLS = [
    ("corner_supported", 0.3, 0.3),
    ("internal_support", 0.3, 0.3),
    ("corner_supported", -0.2, 0.3),
    ("internal_support", 0.1, 0.3, 1.5),
]


@pytest.mark.parametrize("case", WALLS, ids=str)
def test_deflection_converges_at_first_order(case):
    exact = getattr(ps, case[0])(*case[1:]).w(0.15, 0)
    assert_converges([r.w(0.15, 0) for r in results(*case)], exact, order=1)


@pytest.mark.parametrize("case", WALLS, ids=str)
def test_released_energy_gives_the_tip_intensity(case):
    exact = getattr(ps, case[0])(*case[1:]).tip_intensity
    assert_converges([fem.tip_intensity(r) for r in results(*case)], exact, order=1)


def test_corner_force_converges_at_first_order():
    forces = [-r.force(0, 0) for r in results(*WALLS[0])]
    assert_converges(forces, ps.corner_supported(0.3, 0.3).corner_force, order=1)


def test_lifted_length_converges_at_first_order_and_the_corner_at_second():
    exact = ps.lift_off(0.3)
    lengths, corners = np.transpose([fem.between_nodes(r) for r in results("lift_off", 0.3)])
    assert_converges(lengths, exact.e_over_pi, order=1)
    assert_converges(corners, exact.w(0, 0), order=2)


@pytest.mark.parametrize("nu", [-0.5, 0, 0.3, 0.5])
def test_contact_search_finds_one_admissible_stretch_within_a_square_of_the_exact_one(nu):
    r = fem.lift_off(40, nu)
    q = r.quarter
    assert (r.reaction[r.held] > 0).all()
    assert (r.u[q.wall & ~r.held] < 0).all()
    assert r.reaction[r.held].sum() == pytest.approx(1 / 4, rel=1e-9, abs=0)
    assert (r.held == q.beyond(r.e_over_pi)).all()
    assert abs(r.e_over_pi - ps.lift_off(nu).e_over_pi) < 1 / 40


@pytest.mark.parametrize("seed", range(5))
def test_contact_search_forgets_its_first_guess(seed):
    q = fem.Quarter(40, 0.3)
    guess = q.wall & (np.random.default_rng(seed).random(q.wall.size) < 0.3)
    assert (fem.active_set(q, guess)[-1].held == fem.lift_off(40).held).all()


@pytest.mark.parametrize("case", WALLS[:2], ids=str)
def test_peak_moment_grows_like_the_inverse_root_of_h(case):
    coarse, middle, fine = (r.moments()[0].min() for r in results(*case)[::2])
    assert fine < middle < coarse < 0
    # Differences remove the bounded part. The next term, of order sqrt(h), is still felt.
    assert (fine - middle) / (middle - coarse) == pytest.approx(np.sqrt(2), rel=0.1, abs=0)


def exact_mean(moment, dx, dy):
    """Adaptive quadrature from the tip, a rule that the chapter does not use."""
    return quad(lambda t: 2 * t * moment(0.3 + dx * t * t, dy * t * t), 0, 1, epsrel=1e-7)[0]


@pytest.mark.parametrize("case", WALLS[:2], ids=str)
def test_mean_moment_across_the_tip_converges_at_first_order(case):
    exact = exact_mean(getattr(ps, case[0])(*case[1:]).mx, 0, 0.1)
    means = [r.along((0.3, 0), (0.3, 0.1))[0].mean() for r in results(*case)]
    assert_converges(means, exact, order=1, rtol=2e-4)  # the cut has only 4 to 16 squares


def test_mean_moment_along_the_wall_converges():
    my = ps.internal_support(0.3, 0.3).my
    exact = (exact_mean(my, -0.1, 0) + exact_mean(my, 0.1, 0)) / 2
    means = [r.along((0.2, 0), (0.4, 0))[1].mean() for r in results(*WALLS[1])]
    assert fem.extrapolate(MESHES, means) == pytest.approx(exact, rel=2e-4, abs=0)


def test_mean_twist_at_an_edge_wall_converges_at_half_order():
    exact = exact_mean(ps.corner_supported(0.3, 0.3).mxy, 0, 0.1)
    means = [r.along((0.3, 0), (0.3, 0.1))[2].mean() for r in results(*WALLS[0])]
    assert (means[-1] - exact) / (means[2] - exact) == pytest.approx(2**-0.5, rel=0.05, abs=0)
    assert fem.extrapolate(np.sqrt(MESHES), means) == pytest.approx(exact, rel=1e-2, abs=0)


def test_a_smooth_problem_converges_at_second_order():
    m = np.arange(1, 400, 2)
    sign = (-1) ** (m // 2)
    navier = 16 / np.pi**6 * (sign / m) @ (m**2 + m[:, None] ** 2) ** -2.0 @ (sign / m)
    coarse, fine = (fem.corner_supported(n, e_over_pi=0).w(0.5, 0.5) - navier for n in (20, 40))
    assert coarse / fine == pytest.approx(4, rel=0.01, abs=0)


COARSE = np.array([20, 40, 60])


def coarse_and_exact(plate, arguments, load):
    """One deflection on each coarse mesh, and by the integral equation."""
    solved = [getattr(fem, plate)(n, **arguments, load=fem.Load(*load)) for n in COARSE]
    exact = getattr(ps, plate)(**arguments, load=ps.Load(*load))
    return [r.w(0.3, 0.2) for r in solved], exact.w(0.3, 0.2)


@pytest.mark.parametrize(
    ("arguments", "load"),
    [
        ({"e_over_pi": "free"}, (1,)),
        ({"e_over_pi": 0.5}, (1,)),
        ({"e_over_pi": "free", "aspect": 1.5, "e_over_pi_y": 0.75}, (0, 1)),
    ],
    ids=str,
)
def test_plates_on_columns_converge_at_second_order_with_a_logarithm(arguments, load):
    values, exact = coarse_and_exact("corner_supported", arguments, load)
    terms = np.transpose([np.ones(3), 1 / COARSE**2, np.log(COARSE) / COARSE**2])
    assert np.linalg.solve(terms, values)[0] == pytest.approx(exact, rel=1e-4, abs=0)


@pytest.mark.parametrize(
    "case",
    [
        ("corner_supported", {"e_over_pi": 0.2, "e_over_pi_y": "free"}, (0.5, 1, 0, 0.4)),
        ("internal_support", {"aspect": 2}, (0, 1, 0.2, 0.4)),
    ],
    ids=["line", "patch"],
)
def test_plates_on_walls_converge_under_a_force(case):
    values, exact = coarse_and_exact(*case)
    assert fem.extrapolate(COARSE, values) == pytest.approx(exact, rel=1e-3, abs=0)


@pytest.mark.parametrize("patch", [(0, 0), (0.33, 0), (0.07, 0.41)])
@pytest.mark.parametrize(("internal", "part"), [(False, 1 / 4), (True, 1 / 2)])
def test_nodes_share_the_whole_force_of_a_patch_that_ignores_the_mesh(patch, internal, part):
    q = fem.Quarter(10, 0.3, internal=internal, load=fem.Load(0, 3, *patch))
    assert q.load.sum() == pytest.approx(3 * part, rel=1e-6, abs=0)


def test_lift_off_under_a_patch_converges_to_the_integral_equation():
    patch = (0, 1, 0.5, 0.5)
    exact = ps.lift_off(load=ps.Load(*patch))
    found = [fem.between_nodes(fem.lift_off(n, guess=0.35, load=fem.Load(*patch))) for n in COARSE]
    assert fem.extrapolate(COARSE, found) == pytest.approx(
        [exact.e_over_pi, exact.w(0, 0)], rel=1e-3, abs=0
    )


def test_short_edges_of_a_long_plate_lift_clear_under_a_force():
    r = fem.lift_off(20, guess=0.3, aspect=4, load=fem.Load(force=1))
    exact = ps.lift_off(aspect=4, load=ps.Load(force=1))
    assert r.stretches(0) == [] and exact.support == "free"
    assert r.stretches(1) == [(pytest.approx(exact.e_over_pi_y, abs=1 / 20), 2)]


@pytest.mark.parametrize(("pressure", "fault"), [(0.003, "sink"), (0.005, "pull")])
def test_a_refused_plate_touches_in_several_places(pressure, fault):
    with pytest.raises(ps.ContactError, match=fault):
        ps.lift_off(aspect=6, load=ps.Load(pressure, force=1))
    r = fem.lift_off(20, guess=0.4, aspect=6, load=fem.Load(pressure, force=1))
    assert len(r.stretches(1)) == 2


@pytest.mark.parametrize("pressure", [0.0025, 0.006])
def test_plates_on_either_side_of_those_refused_touch_in_one_place(pressure):
    exact = ps.lift_off(aspect=6, load=ps.Load(pressure, force=1))
    r = fem.lift_off(20, guess=0.4, aspect=6, load=fem.Load(pressure, force=1))
    assert r.stretches(0) == [(pytest.approx(exact.e_over_pi, abs=1 / 20), 0.5)]
    assert r.stretches(1) == [(pytest.approx(exact.e_over_pi_y, abs=1 / 20), 3)]


def test_shares_no_code_with_the_integral_equation():
    imported = set()
    for node in ast.walk(ast.parse(Path(fem.__file__).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            imported.add("." * node.level + (node.module or ""))
    roots = {name.split(".")[0] for name in imported}
    assert roots == {"dataclasses", "typing", "numpy", "scipy", "skfem"}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fem.corner_supported(21), "n = 21"),
        (lambda: fem.corner_supported(20, nu=0.6), "nu = 0.6"),
        (lambda: fem.corner_supported(16), "e_over_pi = 0.3 must be a multiple of 1/16"),
        (lambda: fem.corner_supported(20, e_over_pi=np.nan), "e_over_pi = nan"),
        (lambda: fem.internal_support(20, aspect=1.05), "aspect/2 = 0.525"),
        (lambda: fem.corner_supported(10).w(0.15, 0), "x = 0.15"),
        (lambda: fem.corner_supported(10).w(0, 0.6), "y = 0.6"),
        (lambda: fem.corner_supported(10).along((0, 0), (0.1, 0.1)), "must run along"),
        (lambda: fem.tip_intensity(fem.corner_supported(10, e_over_pi=0)), "no tip"),
    ],
)
def test_refuses_what_the_mesh_cannot_represent(call, message):
    with pytest.raises(ValueError, match=message):
        call()
