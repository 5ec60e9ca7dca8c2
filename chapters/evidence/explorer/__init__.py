"""The explorer: solutions computed at build time, in one piece of HTML that needs no server.

`families` says which plates are offered, `cases` turns a solution into what the page draws, and
the scripts draw it without knowing one plate from another.
"""

import itertools
import json
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from .cases import CELLS, describe
from .families import FAMILIES, SLIDERS, Family
from .packing import DIGITS, Shapes

SCRIPTS = ("solid.js", "page.js")  # page.js is last, since it starts the drawing


def data(families: Mapping[str, Family] = FAMILIES) -> dict[str, Any]:
    """Everything that the page shows. A family's cases are keyed by its sliders' positions."""
    shapes = Shapes()
    described = {}
    for name, family in families.items():
        cases = {}
        for positions in itertools.product(*(range(len(SLIDERS[s])) for s in family.sliders)):
            setting = {s: SLIDERS[s][i] for s, i in zip(family.sliders, positions, strict=True)}
            cases[" ".join(map(str, positions))] = describe(family, setting, shapes)
        described[name] = {
            "title": family.title,
            "sliders": family.sliders,
            "numbers": family.numbers,
            "cases": cases,
        }
    return {
        "families": described,
        "sliders": SLIDERS,
        "cells": CELLS,
        "digits": DIGITS,
        "shapes": list(shapes.indices),
    }


def html(families: Mapping[str, Family] = FAMILIES) -> str:
    """The whole explorer, with its data, style and script."""
    page = (files(__name__) / "page.html").read_text("utf-8")
    script = "".join((files(__name__) / name).read_text("utf-8") for name in SCRIPTS)
    packed = json.dumps(data(families), separators=(",", ":"))
    return f"{page}<script>(function (data) {{\n{script}}})({packed});</script>"
