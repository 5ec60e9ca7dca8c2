"""Thin plates whose supports stop part-way along a line.

There are two solvers, which share nothing but the `results` that they hand a `layout` to:

    the papers' plates   plates, real_plates -> problem -> equation -> fields -> papers -> results
    any rectangle        rectangle -> rational -> general -> results

See "Inside the solver".
"""

from .checks import AccuracyWarning, ContactError, TheoryWarning
from .general.bent_rectangle import BentRectangle
from .general.modes import Buckling, Mode, Modes
from .loads import Force, Load, Pressure
from .papers.real_size import RealPlate
from .papers.solution import Solution
from .plates import corner_supported, internal_support, lift_off
from .real_plates import real_plate
from .rectangle import Rectangle
from .results.governing import GoverningPeak
from .results.peaks import Peak
from .results.strips import Strip
from .supports import Column, Wall

__version__ = "1.2.0"
__all__ = [
    "AccuracyWarning",
    "BentRectangle",
    "Buckling",
    "Column",
    "ContactError",
    "Force",
    "GoverningPeak",
    "Load",
    "Mode",
    "Modes",
    "Peak",
    "Pressure",
    "RealPlate",
    "Rectangle",
    "Solution",
    "Strip",
    "TheoryWarning",
    "Wall",
    "corner_supported",
    "internal_support",
    "lift_off",
    "real_plate",
]
