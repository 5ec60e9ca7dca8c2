"""Every row of reference.csv: values that an integral equation and hp finite elements agree on."""

import csv
from functools import cache
from importlib.resources import files

import pytest

import platesolve as ps

ROWS = list(csv.DictReader((files("evidence") / "data/reference.csv").read_text().splitlines()))


@cache
def solved(problem, nu, e_over_pi, aspect):
    free = [float(e_over_pi)] if e_over_pi else []
    return getattr(ps, problem)(float(nu), *free, aspect=float(aspect))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: "-".join(list(row.values())[:7]))
def test_reference_value(row):
    solution = solved(row["problem"], row["nu"], row["e_over_pi"], row["aspect"])
    value = getattr(solution, row["quantity"])
    if row["x"]:
        value = value(float(row["x"]), float(row["y"]))
    # A larger `agreement` is the finite elements' error, not the value's, so it is not needed.
    assert value == pytest.approx(float(row["value"]), rel=1e-9, abs=0)


LOADED_ROWS = list(
    csv.DictReader((files("evidence") / "data/reference-loads.csv").read_text().splitlines())
)


@cache
def solved_under_load(problem, nu, aspect, e_over_pi, e_over_pi_y, *load):
    given = {"e_over_pi": e_over_pi, "e_over_pi_y": e_over_pi_y}
    free = {name: text if text == "free" else float(text) for name, text in given.items() if text}
    load = ps.Load(*map(float, load))
    return getattr(ps, problem)(float(nu), aspect=float(aspect), load=load, **free)


@pytest.mark.parametrize("row", LOADED_ROWS, ids=lambda row: "-".join(list(row.values())[:12]))
def test_reference_value_under_load(row):
    value = getattr(solved_under_load(*list(row.values())[:9]), row["quantity"])
    if row["x"]:
        value = value(float(row["x"]), float(row["y"]))
    assert value == pytest.approx(float(row["value"]), rel=1e-9, abs=0)
