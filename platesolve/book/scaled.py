"""Rules and sums for the equations that the chapters build by hand, on a side of length pi."""

import math

from .. import quadrature
from ..geometry import Line
from ..quadrature import Rule
from ..series import sigma

__all__ = ["graded_rule", "improper_rule", "sigma"]
ORDER = 16


def improper_rule(e: float) -> Rule:
    """Nodes and weights in s for the kernel's improper integral, with t and u up to e."""
    return quadrature.half_line(math.pi, math.pi - 2 * e, e, ORDER)


def graded_rule(e: float, aspect: float = 1) -> Rule:
    """Nodes and weights in rho, graded to the corner deeply enough to integrate Phi itself."""
    ends = Line(math.pi, math.pi * aspect, e).breaks(1e-9 * e, 16)
    return quadrature.graded(ends / e, ORDER)
