"""Thin plates whose supports stop part-way along a line."""

from .checks import AccuracyWarning, ContactError
from .plates import corner_supported, internal_support, lift_off
from .solution import Solution

__version__ = "1.0.0"
__all__ = [
    "AccuracyWarning",
    "ContactError",
    "Solution",
    "corner_supported",
    "internal_support",
    "lift_off",
]
