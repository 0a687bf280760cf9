"""igraph. Its PageRank solver has a fixed tolerance, tighter than the benchmark's."""

from functools import cache
from typing import Any

import igraph
import numpy as np

from ...graph import Graph
from ..problem import DAMPING, Problem
from . import Trial, edge_array, from_each


@cache
def _graph(G: Graph) -> Any:
    return igraph.Graph(G.num_vertices, edge_array(G)[0], directed=G.directed)


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return from_each(problem.sources, lambda s: graph.distances(s)[0], np.array)


def shortest_paths(problem: Problem) -> Trial:
    graph, weights = _graph(problem.graph), np.asarray(edge_array(problem.weighted)[1]).tolist()
    return from_each(problem.sources, lambda s: graph.distances(s, weights=weights)[0], np.array)


def pagerank(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: graph.pagerank(damping=DAMPING), np.array)


def components(problem: Problem) -> Trial:
    graph = _graph(problem.graph)

    def forget() -> None:  # igraph remembers that a graph is connected, until it changes
        graph.add_vertices(1)
        graph.delete_vertices(problem.size)

    return Trial(lambda: igraph.GraphBase.connected_components(graph, "weak"), np.array, forget)


def betweenness(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: graph.betweenness(sources=problem.sources), np.array)


def triangle_count(problem: Problem) -> Trial:
    graph, degrees = _graph(problem.undirected), problem.undirected.csr.degrees()
    wedges = int((degrees * (degrees - 1)).sum())
    return Trial(lambda: graph.transitivity_undirected("zero"), lambda t: round(t * wedges / 6))


def local_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: graph.transitivity_local_undirected(mode="zero"), np.array)


def louvain(problem: Problem) -> Trial:
    graph, weights = _graph(problem.undirected), edge_array(problem.affinity)[1]
    listed = None if weights is None else weights.tolist()
    return Trial(lambda: graph.community_multilevel(listed), lambda c: np.array(c.membership))
