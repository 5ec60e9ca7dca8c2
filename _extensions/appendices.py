"""Give letters to the chapters of those parts of _toc.yml whose captions begin "Appendices"."""

from string import ascii_uppercase
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment


def is_appendices(part: Any) -> bool:
    return (part.caption or "").startswith("Appendices")


def letters(config: Config) -> dict[str, str]:
    """The letter of each appendix, by its page."""
    parts = filter(is_appendices, config.external_site_map.root.subtrees)
    return dict(
        zip((page for part in parts for page in part.files()), ascii_uppercase, strict=False)
    )


def relabel(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Replace the chapter's number wherever Sphinx has stored a section's or a figure's."""
    for page, letter in letters(app.config).items():
        tables: list[Any] = [env.toc_secnumbers[page], *env.toc_fignumbers.get(page, {}).values()]
        for numbers in tables:
            numbers.update({key: (letter, *value[1:]) for key, value in numbers.items() if value})
        for entry in [env.titles[page], *env.tocs[page].findall(nodes.reference)]:
            if entry.get("secnumber"):
                entry["secnumber"] = [letter, *entry["secnumber"][1:]]
    return []  # no other page has to be written again


def setup(app: Sphinx) -> None:
    app.connect("env-get-updated", relabel, priority=900)  # after Sphinx has assigned the numbers
