"""The explorer: solutions computed at build time, in one piece of HTML that needs no server."""

import itertools
import json
import string
from importlib.resources import files
from typing import Any

import numpy as np

import platesolve as ps
from platesolve.quadrature import Array

AXES: dict[str, list[float]] = {
    "nu": [0, 0.1, 0.2, 0.3, 0.4, 0.5],
    "e_over_pi": [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45],
    "aspect": [1, 1.5, 2, 3],
}
FIELDS = ("w", "mx", "my", "mxy")
NUMBERS = ("e_over_pi", "e_over_pi_y", "w_centre", "corner_force", "tip_intensity")
CELLS, FINER = 20, 3  # cells along each side of the quarter's map; a section has 3 times as many
DIGITS = string.ascii_letters + string.digits + "+-"


def _pack(values: Array) -> list[Any]:
    """A scale, and two base-64 digits a value. The codes 1 and 4095 are minus and plus infinity."""
    values = np.where(np.abs(values) < 1e-13, 0, values)  # round-off is not worth a curve
    scale = float(np.abs(values[np.isfinite(values)]).max()) or 1
    codes = np.clip(np.round(values / scale * 2046), -2047, 2047).astype(int) + 2048
    return [float(f"{scale:.6g}"), "".join(DIGITS[c // 64] + DIGITS[c % 64] for c in codes)]


def _case(s: ps.Solution) -> dict[str, Any]:
    """The numbers, and each field on the quarter's map, the line y = 0 and the middle line."""
    x, y = np.meshgrid(np.linspace(0, 0.5, CELLS + 1), np.linspace(0, s.aspect / 2, CELLS + 1))
    line = np.linspace(0, 0.5, FINER * CELLS + 1)
    x, y = np.r_[x.ravel(), line, line], np.r_[y.ravel(), 0 * line, 0 * line + s.y_range[1] / 2]
    numbers = {name: getattr(s, name) for name in NUMBERS}
    parts = {
        name: np.split(getattr(s, name)(x, y), [-2 * len(line), -len(line)]) for name in FIELDS
    }
    return numbers | {name: list(map(_pack, parts[name])) for name in FIELDS}


def html() -> str:
    """The whole explorer, with its data, style and script."""
    cases = {}
    for nu, e, aspect in itertools.product(*AXES.values()):
        for plate in (ps.corner_supported, ps.internal_support):
            cases[f"{plate.__name__} {nu} {e} {aspect}"] = _case(plate(nu, e, aspect=aspect))
        if e == 0:
            cases[f"lift_off {nu} {aspect}"] = _case(ps.lift_off(nu, aspect=aspect))
    data = {"axes": AXES, "cells": CELLS, "digits": DIGITS, "cases": cases}
    page, script = (
        (files(__name__) / name).read_text("utf-8") for name in ("page.html", "page.js")
    )
    packed = json.dumps(data, separators=(",", ":"))
    return f"{page}<script>(function (data) {{\n{script}}})({packed});</script>"
