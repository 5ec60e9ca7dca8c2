"""The index page of a run folder: for each plate, a summary plot and the table of its runs."""

import base64
import io
from collections import defaultdict
from collections.abc import Sequence
from html import escape
from itertools import cycle, groupby, product
from urllib.parse import quote

import matplotlib
from matplotlib.figure import Figure

from ..book.parameters import Values
from ..book.results import shown_columns
from ..book.style import COLOURS, STYLE
from .pages import page
from .rows import has_results

PLATES = {  # the title, the inputs, and the two results to plot
    "lift_off": ("Lift-off", ("nu", "aspect"), ("e_over_pi", "w_centre")),
    "corner_supported": (
        "Corner-supported",
        ("e_over_pi", "nu", "aspect", "e_over_pi_y"),
        ("w_centre", "corner_force"),
    ),
    "internal_support": (
        "Internal support",
        ("e_over_pi", "nu", "aspect"),
        ("w_centre", "tip_intensity"),
    ),
}
LABELS = {
    "nu": "ν",
    "aspect": "aspect",
    "e_over_pi": "e/π",
    "e_over_pi_y": "e/π along y",
    "trial_e_over_pi": "trial e/π",
    "simpson_section": "Simpson section",
    "w_centre": "centre deflection",
    "corner_force": "corner force",
    "tip_intensity": "tip intensity",
    "tip_intensity_y": "tip intensity, y",
    "error_estimate": "error estimate",
}
UNITS = {"w_centre": " wD/(qa⁴)", "corner_force": " R/(qa²)"}
STYLES = list(product("os", COLOURS))


def index_page(rows: Sequence[Values]) -> str:
    """The page for rows that are sorted by plate."""
    parts = [
        "<h1>platesolve runs</h1>",
        "<p>Lengths are over the side a, deflections are wD/(qa⁴) and corner forces R/(qa²), for "
        "a load q and a rigidity D. With an internal support the centre is that of a panel. "
        '<a href="results.csv">results.csv</a> has every number at full precision.</p>',
    ]
    if any(row["current"] == "no" for row in rows):
        parts.append(
            '<p class="note">Runs marked “outdated” were made with another version of the chapter '
            "or the package, and are not plotted. Repeat their command to redo them.</p>"
        )
    for plate, group in groupby(rows, lambda row: row["plate"]):
        title, inputs, results = PLATES[plate]
        own = list(group)
        good = [row for row in own if has_results(row) and row["current"] == "yes"]
        parts.append(f"<h2>{title}</h2>")
        parts += [_plot(good, inputs, result) for result in results if good]
        parts.append(_table(own))
        parts += [
            f'<p class="note">{escape("{status}: {name}: {message}".format_map(row))}</p>'
            for row in own
            if row["message"]
        ]
    return page("platesolve runs", "\n".join(parts), layout="wide")


def _table(rows: Sequence[Values]) -> str:
    cells = shown_columns(LABELS, rows)
    if len(set(cells.get("simpson_section", [])) - {""}) == 1:
        del cells["simpson_section"]
    lines = ["".join(f"<th>{label}</th>" for label in ["run", "status", *map(LABELS.get, cells)])]
    for i, row in enumerate(rows):
        links = f'<a href="{quote(row["html"])}">read</a> · '
        links += f'<a href="{quote(row["notebook"])}">ipynb</a>'
        status = row["status"] + (", outdated" if row["current"] == "no" else "")
        texts = [status, *(column[i] for column in cells.values())]
        lines.append("".join(f"<td>{cell}</td>" for cell in [links, *map(escape, texts)]))
    return "<table>\n" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def _plot(rows: Sequence[Values], inputs: Sequence[str], result: str) -> str:
    """A result against the input that varies most, with a curve for each value of the others."""
    spread = {name: len({row[name] for row in rows}) for name in inputs}
    if all(row["e_over_pi_y"] == row["e_over_pi"] for row in rows):
        spread.pop("e_over_pi_y", None)
    along = max(spread, key=spread.__getitem__)
    others = [name for name in spread if name != along and spread[name] > 1]
    curves = defaultdict(list)
    for row in rows:
        tied = along == "e_over_pi" and row["e_over_pi_y"] == row["e_over_pi"]
        names = [name for name in others if not (tied and name == "e_over_pi_y")]
        label = ", ".join(f"{LABELS[name]} = {row[name]:.6g}" for name in names)
        curves[label].append((row[along], row[result]))
    image = io.BytesIO()
    with matplotlib.rc_context(STYLE):
        legend = len(curves) if 1 < len(curves) <= len(STYLES) else 0
        columns = 3 if len(others) == 1 else 1
        height = 3.3 + 0.22 * -(-legend // columns)
        figure = Figure(figsize=(5.4, height), layout="constrained")
        axes = figure.subplots()
        for (label, points), (marker, colour) in zip(curves.items(), cycle(STYLES)):
            axes.plot(*zip(*sorted(points), strict=True), label=label, marker=marker, c=colour)
        axes.set(xlabel=LABELS[along], ylabel=LABELS[result] + UNITS.get(result, ""))
        axes.locator_params(nbins=6)
        if legend:
            figure.legend(loc="outside lower center", ncols=columns)
        figure.savefig(image, format="svg")
    source = "data:image/svg+xml;base64," + base64.b64encode(image.getvalue()).decode()
    return f'<img alt="{LABELS[result]} against {LABELS[along]}" src="{source}">'
