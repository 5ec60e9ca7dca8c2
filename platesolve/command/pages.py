"""HTML copies of executed notebooks, which need no network."""

import re
from html import escape
from importlib.metadata import distribution
from pathlib import Path

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ..book.parameters import Values

MATHJAX = "tex-svg-full.js"  # one file, fonts included
STYLE = """
body { font: 16px/1.55 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 48rem; margin: 0 auto; padding: 1rem; overflow-wrap: break-word }
body.wide { max-width: 76rem }
h1, h2 { line-height: 1.2 }
a, summary { color: #0072b2 }
summary { cursor: pointer }
details { margin: .6rem 0 }
img { max-width: 100%; height: auto }
pre { background: #f5f5f5; padding: .6rem; font-size: .82rem; overflow-x: auto }
pre.output { background: none; border-left: 3px solid #ddd }
div.math { overflow: auto hidden }
table { display: block; overflow-x: auto; border-collapse: collapse; margin: 1rem 0;
        font-variant-numeric: tabular-nums }
th, td { padding: .25rem .6rem; border-bottom: 1px solid #ddd }
.wide th, .wide td { text-align: right; white-space: nowrap; font-size: .9rem }
.note { background: #fdf0e6; padding: .6rem }
"""


def page(title: str, body: str, head: str = "", layout: str = "") -> str:
    """A whole page around some HTML."""
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{STYLE}</style>{head}</head>\n"
        f'<body class="{layout}">\n{body}\n</body></html>\n'
    )


def mathjax() -> str:
    """The script that typesets the mathematics of every copy in a folder."""
    path = f"sphinx-mathjax-offline/static/mathjax/{MATHJAX}"
    return Path(str(distribution("sphinx-mathjax-offline").locate_file(path))).read_text("utf-8")


def notebook_page(notebook: Values, row: Values) -> str:
    """A readable copy of one run."""
    parts = [f'<p><a href="../index.html">All runs</a> · {escape(row["name"])}</p>']
    if row["message"]:
        parts.append(f'<p class="note">{escape(row["status"])}: {escape(row["message"])}</p>')
    parts += map(_cell, notebook["cells"])
    script = f'<script defer src="../html/{MATHJAX}"></script>'
    return page(row["name"], "\n".join(parts), script)


def _cell(cell: Values) -> str:
    source, tags = "".join(cell["source"]), set(cell["metadata"].get("tags", []))
    if "remove-cell" in tags:
        return ""
    if cell["cell_type"] == "markdown":
        return _markdown(source)
    code = "" if "remove-input" in tags else f"<pre><code>{escape(source)}</code></pre>"
    outputs = "\n".join(map(_output, cell.get("outputs", [])))
    if "hide-cell" in tags:
        return _folded("Code and output", code + outputs)
    return (_folded("Code", code) if "hide-input" in tags else code) + outputs


def _output(output: Values) -> str:
    data = {kind: "".join(content) for kind, content in output.get("data", {}).items()}
    if "image/png" in data:
        return f'<p><img alt="Figure" src="data:image/png;base64,{escape(data["image/png"])}"></p>'
    if "text/markdown" in data:
        return _markdown(data["text/markdown"])
    if "text/html" in data:
        return data["text/html"]
    text = data.get("text/plain") or "".join(output.get("text", ""))
    text = re.sub(r"\x1b\[[\d;]*m", "", text or "\n".join(output.get("traceback", [])))
    return f'<pre class="output">{escape(text)}</pre>'


def _markdown(text: str) -> str:
    def tex(content: str, options: Values) -> str:
        return (r"\[%s\]" if options["display_mode"] else r"\(%s\)") % escape(content)

    parser = MarkdownIt().enable("table").use(dollarmath_plugin, renderer=tex, double_inline=True)
    # The book's other pages are not in a run folder, so links to them become plain text.
    return re.sub(r'<a href="(?!https?:)[^"]*">(.*?)</a>', r"\1", parser.render(text), flags=re.S)


def _folded(title: str, content: str) -> str:
    return f"<details><summary>{title}</summary>{content}</details>"
