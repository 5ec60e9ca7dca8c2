r"""Let any equation carry its own \tag, as it can in JupyterLab.

Sphinx wraps an equation in `split`, where both LaTeX and MathJax refuse a tag.
"""

import re

from docutils import nodes
from sphinx.application import Sphinx


def unwrap(app: Sphinx, doctree: nodes.document) -> None:
    for block in doctree.findall(nodes.math_block):
        if not block["nowrap"]:
            formula = re.sub(r"\n\s*\n", "\n", block.astext().strip())
            block[:] = [nodes.Text(f"\\begin{{equation*}}\n{formula}\n\\end{{equation*}}")]
            block["nowrap"] = True


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", unwrap)
