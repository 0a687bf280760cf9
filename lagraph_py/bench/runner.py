"""Measure each library on each graph, one at a time."""

import importlib.util
import statistics
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import closing
from itertools import product
from pathlib import Path
from typing import Any

from ..algorithms.checks import check_integer, check_number
from ..errors import ArgumentError, import_extra
from ..graph import Graph
from ..resources import get_threads
from .cases import CASES, Case, traversed_edges
from .peers import LIBRARIES, OURS
from .problem import Problem, load
from .report import Measurement, Report, describe_machine
from .verification import WrongAnswer, known
from .worker import Failed, Worker

DEFAULT_GRAPHS = ("kronecker:14", "delaunay:15")
DEFAULT_METHODS = ("auto", "graphblas")


def run(
    graphs: Sequence[str | Path | Graph] | None = None,
    *,
    algorithms: Sequence[str] | None = None,
    methods: Sequence[str] = DEFAULT_METHODS,
    peers: Sequence[str] | None = None,
    threads: Sequence[int] | None = None,
    repeats: int = 5,
    time_limit: float = 20,
    k: int = 4,
    truth: str | Path | None = None,
    reading: Mapping[str, Any] | None = None,
    log: Callable[[str], object] = lambda line: None,
) -> Report:
    """Time algorithms on graphs: files, "ss:Group/Name", Graphs, or names like "kronecker:18".

    `methods` are ours ("all" is each one); `peers` defaults to every library installed. Each
    library runs in a process of its own, and a time counts only if its answer is verified.
    `time_limit` is in seconds, for one run. `k` is for spectral clustering and k-truss, `truth`
    names a file of true clusters, and `reading` holds arguments for `read`.
    """
    cases = [CASES[name] for name in _among(algorithms, CASES, "algorithm")]
    cases = cases or [case for case in CASES.values() if case.default]
    _among(
        methods, [*DEFAULT_METHODS, "all", *(m for case in cases for m in case.methods)], "method"
    )
    check_integer("repeats", repeats, 0)
    check_number("time_limit", time_limit, 0, 1e6, "(]")
    for count in threads or ():
        check_integer("threads", count, 1)
    libraries, measurements = _libraries(peers), []
    for spec in graphs or DEFAULT_GRAPHS:
        problem = load(spec, reading or {}, k, truth)
        log(f"{problem.name}: {problem.given}")
        for count, library in product(threads or [get_threads()], libraries):
            plan = list(_plan(library, cases, methods))
            too_large = peers is None and problem.given.num_edges > LIBRARIES[library].max_edges
            if too_large or not plan:
                continue
            log(f"  {library}, threads: {count}")
            with closing(Worker(library, problem, count)) as worker:
                for case, method in plan:
                    measurements += _measure(worker, case, method, repeats, time_limit)
        known.cache_clear()
    return Report(measurements, describe_machine(libraries))


def _among(names: Sequence[str] | None, choices: Collection[str], kind: str) -> Sequence[str]:
    for name in names or ():
        if name not in choices:
            raise ArgumentError(f"unknown {kind} {name!r}; choose from {', '.join(choices)}")
    return names or ()


def _libraries(peers: Sequence[str] | None) -> list[str]:
    def installed(name: str) -> bool:
        return importlib.util.find_spec(LIBRARIES[name].module.rstrip("_")) is not None

    if peers is None:
        return list(filter(installed, LIBRARIES))
    for name in _among(peers, LIBRARIES, "peer"):
        if not installed(name):
            import_extra(LIBRARIES[name].module.rstrip("_"), "bench")
    return list(dict.fromkeys([OURS, *peers]))


def _plan(library: str, cases: list[Case], methods: Sequence[str]) -> Iterator[tuple[Case, str]]:
    for case in cases:
        if library == OURS:
            own = ("auto", *case.methods)
            yield from ((case, method) for method in own if method in methods or "all" in methods)
        elif LIBRARIES[library].only in case.name:
            yield case, ""


def _measure(
    worker: Worker, case: Case, method: str, repeats: int, limit: float
) -> list[Measurement]:
    problem: Problem = worker.problem
    row = Measurement(
        problem.name, problem.size, problem.given.num_edges, case.name, worker.library, method,
        worker.threads,
    )  # fmt: skip
    try:
        runs = worker.measure(case.name, method, repeats, limit)
        if runs is None:
            return []
        row.ran = runs.ran if method in ("", "auto") else ""
        row.quality = case.check(problem, runs.answer) or {}
    except Failed as failure:
        row.status = str(failure)
    except WrongAnswer as fault:
        row.status = f"wrong: {fault}"
    else:
        searches = runs.answer[0] if case.per == "round" else 1
        searches = len(problem.sources) if case.per == "source" else searches
        seconds = [time / searches for time in runs.seconds]
        row.median = statistics.median(seconds)
        row.fastest, row.slowest = min(seconds), max(seconds)
        row.first = runs.first / searches
        row.runs = len(seconds)
        row.peak_bytes = runs.peak_bytes
        row.process_bytes = runs.process_bytes
        if case.per == "source":
            row.edges_per_second = traversed_edges(problem) / row.median
    return [row]
