"""Results for 300 random plates, as release 1.0.0 gave them, within both error estimates."""

import json
from pathlib import Path

import numpy as np
import pytest

import platesolve as ps


def test_the_released_values_still_hold():
    for case in json.loads(Path(__file__).with_name("values.json").read_text()):
        s = getattr(ps, case["plate"])(**case["arguments"])
        # Simpson's rule has a large error, but the same one as before.
        allowed = 1e-9 if s.simpson else case["error"] + s.error_estimate
        for name, value in case["numbers"].items():
            assert getattr(s, name) == pytest.approx(value, rel=allowed, abs=0), case
        for name in ("w", "mx"):
            difference = getattr(s, name)(case["x"], case["y"]) - case[name]
            assert np.abs(difference).max() <= allowed * np.abs(case[name]).max(), case
