"""A numbered equation and its verdict."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .case import Case

HOLDS = 1e-8  # an equation holds if its residual is below this
FAILS = 1e-4  # and fails if it is above this; in between there is no verdict


def residual(found: ArrayLike, true: ArrayLike, size: float | None = None) -> float:
    """The largest difference, over `size` or else over the largest true value."""
    true = np.array(true, dtype=float)
    difference = np.abs(np.array(found, dtype=float) - true).max()
    return float(difference / abs(np.abs(true).max() if size is None else size))


@cache
def _run(check: Callable[..., float], case: Case, faults: tuple[str, ...]) -> float:
    return check(case, **dict.fromkeys(faults, True))


@dataclass(frozen=True)
class Equation:
    """An equation's subject, its check (a definition has none), and the check's flags.

    Any other equation that the check needs is taken in its corrected form, so that a fault counts
    only against the equation in which it is printed.
    """

    subject: str
    check: Callable[..., float] | None = None
    faults: tuple[str, ...] = ()

    def residual(self, case: Case, *faults: str) -> float:
        """The residual with only these faults left in. It is infinite if a series diverges."""
        if self.check is None:
            raise ValueError(f"{self.subject} is a definition, and has no residual")
        return _run(self.check, case, faults)

    def as_printed(self, case: Case) -> float:
        """The residual of the equation as our copy has it."""
        return self.residual(case, *self.faults)

    def verdict(self, case: Case) -> str:
        """One of "definition", "holds", "fails" and "undecided", for the equation as printed."""
        if self.check is None:
            return "definition"
        value = self.as_printed(case)
        return "holds" if value < HOLDS else "fails" if value > FAILS else "undecided"
