"""NetworkX."""

from functools import cache
from typing import Any

import networkx as nx

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, dense, from_each, membership


@cache
def _graph(G: Graph) -> Any:
    return G.to_networkx()


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return from_each(
        problem.sources,
        lambda s: nx.single_source_shortest_path_length(graph, s),
        lambda levels: dense(levels, problem.size),
    )


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources,
        lambda s: nx.single_source_dijkstra_path_length(graph, s),
        lambda distances: dense(distances, problem.size),
    )


def pagerank(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: nx.pagerank(graph, DAMPING, max_iter=1000, tol=TOLERANCE / problem.size),
        lambda ranks: dense(ranks, problem.size),
    )


def components(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    find = nx.weakly_connected_components if graph.is_directed() else nx.connected_components
    return Trial(lambda: list(find(graph)), lambda groups: membership(groups, problem.size))


def betweenness(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: nx.betweenness_centrality_subset(graph, problem.sources, graph),
        lambda values: dense(values, problem.size),
    )


def triangle_count(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: nx.triangles(graph), lambda counts: sum(counts.values()) // 3)
