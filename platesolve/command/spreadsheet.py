"""Reading a CSV file as spreadsheets save it: its encoding, its separator and its header."""

import codecs
import contextlib
import csv
import io
import itertools
import locale
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

SEPARATORS = (",", ";", "\t", "|")
MARKS = {  # UTF-32's mark begins with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how .xlsx and .ods files begin, and .xls
WESTERN = "cp1252"  # the code page of Western Europe and the Americas
HEADER_WITHIN = 50  # rows; no block of titles is longer


@dataclass(frozen=True)
class Table:
    """A header and the rows below it. Rows are numbered as a spreadsheet numbers them."""

    separator: str
    header_row: int
    header: list[str]
    rows: dict[int, list[str]]
    guessed_western: bool  # nothing said which code page the file has


def read_table(path: Path, encoding: str | None, is_heading: Callable[[str], bool]) -> Table | None:
    """The table whose header has the most headings, or None if the file has no heading at all.

    Empty rows, comments, repeats of the header and any titles above it are left out.
    """
    text, guessed = _read_text(path, encoding)
    found = _find_header(text, is_heading)
    if found is None:
        return None
    separator, header_row = found

    # A last line of our own shows whether an unclosed quotation mark has swallowed the rest.
    rows: list[list[str]] = []
    try:
        rows.extend(_rows(f"{text}\nend", separator))
    except csv.Error as error:
        raise ValueError(f"{path}, row {len(rows) + 1}: {error}") from None
    if rows[-1] != ["end"]:
        raise ValueError(f"{path}, row {len(rows)}: a quotation mark is never closed")

    header = rows[header_row - 1]
    below = {
        number: cells
        for number, cells in enumerate(rows[header_row:-1], start=header_row + 1)
        if cells != header and not _is_blank_or_comment(cells)
    }
    return Table(separator, header_row, header, below, guessed == WESTERN)


def column_letter(index: int) -> str:
    """A spreadsheet's name for a column: A for the first, and AA after Z."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def _find_header(text: str, is_heading: Callable[[str], bool]) -> tuple[str, int] | None:
    """The separator and the row that together give the most headings."""
    most, found = 0, None
    for separator in SEPARATORS:
        first_rows = itertools.islice(_rows(text, separator), HEADER_WITHIN)
        with contextlib.suppress(csv.Error):  # the wrong separator can make nonsense of a file
            for number, cells in enumerate(first_rows, start=1):
                headings = sum(map(is_heading, cells))
                if headings > most:
                    # A single column needs no separator, and its commas are decimal ones.
                    most, found = headings, (separator if len(cells) > 1 else "\t", number)
    return found


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """The cells of each row, less any spaces around them, visible or not."""
    lines = io.StringIO(text, newline="")
    for cells in csv.reader(lines, delimiter=separator, skipinitialspace=True):
        yield [cell.strip().strip("\ufeff\u200b") for cell in cells]


def _is_blank_or_comment(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return not filled or (len(filled) == 1 and filled[0].startswith("#"))


def _read_text(path: Path, encoding: str | None) -> tuple[str, str | None]:
    """A file's text, and its code page if that had to be guessed."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise ValueError(f"--cases: cannot read {path}: {error.strerror}") from None
    if content.startswith(WORKBOOKS):
        raise ValueError(f"{path} is a workbook. In the spreadsheet, save it as CSV")

    encoding = encoding or _evident_encoding(content)
    guessed = None if encoding else _code_page()
    text = _decode(path, content, encoding or _code_page())
    text = text.removeprefix("\ufeff").rstrip("\x1a\x00")  # old programs mark the end of a file
    if guessed:
        sample = next((line for line in text.splitlines() if not line.isascii()), "")
        print(
            f"note: {path} is not UTF-8, so it is read as {guessed}. If this line is garbled, "
            f"give the file's code page with --encoding: {sample[:120]}",
            file=sys.stderr,
        )
    return text, guessed


def _decode(path: Path, content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise ValueError(f"--encoding: {encoding!r} is unknown. Try a name like cp1252") from None
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise ValueError(
            f"{path}, row {line}: the text is not {encoding}. Save the file as CSV UTF-8, or give "
            "its code page, such as --encoding cp1251"
        ) from None


def _evident_encoding(content: bytes) -> str | None:
    """The encoding that a file's bytes show it to have, if they do."""
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return encoding
    zeros_first, zeros_second = content[0::2].count(0), content[1::2].count(0)
    if zeros_first + zeros_second > len(content) / 4:  # UTF-16 pads each Latin letter with a zero
        return "utf-16-be" if zeros_first > zeros_second else "utf-16-le"
    # A few letters of a code page pass for UTF-8 by chance. If most do, the file is damaged UTF-8.
    unusual = [letter for letter in content.decode("utf-8", errors="replace") if ord(letter) > 127]
    return "utf-8" if 2 * unusual.count("\ufffd") <= len(unusual) else None


def _code_page() -> str:
    """The code page in which a spreadsheet on this computer saves, or else Western Europe's."""
    own = locale.getencoding().lower()
    return own if own.startswith("cp") and own != "cp65001" else WESTERN
