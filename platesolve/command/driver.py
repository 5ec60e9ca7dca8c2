"""`platesolve run`: do the runs that a folder lacks, and keep its table and index up to date."""

import json
import os
import signal
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import nbformat
from tqdm import tqdm

from ..book.parameters import CHAPTERS, Values
from ..book.results import INPUTS, as_csv
from . import cluster
from .execute import Outcome, execute
from .folder import forget_failure, opened, place, scan, write
from .grid import Run
from .index import index_page
from .pages import MATHJAX, mathjax, notebook_page
from .rows import COLUMNS, chapter_digest, has_results, read_row, stamped
from .sources import package_digest

Executor = Callable[[str, Values, float, Callable[[], bool]], Outcome]


def run_grid(
    grid: Sequence[Run],
    folder: Path,
    chapters: Path,
    jobs: int | None,
    limit: float,
    scheduler: str | None,
) -> int:
    """Bring every run of the grid into the folder, and return the exit status."""
    sources = _read_chapters(chapters, {run.chapter for run in grid})
    package = package_digest()
    digests = {chapter: (chapter_digest(source), package) for chapter, source in sources.items()}

    def current(row: Values | None) -> bool:
        return row is not None and row["digests"] == digests.get(row["chapter"])

    def write_table() -> list[Values]:
        table = [row | {"current": "yes" if current(row) else "no"} for row in rows.values()]
        table.sort(key=_order)
        write(folder / "results.csv", as_csv(COLUMNS, table))
        return table

    with ExitStack() as stack:
        executor: Executor = execute
        if scheduler is not None:
            client = stack.enter_context(cluster.connect(scheduler))
            executor = partial(cluster.execute_on, client)
            jobs = jobs or sum(client.nthreads().values())
        stack.enter_context(opened(folder))
        write(folder / "html" / MATHJAX, mathjax())
        finished = scan(folder, "*.ipynb")
        for name, row in finished.items():
            if current(row):
                forget_failure(folder, name)
        rows = finished | scan(folder, "failed/*.ipynb")
        for row in rows.values():
            if not (folder / row["html"]).exists():
                notebook = json.loads((folder / row["notebook"]).read_bytes())
                write(folder / row["html"], notebook_page(notebook, row))
        done = {name for name, row in rows.items() if current(row) and row["status"] != "failed"}
        missing = [run for run in grid if run.name not in done]

        stop = stack.enter_context(_interruption())
        perform = partial(_perform, folder, sources, executor, limit, stop)
        made = 0
        for row in _in_parallel(perform, missing, jobs or _cores(), stop):
            rows[row["name"]] = row
            done.add(row["name"])
            made += 1
            write_table()
        write(folder / "index.html", index_page(write_table()))

    asked = [rows[run.name] for run in grid if run.name in done]
    for row in asked:
        if row["message"]:
            print(f"{row['status']}: {row['name']}: {row['message']}", file=sys.stderr)
    tally = ", ".join(f"{n} {status}" for status, n in Counter(r["status"] for r in asked).items())
    print(f"{made} run, {len(grid) - len(missing)} already there: {tally or 'none finished'}.")
    print(f"See {folder / 'index.html'} and {folder / 'results.csv'}")
    if made < len(missing):
        print(f"Stopped with {len(missing) - made} to do: repeat the command.", file=sys.stderr)
        return 130
    return int(not all(map(has_results, asked)))


def _perform(
    folder: Path,
    sources: dict[str, str],
    executor: Executor,
    limit: float,
    stop: threading.Event,
    run: Run,
) -> Values:
    """Execute one run and store it at once."""
    if stop.is_set():
        raise CancelledError
    source = sources[run.chapter]
    notebook = stamped(run, source, executor(source, run.parameters, limit, stop.is_set))
    row = place(read_row(notebook))
    (folder / row["html"]).unlink(missing_ok=True)  # a missing copy is mended, a stale one not
    write(folder / row["notebook"], json.dumps(notebook, indent=1) + "\n")
    write(folder / row["html"], notebook_page(notebook, row))
    if has_results(row):
        forget_failure(folder, run.name)
    return row


def _in_parallel(
    perform: Callable[[Run], Values], runs: Sequence[Run], jobs: int, stop: threading.Event
) -> Iterator[Values]:
    with ThreadPoolExecutor(jobs) as pool, tqdm(runs, unit="run", disable=not runs) as bar:
        try:
            for future in as_completed([pool.submit(perform, run) for run in runs]):
                if not isinstance(future.exception(), CancelledError):
                    yield future.result()
                    bar.update()
        finally:
            stop.set()


@contextmanager
def _interruption() -> Iterator[threading.Event]:
    """An event that Ctrl-C sets, so that no exception arrives in the middle of a write."""
    stop = threading.Event()
    signals = (signal.SIGINT, signal.SIGTERM)
    before = {number: signal.signal(number, lambda *_: stop.set()) for number in signals}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _read_chapters(chapters: Path, needed: set[str]) -> dict[str, str]:
    sources = {}
    for chapter in CHAPTERS:
        path = chapters / f"{chapter}.ipynb"
        try:
            sources[chapter] = nbformat.writes(nbformat.read(path, as_version=4))
        except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
            if chapter in needed:
                raise ValueError(f"cannot read the chapter {path}: {error}") from None
    return sources


def _order(row: Values) -> tuple[object, ...]:
    names = ("aspect", "nu", *INPUTS[3:], "trial_e_over_pi", "simpson_section")
    return row["plate"], *(row.get(name) or 0 for name in names), row["name"]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
