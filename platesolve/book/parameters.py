"""Parameters as people type them, for the command and the chapters alike.

Text is matched against a pattern and never evaluated. Every refusal is a ValueError that names
the parameter.
"""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from fractions import Fraction
from numbers import Real
from typing import Any

from ..arguments import plate_arguments

Values = dict[str, Any]

CHAPTERS: dict[str, Values] = {
    "lift-off": {"nu": 0.3, "e_over_pi": None, "simpson": 100},
    "corner-supported": {"nu": 0.3, "e_over_pi": 0.3, "simpson": 100},
    "internal-support": {"nu": 0.3, "e_over_pi": 0.3, "aspect": 1, "simpson": 100},
    "rectangles": {"nu": 0.3, "aspect": 2, "e_over_pi": None, "e_over_pi_y": None},
}
"""Each chapter's parameters and their defaults. A default of None marks an optional one."""

MOST_RUNS = 10_000

_DECIMAL = r"[+-]?(?:\d+(?:\.\d*|,\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?", re.ASCII)
_OTHER_NAMES = {"e": "e_over_pi", "e_y": "e_over_pi_y", "ν": "nu", "v": "nu", "poisson": "nu"}


def number(name: str, value: object) -> float:
    """One finite number, from a number or from text such as `.3`, `1e-1`, `1/3` or `0,3`."""
    exact = _exact(name, value) if isinstance(value, str) else value
    if isinstance(exact, Real) and not isinstance(exact, bool):
        try:
            if math.isfinite(exact):
                return float(exact) + 0.0  # adding zero turns -0.0 into 0.0
        except OverflowError:
            pass
    raise ValueError(f"{name} must be one finite number, not {value!r}")


def count(name: str, value: object) -> int:
    """One whole number. A comma is refused, since `2,000` could mean two or two thousand."""
    result = number(name, value)
    if not result.is_integer() or "," in str(value):
        raise ValueError(f"{name} must be a whole number, not {value!r}")
    return int(result)


def series(name: str, words: Sequence[str]) -> list[float]:
    """The distinct values of command-line words, each a number or a range `start:stop:step`."""
    values: dict[float, None] = {}
    for word in words:
        parts = word.split(":")
        if any("," in part and not re.fullmatch(r"\s*[+−-]?0,\d+\s*", part) for part in parts):
            raise ValueError(
                f"{name}: the comma in {word.strip()!r} is ambiguous. Write a list with spaces "
                "(0.1 0.3, or 1 2) and a decimal with a point (1.2)"
            )
        if len(parts) == 1:
            values[number(name, word.strip())] = None
        else:
            values |= dict.fromkeys(_range(name, word.strip()))
        limit_runs(len(values))
    return list(values)


def limit_runs(total: int) -> None:
    """Refuse a grid that is too large for the command."""
    if total > MOST_RUNS:
        raise ValueError(
            f"the grid has more than {MOST_RUNS:,} runs. For that many, use the Python API: loop "
            "over platesolve.lift_off, corner_supported or internal_support"
        )


def suggestion(name: str, known: Collection[str]) -> str | None:
    """The known name that a misspelt one most likely stands for."""
    plain = name.lower().strip("-").replace("-", "_")
    spelt = {word.strip("-").replace("-", "_"): word for word in known}
    close = get_close_matches(_OTHER_NAMES.get(plain, plain), spelt, n=1, cutoff=0.5)
    return spelt[close[0]] if close else None


def check_names(chapter: str, names: Collection[str]) -> None:
    """Refuse any name that is not one of the chapter's parameters."""
    known = CHAPTERS[chapter]
    for name in names:
        if name in known:
            continue
        if name in CHAPTERS["rectangles"] and chapter != "internal-support":
            hint = "The rectangles chapter takes it. "
        elif not any(name in other for other in CHAPTERS.values()):
            hint = f"Did you mean {close!r}? " if (close := suggestion(name, known)) else ""
        else:
            hint = ""
        raise ValueError(
            f"{name!r} is not a parameter of the {chapter} chapter. {hint}"
            f"Its parameters are {', '.join(known)}."
        )


def chapter_values(chapter: str, given: Mapping[str, object]) -> Values:
    """All of a chapter's parameters in order, parsed and checked, with defaults filled in."""
    check_names(chapter, given)
    values: Values = {}
    for name, default in CHAPTERS[chapter].items():
        value = given.get(name, default)
        if default is None and str(value).strip().lower() == "none":
            values[name] = None
        else:
            values[name] = count(name, value) if name == "simpson" else number(name, value)
    if values["e_over_pi"] is None and values.get("e_over_pi_y") is not None:
        raise ValueError("e_over_pi_y needs e_over_pi as well: lift-off finds both lengths itself")
    # A trial length for lift-off has the range of a corner-supported plate's free length.
    plate = plate_of("rectangles" if chapter == "lift-off" else chapter, values)
    plate_arguments(plate, **{name: value for name, value in values.items() if value is not None})
    return values


def plate_of(chapter: str, values: Mapping[str, object]) -> str:
    """The name of the function that gives a chapter's headline results."""
    if chapter == "rectangles":
        return "lift_off" if values.get("e_over_pi") is None else "corner_supported"
    return chapter.replace("-", "_")


def _exact(name: str, text: str) -> Fraction:
    match = _NUMBER.fullmatch(text.strip().replace("−", "-")) if len(text) <= 100 else None
    if match:
        top, bottom = (Fraction(part.replace(",", ".")) for part in match.groups("1"))
        if bottom:
            return top / bottom
    raise ValueError(f"{name} must be one number, such as 0.3, 1e-1 or 1/3, not {text!r}")


def _range(name: str, word: str) -> list[float]:
    """Steps are exact, so that 0.1:0.3:0.1 ends on 0.3 and not on 0.30000000000000004."""
    if word.count(":") != 2:
        raise ValueError(f"{name}: write a range as start:stop:step, not {word!r}")
    start, stop, step = (_exact(name, part) for part in word.split(":"))
    if step == 0 or (stop - start) / step < 0:
        raise ValueError(f"{name}: the step of {word!r} does not lead from its start to its stop")
    total = (stop - start) // step + 1
    limit_runs(total)
    return [number(name, start + i * step) for i in range(total)]
