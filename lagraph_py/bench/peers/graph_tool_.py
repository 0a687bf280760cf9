"""graph-tool, which conda-forge has and PyPI does not."""

from functools import cache
from typing import Any

import graph_tool
import numpy as np
from graph_tool import centrality, clustering, topology

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, edge_array, from_each


@cache
def _graph(G: Graph) -> Any:
    """With the weights, if there are any, as the edge property "weight"."""
    edges, weights = edge_array(G)
    graph = graph_tool.Graph(G.num_vertices, directed=G.directed)
    graph.add_edge_list(edges)
    if weights is not None:
        graph.ep["weight"] = graph.new_edge_property("double", vals=weights)
    return graph


def _values(found: Any) -> np.ndarray:
    return np.array(found.a)


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return from_each(
        problem.sources,
        lambda source: topology.shortest_distance(graph, source),
        lambda found: np.where(found.a < problem.size, found.a, np.inf),
    )


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources,
        lambda source: topology.shortest_distance(graph, source, weights=graph.ep["weight"]),
        _values,
    )


def pagerank(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: centrality.pagerank(graph, DAMPING, epsilon=TOLERANCE), _values)


def components(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: topology.label_components(graph, directed=False)[0], _values)


def betweenness(problem: Problem) -> Trial:
    graph, sources = _graph(problem.graph), np.array(problem.sources)
    return Trial(lambda: centrality.betweenness(graph, sources, norm=False)[0], _values)


def triangle_count(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: clustering.global_clustering(graph, ret_counts=True)[1])


def local_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: clustering.local_clustering(graph), _values)


def eigenvector(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: centrality.eigenvector(graph, epsilon=TOLERANCE, max_iter=10_000)[1], _values
    )


def strong_components(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: topology.label_components(graph)[0], _values)


def core_number(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: topology.kcore_decomposition(graph), _values)


def spanning_forest(problem: Problem) -> Trial:
    graph = _graph(problem.lengths.to_undirected())
    weights = graph.ep["weight"]
    return Trial(
        lambda: topology.min_spanning_tree(graph, weights),
        lambda found: np.array([found.a.sum(), weights.a[found.a > 0].sum()]),
    )


def coloring(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: topology.sequential_vertex_coloring(graph), _values)
