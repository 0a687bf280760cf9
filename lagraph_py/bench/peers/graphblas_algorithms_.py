"""graphblas-algorithms, on the same SuiteSparse:GraphBLAS as we are.

Its Katz centrality gives isolated vertices no score, so it has no part in that case.
"""

from typing import Any

import graphblas_algorithms as ga
import numpy as np

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, from_each


def _graph(G: Graph) -> Any:
    return (ga.DiGraph if G.directed else ga.Graph)(G.A)


def _distances(vector: Any) -> np.ndarray:
    return vector.to_dense(np.inf, dtype=float)


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return from_each(
        problem.sources, lambda s: ga.single_source_shortest_path_length(graph, s), _distances
    )


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources, lambda s: ga.single_source_bellman_ford_path_length(graph, s), _distances
    )


def pagerank(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: ga.pagerank(graph, DAMPING, max_iter=1000, tol=TOLERANCE / problem.size),
        lambda ranks: ranks.to_dense(0.0),
    )


def triangle_count(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: ga.total_triangles(graph), reset=graph._cache.clear)


def local_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: ga.clustering(graph), lambda v: v.to_dense(0.0), graph._cache.clear)


def eigenvector(problem: Problem) -> Trial:
    graph, tol = _graph(problem.graph), TOLERANCE / problem.size**0.5
    return Trial(lambda: ga.eigenvector_centrality(graph, 10_000, tol), lambda v: v.to_dense(0.0))


def hits(problem: Problem) -> Trial:
    graph, tol = _graph(problem.graph), TOLERANCE / problem.size**0.5
    return Trial(
        lambda: ga.hits(graph, 10_000, tol), lambda both: np.array([v.to_dense(0.0) for v in both])
    )


def square_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(
        lambda: ga.square_clustering(graph),
        lambda shares: shares.to_dense(0.0)[problem.sample],
        graph._cache.clear,
    )
