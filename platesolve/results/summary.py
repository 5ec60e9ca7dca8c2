"""A result's summary, as plain text for a terminal and as Markdown for a notebook."""

import math
import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np


class Row(NamedTuple):
    """One result: its name in the code, its value, where it occurs, and its name in words."""

    name: str
    value: str
    remark: str = ""
    words: str = ""


class Summary(NamedTuple):
    """A title, the main results, and whole sentences that the reader must not miss."""

    title: str
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def as_text(self) -> str:
        """The summary for a terminal."""
        lines = [self.title]
        lines += [f"  {row.name:<20}{row.value} {row.remark}".rstrip() for row in self.rows]
        for label, sentence in self._sentences():
            lines.append(textwrap.fill(f"{label}: {sentence}", 100, subsequent_indent="  "))
        return "\n".join(lines)

    def as_markdown(self) -> str:
        """The summary for a notebook."""
        return "\n\n".join([escaped(self.title), self.table(), *self.paragraphs()])

    def table(self, in_words: bool = False) -> str:
        """The results as a Markdown table, under their names in the code or in words."""
        lines = [["Result", "Value", "Where"], [":--", "--:", ":--"]]
        for row in self.rows:
            name = row.words if in_words else f"`{row.name}`"
            value = row.value.replace(" ", "\N{NO-BREAK SPACE}")
            cells = [escaped(value), escaped(row.remark)]
            lines.append([name, *(map(with_minus_signs, cells) if in_words else cells)])
        columns = 3 if any(row.remark for row in self.rows) else 2
        return "\n".join(f"| {' | '.join(line[:columns])} |" for line in lines)

    def paragraphs(self) -> list[str]:
        """The warnings and the notes, in Markdown."""
        return [f"**{label}.** {escaped(sentence)}" for label, sentence in self._sentences()]

    def _sentences(self) -> list[tuple[str, str]]:
        labelled = [("Warning", text) for text in self.warnings]
        labelled += [("Note", text) for text in self.notes]
        return [(label, f"{text[0].upper()}{text[1:]}.") for label, text in labelled]


def escaped(text: str) -> str:
    """Text that Markdown will show as it is. It may contain the user's names for the units."""
    one_line = " ".join(text.splitlines())
    markup = r"[\\`*|<>\[\]&~]|(?<![^\W_])_|_(?![^\W_])"  # an underscore inside a word is harmless
    return as_entities(one_line, markup)


def as_entities(text: str, markup: str) -> str:
    """Text with an HTML entity for each dollar sign, and for each match of the pattern `markup`."""
    plain = re.sub(markup, lambda mark: f"&#{ord(mark[0])};", text)
    # JupyterLab looks for dollar signs again after reading the Markdown, but not across elements.
    return plain.replace("$", "<span>&#36;</span>")


def with_minus_signs(text: str) -> str:
    """Text for print, with a minus sign for each hyphen that begins a number."""
    return re.sub(r"(?<!\w)-(?=\d)", "\N{MINUS SIGN}", text)


def readable(value: float, unit: str = "", digits: int = 5) -> str:
    """A number as an engineer writes it, such as 2153100 N/m², and never as -0."""
    if math.isinf(value):
        return "infinite"
    if value == 0 or 1e-7 <= abs(value) < 1e12:  # beyond these, the zeros are too many to count
        text = np.format_float_positional(value + 0.0, digits, fractional=False, trim="-")
    else:
        text = f"{value:.{digits}g}"
    return f"{text} {unit}".rstrip()
