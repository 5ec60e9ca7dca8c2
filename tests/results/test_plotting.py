"""Plots: what they return, what they show, and what they leave alone."""

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.contour import ContourSet

import platesolve as ps

PANE = {"side_x": 900, "side_y": 1200, "thickness": 12, "youngs_modulus": 70e3, "nu": 0.23}


@pytest.fixture(autouse=True)
def off_screen():
    matplotlib.use("agg")
    yield
    plt.close("all")


def contours(ax):
    return next(child for child in ax.get_children() if isinstance(child, ContourSet))


def legend(figure):
    return {text.get_text() for text in figure.legends[0].get_texts()}


def test_the_overview_is_in_the_results_own_units_and_changes_no_setting():
    pane = ps.real_plate("lift_off", **PANE, pressure=2.3e-3, length_unit="mm", force_unit="N")
    settings = dict(plt.rcParams)
    figure = pane.plot()
    figure.canvas.draw()
    assert dict(plt.rcParams) == settings and figure is plt.gcf()
    w, mx, _, _ = figure.axes
    assert (w.get_xlim(), w.get_ylim(), w.get_xlabel()) == ((0, 900), (0, 1200), "$x$, mm")
    assert mx.get_title().endswith("N·mm/mm")
    levels = contours(w).levels
    assert levels[0] <= -pane.corner_rise < levels[1]
    assert levels[-2] < pane.max_deflection.value <= levels[-1]


def test_one_field_goes_on_the_given_axes():
    figure, (first, second) = plt.subplots(1, 2)
    s = ps.internal_support(aspect=2)
    assert s.plot("my", ax=second) is second and s.plot(ax=first) is first
    assert second.get_ylim() == (-1, 1) and plt.get_fignums() == [figure.number]
    with pytest.raises(ValueError, match="field = 'stress' is not one of"):
        s.plot("stress")


@pytest.mark.parametrize(
    ("solve", "symbols"),
    [
        (ps.internal_support, {"supported", "clamped", "gap in the wall (plate continuous)"}),
        (lambda: ps.corner_supported(0.3, "free"), {"free edge", "column"}),
        (
            lambda: ps.lift_off(load=ps.Load(force=1, patch_x=0.2, patch_y=0.1)),
            {"supported", "lifted edge", "loaded patch"},
        ),
        (
            lambda: ps.lift_off(aspect=2.7, load=ps.Load(force=1)),
            {"supported", "lifted edge", "point contact", "point load"},
        ),
    ],
)
def test_the_legend_names_what_is_drawn(solve, symbols):
    assert legend(solve().plot("w").figure) == symbols


def test_a_colour_bar_is_pointed_only_where_its_field_is_unbounded():
    point = ps.corner_supported(0.3, 0, load=ps.Load(force=1))
    ends = [contours(ax).extend for ax in point.plot().axes]
    assert ends == ["neither", "max", "max", "neither"]
    assert contours(ps.corner_supported(0.3, 0.5).plot("mx")).extend == "min"


@pytest.mark.parametrize("load", [0, -1e-20, 1e12])
def test_any_field_can_be_drawn_under_any_load(load):
    sizes = {"side": 1, "thickness": 0.01, "youngs_modulus": 1e25, "load": load}
    plate = ps.corner_supported(0.3, 0.2, aspect=3).with_units(**sizes)
    for name in ("slope_y", "vx"):
        ax = plate.plot(name)
        ax.figure.canvas.draw()
        assert np.isfinite(contours(ax).levels).all()
