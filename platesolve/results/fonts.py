"""The names of the user's units in a plot, where Matplotlib's usual font may lack their letters."""

from functools import cache

from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties


def with_unit(label: str, unit: str) -> str:
    """A label and its unit. The unit is left out if no installed font can draw it."""
    return label + ", " + unit.replace("$", r"\$") if unit and can_draw(unit) else label


def can_draw(text: str) -> bool:
    """Whether the usual font, or another that is installed, has the letters of a text."""
    lacking = _lacking(text)
    return not lacking or _installed_font(lacking) is not None


def choose(ax: Axes) -> None:
    """Give the title, the labels and the texts of some axes another font, if they need one."""
    for label in (ax.title, ax.xaxis.label, ax.yaxis.label, *ax.texts):
        lacking = _lacking(label.get_text())
        if lacking and (path := _installed_font(lacking)):
            label.get_fontproperties().set_file(path)


def _lacking(text: str) -> frozenset[str]:
    """The characters of a text that the usual font does not have."""
    usual = font_manager.get_font(font_manager.findfont(FontProperties()))
    return frozenset(letter for letter in text if not usual.get_char_index(ord(letter)))


@cache
def _installed_font(letters: frozenset[str]) -> str | None:
    """The file of a font with all these letters, upright and of normal weight if there is one.

    Matplotlib's own list of fonts is not used, since it misses any that were installed after it.
    """
    found = []
    for path in sorted(font_manager.findSystemFonts()):
        try:
            font = font_manager.get_font(path)
        except (OSError, RuntimeError):  # a damaged file, or a kind that Matplotlib cannot read
            continue
        draws_boxes = font.family_name.replace(" ", "").lstrip(".").startswith("LastResort")
        has_letters = all(font.get_char_index(ord(letter)) for letter in letters)
        if font.scalable and has_letters and not draws_boxes:
            found.append((font.style_name not in ("Regular", "Book"), path))
    return min(found)[1] if found else None
