"""NetworkX. In the nx cases our side makes the same call on our backend, conversion included."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any

import networkx as nx
import numpy as np

from ...graph import Graph
from ..cases.reading import saved_with_weights
from ..cases.walks import katz_alpha
from ..problem import DAMPING, TOLERANCE, Problem
from . import DISPATCHED, Trial, dense, each_trip, edge_array, from_each, membership, sampled


@cache
def _graph(G: Graph) -> Any:
    return G.to_networkx()


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    trial = from_each(
        problem.sources,
        lambda s: nx.single_source_shortest_path_length(graph, s),
        lambda levels: dense(levels, problem.size),
    )
    return replace(trial, reset=graph.__networkx_cache__.clear)


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources,
        lambda s: nx.single_source_dijkstra_path_length(graph, s),
        lambda distances: dense(distances, problem.size),
    )


def components(problem: Problem) -> Trial:
    G = problem.graph
    find = nx.weakly_connected_components if G.directed else nx.connected_components
    return _call(G, lambda g: list(find(g)), partial(membership, size=problem.size))


def k_truss(problem: Problem) -> Trial:
    return _call(problem.undirected, partial(nx.k_truss, k=problem.k), nx.number_of_edges)


def _call(G: Graph, function: Callable[[Any], Any], answer: Callable[[Any], Any]) -> Trial:
    graph = _graph(G)
    return Trial(lambda: function(graph), answer, graph.__networkx_cache__.clear)


def route(problem: Problem) -> Trial:
    graph = _graph(problem.lengths)
    return each_trip(problem, lambda s, t: nx.shortest_path(graph, s, t, "weight"))


def eccentricity(problem: Problem) -> Trial:
    return _call(problem.connected, nx.eccentricity, partial(dense, size=len(problem.connected)))


def diameter(problem: Problem) -> Trial:
    return _call(problem.connected, partial(nx.diameter, usebounds=True), int)


def closeness(problem: Problem) -> Trial:
    return _call(problem.graph, nx.closeness_centrality, partial(sampled, problem))


def harmonic(problem: Problem) -> Trial:
    return _call(problem.graph, nx.harmonic_centrality, partial(sampled, problem))


def weighted_betweenness(problem: Problem) -> Trial:
    return _call(
        problem.lengths,
        lambda g: nx.betweenness_centrality_subset(g, problem.sample, list(g), weight="weight"),
        partial(dense, size=problem.size),
    )


def katz(problem: Problem) -> Trial:
    find = partial(nx.katz_centrality, alpha=katz_alpha(problem), tol=TOLERANCE)
    return _call(problem.graph, find, partial(dense, size=problem.size))


def eigenvector(problem: Problem) -> Trial:
    find = partial(nx.eigenvector_centrality, max_iter=10_000, tol=TOLERANCE / problem.size**0.5)
    return _call(problem.graph, find, partial(dense, size=problem.size))


def hits(problem: Problem) -> Trial:
    return _call(
        problem.graph,
        partial(nx.hits, tol=TOLERANCE**0.5),  # SciPy squares it
        lambda both: np.array([dense(scores, problem.size) for scores in both]),
    )


def degree(problem: Problem) -> Trial:
    view = "out_degree" if problem.graph.directed else "degree"
    return _call(problem.graph, lambda g: dict(getattr(g, view)), partial(dense, size=problem.size))


def jaccard(problem: Problem) -> Trial:
    pairs = edge_array(problem.undirected)[0].tolist()
    return _call(
        problem.undirected,
        lambda g: list(nx.jaccard_coefficient(g, pairs)),
        lambda found: np.array(found)[:, 2],
    )


def nx_pagerank(problem: Problem, backend: str = "networkx") -> Trial:
    options = {"max_iter": 1000, "tol": TOLERANCE / problem.size, "backend": backend}
    return _call(
        problem.graph,
        lambda g: nx.pagerank(g, DAMPING, **options),
        partial(dense, size=problem.size),
    )


def nx_betweenness(problem: Problem, backend: str = "networkx") -> Trial:
    return _call(
        problem.graph,
        lambda g: nx.betweenness_centrality_subset(g, problem.sources, list(g), backend=backend),
        partial(dense, size=problem.size),
    )


def nx_triangles(problem: Problem, backend: str = "networkx") -> Trial:
    count = partial(nx.triangles, backend=backend)
    return _call(problem.undirected, count, lambda counts: sum(counts.values()) // 3)


def nx_clustering(problem: Problem, backend: str = "networkx") -> Trial:
    find = partial(nx.clustering, backend=backend)
    return _call(problem.undirected, find, partial(dense, size=problem.size))


def nx_louvain(problem: Problem, backend: str = "networkx") -> Trial:
    find = partial(nx.community.louvain_communities, seed=0, backend=backend)
    return _call(problem.affinity, find, partial(membership, size=problem.size))


pagerank, betweenness, triangle_count = nx_pagerank, nx_betweenness, nx_triangles
local_clustering, louvain = nx_clustering, nx_louvain


def independent_set(problem: Problem) -> Trial:
    return _call(problem.undirected, partial(nx.maximal_independent_set, seed=0), np.array)


def matching(problem: Problem) -> Trial:
    return _call(problem.undirected, nx.maximal_matching, lambda pairs: np.array(list(pairs)))


def coloring(problem: Problem) -> Trial:
    return _call(problem.undirected, nx.greedy_color, partial(dense, size=problem.size))


def square_clustering(problem: Problem) -> Trial:
    return _call(problem.undirected, nx.square_clustering, partial(sampled, problem))


def _row_lengths(graph: Any) -> tuple[np.ndarray, int]:
    """The answer of a reading case. The bytes of NetworkX's dicts are not counted."""
    return np.array([len(graph[str(vertex)]) for vertex in range(len(graph))]), 0


def read_graphml(problem: Problem) -> Trial:
    return Trial(partial(nx.read_graphml, saved_with_weights(problem, ".graphml")), _row_lengths)


def read_gml(problem: Problem) -> Trial:
    return Trial(partial(nx.read_gml, saved_with_weights(problem, ".gml")), _row_lengths)


def core_number(problem: Problem) -> Trial:
    return _call(problem.undirected, nx.core_number, partial(dense, size=problem.size))


def __getattr__(name: str) -> Any:
    if name.startswith("nx_") and name[3:].replace("_", "-") in DISPATCHED:
        return globals()[name[3:]]
    raise AttributeError(name)
