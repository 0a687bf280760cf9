"""The process in which one library is measured, and the parent's handle on it.

The parent pickles a problem and then requests to its standard input. To each request the worker
answers once when the library's graph is built, and once with the runs.
"""

import ctypes
import gc
import importlib
import os
import pickle
import re
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import datasets
from .peers import LIBRARIES, OURS, Trial
from .problem import Problem, load

_THREAD_SETTINGS = ("OMP", "OPENBLAS", "MKL", "RAYON", "NUMBA")
_ENOUGH_SECONDS = 1.0  # of repeats, once there are two


@dataclass
class Runs:
    first: float
    seconds: list[float]
    peak_bytes: int | None  # above what the process held before the first run
    process_bytes: int | None  # the same peak, of the whole process
    answer: Any
    ran: str


class Failed(Exception):
    """The library ran out of time, raised, or died."""


class Worker:
    """One library on one problem. The process starts on demand, and again after a failure."""

    def __init__(self, library: str, problem: Problem, threads: int) -> None:
        self.library, self.problem, self.threads = library, problem, threads
        self.process: Any = None
        self.folder = tempfile.TemporaryDirectory()  # for the files that are read

    def measure(self, case: str, method: str, repeats: int, limit: float) -> Runs | None:
        """Return None if the library cannot run this case."""
        if self.process is None:
            settings = {f"{name}_NUM_THREADS": str(self.threads) for name in _THREAD_SETTINGS}
            self.process = subprocess.Popen(
                [sys.executable, "-c", f"from {__name__} import serve; serve()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | settings,
            )
            self._send((self.library, self.problem.bare(), self.folder.name))
        self._send((case, method, repeats, limit))
        if not self._receive(120 + 10 * limit, "building the graph took too long"):
            return None
        return self._receive(limit, f"over {limit:g} s") and self._receive(120 + 2 * limit, "hung")

    def _send(self, message: Any) -> None:
        with suppress(BrokenPipeError):  # the next receive reports it
            pickle.dump(message, self.process.stdin, protocol=5)
            self.process.stdin.flush()

    def _receive(self, seconds: float, lateness: str) -> Any:
        deadline, timer = time.monotonic() + seconds, threading.Timer(seconds, self.process.kill)
        timer.start()
        try:
            message = pickle.load(self.process.stdout)
        except (EOFError, pickle.UnpicklingError):
            self._stop()
            raise Failed(lateness if time.monotonic() >= deadline else "crashed") from None
        finally:
            timer.cancel()
        if isinstance(message, str):
            raise Failed(message)
        return message

    def close(self) -> None:
        self._stop()
        self.folder.cleanup()

    def _stop(self) -> None:
        if self.process is not None:
            self.process.kill()
            with suppress(OSError):
                self.process.__exit__(None, None, None)
            self.process = None


def serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not reach the parent's pipe

    def reply(message: Any) -> None:
        pickle.dump(message, replies, protocol=5)
        replies.flush()

    library, problem, folder = pickle.load(sys.stdin.buffer)
    os.chdir(folder)
    while True:
        case, method, repeats, limit = pickle.load(sys.stdin.buffer)
        try:
            trial = _prepare(library, problem, case, method)
            reply(trial is not None)
            if trial is not None:
                reply(_time(trial, repeats, limit, lambda: reply(True)))
        except Exception as error:
            reply(f"{type(error).__name__}: {error}".splitlines()[0][:100])


def _prepare(library: str, problem: Problem, case: str, method: str) -> Trial | None:
    module = importlib.import_module(f"{__package__}.peers.{LIBRARIES[library].module}")
    build = getattr(module, case.replace("-", "_"), None)
    if build is None or library != OURS:
        return build and build(problem)
    problem.release()
    # Load the compiled loops, so that the first run shows the cost of a new Graph alone.
    compiles = method in ("auto", "compiled") and "spectral" not in case
    for weighted in {False, problem.given.weighted}:  # a case drops weights that it cannot use
        small = datasets.kronecker(11 if compiles else 6, weighted=weighted)
        build(load(small, {}), method).run()
    return build(problem, method)


def _time(trial: Trial, repeats: int, limit: float, on_first: Any) -> Runs:
    times: list[float] = []
    result = peak = whole = None
    while len(times) <= repeats:
        result = None
        trial.reset()
        if not times or times[-1] > 0.05:
            gc.collect()
        before = None if times else restart_peak_memory()
        start = time.perf_counter()
        result = trial.run()
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            if before is not None:
                whole = memory_status("VmHWM")
                peak = max(0, whole - before)
            on_first()
        if times[0] > limit / 4 or (len(times) > 2 and sum(times[1:]) > _ENOUGH_SECONDS):
            break
    return Runs(times[0], times[1:] or times, peak, whole, trial.answer(result), trial.ran(result))


def restart_peak_memory() -> int | None:
    """Reset the process's peak memory and return the present; None except on Linux."""
    with suppress(OSError, AttributeError, TypeError):
        ctypes.CDLL(None).malloc_trim(0)  # or freed memory would be reused without showing
        Path("/proc/self/clear_refs").write_text("5")
        return memory_status("VmRSS")
    return None


def memory_status(field: str) -> int:
    return 1024 * int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])
