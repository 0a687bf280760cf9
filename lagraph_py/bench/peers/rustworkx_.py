"""rustworkx."""

from functools import cache
from typing import Any

import numpy as np
import rustworkx as rx

from ...graph import Graph
from ..cases.walks import katz_alpha
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, dense, each_trip, from_each, membership, sampled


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


def route(problem: Problem) -> Trial:
    graph = _graph(problem.lengths)
    return each_trip(problem, lambda s, t: rx.dijkstra_shortest_paths(graph, s, t, float)[t])


def closeness(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: rx.closeness_centrality(graph), lambda scores: sampled(problem, scores))


def katz(problem: Problem) -> Trial:
    graph, alpha = _graph(problem.graph), katz_alpha(problem)
    return Trial(
        lambda: rx.katz_centrality(graph, alpha, tol=TOLERANCE),
        lambda scores: dense(scores, problem.size),
    )


def eigenvector(problem: Problem) -> Trial:
    graph, tol = _graph(problem.graph), TOLERANCE / problem.size**0.5
    return Trial(
        lambda: rx.eigenvector_centrality(graph, max_iter=10_000, tol=tol),
        lambda scores: dense(scores, problem.size),
    )


def hits(problem: Problem) -> Trial:
    graph = _graph(problem.graph, not problem.graph.directed)
    return Trial(
        lambda: rx.hits(graph, tol=TOLERANCE, max_iter=10_000),
        lambda both: np.array([dense(scores, problem.size) for scores in both]),
    )


def coloring(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: rx.graph_greedy_color(graph), lambda found: dense(found, problem.size))
