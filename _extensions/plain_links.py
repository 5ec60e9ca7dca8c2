"""Make plain Markdown links, which also read well in JupyterLab, work in the book.

`methods.ipynb#Slow-sums` leads to a section, by the anchor that JupyterLab gives its heading.
`[Stahl and Keer (1972)](#stahl72)` leads to an entry of references.bib, and keeps its own words.
"""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.nodes import make_refnode


def anchor(heading: str) -> str:
    """JupyterLab's anchor for a heading. _config.yml gives this function to the parser."""
    return heading.replace(" ", "-")


class Citations(SphinxPostTransform):
    """Point links to BibTeX keys at their entries, and set the entries without labels."""

    default_priority = 8  # after the bibliography is written, and before other links are resolved

    def run(self, **kwargs: Any) -> None:
        domain: Any = self.env.get_domain("cite")
        entries = {entry.key: entry for entry in domain.citations}
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link["reftype"] == "myst" and link["reftarget"] in entries:
                entry = entries[link["reftarget"]]
                page = entry.bibliography_key.docname
                link.replace_self(
                    make_refnode(self.app.builder, link["refdoc"], page, entry.citation_id, link[0])
                )

        for citation in list(self.document.findall(nodes.citation)):
            _label, text = citation.children
            target = nodes.target(ids=citation["ids"])
            paragraph = nodes.paragraph("", "", target, *text.children)
            citation.parent.replace(citation, nodes.container("", paragraph, classes=["work"]))


def setup(app: Sphinx) -> None:
    app.add_post_transform(Citations)
