"""What a benchmark ran on."""

import os
import platform
import re
from collections.abc import Iterable
from contextlib import suppress
from importlib import metadata
from pathlib import Path

import psutil

from .peers import LIBRARIES, OURS


def describe_machine(libraries: Iterable[str]) -> dict[str, str]:
    """The hardware, and the versions of this package, of what it stands on and of `libraries`."""
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    machine = {
        "processor": processor,
        "cores": str(os.cpu_count()),
        "memory": f"{psutil.virtual_memory().total / 2**30:.0f} GiB",
        "system": platform.system(),
        "python": platform.python_version(),
    }
    own = [
        LIBRARIES[OURS].distribution,
        "suitesparse-graphblas",
        "python-graphblas",
        "numba",
        "numpy",
    ]
    for distribution in own + [LIBRARIES[name].distribution for name in libraries]:
        with suppress(metadata.PackageNotFoundError):
            machine[distribution] = metadata.version(distribution)
    return machine
