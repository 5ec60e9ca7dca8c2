"""`--cases FILE`: one case to a row, with parameters as the columns."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from ..book import typed
from ..book.parameters import (
    CHAPTERS,
    TEXT_PARAMETERS,
    UNIFORM_CHAPTERS,
    UNIFORM_LOAD,
    Values,
    parse,
)
from .spreadsheet import Table, column_letter, read_table

SPELLINGS = {  # headings as a paper or an engineer writes them, after `plain_name`
    "ν": "nu",
    "poisson's_ratio": "nu",
    "e/π": "e_over_pi",
    "e/pi": "e_over_pi",
    "e_y/π": "e_over_pi_y",
    "e_y/pi": "e_over_pi_y",
    "young's_modulus": "youngs_modulus",
}
NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")  # columns to pass over
LOADS = (*UNIFORM_LOAD, "pressure")
NEVER_LARGE = ("nu", "aspect", "e_over_pi", "e_over_pi_y")  # so 1.125 cannot mean thousands
OPTIONAL = ("e_over_pi_y", "free_x", "free_y", "simpson", "rtol", *TEXT_PARAMETERS, *LOADS)

# Thousands that cannot be mistaken: two marks alike, two different marks, a space or an apostrophe.
_THOUSANDS = re.compile(
    r"(?P<whole>[+−-]?[1-9]\d{0,2}(?P<mark>[.,'’\s])\d{3}(?:(?P=mark)\d{3})*)"
    r"(?P<fraction>(?!(?P=mark))[.,]\d+)?"
)
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{3}")  # Western words seldom have three accents in a row
_DECIMAL_MARK = re.compile(r"[+−-]?\d*([.,])\d+(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class Case:
    """The values in one row of a file, and where they stand."""

    values: Values
    place: str = ""
    columns: dict[str, str] = field(default_factory=dict)  # the letter of each parameter's column

    def located(self, error: ValueError) -> ValueError:
        """An error with this case's row, and the column of the first parameter that it names."""
        if not self.place:
            return error
        named = [word for word in re.findall(r"\w+", str(error)) if word in self.columns]
        column = f", column {self.columns[named[0]]}" if named else ""
        return ValueError(f"{self.place}{column}: {error}")


def read_cases(
    path: Path, encoding: str | None, chapter: str, known: Collection[str]
) -> list[Case]:
    """The cases in a file whose columns are among the `known` parameters."""
    table = read_table(path, encoding, lambda text: _parameter(text.lstrip("#")) in known)
    if table is None:
        raise ValueError(
            f"{path} has no row that names its columns. They may be {', '.join(known)}"
        )
    names = _column_names(path, table, known)
    if not table.rows:
        raise ValueError(f"{path} has no cases below its header, which is row {table.header_row}")
    typed.limit_runs(len(table.rows))

    decimal_mark = _decimal_mark(table, names)
    letters = {name: column_letter(index) for index, name in names.items()}
    cases = []
    for number, cells in table.rows.items():
        case = Case({}, f"{path}, row {number}", letters)
        _check_width(case, cells, table)
        for index, name in names.items():
            cell = cells[index] if index < len(cells) else ""
            try:
                if table.guessed_western and _NOT_WESTERN.search(cell):
                    raise ValueError(
                        f"{name} reads as {cell!r}, which looks garbled. Save the file as CSV "
                        "UTF-8, or give its code page, such as --encoding cp1251"
                    )
                case.values.update(_read_cell(chapter, name, cell, decimal_mark))
            except ValueError as error:
                raise case.located(error) from None
        cases.append(case)
    return cases


def _parameter(heading: str) -> str:
    plain = typed.plain_name(heading.replace("’", "'"))
    return SPELLINGS.get(plain.replace("_/_", "/"), plain)


def _column_names(path: Path, table: Table, known: Collection[str]) -> dict[int, str]:
    """The parameter in each column. A misspelt one is refused, lest its default be used."""
    names: dict[int, str] = {}
    for index, heading in enumerate(table.header):
        place = f"{path}, row {table.header_row}, column {column_letter(index)}"
        name = _parameter(heading)
        if name in names.values():
            raise ValueError(f"{place}: there is already a column for {name}")
        if name in known:
            names[index] = name
        elif _parameter(heading.lstrip("#")) in known:
            raise ValueError(f"{place}: remove the # from {heading!r}, or else remove the column")
        elif heading and name not in NOTES and not heading.startswith("#"):
            raise ValueError(f"{place}: {heading!r} is not a parameter. {_advice(heading, known)}")
    return names


def _advice(heading: str, known: Collection[str]) -> str:
    without_unit = _parameter(re.split(r"[(\[]", heading)[0])
    if without_unit in known:
        return f"Write just {without_unit}: no unit is converted, so all must be consistent"
    close = typed.suggestion(heading, known)
    return (f"Did you mean {close!r}? " if close else "") + (
        f"The columns may be {', '.join(known)}. One whose heading starts with # is ignored"
    )


def _check_width(case: Case, cells: list[str], table: Table) -> None:
    for index, cell in enumerate(cells):
        if cell and not (index < len(table.header) and table.header[index]):
            hint = ". If a comma belongs inside a value, put the value in quotes"
            raise ValueError(
                f"{case.place}, column {column_letter(index)}: {cell!r} has no heading above it"
                + (hint if table.separator == "," else "")
            )


def _decimal_mark(table: Table, names: dict[int, str]) -> str | None:
    """The decimal mark that a file's unmistakable numbers show, or else its separator implies."""
    marks = set()
    for cells in table.rows.values():
        for index, cell in enumerate(cells):
            match = _DECIMAL_MARK.fullmatch(cell)
            is_number = index in names and names[index] not in TEXT_PARAMETERS
            if match and is_number and not typed.GROUPED.fullmatch(cell):
                marks.add(match[1])
    if marks:
        return marks.pop() if len(marks) == 1 else None
    return {",": ".", ";": ","}.get(table.separator)


def _read_cell(chapter: str, name: str, cell: str, decimal_mark: str | None) -> Values:
    """What one cell gives: its parameter's value, or nothing."""
    if name in TEXT_PARAMETERS:
        return {name: parse(name, cell)}
    if cell and cell.lower() != "none":
        return {name: parse(name, _plain_number(name, cell, decimal_mark))}
    if name in LOADS and chapter not in UNIFORM_CHAPTERS:
        return {name: 0.0}  # and never the load of the chapter's example
    if name in OPTIONAL or CHAPTERS[chapter].get(name, 0) is None:
        return {}
    raise ValueError(f"{name} is empty")


def _plain_number(name: str, cell: str, decimal_mark: str | None) -> str:
    """A cell with no marks between its thousands, and no doubt about any other mark."""
    if doubtful := typed.GROUPED.fullmatch(cell):
        if doubtful[1] != decimal_mark and name not in NEVER_LARGE:
            raise typed.ambiguous(name, cell)
        return cell.replace(",", ".")
    if thousands := _THOUSANDS.fullmatch(cell):
        fraction = (thousands["fraction"] or "").replace(",", ".")
        return thousands["whole"].replace(thousands["mark"], "") + fraction
    return cell
