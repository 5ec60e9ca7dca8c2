"""Thin plates whose supports stop part-way along a line.

Data flows one way: `arguments` -> `problem` -> `equation` -> `fields` -> `papers`, which hands a
`layout` and the fields to `results`. The functions in `plates` and `real_plates` start it, and
`solver` drives it. See "Inside the solver".
"""

from .checks import AccuracyWarning, ContactError, TheoryWarning
from .loads import Load
from .papers.real_size import RealPlate
from .papers.solution import Solution
from .plates import corner_supported, internal_support, lift_off
from .real_plates import real_plate
from .results.governing import GoverningPeak
from .results.peaks import Peak
from .results.strips import Strip

__version__ = "1.1.0"
__all__ = [
    "AccuracyWarning",
    "ContactError",
    "GoverningPeak",
    "Load",
    "Peak",
    "RealPlate",
    "Solution",
    "Strip",
    "TheoryWarning",
    "corner_supported",
    "internal_support",
    "lift_off",
    "real_plate",
]
