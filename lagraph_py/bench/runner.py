"""Measure each library and contender on each graph, one at a time."""

import shlex
import statistics
import sys
import traceback
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime
from itertools import product
from pathlib import Path
from typing import Any

from ..algorithms.checks import check_integer, check_number
from ..errors import DownloadError, LAGraphError
from ..graph import Graph
from ..resources import available_memory, get_threads, progress_bar
from .cases import Case, traversed_edges
from .contenders import fingerprint
from .journal import Journal, as_saved
from .plan import (
    DEFAULT_METHODS,
    Plan,
    check_contenders,
    chosen_cases,
    chosen_libraries,
    chosen_methods,
    listed,
)
from .problem import Problem
from .process import Failed
from .report import Measurement, Report, describe_machine
from .selection import Given, file_identity, select
from .verification import WrongAnswer, known
from .worker import Worker, cause_of

DEFAULT_GRAPHS = ("kronecker:14", "delaunay:15")
_MEMORY_SHARE = 0.8  # of what is free, for a worker


def run(
    graphs: Sequence[Given] | Given | None = None,
    *,
    algorithms: Sequence[str] | None = None,
    methods: Sequence[str] = DEFAULT_METHODS,
    peers: Sequence[str] | None = None,
    contenders: Mapping[str, Callable[..., Any]] | None = None,
    check: Callable[..., Any] | None = None,
    threads: Sequence[int] | int | None = None,
    repeats: int = 5,
    time_limit: float = 20,
    memory_limit: float | None = None,
    k: int = 4,
    truth: str | Path | None = None,
    reading: Mapping[str, Any] | None = None,
    output: str | Path | Journal | None = None,
    progress: bool | None = None,
    log: Callable[[str], object] = lambda line: None,
) -> Report:
    """Time algorithms on graphs, and return the Report. Only a verified answer gets a time.

    `graphs` are files, Graphs, names like "kronecker:18" or "ss:Group/Name", patterns like
    "ss:DIMACS10/delaunay_n1[4-9]", or entries of `search_suitesparse`. One that cannot be used
    gets a row with the cause; if it is the only one, the error is raised.

    `methods` are ours ("all" is each one); `peers` defaults to every library installed.
    `contenders` maps names to your own functions, which are called as ours is. For a problem that
    has no case here, `check(G, answer)` says whether a contender is right. Each side runs in a
    process of its own, with `time_limit` seconds for one run and `memory_limit` gigabytes (by
    default, 80% of what is free).

    The report is saved to `output` after every graph, and a sweep goes on where that file stopped.
    `progress` shows a bar, by default in terminals and notebooks. `k` is for spectral clustering
    and k-truss, `truth` names a file of true clusters, and `reading` holds arguments for `read`.

    >>> edges = {"mine": lambda G: G.num_edges}
    >>> report = run("path:5", contenders=edges, check=lambda G, answer: answer == 4, repeats=1)
    >>> [(row.library, row.status) for row in report.measurements]
    [('mine', 'ok')]
    """
    contenders = {} if contenders is None else contenders
    check_contenders(contenders)
    check_integer("repeats", repeats, 0)
    check_number("time_limit", time_limit, 0, 1e6, "(]")
    if memory_limit is not None:
        check_number("memory_limit", memory_limit, 0, 1e6, "(]")
    for count in listed(threads):
        check_integer("threads", count, 1)
    cases = chosen_cases(listed(algorithms), check, bool(contenders))
    plan = Plan(
        cases=cases,
        methods=chosen_methods(listed(methods), cases),
        libraries=chosen_libraries(None if peers is None else listed(peers)),
        peers_are_named=peers is not None,
        contenders=contenders,
        threads=list(dict.fromkeys(map(int, listed(threads)))) or [get_threads()],
        repeats=int(repeats),
        time_limit=time_limit,
        memory_limit=1e9 * memory_limit if memory_limit else _MEMORY_SHARE * available_memory(),
    )
    settings = {
        "algorithms": [case.name for case in cases],
        "methods": plan.methods,
        "peers": plan.libraries[1:],
        "contenders": {name: fingerprint(function) for name, function in contenders.items()},
        "check": None if check is None else fingerprint(check),
        "threads": plan.threads,
        "repeats": plan.repeats,
        "time_limit": time_limit,
        "memory_limit": memory_limit,
        "k": k,
        "truth": truth and file_identity(truth),
        "reading": dict(reading or {}),
    }
    journal = output if isinstance(output, Journal | None) else Journal(output)
    selected = select(listed(graphs, Graph) or DEFAULT_GRAPHS)
    report = Report([], describe_machine(plan.libraries), run=_describe_run(settings))
    if journal:
        report = journal.earlier(report, selected)
    finished = report.run["finished"]
    places = {graph.name: place for place, graph in enumerate(selected)}
    remaining = [graph for graph in selected if graph.name not in finished]
    if progress is None:
        progress = sys.stderr.isatty() or "ipykernel" in sys.modules
    with progress_bar(progress, "benchmark", len(remaining), "graph") as advance:
        for graph in remaining:
            title = f"[{places[graph.name] + 1}/{len(selected)}] {graph.name}"
            may_work_later = False
            try:
                problem = graph.load(reading or {}, k, truth, plan.memory_limit)
            except Exception as error:
                if len(selected) == 1:
                    raise
                rows = [_unusable(graph.name, error)]
                may_work_later = isinstance(error, DownloadError | FileNotFoundError)
                log(f"{title}: {rows[0].status}")
            else:
                log(f"{title}: {problem.given}")
                rows = _measure_all(plan, problem, log)
                del problem  # before the next is loaded
            rows += [m for m in report.measurements if m.graph in places and m.graph != graph.name]
            report = replace(report, measurements=sorted(rows, key=lambda m: places[m.graph]))
            if journal:
                if not may_work_later:
                    finished[graph.name] = graph.identity()
                journal.save(report)
            advance(1)
    if journal:
        journal.finish(report)
    return report


