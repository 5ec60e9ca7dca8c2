"""What a run folder contains, which of it is up to date, and the table and index that say so."""

import errno
import os
import sys
from pathlib import Path

from tqdm import tqdm

from ..book.parameters import Values
from ..book.results import as_csv
from .chapters import ChapterFiles, read_chapter
from .disk import write
from .folder import forget_failure, mend_page, scan
from .index import index_page
from .rows import columns
from .sources import BOOK_CHAPTERS, package_digest

SORT_BY = (
    "aspect",
    "nu",
    "e_over_pi",
    "e_over_pi_y",
    "force",
    "uniform",
    "patch_x",
    "patch_y",
    "trial_e_over_pi",
    "simpson_section",
    "side_x",
    "side_y",
    "thickness",
    "pressure",
)


class Ledger:
    """The rows of a run folder that this command holds, by name."""

    def __init__(self, folder: Path, chapters: dict[str, ChapterFiles]) -> None:
        """Read the folder, and mend it. `chapters` are the ones that this command runs."""
        self.folder = folder
        self.locked: set[Path] = set()  # the files that could not be brought up to date
        self._chapters = chapters
        self._package = package_digest()
        self._other_digests: dict[tuple[str | None, str], tuple[str, str] | None] = {}

        finished = scan(folder, "*.ipynb")
        for name, row in finished.items():
            if self.is_current(row):
                forget_failure(folder, name)
        self.rows = finished | scan(folder, "failed/*.ipynb")
        for row in self.rows.values():
            mend_page(folder, row)

    def is_done(self, name: str) -> bool:
        """Whether doing a run again would change nothing."""
        row = self.rows.get(name)
        return row is not None and self.is_current(row) and row["status"] != "failed"

    def is_current(self, row: Values) -> bool:
        """Whether a run's notebook, its chapter and the package are all as they were."""
        if row["status"] == "edited" or row["package_digest"] != self._package:
            return False
        return row["chapter_digests"] == self._chapter_digests(row)

    def origin(self, chapter: ChapterFiles) -> Values:
        """What a run's stamp says of its chapter, so that any later command can look it up."""
        place = None
        if chapter.folder.resolve() != BOOK_CHAPTERS:
            try:
                place = os.path.relpath(chapter.folder.resolve(), self.folder.resolve())
            except ValueError:  # on Windows, they are on different drives
                place = str(chapter.folder.resolve())
        return {"chapter_folder": place, "companions_digest": chapter.digests[1]}

    def write_table(self) -> None:
        """Write results.csv, unless another program has locked it."""
        table = self._table()
        self._write_unless_locked(self.folder / "results.csv", as_csv(columns(table), table))

    def write_index(self) -> None:
        """Write index.html, unless another program has locked it."""
        self._write_unless_locked(self.folder / "index.html", index_page(self._table()))

    def _chapter_digests(self, row: Values) -> tuple[str, str] | None:
        """Today's digests of a run's chapter: the one being run, or else the one it came from."""
        place, name = row["chapter_folder"], row["chapter"]
        if name in self._chapters:
            return self._chapters[name].digests
        if (place, name) not in self._other_digests:
            folder = BOOK_CHAPTERS if place is None else self.folder / place
            try:
                self._other_digests[place, name] = read_chapter(folder, name).digests
            except ValueError:
                self._other_digests[place, name] = None
        return self._other_digests[place, name]

    def _table(self) -> list[Values]:
        rows = sorted(self.rows.values(), key=_order)
        return [row | {"current": "yes" if self.is_current(row) else "no"} for row in rows]

    def _write_unless_locked(self, path: Path, text: str) -> None:
        try:
            write(path, text)
        except OSError as error:
            if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
                raise
            if path not in self.locked:
                news = (
                    f"Cannot replace {path} ({error.strerror}). If it is open in a spreadsheet or "
                    "another program, close it. The runs are not affected."
                )
                tqdm.write(news, file=sys.stderr)
            self.locked.add(path)
        else:
            self.locked.discard(path)


def _order(row: Values) -> tuple[object, ...]:
    """Plates without units come first, then the calculation sheets by title."""
    sheet = "title" in row
    numbers = (row.get(name) or 0 for name in SORT_BY)
    return sheet, row.get("title", ""), row["plate"], *numbers, row["name"]
