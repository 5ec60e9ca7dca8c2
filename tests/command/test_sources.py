"""The book's sources, as the command and the two kinds of package carry them."""

import tomllib

from platesolve.command import sources


def test_sources_never_replace_an_edited_file_unasked(command, tmp_path):
    assert command("sources book")[0] == command("sources book")[0] == 0
    chapter = tmp_path / "book/chapters/lift-off.ipynb"
    original = chapter.read_bytes()
    chapter.write_text("mine")
    status, _, err = command("sources book")
    assert (status, chapter.read_text()) == (2, "mine") and "lift-off.ipynb" in err
    assert (command("sources book --force")[0], chapter.read_bytes()) == (0, original)


def test_the_wheel_carries_what_sources_writes():
    settings = tomllib.loads((sources.BOOK / "pyproject.toml").read_text())
    carried = settings["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    assert carried == {part: f"platesolve/_book/{part}" for part in sources.PARTS}


def test_the_source_package_lists_what_goes_in():
    settings = tomllib.loads((sources.BOOK / "pyproject.toml").read_text())
    listed = settings["tool"]["hatch"]["build"]["targets"]["sdist"]["only-include"]
    assert {*sources.PARTS, "platesolve", "tests", "Makefile"} <= set(listed)
    assert not {".", "env", "venv"} & set(listed)


def test_a_plain_install_needs_no_sphinx():
    settings = tomllib.loads((sources.BOOK / "pyproject.toml").read_text())
    assert not [name for name in settings["project"]["dependencies"] if "sphinx" in name.lower()]
