"""Calculation sheets, through `run` and `solve`."""

import csv
import html
import io
import json
from pathlib import Path

import pytest

import platesolve as ps

TITLE = '=1+1 <b>"Pavé"</b>'
SCHEDULE = 'Title;Plate;Free x\n"=1+1 <b>""Pavé""</b>";Corner supported;1,5\nLoose;lift-off;\n'
SLAB = "--side-x 6 --side-y 6 --thickness 0.2 --youngs-modulus 30e6 --nu 0.2 --pressure 8"


def test_a_schedule_gives_the_same_numbers_every_way_and_its_text_stays_text(desk, command):
    Path("slabs.csv").write_text(SCHEDULE, encoding="utf-16")
    line = f"calculation-sheet --cases slabs.csv {SLAB}"
    desk.run(line)
    desk.run("lift-off")
    status, out, err = command(f"solve {line} --format csv")
    assert (status, err) == (0, "")

    sizes = {"side_x": 6, "side_y": 6, "thickness": 0.2, "youngs_modulus": 30e6}
    held = ps.real_plate("corner_supported", nu=0.2, pressure=8, free_x=1.5, **sizes)
    for first, second in (desk.rows()[1:], csv.DictReader(io.StringIO(out))):
        assert first["title"] == f"'{TITLE}"
        assert float(first["max_bending_stress"]) == held.max_bending_stress.value
        assert "not the largest" in first["notes"] and float(first["strip_stress"]) > 0
        lifted = 6 * ps.lift_off(0.2).e_over_pi
        assert float(second["free_x"]) == pytest.approx(lifted, rel=1e-10, abs=0)

    index = (desk.out / "index.html").read_text(encoding="utf-8")
    assert html.escape(TITLE) in index and "not the largest" in index
    assert "<b>" not in index + (desk.out / desk.rows()[1]["html"]).read_text(encoding="utf-8")


def test_an_infinite_stress_is_valid_json_and_the_examples_values_are_listed(command):
    status, out, err = command("solve calculation-sheet --force 500 --format json")
    (row,) = json.loads(out, parse_constant=pytest.fail)
    assert (status, row["pressure"], row["max_bending_stress"]) == (0, 0, "inf")
    assert "taken from the chapter's example" in err and "thickness = 12" in err


def test_a_thick_plate_is_a_warning(command):
    status, out, err = command("solve calculation-sheet --thickness 200 --title Lid")
    assert status == 0 and "warning: Lid: the thickness is" in err
    assert dict(line.split(maxsplit=1) for line in out.splitlines())["status"] == "warning"
