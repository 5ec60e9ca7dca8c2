"""Thin plates whose supports stop part-way along a line."""

from .checks import AccuracyWarning, ContactError, TheoryWarning
from .peaks import Peak
from .plates import corner_supported, internal_support, lift_off
from .solution import Solution
from .units import RealPlate

__version__ = "1.0.0"
__all__ = [
    "AccuracyWarning",
    "ContactError",
    "Peak",
    "RealPlate",
    "Solution",
    "TheoryWarning",
    "corner_supported",
    "internal_support",
    "lift_off",
]