def _describe_run(settings: Mapping[str, Any]) -> dict[str, Any]:
    command = shlex.join([Path(sys.argv[0]).name, *sys.argv[1:]])
    return {
        "date": datetime.now(UTC).isoformat(timespec="seconds"),
        # A notebook's arguments are those of its kernel, and say nothing of the benchmark.
        "command": "bench.run in a notebook" if "ipykernel" in sys.modules else command,
        "settings": as_saved(settings),
        "finished": {},  # the identity of each graph that a saved sweep need not measure again
    }


def _unusable(name: str, error: Exception) -> Measurement:
    """The one row of a graph that could not be loaded. It names no algorithm and no library."""
    row = Measurement(name, 0, 0, "", "", "", 0, status=f"not loaded: {error}")
    if not isinstance(error, LAGraphError | OSError):
        row.status = f"not loaded: {cause_of(error)}"
        row.detail = "".join(traceback.format_exception(error))
    return row


def _measure_all(plan: Plan, problem: Problem, log: Callable[[str], object]) -> list[Measurement]:
    rows = []
    for count, (side, tasks) in product(plan.threads, plan.sides(problem.given.num_edges)):
        log(f"  {side}, threads: {count}")
        worker = Worker(side, problem, count, plan.contenders.get(side), plan.memory_limit)
        with closing(worker):
            for case, method in tasks:
                rows += _measure(worker, case, method, plan.repeats, plan.time_limit)
    known.cache_clear()
    return rows


def _measure(
    worker: Worker, case: Case, method: str, repeats: int, limit: float
) -> list[Measurement]:
    problem: Problem = worker.problem
    row = Measurement(
        problem.name, problem.size, problem.given.num_edges, case.name, worker.library, method,
        worker.threads, contender=worker.contender is not None,
    )  # fmt: skip
    try:
        runs = worker.measure(case.name, method, repeats, limit)
    except Failed as failure:
        return [replace(row, status=str(failure), detail=failure.detail)]
    if runs is None:
        return []
    row.ran = runs.ran if method in ("", "auto") else ""
    try:
        row.quality = case.check(problem, runs.answer) or {}
    except WrongAnswer as fault:
        detail = "".join(traceback.format_exception(fault.__cause__)) if fault.__cause__ else ""
        return [replace(row, status=f"wrong: {fault}", detail=detail)]
    except Exception as error:
        status = f"not checked: {cause_of(error)}"
        return [replace(row, status=status, detail=traceback.format_exc())]
    searches = max(runs.answer[0], 1) if case.per == "round" else 1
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
