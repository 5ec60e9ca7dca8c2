"""The valid range of every argument, and the errors that name it."""

import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .quadrature import Array

SHORTEST = 1e-12  # the shortest free length, other than none
NARROWEST = 1e-9  # the shortest support, as a fraction of its line
MOST_INTERVALS = 4000  # a rectangle then has 8000 unknowns, and its matrix takes 0.5 GB


class AccuracyWarning(UserWarning):
    """The solve did not reach `rtol`. The message and `error_estimate` give what it reached."""


class ContactError(ValueError):
    """One-sided supports do not touch the middle part of every edge, as the solution assumes."""


class TheoryWarning(UserWarning):
    """The plate is too thick, or deflects too far, for thin-plate theory to be trusted."""


def refuse(name: str, value: object, valid: str, reason: str = "") -> ValueError:
    """The error for an argument outside its valid range."""
    shown = value.item() if isinstance(value, np.generic) else value
    return ValueError(f"{name} = {shown!r} is outside the valid range {valid}{reason}")


def number(name: str, value: Any, valid: str) -> float:
    """A real argument as a float. Text, booleans and arrays are refused."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refuse(name, value, valid, ": it must be one real number")
    try:
        return float(value)
    except OverflowError:
        raise refuse(name, value, valid) from None


def between(name: str, value: Any, low: float, high: float) -> float:
    """A real argument with low ≤ value ≤ high."""
    valid = f"{low:g} <= {name} <= {high:g}"
    if not low <= (checked := number(name, value, valid)) <= high:
        raise refuse(name, value, valid)
    return checked


def positive(name: str, value: Any) -> float:
    """A dimension or a modulus. The bounds keep its fourth power within double precision."""
    return between(name, value, 1e-30, 1e30)


def poisson(value: Any) -> float:
    """Poisson's ratio."""
    valid = "-1 < nu <= 0.5"
    if not -1 < (nu := number("nu", value, valid)) <= 0.5:
        raise refuse("nu", value, valid)
    return nu


def free_length(name: str, value: Any, side: float, note: str = "") -> float:
    """The unsupported length at each end of a line whose whole length is `side`."""
    valid = f"0 <= {name} < {side / 2:g}"
    if not 0 <= (free := number(name, value, valid)) < side / 2:
        raise refuse(name, value, valid, note)
    if 0 < free < SHORTEST or side - 2 * free < NARROWEST * side:
        raise ValueError(
            f"{name} = {free!r} is too close to an end of its range {valid} for double precision: "
            f"use 0, or {SHORTEST:g} <= {name} <= {side * (1 - NARROWEST) / 2:.12g}"
        )
    return free


def intervals(value: Any) -> int | None:
    """The number of Simpson intervals, or None for the graded rule."""
    if value is None:
        return None
    valid = f"2 <= simpson <= {MOST_INTERVALS}, even"
    count = number("simpson", value, valid)
    if count > MOST_INTERVALS:
        raise refuse("simpson", value, valid, ": the matrix would be too large; use the default")
    if not (count >= 2 and count % 2 == 0):
        raise refuse("simpson", value, valid)
    return int(count)


def plate_arguments(plate: str, **given: Any) -> dict[str, Any]:
    """Check the given arguments of the function called `plate`, and return them as numbers."""
    checked = dict(given)
    if "nu" in given:
        checked["nu"] = poisson(given["nu"])
    if "aspect" in given:
        checked["aspect"] = between("aspect", given["aspect"], 0.1, 10)
    if "rtol" in given:
        checked["rtol"] = between("rtol", given["rtol"], 1e-14, 0.1)
    if "simpson" in given:
        checked["simpson"] = intervals(given["simpson"])
    if "e_over_pi" in given:
        checked["e_over_pi"] = free = free_length("e_over_pi", given["e_over_pi"], 1)
        if plate == "corner_supported":
            free_y, note = given.get("e_over_pi_y"), " (half the aspect)"
            if free_y is None:
                free_y, note = free, " (half the aspect); it defaults to e_over_pi, so set it too"
            aspect = checked.get("aspect", 1)
            checked["e_over_pi_y"] = free_length("e_over_pi_y", free_y, aspect, note)
    return checked


def coordinates(name: str, values: ArrayLike, low: float, high: float) -> Array:
    """Coordinates between low and high. One that overshoots by round-off is moved back."""
    array, valid = np.asarray(values), f"{low:g} <= {name} <= {high:g}"
    if array.dtype.kind not in "iuf":
        raise refuse(name, values, valid, ": it must be real numbers")
    array = array.astype(float, copy=False)
    slack = 1e-15 * (high - low)
    inside = (array >= low - slack) & (array <= high + slack)
    if not inside.all():
        raise refuse(name, array[~inside][0], valid)
    return np.minimum(np.maximum(array, low), high)
