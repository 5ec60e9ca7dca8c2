"""The conventions that every page keeps, checked in its source. test_pages.py checks the site."""

import re
from pathlib import Path
from string import ascii_uppercase
from urllib.parse import unquote

import nbformat
import pytest
import yaml

import platesolve as ps

ROOT = Path(__file__).parents[2]
TOC = yaml.safe_load((ROOT / "_toc.yml").read_text())
PARTS = [([page["file"] for page in part["chapters"]], "numbered" in part) for part in TOC["parts"]]
PAGES = [TOC["root"], *(page for pages, _ in PARTS for page in pages)]
NUMBERED = [page for pages, numbered in PARTS if numbered for page in pages]
APPENDICES = [
    page["file"]
    for part in TOC["parts"]
    if part.get("caption", "").startswith("Appendices")
    for page in part["chapters"]
]
LABELS = {page: str(number) for number, page in enumerate(NUMBERED, 1)}
LABELS |= dict(zip(APPENDICES, ascii_uppercase, strict=False))
KEYS = set(re.findall(r"@\w+\{(\w+),", (ROOT / "chapters/references.bib").read_text("utf-8")))


def path_of(page):
    (path,) = (path for path in ROOT.glob(f"{page}.*") if path.suffix in (".md", ".ipynb"))
    return path


def cells(path):
    if path.suffix == ".md":
        return [nbformat.v4.new_markdown_cell(path.read_text("utf-8"))]
    return nbformat.read(path, 4).cells


def prose(path):
    text = "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")
    return re.sub(r"```.*?```", "", text, flags=re.DOTALL)


def anchors(path):
    """What JupyterLab calls the headings. Mathematics in one would change its anchor."""
    headings = re.findall(r"^#+ (.*)", prose(path), re.MULTILINE)
    return {
        heading.replace("`", "").replace(" ", "-") for heading in headings if "$" not in heading
    }


def tags(page):
    return re.findall(r"\\tag\{(.*?)\}", prose(path_of(page)))


def test_every_chapter_is_in_the_book():
    files = [path for path in (ROOT / "chapters").iterdir() if path.suffix in (".md", ".ipynb")]
    assert sorted(files) == sorted(map(path_of, PAGES))


@pytest.mark.parametrize("page", PAGES)
def test_equations_are_numbered_in_order_within_their_chapter(page):
    chapter = LABELS.get(page)
    assert tags(page) == [f"{chapter}.{count + 1}" for count in range(len(tags(page)))]


@pytest.mark.parametrize("page", PAGES)
def test_equations_that_are_referred_to_exist(page):
    text = re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose(path_of(page)), flags=re.DOTALL)
    existing = {tag for other in PAGES for tag in tags(other)}
    assert set(re.findall(r"\(((?:[1-9]\d?|[A-Z])\.[1-9]\d?)\)", text)) <= existing


@pytest.mark.parametrize("page", PAGES)
def test_a_link_gives_its_chapters_number(page):
    text = "\n".join(cell.source for cell in cells(path_of(page)))
    for label, file in re.findall(r"\[(?:Chapter|Appendix)\s(\w+)\]\(([\w-]+)\.", text):
        assert label == LABELS[f"chapters/{file}"]


@pytest.mark.parametrize("page", [page for page in NUMBERED if page not in APPENDICES])
def test_a_chapter_uses_no_equation_of_a_later_one(page):
    text = re.sub(r"\$\$.*?\$\$|\$.*?\$|`.*?`", "", prose(path_of(page)), flags=re.DOTALL)
    used = re.findall(r"\(([1-9]\d?)\.[1-9]\d?\)", text)
    assert [number for number in used if int(number) > int(LABELS[page])] == []


@pytest.mark.parametrize("page", PAGES)
def test_no_line_break_starts_a_list_by_accident(page):
    text = re.sub(r"\$\$.*?\$\$|```.*?```", "", prose(path_of(page)), flags=re.DOTALL)
    assert re.findall(r"^(?!\s|\d+\. |[-*] ).+\n(?:1\.|[-+*]) .*", text, re.MULTILINE) == []


@pytest.mark.parametrize("page", PAGES)
def test_links_land_in_jupyterlab(page):
    path = path_of(page)
    text = "\n".join(cell.source for cell in cells(path))
    lost = []
    for file, anchor in re.findall(r"\]\(([\w-]+\.(?:ipynb|md))?(?:#([^)\s{}]+))?\)", text):
        target = path.with_name(file) if file else path
        known = {""} | (anchors(target) if target.exists() else set()) | (set() if file else KEYS)
        if not target.exists() or unquote(anchor) not in known:
            lost.append(f"{file}#{anchor}")
    assert lost == []


@pytest.mark.parametrize("page", [page for page in PAGES if path_of(page).suffix == ".ipynb"])
def test_notebooks_read_cleanly_in_jupyterlab(page):
    path = path_of(page)
    assert re.findall(r"\{\w+\}`|^:::|^\(\S+\)=", prose(path), re.MULTILINE) == []  # MyST's own
    for cell in cells(path):
        marks = set(cell.metadata.get("tags", []))
        jupyter = cell.metadata.get("jupyter", {})
        assert "```{" not in cell.source
        assert "<details open" not in cell.source
        # Run All opens a collapsed output, so an answer has to fold itself.
        assert not marks & {"hide-cell", "hide-output"} and not jupyter.get("outputs_hidden")
        if "with solution():" in cell.source:
            assert "remove-input" in marks
        if marks & {"hide-input", "remove-input"}:
            assert jupyter.get("source_hidden"), cell.source


def test_the_citation_file_is_this_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert citation["version"] == ps.__version__
    assert citation["title"] in path_of("chapters/getting").read_text("utf-8")
