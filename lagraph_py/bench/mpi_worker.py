"""One side of the MPI benchmark: an algorithm on one process, or on each rank."""

import hashlib
import json
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np

from .. import datasets
from ..algorithms.catalog import ALGORITHMS
from ..algorithms.triangles.listing import TriangleBatch
from ..graph import Graph
from ..graph.edge_data import EdgeData
from .mpi_models import model, survey_model
from .problem import ROUNDS
from .worker import memory_status, restart_peak_memory


@dataclass(frozen=True)
class Case:
    options: dict[str, Any] = field(default_factory=dict)
    column: str | None = None  # "weight" or "time", if it needs one
    methods: tuple[str, ...] = ("auto",)  # on one process
    is_survey: bool = False


def _heaviest(batch: TriangleBatch) -> np.ndarray:
    return np.maximum(np.maximum(batch.pq, batch.pr), batch.qr)


CASES = {
    "peer-pressure": Case({"iterations": ROUNDS}, methods=("auto", "algebraic")),
    "shortest-paths": Case(column="weight"),
    "label-propagation": Case({"iterations": ROUNDS}),
    "local-clustering": Case(),
    "triangle-survey": Case({"key": _heaviest}, "weight", is_survey=True),
    "degree-triples": Case(is_survey=True),
    "closure-times": Case(column="time", is_survey=True),
}


def serve(
    spec: str,
    side: str | int,
    repeats: int,
    name: str = "peer-pressure",
    modelled: Sequence[int] = (),
) -> None:
    """Run on one process or rank, and print the findings. Peak memory includes the generation."""
    kind, scale, *factor = spec.split(":")
    case, shape = CASES[name], (int(scale), float(factor[0]) if factor else 16)
    generate: Callable[..., Any] = _whole_graph
    combine: Callable[[Any, str], Any] = lambda value, operation: value  # noqa: E731
    function: Any = next(row.call for row in ALGORITHMS if row.command == name)
    options = case.options | {"method": side}
    if isinstance(side, int):
        from .. import distributed
        from ..distributed.grid import world

        generate, combine = _distributed_graph, world().everyone.total
        function, options = getattr(distributed, function.__name__), case.options

    def run(G: Any) -> Any:
        return function(G, **options, **({"source": _hub(G)} if name == "shortest-paths" else {}))

    run(generate(14, 16, False, case.column))  # start-up: operators, and compiled loops
    before = restart_peak_memory()
    seconds: list[float] = []
    G = generate(*shape, kind.startswith("directed"), case.column)
    while len(seconds) <= repeats and sum(seconds[1:]) < 10:
        start = combine(0.0, "max") + time.perf_counter()  # all ranks start together
        received, result = (G.grid.received if isinstance(side, int) else 0), run(G)
        seconds.append(combine(time.perf_counter() - start, "max"))
    peak = before and combine(memory_status("VmHWM") - before, "max")
    rounds = getattr(result, "iterations", None)
    quality = {"rounds": rounds} if rounds else {}
    if isinstance(side, int):
        megabytes = combine(G.grid.received - received, "max") / 1e6
        quality["MB in per round" if rounds else "MB in"] = megabytes / (rounds or 1)
        if name == "peer-pressure":
            quality |= _peer_pressure_figures(G, result, seconds[-1])
        result = result if isinstance(result, Counter) else result.gather()
    findings = {"vertices": len(G), "edges": G.num_edges, "seconds": seconds, "peak": peak}
    if isinstance(side, str) or G.grid.rank == 0:
        models = _survey_models(G, case, modelled) if side == "auto" and case.is_survey else {}
        print(
            json.dumps(findings | {"digest": _digest(result), "quality": quality, "models": models})
        )


def _values(tails: np.ndarray, heads: np.ndarray, column: str | None) -> np.ndarray:
    """Weights from 1 to 255, or times within a year, that any rank can tell from an edge's ends."""
    mixed = np.minimum(tails, heads).astype(np.uint32) * np.uint32(0x9E3779B1)
    mixed ^= np.maximum(tails, heads).astype(np.uint32)
    mixed *= np.uint32(0x85EBCA6B)
    mixed >>= 7
    return mixed % 255 + 1.0 if column == "weight" else mixed.astype(np.int64)


def _whole_graph(scale: int, edge_factor: float, directed: bool, column: str | None) -> Graph:
    G = datasets.rmat(scale, edge_factor, directed=directed)
    if column is None:
        return G
    rows = G.csr if column == "weight" else G.edge_csr()
    values = _values(rows.rows(), rows.indices, column)
    if column == "weight":
        return Graph.from_csr(G.csr.with_values(values), G.vertex_index, directed)
    return Graph.from_csr(G.csr, G.vertex_index, directed, EdgeData({column: values}))


def _distributed_graph(scale: int, edge_factor: float, directed: bool, column: str | None) -> Any:
    from ..distributed.generating import rmat_share
    from ..distributed.graph import DistributedGraph
    from ..distributed.grid import world

    share = rmat_share(world().everyone, scale, edge_factor, directed)
    if column == "weight":
        share = replace(share, weights=_values(share.tails, share.heads, column))
    elif column:
        share = replace(share, data={column: _values(share.tails, share.heads, column)})
    return DistributedGraph(world(), share)


def _hub(G: Any) -> int:
    """R-MAT's vertex 0, before the shuffle, has the most edges."""
    return _hub_at(len(G).bit_length() - 1)


@cache
def _hub_at(scale: int) -> int:
    return int(datasets.generators.rmat_shuffle(scale, 0)[0])


def _digest(result: Any) -> str:
    if isinstance(result, Counter):
        return hashlib.sha256(repr(sorted(result.items())).encode()).hexdigest()
    return hashlib.sha256(np.array(result.columns(), np.float64).tobytes()).hexdigest()


def _peer_pressure_figures(G: Any, result: Any, seconds: float) -> dict[str, Any]:
    from .. import distributed

    total = G.grid.everyone.total
    received, peak = model(len(G), total(G.block.nvals) + len(G), G.grid.height, G.grid.width)
    return {
        "ties share": total(result.seconds["settle ties"], "max") / seconds,
        "model MB in": received / 1e6,
        "model peak MB": peak / 1e6,
        "BFS MTEPS": distributed.bfs_levels(G, _hub(G)).mteps,
    }


def _survey_models(G: Graph, case: Case, counts: Sequence[int]) -> dict[int, dict[str, float]]:
    out = G.dodgr_csr.degrees()
    into = G.neighbour_counts - out
    sizes = {ranks: survey_model(out, into, ranks, 8 * bool(case.column)) for ranks in counts}
    return {
        ranks: {"model MB in": received / 1e6, "model peak MB": peak / 1e6}
        for ranks, (received, peak) in sizes.items()
    }
