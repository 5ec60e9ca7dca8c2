"""Showing a figure with its caption, and with words for a reader who cannot see it."""

import base64
import html
import io

import matplotlib.pyplot as plt
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from . import text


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

    png = _png(figure)
    if text.in_solution():  # a folded block is one piece of Markdown, so the picture goes inside
        text.say(f'<img alt="{html.escape(alt)}" src="data:image/png;base64,{png}">')
    else:
        formats = {"image/png": png, "text/plain": alt}
        display(formats, raw=True, metadata={"image/png": {"alt": alt}})
    text.say(f"**Figure.** {caption}")


def _png(figure: Figure) -> str:
    """The figure as a PNG file in base 64. It is drawn once, where `savefig` draws it twice."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    picture = Image.frombuffer("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))
    file = io.BytesIO()
    picture.convert("RGB").save(file, "png")
    return base64.b64encode(file.getvalue()).decode()
