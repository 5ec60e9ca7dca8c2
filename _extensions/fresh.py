"""A Sphinx extension that rebuilds every page, so that none can show an old solver's results.

By itself Sphinx skips a notebook whose text has not changed, whatever happened to the package.
"""

from typing import Any


def setup(app: Any) -> dict[str, bool]:
    app.connect("env-get-outdated", lambda app, env, *changes: env.found_docs)
    return {"parallel_read_safe": True}
