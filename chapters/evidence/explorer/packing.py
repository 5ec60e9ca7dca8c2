"""Arrays as short text, to the three digits that a picture needs. page.js unpacks them."""

import string

import numpy as np

from platesolve.quadrature import Array

DIGITS = string.ascii_letters + string.digits + "+-"
ZERO = 2048  # the middle of the 64 * 64 codes that two digits give
LARGEST = 2046  # the largest finite value is this far from ZERO, and infinity is one further
ROUND_OFF = 1e-13  # smaller values are zero; scaled up, they would be drawn as a ragged curve


class Shapes:
    """The distinct arrays met so far, each scaled to 1. Many cases differ only by a factor."""

    def __init__(self) -> None:
        self.indices: dict[str, int] = {}

    def pack(self, values: Array) -> tuple[float, int]:
        """Store an array, and return its scale and the index of its shape."""
        values = np.where(np.abs(values) < ROUND_OFF, 0, values).ravel()
        if np.isnan(values).any():
            raise ValueError("the explorer cannot draw a value that is not a number")
        scale = float(np.abs(values[np.isfinite(values)]).max(initial=0)) or 1
        steps = np.clip(np.round(values / scale * LARGEST), -LARGEST - 1, LARGEST + 1)
        codes = (steps.astype(int) + ZERO).tolist()
        shape = "".join(DIGITS[code // 64] + DIGITS[code % 64] for code in codes)
        return float(f"{scale:.5g}"), self.indices.setdefault(shape, len(self.indices))
