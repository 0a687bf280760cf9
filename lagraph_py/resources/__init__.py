"""Memory, threads and progress bars.

GraphBLAS's `nthreads` setting is the package's one thread count. Compiled loops run on plain
threads that end with each call: a second OpenMP pool would fight GraphBLAS's for the cores, and a
lasting pool would not survive a fork.
"""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import copy_context
from itertools import pairwise
from typing import Any, TypeVar

import graphblas as gb
import numpy as np
from graphblas.exceptions import OutOfMemory

from ..errors import ArgumentError, TooLargeError
from .cgroups import cpu_quota, free_memory

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Advance = Callable[[int], object]

# Functions that are told the name of each compiled loop that is about to run. Traces add theirs.
loop_watchers: list[Callable[[str], None]] = []

_ALWAYS_FITS = 1 << 26  # bytes; asking the system costs more than such an allocation
_SMALLEST_CHUNK = 1 << 18  # edge visits that repay starting a thread
_sharers = 1
_worker = threading.local()


def available_memory() -> int:
    """Bytes that are free now: the least that the machine, its cgroups and `ulimit` leave."""
    import psutil

    available = psutil.virtual_memory().available
    if (in_groups := free_memory()) is not None:
        available = min(available, in_groups)
    available //= _sharers
    if hasattr(psutil, "RLIMIT_AS"):
        process = psutil.Process()
        used = process.memory_info()
        for kind, taken in ((psutil.RLIMIT_AS, used.vms), (psutil.RLIMIT_DATA, used.data)):
            if (cap := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
                available = min(available, cap - taken)
    return max(int(available), 0)


def share_memory_among(processes: int) -> None:
    """Count on only a share of the free memory, since that many ranks will each ask for theirs."""
    global _sharers
    _sharers = processes


@contextmanager
def allocating(purpose: str) -> Iterator[None]:
    """Turn a failure to allocate, in NumPy or in GraphBLAS, into `TooLargeError`."""
    try:
        yield
    except TooLargeError:
        raise
    except (MemoryError, OutOfMemory) as error:
        cause = f" ({error})" if str(error) else ""
        raise TooLargeError(f"{purpose} ran out of memory{cause}") from error


def require_memory(size: int, purpose: str, advice: str = "") -> None:
    """Raise `TooLargeError` unless `size` bytes are free for `purpose`."""
    if size > _ALWAYS_FITS and size > (available := available_memory()):
        raise TooLargeError(
            f"{purpose} needs about {size / 1e9:,.1f} GB of memory, and {available / 1e9:,.1f} GB "
            f"is available{'; ' + advice if advice else ''}"
        )


def get_threads() -> int:
    """Return the number of threads that algorithms use; at first, all that the process may use."""
    return max(1, int(gb.ss.config["nthreads"]))


def set_threads(count: int) -> None:
    """Set the number of threads, for GraphBLAS and for the compiled loops."""
    if not isinstance(count, int | np.integer) or count < 1:
        raise ArgumentError(f"the thread count must be a positive integer, not {count!r}")
    gb.ss.config["nthreads"] = int(count)


def follow_cpu_quota() -> None:
    """OpenMP already follows the affinity mask and OMP_NUM_THREADS, but knows of no quota."""
    if (quota := cpu_quota()) is not None:
        set_threads(min(get_threads(), quota))


follow_cpu_quota()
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
    caller = calling_thread()

    def drain() -> None:
        own = () if scratch is None or failures else (scratch(),)
        for index in remaining:
            if failures:
                return
            outcomes[index] = work(tasks[index], *own)

    def assist() -> None:
        _worker.caller = caller
        try:
            drain()
        except BaseException as failure:
            failures.append(failure)

    others = min(get_threads(), len(tasks)) - 1 if len(tasks) > 1 else 0
    if not others:
        drain()
        return outcomes
    with _interrupts_into(failures):
        _run_beside(drain, assist, others, failures)
    if failures:
        raise failures[0]
    return outcomes


def _run_beside(
    own: Callable[[], None], assist: Callable[[], None], count: int, failures: list[BaseException]
) -> None:
    """Run `own` here and `assist` on so many new threads, and wait for them whatever happens."""
    threads = [threading.Thread(target=copy_context().run, args=(assist,)) for _ in range(count)]
    try:
        with suppress(RuntimeError):  # under a limit, there may be no room for another thread
            for thread in threads:
                thread.start()
        own()
    except BaseException as failure:
        failures.append(failure)
    while running := [thread for thread in threads if thread.is_alive()]:
        try:
            running[0].join()
        except BaseException as failure:  # from the handler of another signal
            failures.append(failure)


def calling_thread() -> threading.Thread:
    """The thread for which this one works: itself, unless `in_parallel` started it."""
    return getattr(_worker, "caller", None) or threading.current_thread()


@contextmanager
def _interrupts_into(failures: list[BaseException]) -> Iterator[None]:
    """Put what Ctrl-C would raise first in the list.

    Raised inside `Thread.start` or `Thread.join`, it would lose track of a running thread.
    """
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return

    def note(number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except BaseException as interrupt:
            failures.insert(0, interrupt)

    signal.signal(signal.SIGINT, note)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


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
