"""The `platesolve` command: `run`, `solve` and `sources`."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from ..book.parameters import CHAPTERS, count, number, suggestion
from . import grid
from .solve import solve_grid
from .sources import BOOK, write_sources

GRID = {
    "nu": "Poisson's ratio (default 0.3)",
    "e_over_pi": "free length over the side a (default 0.3); lift-off finds its own",
    "aspect": "the other side over a (default 1, or 2 for rectangles)",
    "e_over_pi_y": "free length on the edges along y, over a (default: as --e-over-pi)",
}
RUN_GRID = GRID | {
    "e_over_pi": "free length over the side a (default 0.3); for lift-off, a trial length",
    "simpson": "intervals in the chapter's Simpson section (default 100)",
}
SOLVE_GRID = GRID | {
    "simpson": "use Simpson's rule with this many intervals",
    "rtol": "relative accuracy to aim for (default 1e-10)",
}
VALUES = (
    "Each X is a number (0.3, 1e-1, 1/3) or a range start:stop:step that includes its stop. "
    "Separate several with spaces: every combination is computed."
)


def main(argv: Sequence[str] | None = None) -> int:
    """Exit with 0 if all went well, 1 if a run did not, 2 for a mistake, and 130 for Ctrl-C."""
    try:
        status = _dispatch(_parse(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (ValueError, OSError) as error:
        print(f"platesolve: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _dispatch(given: argparse.Namespace) -> int:
    if given.command == "sources":
        total = write_sources(given.folder, given.force)
        print(f"Wrote {total} files. To build the book, in {given.folder}:")
        print("  pip install -r requirements.txt\n  jupyter-book build .")
        return 0
    words = {name: typed for name, typed in vars(given).items() if name in SOLVE_GRID and typed}
    if given.command == "solve":
        return solve_grid(*grid.solves(given.chapter, words), given.format)
    runs = grid.runs(given.chapter, words)
    jobs = None if given.jobs is None else count("--jobs", given.jobs)
    limit = number("--timeout", given.timeout)
    for name, value in (("--jobs", jobs), ("--timeout", limit)):
        if value is not None and value <= 0:
            raise ValueError(f"{name} must be positive, not {value:g}")

    from .driver import run_grid  # only this command needs matplotlib and Jupyter

    return run_grid(runs, given.out, given.chapters, jobs, limit, given.scheduler)


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "platesolve", description="Thin plates whose supports stop part-way along a line."
    )
    parser.add_argument("--version", action="version", version=f"platesolve {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str, axes: dict[str, str]) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        if axes:
            sub.epilog = VALUES
            sub.add_argument("chapter", choices=CHAPTERS)
        for axis, meaning in axes.items():
            flag = "--" + axis.replace("_", "-")
            sub.add_argument(flag, nargs="+", action="extend", metavar="X", help=meaning)
        return sub

    add = command("run", "execute a chapter with papermill over a grid", RUN_GRID).add_argument
    add("--out", type=Path, default="runs", metavar="FOLDER", help="run folder (default runs)")
    add("--jobs", metavar="N", help="runs at a time (default: one a core, or a cluster thread)")
    add("--timeout", default=600, metavar="SECONDS", help="limit for each run (default 600)")
    add("--scheduler", metavar="ADDRESS", help="send the runs to this Dask scheduler")
    own = "use your own copies of the chapters"
    add("--chapters", type=Path, default=BOOK / "chapters", metavar="FOLDER", help=own)
    add = command("solve", "print the results for a grid, at once", SOLVE_GRID).add_argument
    add("--format", choices=("table", "csv", "json"), default="table")
    add = command("sources", "write out the book's sources", {}).add_argument
    add("folder", type=Path)
    add("--force", action="store_true", help="replace files that differ")

    # argparse takes -1/3 and -0.5:0:0.1 for options, unless they start with a space.
    given, unknown = parser.parse_known_args([re.sub(r"^(?=-[\d.])", " ", word) for word in argv])
    if unknown:
        sub, word = commands.choices[given.command], unknown[0].split("=")[0].strip()
        close = suggestion(word, re.findall(r"--[\w-]+", sub.format_usage()))
        sub.error(f"unknown argument {word!r}" + (f". Did you mean {close}?" if close else ""))
    return given
