"""Computed sentences and tables, as Markdown that reads well in the book and in JupyterLab."""

from collections.abc import Iterable, Sequence

from IPython.display import Markdown, display


def say(text: str) -> None:
    """Show a paragraph of Markdown."""
    display(Markdown(text))


def table(header: Sequence[str], rows: Iterable[Sequence[object]], fold: str = "") -> None:
    """Show a table of formatted cells, folded away under the title `fold` if one is given."""
    lines = [header, [":--", *["--:"] * (len(header) - 1)], *rows]
    text = "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
    say(f"<details><summary>{fold}</summary>\n\n{text}\n\n</details>" if fold else text)


def power(value: float, digits: int = 1) -> str:
    """A number in scientific notation, as inline TeX with `digits` significant digits."""
    if value == 0:
        return "$0$"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return rf"${mantissa}\times10^{{{int(exponent)}}}$"
