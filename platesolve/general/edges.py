"""The four edges of a `Rectangle`, from letters or from words."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from .. import checks

NAMES = ("x_min", "y_min", "x_max", "y_max")  # the order of the literature
WORDS = {"S": "simply supported", "C": "clamped", "F": "free", "G": "guided", "R": "resting"}
OTHER_WORDS = {
    "simple": "S",
    "supported": "S",
    "pinned": "S",
    "hinged": "S",
    "fixed": "C",
    "loose": "R",
    "sliding": "G",
}
LETTERS = {word: letter for letter, word in WORDS.items()} | OTHER_WORDS
LETTERS |= {letter.lower(): letter for letter in WORDS}


def letters(edges: Any) -> str:
    """Four capital letters, from any of the spellings that `Rectangle` takes."""
    words: Sequence[Any] = ()
    if isinstance(edges, str) and len(edges) < 200:
        words = _words(edges)
        if len(words) == 1:  # one word serves all four edges, and otherwise it is four letters
            words = words * 4 if len(words[0]) > 1 and words[0] in LETTERS else list(words[0])
    elif isinstance(edges, Mapping) and set(edges) == set(NAMES):
        words = [edges[name] for name in NAMES]
    elif isinstance(edges, Sequence):
        words = edges
    if len(words) == 4 and all(isinstance(word, str) for word in words):
        found = [LETTERS.get(" ".join(_words(word))) for word in words]
        if all(found):
            return "".join(map(str, found))
    choices = ", ".join(f"{letter} ({word})" for letter, word in WORDS.items())
    raise ValueError(
        f"edges = {checks.shown(edges)} is not four edges. Give {', '.join(NAMES)} in that order, "
        f"such as 'CSFF', with each one of {choices}"
    )


def _words(text: str) -> list[str]:
    """The words of a text. "Simply supported" counts as one, however it is written."""
    return re.findall(r"[^\s,;/_-]+", re.sub(r"simply[\s_-]*supported", "simple", text.lower()))
