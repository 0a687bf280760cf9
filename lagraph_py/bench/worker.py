"""The process in which one library or contender is measured, and the parent's handle on it.

The parent pickles a problem and then requests to its standard input. To each request the worker
answers once when the library's graph is built, and once with the runs.
"""

import ctypes
import gc
import importlib
import math
import os
import pickle
import re
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cloudpickle
from graphblas.exceptions import OutOfMemory

from .. import datasets
from ..compiled import runtime
from .cases import CASES, own_case
from .contenders import pickled_with_source
from .peers import LIBRARIES, OURS, Trial
from .problem import Problem, load
from .process import Failed, Process

_THREAD_SETTINGS = ("OMP", "OPENBLAS", "MKL", "RAYON", "NUMBA")
_FOLDER = str(Path(__file__).parent)
_ENOUGH_SECONDS = 1.0  # of repeats, once there are two


@dataclass
class Runs:
    first: float
    seconds: list[float]
    peak_bytes: int | None  # above what the process held before the first run
    process_bytes: int | None  # the same peak, of the whole process
    answer: Any
    ran: str


class Worker:
    """One side on one problem. The process starts on demand, and again after a failure."""

    def __init__(
        self,
        library: str,
        problem: Problem,
        threads: int,
        contender: Callable[..., Any] | None = None,
        memory_limit: float = math.inf,
    ) -> None:
        self.library, self.problem, self.threads = library, problem, threads
        self.contender, self.memory_limit = contender, memory_limit
        self.process: Process | None = None
        self.folder = tempfile.TemporaryDirectory()  # for the files that are read

    def measure(self, case: str, method: str, repeats: int, limit: float) -> Runs | None:
        """Return None if the library cannot run this case."""
        process = self.process or self._start()
        process.send((case, method, repeats, limit))
        if not self._receive(process, 120 + 10 * limit, "building the graph took too long"):
            return None
        self._receive(process, limit, f"over {limit:g} s")
        return self._receive(process, 120 + 2 * limit, "hung")

    def _start(self) -> Process:
        try:
            pickled = None if self.contender is None else pickled_with_source(self.contender)
        except Exception as error:
            cause = f"cannot be sent to its process: {cause_of(error.__cause__ or error)}"
            raise Failed(cause, traceback.format_exc()) from None
        settings = {f"{name}_NUM_THREADS": str(self.threads) for name in _THREAD_SETTINGS}
        self.process = Process(
            f"from {__name__} import serve; serve()", settings, self.memory_limit
        )
        self.process.send((self.library, pickled, self.problem.bare(), self.folder.name))
        return self.process

    def _receive(self, process: Process, seconds: float, lateness: str) -> Any:
        try:
            message = process.receive(seconds, lateness)
        except Failed:
            self._stop()
            raise
        if isinstance(message, Failed):
            raise message
        return message

    def close(self) -> None:
        self._stop()
        self.folder.cleanup()

    def _stop(self) -> None:
        if self.process is not None:
            self.process.stop()
            self.process = None


def serve() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever a library prints or reads must not touch the parent's pipes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)

    def reply(message: Any) -> None:
        replies.write(cloudpickle.dumps(message))  # whole or not at all
        replies.flush()

    library, pickled, problem, folder = pickle.load(requests)
    users_folder = os.getcwd()
    while True:
        case, method, repeats, limit = pickle.load(requests)
        # A contender may open the user's files, while the reading cases write their own.
        os.chdir(users_folder if pickled and not case.startswith("read-") else folder)
        try:
            if pickled:
                trial = _prepare_contender(pickle.loads(pickled), problem, case)
            else:
                trial = _prepare(library, problem, case, method)
            reply(trial is not None)
            if trial is not None:
                runtime.compilations.clear()
                runs = _time(trial, repeats, limit, lambda: reply(True))
                if runtime.compilations and not pickled:  # a loop that only large graphs take
                    trial = _prepare(library, problem, case, method) or trial
                    runs = _time(trial, repeats, limit, lambda: None)
                reply(runs)
        except (Exception, SystemExit) as error:
            reply(Failed(cause_of(error), _own_traceback(error)))
        trial = None


def cause_of(error: BaseException) -> str:
    """An error in one short line."""
    kind = "out of memory" if isinstance(error, MemoryError | OutOfMemory) else type(error).__name__
    return f"{kind}: {error}".splitlines()[0][:200].removesuffix(": ")


def _own_traceback(error: BaseException) -> str:
    """The traceback from where the benchmark's own frames end."""
    frames = error.__traceback__
    while frames and frames.tb_next and frames.tb_frame.f_code.co_filename.startswith(_FOLDER):
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(error), error, frames))


def _prepare_contender(function: Callable[..., Any], problem: Problem, name: str) -> Trial | None:
    problem.release()
    case = CASES.get(name) or own_case(name, lambda *_: None)  # the parent does the checking
    return case.contender_trial(problem, function)


def _prepare(library: str, problem: Problem, case: str, method: str) -> Trial | None:
    if library in CASES[case].peers:
        return CASES[case].peers[library](problem)
    if library != OURS:
        if not LIBRARIES[library].may_have(case):
            return None
        module = importlib.import_module(f"{__package__}.peers.{LIBRARIES[library].module}")
        build = getattr(module, case.replace("-", "_"), None)
        return build and build(problem)
    build = CASES[case].trial
    problem.release()
    # Load the compiled loops, so that the first run shows the cost of a new Graph alone.
    compiles = method in ("auto", "compiled") and "spectral" not in case
    for weighted in {False, problem.given.weighted}:  # a case drops weights that it cannot use
        small = datasets.kronecker(11 if compiles else 6, weighted=weighted)
        if warming := build(load(small, {}), method):
            warming.run()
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
