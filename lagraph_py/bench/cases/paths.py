"""Searches, shortest paths and routes."""

from typing import Any

import numpy as np
from graphblas import Matrix
from scipy.sparse import csgraph

from ...results import PairMap
from ..problem import Problem
from ..verification import equals, known, require
from . import forms
from .case import Case, on
from .forms import Call


def tree_depths(order: np.ndarray, parents: np.ndarray) -> np.ndarray:
    """Levels from SciPy's breadth-first order and parents; infinity where unreached."""
    above = np.where(parents < 0, order[0], parents)
    depth = (parents >= 0).astype(np.float64)
    while (above != order[0]).any():
        depth, above = depth + depth[above], above[above]
    depth[parents < 0], depth[order[0]] = np.inf, 0
    return depth


def levels(problem: Problem) -> np.ndarray:
    A = problem.graph.csr.scipy_view()
    return np.array([tree_depths(*csgraph.breadth_first_order(A, s)) for s in problem.sources])


def distances(problem: Problem) -> np.ndarray:
    return csgraph.dijkstra(problem.weighted.csr.scipy_view(), indices=problem.sources)


def traversed_edges(problem: Problem) -> float:
    """The edges among the vertices that a search reaches, averaged over the sources."""
    reached = np.isfinite(known(levels, problem))
    return float((reached @ problem.graph.csr.degrees()).mean()) / (2 - problem.graph.directed)


def routes(problem: Problem, vertices: np.ndarray) -> None:
    """The answer is the routes of `problem.trips`, end to end."""
    A, vertices = problem.lengths.csr.scipy_view(), forms.indices(vertices, problem.size)
    for source, target in problem.trips.items():
        require(
            target in vertices and vertices[0] == source,
            f"the route from {source} has the wrong ends",
        )
        route, vertices = np.split(vertices, [np.argmax(vertices == target) + 1])
        steps = A[route[:-1], route[1:]]
        require(steps.all(), f"the route from {source} leaves the edges")
        require(
            steps.sum() == csgraph.dijkstra(A, indices=source)[target],
            f"the route from {source} is too long",
        )


def _each_source(problem: Problem) -> list[tuple[int]]:
    return [(source,) for source in problem.sources]


def _rows_of_sources(result: Any, call: Call) -> np.ndarray:
    sources = call.problem.sources
    if isinstance(result, PairMap):
        rows = [result.row(source) for source in sources]
    elif isinstance(result, Matrix):
        rows = [result[source, :].new() for source in sources]
    else:
        rows = [result[source] for source in sources]
    return np.array([forms.distance(row, call) for row in rows])


CASES = [
    Case(
        "bfs",
        equals(levels),
        "bfs_levels",
        per="source",
        default=True,
        each=_each_source,
        form=forms.distance,
    ),
    Case(
        "shortest-paths",
        equals(distances),
        "shortest_paths",
        per="source",
        default=True,
        inputs=on("weighted"),
        each=_each_source,
        form=forms.distance,
    ),
    Case("all-pairs", equals(levels), "all_pairs_shortest_paths", form=_rows_of_sources),
    Case(
        "route",
        routes,
        "shortest_path",
        inputs=on("lengths"),
        each=lambda problem: problem.trips.items(),
        form=lambda route, call: forms.indices(route, call.problem.size),
        join=np.concatenate,
    ),
]
