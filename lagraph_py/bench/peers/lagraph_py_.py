"""Our side. The first run is on a Graph with nothing cached; later ones rebuild only the DODGr."""

from collections.abc import Callable
from typing import Any

import numpy as np

import lagraph_py as lg

from ...kernels.runtime import kernel
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, from_each

kernel.patience = 0  # measure the compiled loops on small graphs too


def _trial(G: lg.Graph, function: Callable[..., Any], *arguments: Any, **options: Any) -> Trial:
    G.clear_cache()
    return Trial(
        lambda: function(G, *arguments, **options),
        lambda result: result.to_numpy() if hasattr(result, "to_numpy") else result,
        lambda: G.clear_cache("dodgr", "dodgr_csr"),
    )


def _searches(problem: Problem, G: lg.Graph, function: Callable[..., Any], method: str) -> Trial:
    G.clear_cache()
    return from_each(
        problem.sources, lambda s: function(G, s, method=method), lambda r: r.to_numpy(np.inf)
    )


def bfs(problem: Problem, method: str) -> Trial:
    return _searches(problem, problem.graph, lg.bfs_levels, method)


def shortest_paths(problem: Problem, method: str) -> Trial:
    return _searches(problem, problem.weighted, lg.shortest_paths, method)


def pagerank(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.pagerank, damping=DAMPING, tol=TOLERANCE, method=method)


def components(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.connected_components, method=method)


def betweenness(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.betweenness, problem.sources, method=method)


def triangle_count(problem: Problem, method: str) -> Trial:
    return _trial(problem.undirected, lg.triangle_count, method=method)
