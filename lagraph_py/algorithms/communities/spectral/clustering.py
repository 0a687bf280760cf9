"""Spectral clustering, and Pasadakis et al.'s p-spectral clustering."""

import numpy as np
from threadpoolctl import threadpool_limits

from ....errors import ConvergenceWarning, warn
from ....graph import Graph
from ....notation.components import hook
from ....resources import progress_bar, require_memory
from ....results import Partition
from ...checks import affinities, check_integer, check_number
from ...registry import algorithm
from ...structure.components import number_roots
from .energy import AlgebraicEnergy, Energy
from .grassmann import minimise
from .kmeans import best_clusters
from .laplacian import Laplacian
from .refinement import refine as refined


class SpectralPartition(Partition):
    """A Partition with the embedding that it came from."""

    embedding: np.ndarray  # n × k, with orthonormal columns, at the p that gave the best cut
    cuts: dict[float, float]  # the ratio cut at each p, before refinement
    cut: float  # the ratio cut of this partition


@algorithm(
    "k clusters from the Laplacian's eigenvectors",
    cost="about k(nk + m)",
    options={"k": "the number of clusters"},
)
def spectral_clustering(
    G: Graph, k: int, *, seed: int = 0, weighted: bool = True, method: str = "auto"
) -> SpectralPartition:
    """k clusters, by k-means on the k lowest eigenvectors of the unnormalised Laplacian.

    Takes the undirected view, with weights. Components are not cut while k is at most their number.
    About O(k(nk + m)).

    >>> spectral_clustering(Graph.from_edges([1, 2, 3], [2, 3, 4]), 2).groups()
    [{1, 2}, {3, 4}]
    """
    return p_spectral_clustering(G, k, p=2, refine=False, seed=seed, weighted=weighted)


@algorithm(
    "k clusters with a lower cut, from the p-Laplacian",
    cost="about 10k(nk + m)",
    methods=("graphblas", "algebraic"),
    options={
        "k": "the number of clusters",
        "p": "the last p, above 1 and at most 2",
        "refine": "run the paper's method alone",
    },
)
def p_spectral_clustering(
    G: Graph,
    k: int,
    *,
    p: float = 1.1,
    refine: bool = True,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> SpectralPartition:
    """k clusters of low ratio cut, from the p-Laplacian's eigenvectors as p falls from 2.

    The best cut of all levels is kept, and with `refine` lowered further on the graph itself.
    Otherwise as `spectral_clustering`, at about ten times its cost.

    >>> p_spectral_clustering(Graph.from_edges([1, 2, 3], [2, 3, 4]), 2).cut
    1.0
    """
    method = "graphblas" if method == "auto" else method
    check_integer("k", k, min(1, len(G)), len(G))
    check_number("p", p, 1, 2, "(]")
    check_integer("seed", seed, 0)
    A, unit = affinities(G, weighted, "spectral clustering")
    memory = 8 * k * (24 * A.size + (p < 2) * 2 * A.entries)
    require_memory(memory, f"an embedding of {A.size:,} vertices in {k:,} dimensions")
    graph, random = Laplacian(A), np.random.default_rng(seed)
    pieces = np.empty(A.size, np.uint32)
    pieces[graph.place] = number_roots(hook(G.to_undirected().A))
    if _count(pieces) < k and A.values is not None:  # edges of weight 0 cost nothing to cut
        pieces = number_roots(hook(graph.adjacency.to_graphblas()))
    if _count(pieces) >= k or k == A.size:
        clusters = _largest_apart(pieces, k) if k < A.size else np.arange(k)
        return _result(G, graph, unit, clusters, _indicators(clusters).T, {}, 0, True, method)
    cuts: dict[float, float] = {}
    # BLAS would add in another order on another number of threads, and gains little here.
    with (
        threadpool_limits(1, "blas"),
        progress_bar(progress, "p-spectral", len(_levels(p)) + refine, "level") as advance,
    ):
        null, steps = _indicators(pieces), 0
        U, converged = graph.lowest_eigenvectors(k - len(null), null, random)
        for level in _levels(p):
            if level < 2:
                energy = (Energy if method == "graphblas" else AlgebraicEnergy)(graph, level)
                U, taken = minimise(energy, U, null)
                steps += taken
            points = np.vstack([null, U]).T.copy()
            found = best_clusters(graph, points, random)
            cuts[level] = graph.ratio_cut(found)
            if cuts[level] == min(cuts.values()):
                clusters, embedding = found, points
            advance(1)
        clusters = refined(graph, clusters) if refine else clusters
    if not converged:
        warn("the eigenvectors did not converge, so the cut may be poor", ConvergenceWarning)
    return _result(G, graph, unit, clusters, embedding, cuts, steps, converged, method)


def _levels(p: float) -> list[float]:
    falling = (round(2 * 0.9**step, 6) for step in range(7))
    return [*(level for level in falling if level > p), float(p)]


def _count(clusters: np.ndarray) -> int:
    return int(clusters.max()) + 1 if len(clusters) else 0


def _largest_apart(pieces: np.ndarray, k: int) -> np.ndarray:
    """The k - 1 largest pieces as clusters, and all others as one more."""
    ranks = np.argsort(np.argsort(-np.bincount(pieces), kind="stable"))
    return np.minimum(ranks, k - 1)[pieces]


def _indicators(clusters: np.ndarray) -> np.ndarray:
    """For each cluster a row of length 1 that is constant on it."""
    members = clusters == np.arange(_count(clusters))[:, None]
    return members / np.sqrt(members.sum(axis=1, keepdims=True))


def _result(
    G: Graph,
    graph: Laplacian,
    unit: float,
    clusters: np.ndarray,
    embedding: np.ndarray,
    cuts: dict[float, float],
    steps: int,
    converged: bool,
    method: str,
) -> SpectralPartition:
    own = clusters[graph.place]
    numbers = number_roots(np.unique(own, return_index=True)[1][own])
    result = SpectralPartition(
        G.vertex_index,
        numbers,
        name="cluster",
        iterations=steps,
        converged=converged,
        method=method,
    )
    result.embedding, result.cut = embedding[graph.place], unit * graph.ratio_cut(clusters)
    result.cuts = {level: unit * cut for level, cut in cuts.items()} or {2.0: result.cut}
    return result
