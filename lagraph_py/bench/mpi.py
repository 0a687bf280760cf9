"""Peer pressure on R-MAT graphs under MPI, with one thread per rank, beside one process."""

import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .. import datasets
from ..algorithms.checks import check_integer
from ..algorithms.communities.propagation import peer_pressure
from ..algorithms.communities.rounds import fingerprints
from ..errors import ArgumentError, LAGraphError, import_extra
from .peers import OURS
from .problem import ROUNDS
from .report import Measurement, Report, describe_machine
from .worker import memory_status, restart_peak_memory

DEFAULT_GRAPHS = ("directed-kronecker:16:8",)


def scaling(
    graphs: Sequence[str] | None = None,
    *,
    ranks: Sequence[int] = (1, 2),
    repeats: int = 5,
    log: Callable[[str], object] = lambda line: None,
) -> Report:
    """Start `mpiexec` on this machine with each number of ranks. Times are of whole runs.

    A time counts only if the clusters equal those of one process.
    """
    import_extra("mpi4py", "mpi")
    for count in (repeats, *ranks):
        check_integer("ranks and repeats", count, 1)
    rows = []
    for spec in graphs or DEFAULT_GRAPHS:
        if not re.fullmatch(r"(directed-)?kronecker:\d+(:\d+(\.\d+)?)?", spec):
            raise ArgumentError(f"ranks generate their own graph, such as {DEFAULT_GRAPHS[0]}")
        found: dict[Any, Any] = {}
        for side in ("auto", "algebraic", *ranks):
            log(f"{spec}: {side}")
            launch = [] if isinstance(side, str) else [mpiexec(), "-n", str(side)]
            code = f"from {__name__} import serve; serve({spec!r}, {side!r}, {repeats})"
            settings = os.environ | {"OMP_NUM_THREADS": "1"}
            command = [*launch, sys.executable, "-c", code]
            done = subprocess.run(command, env=settings, capture_output=True, text=True)
            if done.returncode:
                raise LAGraphError(f"{spec} on {side} failed: {done.stderr.strip()[-200:]}")
            found[side] = json.loads(done.stdout.splitlines()[-1])
        rows += [_measurement(spec, side, found) for side in found]
    return Report(rows, describe_machine([OURS]))


def model(vertices: int, entries: int, height: int, width: int) -> tuple[float, float]:
    """The bytes that a rank receives in a round of peer pressure, and its peak memory.

    `entries` counts the matrix's entries, with a loop at each vertex.
    """
    rows, columns, block = vertices / height, vertices / width, entries / (height * width)
    votes = (height - 1) * (16 * block + min(8 * rows, 16 * block))
    piece = vertices / (height * width)
    clusters = height * (width - 1) * (8 * piece / height + min(8 * piece, 16 * piece / height))
    reductions = 16 * columns * (height > 1)
    return votes + clusters + reductions, (56 + 16 * (height > 1)) * block + 56 * (rows + columns)


def mpiexec() -> str:
    """The one that belongs to this Python, if it has one."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    if (found := shutil.which("mpiexec", path=path)) is None:
        raise LAGraphError("mpiexec was not found; the 'mpi' extra installs one")
    return found


def _measurement(spec: str, side: str | int, found: dict[Any, Any]) -> Measurement:
    own, method = found[side], side if isinstance(side, str) else f"on {side} ranks"
    row = Measurement(spec, own["vertices"], own["edges"], "peer-pressure", OURS, method, 1)
    if own["clusters"] != found["auto"]["clusters"]:
        row.status = "wrong: the clusters differ"
        return row
    first, *seconds = own["seconds"]
    row.median, row.fastest, row.slowest = statistics.median(seconds), min(seconds), max(seconds)
    row.first = first
    row.runs = len(seconds)
    row.peak_bytes = own["peak"]
    row.quality = own["quality"]
    if isinstance(side, int) and 1 in found:
        row.quality["efficiency"] = statistics.median(found[1]["seconds"][1:]) / row.median / side
    return row


def serve(spec: str, side: str | int, repeats: int) -> None:
    """Run on one process or rank, and print the findings. Peak memory includes the generation."""
    kind, scale, *factor = spec.split(":")
    shape, directed = (int(scale), *map(float, factor)), kind.startswith("directed")
    generate: Any = datasets.rmat
    cluster: Any = lambda G: peer_pressure(G, iterations=ROUNDS, method=str(side))  # noqa: E731
    combine: Any = lambda value, operation: value  # noqa: E731
    if isinstance(side, int):
        from .. import distributed
        from ..distributed.grid import world

        generate, combine = distributed.DistributedGraph.rmat, world().everyone.total
        cluster = lambda G: distributed.peer_pressure(G, iterations=ROUNDS)  # noqa: E731
    cluster(generate(14))  # start-up: operators, and compiled loops
    before = restart_peak_memory()
    seconds: list[float] = []
    G, quality = generate(*shape, directed=directed), {}
    while len(seconds) <= repeats and sum(seconds[1:]) < 10:
        start = combine(0.0, "max") + time.perf_counter()  # all ranks start together
        received, result = (G.grid.received if isinstance(side, int) else 0), cluster(G)
        seconds.append(combine(time.perf_counter() - start, "max"))
    peak = before and combine(memory_status("VmHWM") - before, "max")
    quality["rounds"] = result.iterations
    if isinstance(side, int):
        quality["ties share"] = combine(result.seconds["settle ties"], "max") / seconds[-1]
        quality["MB in per round"] = (
            combine(G.grid.received - received, "max") / 1e6 / result.iterations
        )
        entries = combine(G.block.nvals, "plus") + len(G)
        expected = model(len(G), entries, G.grid.height, G.grid.width)
        quality["model MB in"], quality["model peak MB"] = (size / 1e6 for size in expected)
        quality["BFS MTEPS"] = distributed.bfs_levels(G, _hub(G)).mteps
        result = result.gather()
    edges = G.num_edges
    if result is not None:
        clusters = fingerprints(np.arange(len(G)))(result.array)
        print(json.dumps({
            "vertices": len(G), "edges": edges, "clusters": clusters, "seconds": seconds,
            "peak": peak, "quality": quality,
        }))  # fmt: skip


def _hub(G: Any) -> int:
    """R-MAT's vertex 0, before the shuffle, has the most edges."""
    return int(datasets.generators.rmat_shuffle(len(G).bit_length() - 1, 0)[0])
