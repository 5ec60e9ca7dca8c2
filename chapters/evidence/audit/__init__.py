"""An audit of every numbered equation in the three papers, for the book's errata page.

Each paper's module transcribes its equations and lists them in `EQUATIONS`. A check returns a
relative residual. Where our copy has a fault, the check has a flag that puts the fault back.
Everything is in the papers' scaling: the side is pi, and q a**4 / D is 1.
"""

from . import paper1, paper2, paper3
from .case import Case
from .equation import FAILS, HOLDS, Equation

PAPERS = {1: paper1.EQUATIONS, 2: paper2.EQUATIONS, 3: paper3.EQUATIONS}

__all__ = ["FAILS", "HOLDS", "PAPERS", "Case", "Equation"]
