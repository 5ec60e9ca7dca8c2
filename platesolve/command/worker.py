"""A script that runs papermill once, in a scratch folder that is its working directory.

It reads in.ipynb and parameters.json, and leaves out.ipynb. It imports nothing from the package,
so that it starts quickly.
"""

import contextlib
import json
import os
import shutil
import threading
from pathlib import Path
from typing import Any

import papermill
import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager


class OwnKernel(AsyncKernelManager):
    """Starts a kernel of this very interpreter, whatever kernels the user has installed."""

    def __init__(self, **options: Any) -> None:
        if os.name == "posix":  # kernels that start together can collide on TCP ports
            options |= {"transport": "ipc", "ip": "kernel"}
        super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)


def follow_driver(scratch: Path) -> None:
    """Standard input closes only if the driver has died. Then leave nothing behind."""
    os.read(0, 1)
    for kernel in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.NoSuchProcess):
            kernel.kill()
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=follow_driver, args=[Path.cwd()], daemon=True).start()
    papermill.execute_notebook(
        "in.ipynb",
        "out.ipynb",
        json.loads(Path("parameters.json").read_text()),
        kernel_name="python3",
        kernel_manager_class=OwnKernel,
        shutdown_kernel="immediate",
        request_save_on_cell_execute=False,
        progress_bar=False,
    )
