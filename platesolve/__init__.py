"""Thin plates whose supports stop part-way along a line."""

from .checks import AccuracyWarning, ContactError, TheoryWarning
from .loads import Load
from .plates import corner_supported, internal_support, lift_off
from .results.peaks import Peak
from .results.solution import Solution
from .results.units import RealPlate

__version__ = "1.0.0"
__all__ = [
    "AccuracyWarning",
    "ContactError",
    "Load",
    "Peak",
    "RealPlate",
    "Solution",
    "TheoryWarning",
    "corner_supported",
    "internal_support",
    "lift_off",
]
