"""The same runs on a Dask cluster. Notebooks travel as text, so no folder need be shared."""

import socket
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import Any

from ..book.parameters import Values
from .execute import Outcome, execute
from .sources import package_digest

PATIENCE = 20  # seconds to wait for the scheduler, and then for its first worker


def connect(address: str) -> Any:
    """A client of the scheduler at `address`, once that has a worker."""
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise ValueError("--scheduler needs Dask: pip install distributed") from None
    try:
        _knock(*get_address_host_port(address))
        client = Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ValueError(f"--scheduler: cannot connect to {address!r}: {error}") from None
    try:
        client.wait_for_workers(1, timeout=PATIENCE)
    except TimeoutError:
        client.close()
        raise ValueError(f"--scheduler: the cluster at {address!r} has no workers") from None
    return client


def execute_on(
    client: Any, source: str, parameters: Values, limit: float, stopped: Callable[[], bool]
) -> Outcome:
    """As `execute`, on one of the cluster's workers."""
    try:
        future = client.submit(_task, source, parameters, limit, package_digest(), pure=False)
        while not future.done() and not stopped():
            time.sleep(0.05)
        if future.done():
            return future.result()
        future.cancel()
    except Exception as error:  # a lost worker or scheduler, or one that lacks the package
        return Outcome(error=f"the cluster failed: {type(error).__name__}: {error}")
    raise CancelledError


def _knock(host: str, port: int) -> None:
    """Wait until something listens. Unlike a Dask client's own wait, Ctrl-C ends this cleanly."""
    if not 0 < port < 2**16:
        raise ValueError("no such port")
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return socket.create_connection((host, port), timeout=PATIENCE).close()
        except ConnectionRefusedError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


def _task(source: str, parameters: Values, limit: float, package: str) -> Outcome:
    from distributed import get_worker

    if package_digest() != package:
        return Outcome(error="the worker has a different platesolve: install the same one on it")
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    try:  # Dask cannot stop a running task, but marks it when its client cancels or vanishes
        return execute(source, parameters, limit, lambda: task.state == "cancelled")
    except CancelledError:
        return Outcome(error="cancelled")
