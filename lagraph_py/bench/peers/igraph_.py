"""igraph. Its PageRank solver has a fixed tolerance, tighter than the benchmark's."""

from functools import cache
from typing import Any

import igraph
import numpy as np

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, each_trip, edge_array, from_each, sampled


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


def leiden(problem: Problem) -> Trial:
    graph, weights = _graph(problem.undirected), edge_array(problem.affinity)[1]
    listed = None if weights is None else weights.tolist()
    return Trial(
        lambda: graph.community_leiden("modularity", listed, n_iterations=2),
        lambda found: np.array(found.membership),
    )


def louvain(problem: Problem) -> Trial:
    graph, weights = _graph(problem.undirected), edge_array(problem.affinity)[1]
    listed = None if weights is None else weights.tolist()
    return Trial(lambda: graph.community_multilevel(listed), lambda c: np.array(c.membership))


def _lengths(problem: Problem) -> list[float]:
    return list(np.asarray(edge_array(problem.lengths)[1]).tolist())


def route(problem: Problem) -> Trial:
    graph, weights = _graph(problem.graph), _lengths(problem)
    return each_trip(problem, lambda s, t: graph.get_shortest_path(s, t, weights))


def eccentricity(problem: Problem) -> Trial:
    return Trial(_graph(problem.connected).eccentricity, np.array)


def diameter(problem: Problem) -> Trial:
    return Trial(_graph(problem.connected).diameter)


def closeness(problem: Problem) -> Trial:
    """It lacks the factor for the share of vertices that reach each, which is added untimed."""
    graph = _graph(problem.graph)
    others = np.array(graph.neighborhood_size(problem.sample, problem.size, "in")) - 1
    return Trial(
        lambda: graph.closeness(mode="in"),
        lambda scores: np.nan_to_num(sampled(problem, scores)) * others / (problem.size - 1),
    )


def harmonic(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: graph.harmonic_centrality(mode="in", normalized=False),
        lambda scores: sampled(problem, scores),
    )


def weighted_betweenness(problem: Problem) -> Trial:
    graph, weights = _graph(problem.graph), _lengths(problem)
    return Trial(lambda: graph.betweenness(weights=weights, sources=problem.sample), np.array)


def edge_betweenness(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(lambda: graph.edge_betweenness(sources=problem.sample), np.array)


def _arpack() -> Any:
    options = igraph.ARPACKOptions()
    options.tol = TOLERANCE
    return options


def eigenvector(problem: Problem) -> Trial:
    graph, options = _graph(problem.graph), _arpack()
    return Trial(lambda: graph.eigenvector_centrality(arpack_options=options), np.array)


def hits(problem: Problem) -> Trial:
    """It has a call for each vector. The hubs follow from the authorities, so only one is timed."""
    graph, options, A = _graph(problem.graph), _arpack(), problem.graph.to_scipy()
    return Trial(
        lambda: graph.authority_score(arpack_options=options), lambda a: np.array([A @ a, a])
    )


def degree(problem: Problem) -> Trial:
    return Trial(_graph(problem.graph).outdegree, np.array)


def jaccard(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    pairs = graph.get_edgelist()
    return Trial(lambda: graph.similarity_jaccard(pairs=pairs, loops=False), np.array)


def strong_components(problem: Problem) -> Trial:
    graph, forget = _graph(problem.graph), components(problem).reset
    return Trial(lambda: igraph.GraphBase.connected_components(graph, "strong"), np.array, forget)


def core_number(problem: Problem) -> Trial:
    return Trial(_graph(problem.undirected).coreness, np.array)


def k_core(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: graph.k_core(problem.k), lambda core: core.vcount())


def spanning_forest(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    weights = np.asarray(edge_array(problem.lengths.to_undirected())[1])
    listed = weights.tolist()
    return Trial(
        lambda: graph.spanning_tree(listed, return_tree=False),
        lambda edges: np.array([len(edges), weights[edges].sum()]),
    )


def coloring(problem: Problem) -> Trial:
    return Trial(_graph(problem.undirected).vertex_coloring_greedy, np.array)
