"""Leave out the scripts of Thebe, which would run cells on a server that the book does not have.

Jupyter Book always adds them, and adds one twice, which is an error in the browser's console.
"""

from typing import Any

from sphinx.application import Sphinx


def is_thebe(asset: Any) -> bool:
    return "thebe" in f"{asset.filename} {asset.attributes.get('body', '')}"


def drop_scripts(app: Sphinx, page: str, template: str, context: dict, doctree: object) -> None:
    for kind in ("script_files", "css_files"):
        context[kind][:] = [asset for asset in context[kind] if not is_thebe(asset)]


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", drop_scripts, priority=900)
