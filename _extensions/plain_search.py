"""Let a search without accents find words with them: "Nystrom" finds Nyström."""

import unicodedata

from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish


def without_accents(word: str) -> str:
    letters = unicodedata.normalize("NFD", word)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


class BothSpellings(SearchEnglish):
    """English, with each word in the index both with and without its accents."""

    def split(self, input: str) -> list[str]:
        words = super().split(input)
        return words + [without_accents(word) for word in words if not word.isascii()]


def setup(app: Sphinx) -> None:
    app.add_search_language(BothSpellings)
