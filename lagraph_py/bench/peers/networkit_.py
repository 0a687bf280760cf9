"""NetworKit.

Its betweenness cannot be given sources, and its Katz centrality leaves out each vertex's own score,
so it has no part in those cases.
"""

from functools import cache
from typing import Any

import networkit as nk
import numpy as np

from ...graph import Graph
from ..problem import DAMPING, TOLERANCE, Problem
from . import Trial, each_trip, edge_array, from_each, sampled


@cache
def _graph(G: Graph) -> Any:
    edges, weights = edge_array(G)
    ends = tuple(np.ascontiguousarray(edges.T, dtype=np.uint64))
    graph = nk.Graph(G.num_vertices, weighted=G.weighted, directed=G.directed)
    graph.addEdges(ends if weights is None else (weights.copy(), ends))
    return graph


def _distances(search: Any) -> np.ndarray:
    distances = np.array(search.getDistances())
    return np.where(distances > 1e300, np.inf, distances)


def _scores(centrality: Any) -> np.ndarray:
    return np.array(centrality.scores())


def _clusters(algorithm: Any) -> np.ndarray:
    return np.array(algorithm.getPartition().getVector())


def bfs(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return from_each(problem.sources, lambda s: nk.distance.BFS(graph, s, False).run(), _distances)


def shortest_paths(problem: Problem) -> Trial:
    graph = _graph(problem.weighted)
    return from_each(
        problem.sources, lambda s: nk.distance.Dijkstra(graph, s, False).run(), _distances
    )


def pagerank(problem: Problem) -> Trial:
    graph, sinks = _graph(problem.graph), nk.centrality.SinkHandling.DistributeSinks

    def rank() -> Any:
        algorithm = nk.centrality.PageRank(graph, DAMPING, TOLERANCE, distributeSinks=sinks)
        algorithm.norm = nk.centrality.Norm.L1_NORM
        return algorithm.run()

    # On an undirected graph it lets the rank of isolated vertices leak away.
    return Trial(rank, lambda found: _scores(found) / _scores(found).sum())


def components(problem: Problem) -> Trial:
    graph, module = _graph(problem.graph), nk.components
    find = module.WeaklyConnectedComponents if graph.isDirected() else module.ConnectedComponents
    return Trial(lambda: find(graph).run(), _clusters)


def triangle_count(problem: Problem) -> Trial:
    """Its fastest way to the count is by way of the clustering coefficients."""
    graph, degrees = _graph(problem.undirected), problem.undirected.csr.degrees()
    return Trial(
        lambda: nk.centrality.LocalClusteringCoefficient(graph, turbo=True).run(),
        lambda found: int(np.rint(_scores(found) * degrees * (degrees - 1)).sum()) // 6,
    )


def local_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: nk.centrality.LocalClusteringCoefficient(graph, turbo=True).run(), _scores)


def louvain(problem: Problem) -> Trial:
    graph = _graph(problem.affinity)
    return Trial(lambda: nk.community.PLM(graph).run(), _clusters)


def route(problem: Problem) -> Trial:
    graph = _graph(problem.lengths)
    return each_trip(
        problem,
        lambda s, t: [s, *nk.distance.BidirectionalDijkstra(graph, s, t).run().getPath(), t],
    )


def diameter(problem: Problem) -> Trial:
    graph, exact = _graph(problem.connected), nk.distance.DiameterAlgo.EXACT
    return Trial(lambda: nk.distance.Diameter(graph, exact).run().getDiameter()[0])


def _reversed(G: Graph) -> Any:
    """Its closeness goes by outgoing distances."""
    return nk.graphtools.transpose(_graph(G)) if G.directed else _graph(G)


def closeness(problem: Problem) -> Trial:
    graph, variant = _reversed(problem.graph), nk.centrality.ClosenessVariant.GENERALIZED
    return Trial(
        lambda: nk.centrality.Closeness(graph, True, variant).run(),
        lambda found: sampled(problem, found.scores()),
    )


def harmonic(problem: Problem) -> Trial:
    graph = _reversed(problem.graph)
    return Trial(
        lambda: nk.centrality.HarmonicCloseness(graph, False).run(),
        lambda found: sampled(problem, found.scores()),
    )


def eigenvector(problem: Problem) -> Trial:
    graph = _graph(problem.graph)  # its tolerance is on the eigenvalue, which settles sooner
    return Trial(
        lambda: nk.centrality.EigenvectorCentrality(graph, TOLERANCE / 1000).run(), _scores
    )


def degree(problem: Problem) -> Trial:
    graph = _graph(problem.graph)
    return Trial(
        lambda: nk.centrality.DegreeCentrality(graph, ignoreSelfLoops=False).run(), _scores
    )


def strong_components(problem: Problem) -> Trial | None:
    if not problem.graph.directed:
        return None
    graph = _graph(problem.graph)
    return Trial(lambda: nk.components.StronglyConnectedComponents(graph).run(), _clusters)


def core_number(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: nk.centrality.CoreDecomposition(graph).run(), _scores)


def spanning_forest(problem: Problem) -> Trial:
    graph = _graph(problem.lengths.to_undirected())

    def grow() -> Any:
        algorithm = nk.graph.KruskalMSF(graph)
        algorithm.run()
        return algorithm

    return Trial(
        grow, lambda found: np.array([found.getForest().numberOfEdges(), found.getTotalWeight()])
    )


def independent_set(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(lambda: nk.independentset.Luby().run(graph), np.flatnonzero)


def matching(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)

    def pairs(matcher: Any) -> np.ndarray:
        mates = enumerate(matcher.getMatching().getVector())
        return np.array([(u, v) for u, v in mates if u < v < problem.size])

    return Trial(lambda: nk.matching.SuitorMatcher(graph, False).run(), pairs)


def square_clustering(problem: Problem) -> Trial:
    graph = _graph(problem.undirected)
    return Trial(
        lambda: nk.centrality.LocalSquareClusteringCoefficient(graph).run(),
        lambda found: sampled(problem, found.scores()),
    )
