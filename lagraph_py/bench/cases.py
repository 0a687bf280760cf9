"""The benchmark's algorithms.

Each library's module in `peers/` has a function of the case's name for each case that it can run.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import references
from . import verification as check
from .problem import Problem


@dataclass(frozen=True)
class Case:
    name: str
    check: Callable[[Problem, Any], check.Quality]
    methods: tuple[str, ...] = ()  # ours, besides auto
    per: str = "run"  # or "source", or "round": the answer then starts with the number of rounds
    default: bool = False


def traversed_edges(problem: Problem) -> float:
    """The edges among the vertices that a search reaches, averaged over the sources."""
    reached = np.isfinite(check.known(references.levels, problem))
    return float((reached @ problem.graph.csr.degrees()).mean()) / (2 - problem.graph.directed)


_levels, _distances = check.equals(references.levels), check.equals(references.distances)
_betweenness = check.equals(references.betweenness)
_SURVEYS = ("iterator", "in_spec", "csr")

CASES = {
    case.name: case
    for case in (
        Case("bfs", _levels, ("push", "push_pull"), "source", True),
        Case("shortest-paths", _distances, ("bellman_ford", "delta_stepping"), "source", True),
        Case("pagerank", check.pagerank, ("power",), default=True),
        Case("components", check.components, ("fastsv",), default=True),
        Case("betweenness", _betweenness, ("batched",), default=True),
        Case(
            "triangle-count",
            check.triangle_count,
            ("cohen", "sandia", "flame", "dodgr"),
            default=True,
        ),
        Case("local-clustering", check.local_clustering, ("masked",), default=True),
        Case("louvain", check.louvain, ("algebraic",), default=True),
        Case("triangle-list", check.triangle_list, _SURVEYS),
        Case("triangle-survey", check.triangle_survey, _SURVEYS),
        Case("k-truss", check.equals(references.truss_edges), ("masked",)),
        Case("all-pairs", _levels, ("floyd_warshall", "seidel")),
        Case("pagerank-round", check.pagerank_round, ("power",), "round"),
        Case("label-propagation", check.election(pressure=False), ("sort",), "round"),
        Case("peer-pressure", check.election(pressure=True), ("algebraic",), "round"),
        Case("spectral", check.spectral),
        Case("p-spectral", check.spectral, ("unrefined", "algebraic")),
        Case("read-mtx", check.reading),
        Case("read-edges", check.reading),
        Case("nx-triangles", check.triangle_count),
        Case("nx-clustering", check.local_clustering),
        Case("nx-louvain", check.louvain),
        Case("nx-betweenness", _betweenness),
        Case("nx-pagerank", check.pagerank),
    )
}
