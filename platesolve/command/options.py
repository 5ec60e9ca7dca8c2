"""The command line of `platesolve`: its options, its help, and the spellings that it forgives."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from ..book.parameter_table import PARAMETERS, TEXT_PARAMETERS, flag, suggestion
from ..book.parameters import CHAPTERS, SHEET
from ..book.plate_file import SUFFIXES
from ..book.typed import plain_name
from .grid import parameter_names
from .sources import BOOK_CHAPTERS

VALUES = (
    "Each X is a number (0.3, 1e-1, 1/3) or a range start:stop:step that includes its stop. "
    "Separate several with spaces: every combination is computed."
)


def parse_options(words: Sequence[str]) -> argparse.Namespace:
    """The options of a command line. After a mistake or --help, this exits."""
    parser = argparse.ArgumentParser(
        "platesolve", description="Thin plates whose supports stop part-way along a line."
    )
    parser.add_argument("--version", action="version", version=f"platesolve {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, purpose, add_options in (
        ("run", "execute a chapter with papermill over a grid", _add_run),
        ("solve", "print the results for a grid, at once", _add_solve),
        ("sources", "write out the book's sources", _add_sources),
    ):
        add_options(
            commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        )

    words, files = _without_plate_files([_respelt(word) for word in words])
    given, unknown = parser.parse_known_args(words, argparse.Namespace(files=files))
    command = commands.choices[given.command]
    if unknown:
        word = unknown[0].split("=")[0].strip()
        close = suggestion(word, re.findall(r"(?<=^  )--[\w-]+", command.format_help(), re.M))
        command.error(f"unknown argument {word!r}" + (f". Did you mean {close}?" if close else ""))
    if given.command != "sources":
        given.chapter = _chapter(command, given)
    return given


def _add_run(command: argparse.ArgumentParser) -> None:
    _add_grid(command, "run")
    add = command.add_argument_group("running").add_argument
    add("--out", type=Path, default="runs", metavar="FOLDER", help="run folder (default runs)")
    add("--jobs", metavar="N", help="runs at a time (default: one a core, or a cluster thread)")
    add("--timeout", default=600, metavar="SECONDS", help="limit for each run (default 600)")
    add("--scheduler", metavar="ADDRESS", help="send the runs to this Dask scheduler")
    own = "use your own copies of the chapters"
    add("--chapters", type=Path, default=BOOK_CHAPTERS, metavar="FOLDER", help=own)


def _add_solve(command: argparse.ArgumentParser) -> None:
    _add_grid(command, "solve")
    command.add_argument("--format", choices=("table", "csv", "json"), default="table")


def _add_sources(command: argparse.ArgumentParser) -> None:
    command.add_argument("folder", type=Path)
    command.add_argument("--force", action="store_true", help="replace files that differ")


def _add_grid(command: argparse.ArgumentParser, command_name: str) -> None:
    command.usage = (
        "%(prog)s CHAPTER [--PARAMETER X ...] [--cases FILE] [options]\n"
        "       %(prog)s PLATE.yaml ... [--PARAMETER X ...] [options]\n"
        "       %(prog)s --edges XXXX ... [--PARAMETER X ...] [options]"
    )
    command.epilog = VALUES
    add = command.add_argument
    add("chapter", nargs="?", metavar="CHAPTER", help=", ".join(CHAPTERS))
    add("--cases", type=Path, metavar="FILE", help="a CSV or .xlsx[:SHEET] file, a case to a row")
    add("--encoding", metavar="NAME", help="the code page of that file, such as cp1251")
    taken = {name for chapter in CHAPTERS for name in parameter_names(command_name, chapter)}
    titles = dict.fromkeys(parameter.group for parameter in PARAMETERS.values())
    groups = {title: command.add_argument_group(title) for title in titles}
    for name, parameter in PARAMETERS.items():
        if name not in taken:
            continue
        add = groups[parameter.group].add_argument
        if name in TEXT_PARAMETERS:
            add(flag(name), nargs=1, metavar="TEXT", help=parameter.help)
        else:
            metavar = {"plate": "NAME", "edges": "XXXX"}.get(name, "X")
            add(flag(name), nargs="+", action="extend", metavar=metavar, help=parameter.help)


def _respelt(word: str) -> str:
    """A word with hyphens for underscores in an option, and a space before a negative value."""
    if re.match(r"-[\d.]", word):
        return f" {word}"  # without the space, -1/3 and -0.5:0:0.1 would be taken for options
    if word.startswith("--"):
        option, equals, value = word.partition("=")
        return option.replace("_", "-") + equals + value
    return word


def _without_plate_files(words: Sequence[str]) -> tuple[list[str], list[Path]]:
    """The words that are not the names of YAML files, and those files, wherever they stand."""
    takes_any_text = {*map(flag, TEXT_PARAMETERS), "--out", "--chapters", "sources"}
    others: list[str] = []
    files = []
    for before, word in zip(["", *words], words, strict=False):
        if word.lower().endswith(SUFFIXES) and word[:2] != "--" and before not in takes_any_text:
            files.append(Path(word))
            if before == "--cases":
                others.pop()
        else:
            others.append(word)
    return others, files


def _chapter(command: argparse.ArgumentParser, given: argparse.Namespace) -> str:
    """The chapter, however it is spelt and wherever it stands."""
    spellings = {plain_name(chapter): chapter for chapter in CHAPTERS}
    word = given.chapter
    # After an option that takes several values, argparse reads the chapter as one more of them.
    # The values of --plate are also chapters' names, so that option comes last.
    for name in reversed(PARAMETERS):
        values = getattr(given, name, None) or []
        if word is None:
            word = next((last for last in values[:0:-1] if plain_name(last) in spellings), None)
            if word is not None:
                values.remove(word)

    choices = ", ".join(CHAPTERS)
    if word is None and (given.files or given.edges):
        return SHEET
    if word is None:
        command.error(f"name a chapter ({choices}), or a plate's YAML file")
    if plain_name(word) not in spellings:
        close = suggestion(word, CHAPTERS)
        hint = f"Did you mean {close}? " if close else ""
        if given.edges:
            hint = "With --edges you need not name one. "
        elif Path(word).suffix:
            hint = "A plate's file ends in .yaml, and a table of cases follows --cases. "
        command.error(f"{word!r} is not a chapter. {hint}The chapters are {choices}")
    return spellings[plain_name(word)]
