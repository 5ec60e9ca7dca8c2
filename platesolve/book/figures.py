"""Showing a figure with its caption and its alt text, in a notebook or in the built book."""

import base64
import html
import io
import itertools
import json
import os
from pathlib import Path

import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from . import panels, text, ticks

# The book's build sets these in the environment: the path with which a chapter's figure files
# begin, and whether they are wanted for the PDF too.
FILES, PRINT = "PLATESOLVE_FIGURE_FILES", "PLATESOLVE_FIGURES_FOR_PRINT"
STACKED = "-stacked"  # ends the name of a figure's copy for phones
SITE_DPI = 170  # sharp on a dense screen, where a figure is shown at about 100 dots an inch

_numbers = itertools.count(1)


def show(caption: str, alt: str) -> None:
    """Display the current figure above its caption, and close it.

    The caption is Markdown, and the book puts a number before it. `alt` is plain text that says
    what the picture shows.
    """
    if not plt.get_fignums():
        raise RuntimeError(
            "there is no figure to show: call show() after drawing, "
            "and before say(), table() or plt.show()"
        )
    figure = plt.gcf()
    plt.close(figure)
    caption, alt = " ".join(caption.split()), " ".join(alt.split())
    if not (caption and alt):
        raise ValueError("a figure needs both a caption and alt text")

    ticks.settle(figure)
    if os.environ.get(FILES):
        _show_in_book(figure, caption, alt)
    else:
        _show_in_notebook(figure, caption, alt)


def _show_in_notebook(figure: Figure, caption: str, alt: str) -> None:
    file = io.BytesIO()
    _picture(figure).save(file, "png", compress_level=2)  # quick, for a tenth more bytes
    png = base64.b64encode(file.getvalue()).decode()
    if text.in_solution():  # a folded block is one piece of Markdown, so the picture goes inside
        text.say(f'<img alt="{html.escape(alt)}" src="data:image/png;base64,{png}">')
    else:
        formats = {"image/png": png, "text/plain": alt}
        display(formats, raw=True, metadata={"image/png": {"alt": alt}})
    text.say(f"**Figure.** {caption}")


def _show_in_book(figure: Figure, caption: str, alt: str) -> None:
    """Write the figure's files, and the directive with which Sphinx numbers it and picks one."""
    name = f"{os.environ[FILES]}-{next(_numbers)}"
    figure.set_dpi(SITE_DPI)
    picture = _picture(figure)
    picture.save(f"{name}.png")
    if stacked := panels.stacked(figure, picture):
        stacked.save(f"{name}{STACKED}.png")
    else:
        Path(f"{name}{STACKED}.png").unlink(missing_ok=True)  # an earlier build may have left one
    if os.environ.get(PRINT):
        figure.set_layout_engine("none")  # it is laid out already
        with plt.rc_context({"pdf.fonttype": 42}):  # TrueType, so that labels can be searched
            figure.savefig(f"{name}.pdf", dpi=300)
    path = Path(os.path.relpath(name)).as_posix()
    option = json.dumps(alt, ensure_ascii=False)
    text.say(f"```{{figure}} {path}.*\n:alt: {option}\n\n{caption}\n```")


def _picture(figure: Figure) -> Image.Image:
    """The figure's pixels. It is drawn once, where `savefig` would draw it twice."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = bytes(canvas.buffer_rgba())
    return Image.frombytes("RGBA", canvas.get_width_height(), pixels).convert("RGB")
