"""The index page of a run folder: plots and a table for each plate, then the calculation sheets."""

from collections.abc import Sequence
from html import escape
from urllib.parse import quote

from ..book.parameters import CHAPTERS, UNIFORM_LOAD, Values
from ..book.results import RESULTS, SHEET_INPUTS, SHEET_RESULTS, shown_columns
from .charts import chart, label
from .pages import page
from .rows import has_results

SECTIONS = {  # for each plate, its heading and the two results to plot
    "lift_off": ("Lift-off", ("e_over_pi", "w_centre")),
    "corner_supported": ("Corner-supported", ("w_centre", "corner_force")),
    "internal_support": ("Internal support", ("w_centre", "tip_intensity")),
}
PLATE_COLUMNS = (
    "nu",
    "aspect",
    *UNIFORM_LOAD,
    "e_over_pi",
    "e_over_pi_y",
    "trial_e_over_pi",
    "simpson_section",
    *RESULTS,
    "error_estimate",
)


def index_page(rows: Sequence[Values]) -> str:
    """The page for a folder's rows."""
    parts = [
        "<h1>platesolve runs</h1>",
        '<p><a href="results.csv">results.csv</a> has every number at full precision.</p>',
    ]
    if any(map(_is_outdated, rows)):
        parts.append(
            '<p class="note">Runs marked “outdated” were made with another version of the chapter '
            "or the package, and are not plotted. Repeat their command to redo them.</p>"
        )

    plates = [row for row in rows if not CHAPTERS[row["chapter"]].real]
    if plates:
        parts.append(
            "<p>Lengths are over the side a, deflections are wD/(qa⁴) and forces are over qa², for "
            "a pressure q and a rigidity D. With an internal support the centre is that of a "
            "panel.</p>"
        )
    for plate, (heading, results) in SECTIONS.items():
        if own := [row for row in plates if row["plate"] == plate]:
            good = [row for row in own if has_results(row) and row["current"] == "yes"]
            parts.append(f"<h2>{heading}</h2>")
            parts += [chart(good, result) for result in results]
            parts += [_table(PLATE_COLUMNS, own), *_remarks(own)]

    if sheets := [row for row in rows if CHAPTERS[row["chapter"]].real]:
        parts.append("<h2>Calculation sheets</h2>")
        parts.append("<p>Each row is in its own units. Moments are per unit width.</p>")
        parts += [_table(_sheet_columns(sheets), sheets), *_remarks(sheets)]
    return page("platesolve runs", "\n".join(parts), layout="wide")


def _sheet_columns(rows: Sequence[Values]) -> list[str]:
    """The inputs that tell the sheets apart come before the results, and the others after."""
    inputs = shown_columns([*SHEET_INPUTS, "free_x", "free_y"], rows)
    differing = [name for name, column in inputs.items() if len(set(column)) > 1]
    names = ["title", "length_unit", "force_unit", *differing, *SHEET_RESULTS, *inputs]
    return list(dict.fromkeys(names))


def _table(names: Sequence[str], rows: Sequence[Values]) -> str:
    cells = shown_columns(names, rows)
    if len(set(cells.get("simpson_section", [])) - {""}) == 1:
        del cells["simpson_section"]
    headings = ["run", "status", *map(label, cells)]
    lines = ["".join(f"<th>{heading}</th>" for heading in headings)]
    notes = _notes(rows)
    for index, row in enumerate(rows):
        status = row["status"] + (", outdated" if _is_outdated(row) else "")
        status += f", note {notes[row['notes']]}" if row.get("notes") else ""
        texts = [status, *(column[index] for column in cells.values())]
        lines.append("".join(f"<td>{cell}</td>" for cell in [_links(row), *map(escape, texts)]))
    return "<table>\n" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def _links(row: Values) -> str:
    targets = {"read": row["html"], "ipynb": row["notebook"]}
    links = [f'<a href="{quote(path)}">{word}</a>' for word, path in targets.items() if path]
    return " · ".join(links)


def _notes(rows: Sequence[Values]) -> dict[str, int]:
    """The distinct notes, without which a sheet's stress could mislead, and their numbers."""
    distinct = dict.fromkeys(row["notes"] for row in rows if row.get("notes"))
    return {note: number for number, note in enumerate(distinct, start=1)}


def _remarks(rows: Sequence[Values]) -> list[str]:
    remarks = [f"note {number}: {note}" for note, number in _notes(rows).items()]
    for row in rows:
        if row["message"]:
            remarks.append(f"{row['status']}: {row.get('title') or row['name']}: {row['message']}")
    return [f'<p class="note">{escape(remark)}</p>' for remark in remarks]


def _is_outdated(row: Values) -> bool:
    return row["current"] == "no" and row["status"] != "edited"
