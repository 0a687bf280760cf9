"""Memory, threads and progress bars.

GraphBLAS's `nthreads` setting is the package's one thread count. Compiled loops run on plain
threads that end with each call: a second OpenMP pool would fight GraphBLAS's for the cores, and a
lasting pool would not survive a fork.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeVar

import graphblas as gb
import numpy as np

from .errors import ArgumentError, TooLargeError

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Advance = Callable[[int], object]

# Functions that are told the name of each compiled loop that is about to run. Traces add theirs.
loop_watchers: list[Callable[[str], None]] = []

_ALWAYS_FITS = 1 << 26  # bytes; asking the system costs more than such an allocation
_SMALLEST_CHUNK = 1 << 18  # edge visits that repay starting a thread


def available_memory() -> int:
    """Bytes that are free now, within the limits of the container and of `ulimit`."""
    import psutil

    available = int(psutil.virtual_memory().available)
    for limit in ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            available = min(available, int(Path(limit).read_text()))
    if hasattr(psutil, "RLIMIT_AS"):
        process = psutil.Process()
        used = process.memory_info()
        for kind, taken in ((psutil.RLIMIT_AS, used.vms), (psutil.RLIMIT_DATA, used.data)):
            if (cap := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
                available = min(available, max(cap - taken, 0))
    return available


def require_memory(size: int, purpose: str, advice: str = "") -> None:
    """Raise `TooLargeError` unless `size` bytes are free for `purpose`."""
    if size > _ALWAYS_FITS and size > (available := available_memory()):
        raise TooLargeError(
            f"{purpose} needs about {size / 1e9:,.1f} GB of memory, and {available / 1e9:,.1f} GB "
            f"is available{'; ' + advice if advice else ''}"
        )


def get_threads() -> int:
    """Return the number of threads that algorithms use; at first, all cores."""
    return max(1, int(gb.ss.config["nthreads"]))


def set_threads(count: int) -> None:
    """Set the number of threads, for GraphBLAS and for the compiled loops."""
    if not isinstance(count, int | np.integer) or count < 1:
        raise ArgumentError(f"the thread count must be a positive integer, not {count!r}")
    gb.ss.config["nthreads"] = int(count)


if hasattr(os, "register_at_fork"):
    # OpenMP's threads do not survive a fork, and a child that waits for them hangs.
    os.register_at_fork(after_in_child=lambda: set_threads(1))


def row_chunks(indptr: np.ndarray, cost: int = 1) -> list[tuple[int, int]]:
    """Split rows into ranges of about equal work, at `cost` edge visits for each entry."""
    rows, work = len(indptr) - 1, int(indptr[-1]) * cost
    # Chunks stay short on large graphs, since Ctrl-C is only seen between them.
    count = min(work // _SMALLEST_CHUNK, max(4 * get_threads(), work >> 24))
    if count <= 2:
        return [(0, rows)]
    count -= count % get_threads() if count > get_threads() else 0  # so that no thread idles
    cuts = np.searchsorted(indptr, np.arange(1, count) * int(indptr[-1]) // count)
    return list(pairwise(sorted({0, *cuts.tolist(), rows})))


def in_parallel(
    work: Callable[..., Outcome], tasks: Sequence[Task], scratch: Callable[[], Any] | None = None
) -> list[Outcome]:
    """Return `work(task)` for each task, in order, computed on all threads.

    With `scratch`, each thread calls it once and then runs `work(task, its_scratch)`. The caller
    works too, so Ctrl-C is seen after a task. No thread outlives the call.
    """
    outcomes: list[Any] = [None] * len(tasks)
    failures: list[BaseException] = []
    remaining = iter(range(len(tasks)))

    def drain() -> None:
        try:
            own = () if scratch is None else (scratch(),)
            for index in remaining:
                if failures:
                    return
                outcomes[index] = work(tasks[index], *own)
        except BaseException as failure:
            failures.append(failure)

    others = min(get_threads(), len(tasks)) - 1 if len(tasks) > 1 else 0
    threads = [threading.Thread(target=drain) for _ in range(others)]
    for thread in threads:
        thread.start()
    drain()
    for thread in threads:
        thread.join()
    if failures:
        raise failures[0]
    return outcomes


@contextmanager
def progress_bar(show: bool, title: str, total: int | None, unit: str) -> Iterator[Advance]:
    """Give a function that advances a bar on standard error, which appears after a second."""
    if not show:
        yield lambda steps: None
        return
    from tqdm import tqdm

    with tqdm(
        desc=title, total=total, unit=unit, unit_scale=unit == "B", delay=1, leave=False
    ) as bar:
        yield bar.update
