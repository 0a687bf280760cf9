"""Our side. The first run is on a Graph with nothing cached.

Later runs keep the transpose and the degrees, and build the DODGr and the light edges again.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

import lagraph_py as lg

from ...algorithms import choice
from ..cases.reading import saved_with_weights
from ..cases.walks import katz_alpha
from ..problem import DAMPING, ROUNDS, TOLERANCE, Problem
from . import Trial, each_trip, from_each, read_matrix, sampled, saved

_REBUILT = ("dodgr", "dodgr_csr", "light_edges")


def _trial(G: lg.Graph, function: Callable[..., Any], *arguments: Any, **options: Any) -> Trial:
    G.clear_cache()
    return Trial(
        lambda: function(G, *arguments, **options),
        lambda result: result.to_numpy() if hasattr(result, "to_numpy") else result,
        lambda: G.clear_cache(*_REBUILT),
        lambda result: getattr(result, "method", ""),
    )


def _searches(problem: Problem, G: lg.Graph, function: Callable[..., Any], method: str) -> Trial:
    G.clear_cache()
    trial = from_each(
        problem.sources, lambda s: function(G, s, method=method), lambda r: r.to_numpy(np.inf)
    )
    return replace(trial, reset=lambda: G.clear_cache(*_REBUILT))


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
    trial = _trial(problem.undirected, lg.triangle_count, method=method)
    return replace(trial, ran=lambda _: choice.for_bulk(problem.undirected, method))


def local_clustering(problem: Problem, method: str) -> Trial:
    return _trial(problem.undirected, lg.local_clustering, method=method)


def louvain(problem: Problem, method: str) -> Trial:
    return _trial(problem.affinity, lg.louvain, method=method)


def leiden(problem: Problem, method: str) -> Trial:
    return _trial(problem.affinity, lg.leiden, method=method)


def triangle_list(problem: Problem, method: str) -> Trial:
    def batches(G: lg.Graph) -> Iterator[tuple[np.ndarray, ...]]:
        return ((b.p, b.q, b.r, b.pq, b.pr, b.qr) for b in lg.triangles(G, method=method))

    def corners(_: None) -> np.ndarray:
        counts = np.zeros(problem.size, np.int64)
        for batch in batches(problem.weighted):
            np.add.at(counts, np.concatenate(batch[:3]), 1)
        return counts

    return replace(
        _trial(problem.weighted, lambda G: deque(batches(G), 0)),
        answer=corners,
        ran=lambda _: "compiled",
    )


def triangle_survey(problem: Problem, method: str) -> Trial:
    def heaviest(batch: lg.TriangleBatch) -> np.ndarray:
        return np.maximum(np.maximum(batch.pq, batch.pr), batch.qr)

    trial = _trial(problem.weighted.to_undirected(), lg.triangle_survey, heaviest, method=method)
    return replace(trial, ran=lambda _: "compiled")


def k_truss(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.k_truss, problem.k, method=method)
    return replace(
        trial,
        answer=lambda truss: truss.num_edges,
        ran=lambda _: choice.for_peeling(problem.undirected, method),
    )


def all_pairs(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.all_pairs_shortest_paths, method=method)
    return replace(trial, answer=lambda distances: distances.array[problem.sources])


def pagerank_round(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.pagerank, damping=DAMPING, iterations=ROUNDS, method=method)
    return replace(trial, answer=lambda ranks: (ROUNDS, ranks.array))


def _rounds(G: lg.Graph, function: Callable[..., lg.Partition], method: str) -> Trial:
    def last_two(end: Any) -> tuple[int, np.ndarray, np.ndarray]:
        return end.iterations, function(G, iterations=end.iterations - 1).array, end.array

    return replace(_trial(G, function, iterations=ROUNDS, method=method), answer=last_two)


def label_propagation(problem: Problem, method: str) -> Trial:
    return _rounds(problem.graph, lg.label_propagation, method)


def peer_pressure(problem: Problem, method: str) -> Trial:
    return _rounds(problem.graph, lg.peer_pressure, method)


def spectral(problem: Problem, method: str) -> Trial:
    return _trial(problem.affinity, lg.spectral_clustering, problem.k, method=method)


def p_spectral(problem: Problem, method: str) -> Trial:
    options = {"refine": False} if method == "unrefined" else {"method": method}
    return _trial(problem.affinity, lg.p_spectral_clustering, problem.k, **options)


def normalized_spectral(problem: Problem, method: str) -> Trial:
    G = problem.in_largest_component().affinity
    return _trial(G, lg.spectral_clustering, problem.k, normalized=True, method=method)


def normalized_p_spectral(problem: Problem, method: str) -> Trial:
    G = problem.in_largest_component().affinity
    return _trial(G, lg.p_spectral_clustering, problem.k, normalized=True, method=method)


def route(problem: Problem, method: str) -> Trial:
    G = problem.lengths
    G.clear_cache()
    trial = each_trip(problem, lambda s, t: lg.shortest_path(G, s, t, method=method))
    return replace(trial, reset=lambda: G.clear_cache(*_REBUILT))


def eccentricity(problem: Problem, method: str) -> Trial:
    return _trial(problem.connected, lg.eccentricity, method=method)


def diameter(problem: Problem, method: str) -> Trial:
    return _trial(problem.connected, lg.diameter, method=method)


def closeness(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.closeness, method=method)
    return replace(trial, answer=lambda scores: sampled(problem, scores))


def harmonic(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.harmonic_centrality, method=method)
    return replace(trial, answer=lambda scores: sampled(problem, scores))


def weighted_betweenness(problem: Problem, method: str) -> Trial:
    return _trial(problem.lengths, lg.betweenness, problem.sample, weighted=True, method=method)


def edge_betweenness(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.edge_betweenness, problem.sample, method=method)
    return replace(trial, answer=lambda scores: scores.array)


def katz(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.katz, katz_alpha(problem), tol=TOLERANCE, method=method)


def eigenvector(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.eigenvector_centrality, tol=TOLERANCE, method=method)


def hits(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.graph, lg.hits, tol=TOLERANCE, method=method)
    return replace(
        trial,
        answer=lambda both: np.array([scores.array for scores in both]),
        ran=lambda both: both[0].method,
    )


def degree(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.degree, method=method)


def jaccard(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.jaccard, method=method)
    return replace(trial, answer=lambda shares: shares.array)


def _reading(problem: Problem, suffix: str) -> Trial:
    file = saved(problem, suffix)
    return Trial(
        lambda: lg.read(file, directed=problem.graph.directed),
        lambda G: (G.csr.degrees(), G.csr.indptr.nbytes + G.csr.indices.nbytes),
    )


def read_mtx(problem: Problem, method: str) -> Trial:
    return _reading(problem, ".mtx")


def read_edges(problem: Problem, method: str) -> Trial:
    return _reading(problem, ".txt")


def read_names(problem: Problem, method: str) -> Trial:
    return _reading(problem, ".csv")


def _through_networkx(case: str) -> Callable[[Problem, str], Trial]:
    def build(problem: Problem, method: str) -> Trial:
        from . import networkx_

        return getattr(networkx_, case)(problem, backend="lagraph")

    return build


nx_triangles = _through_networkx("nx_triangles")
nx_clustering = _through_networkx("nx_clustering")
nx_louvain = _through_networkx("nx_louvain")
nx_betweenness = _through_networkx("nx_betweenness")
nx_pagerank = _through_networkx("nx_pagerank")


def strong_components(problem: Problem, method: str) -> Trial:
    return _trial(problem.graph, lg.strong_components, method=method)


def core_number(problem: Problem, method: str) -> Trial:
    return _trial(problem.undirected, lg.core_number, method=method)


def k_core(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.k_core, problem.k, method=method)
    return replace(trial, answer=len, ran=lambda _: choice.for_bulk(problem.undirected, method))


def truss_number(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.truss_number, method=method)
    return replace(trial, answer=lambda numbers: numbers.array)


def spanning_forest(problem: Problem, method: str) -> Trial:
    G = problem.lengths.to_undirected()
    return replace(
        _trial(G, lg.minimum_spanning_forest, method=method),
        answer=lambda forest: np.array([forest.num_edges, forest.edges()["weight"].sum()]),
        ran=lambda _: choice.for_bulk(G, method),
    )


def independent_set(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.maximal_independent_set, method=method)
    return replace(trial, answer=lambda vertices: np.array(list(vertices)))


def matching(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.maximal_matching, method=method)
    return replace(trial, answer=lambda pairs: np.array(list(pairs)))


def coloring(problem: Problem, method: str) -> Trial:
    return _trial(problem.undirected, lg.coloring, method=method)


def square_clustering(problem: Problem, method: str) -> Trial:
    trial = _trial(problem.undirected, lg.square_clustering, method=method)
    return replace(trial, answer=lambda shares: sampled(problem, shares))


def _reading_with_weights(problem: Problem, suffix: str) -> Trial:
    file = saved_with_weights(problem, suffix)
    return Trial(lambda: lg.read(file), lambda G: read_matrix(G.csr.scipy_view()))


def read_graphml(problem: Problem, method: str) -> Trial:
    return _reading_with_weights(problem, ".graphml")


def read_gml(problem: Problem, method: str) -> Trial:
    return _reading_with_weights(problem, ".gml")


def __getattr__(name: str) -> Callable[[Problem, str], Trial]:
    """The cases in which NetworkX decides whether to use our backend."""
    if not name.startswith("nx_"):
        raise AttributeError(name)

    def build(problem: Problem, method: str) -> Trial:
        import networkx as nx

        from . import networkx_

        trial = getattr(networkx_, name)(problem)

        def run() -> Any:
            with nx.config(backend_priority={"algos": ["lagraph"], "generators": ["lagraph"]}):
                return trial.run()

        return replace(trial, run=run)

    return build
