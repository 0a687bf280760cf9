"""rustworkx."""

from functools import cache
from typing import Any

import numpy as np
import rustworkx as rx

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, dense, from_each, membership


@cache
def _graph(G: Graph, as_arcs: bool = False) -> Any:
    edges = G.csr if as_arcs else G.edge_csr()
    graph: Any = rx.PyDiGraph() if G.directed or as_arcs else rx.PyGraph()
    graph.add_nodes_from(range(G.num_vertices))
    weights = [None] * edges.entries if edges.values is None else edges.values.tolist()
    graph.add_edges_from(zip(edges.rows().tolist(), edges.indices.tolist(), weights, strict=True))
    return graph


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)

    def levels(layers: list[list[int]]) -> np.ndarray:
        level = membership(layers, problem.size)
        return np.where(level < 0, np.inf, level)

    return from_each(problem.sources, lambda s: rx.bfs_layers(graph, [s]), levels)


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources,
        lambda s: (s, rx.dijkstra_shortest_path_lengths(graph, s, float)),
        lambda found: dense({**found[1], found[0]: 0}, problem.size),
    )


def pagerank(problem: Problem) -> Trial:
    graph = _graph(problem.graph, not problem.graph.directed)
    return Trial(
        lambda: rx.pagerank(graph, DAMPING, tol=TOLERANCE / problem.size, max_iter=1000),
        lambda ranks: dense(ranks, problem.size),
    )


def components(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    find: Any = (
        rx.weakly_connected_components if problem.graph.directed else rx.connected_components
    )
    return Trial(lambda: find(graph), lambda groups: membership(groups, problem.size))


def triangle_count(problem: Problem) -> Trial:
    graph, degrees = _graph(problem.undirected), problem.undirected.csr.degrees()
    wedges = int((degrees * (degrees - 1)).sum())
    return Trial(lambda: rx.transitivity(graph), lambda t: round(t * wedges / 6))
