"""Spectral clustering, and Pasadakis et al.'s p-spectral clustering."""

import numpy as np
from threadpoolctl import threadpool_limits

from ....errors import ConvergenceWarning, check_flag, warn
from ....graph import Graph
from ....notation.tuned.components import hook
from ....notation.tuned.spectral.continuation import Search, Solution, falling_powers
from ....notation.tuned.spectral.energy import AlgebraicEnergy, Energy
from ....resources import progress_bar, require_memory
from ....results import Partition
from ...checks import affinities, check_integer, check_number
from ...registry import algorithm
from ...structure.components import number_roots
from ..quality import strengths
from .laplacian import Laplacian, in_band_order
from .multilevel import Hierarchy

_OPTIONS = {"k": "the number of clusters", "normalized": "lower the normalised cut"}


class SpectralPartition(Partition):
    """A Partition with the embedding that it came from.

    Cuts are ratio cuts, or normalised cuts with `normalized=True`. Where the graph was coarsened,
    vertices that were merged share their place in the embedding and their cluster in `cuts`.
    """

    embedding: np.ndarray  # n × k, with orthonormal columns, at the p that gave the best cut
    cuts: dict[float, float]  # the cut at each p, before refinement
    cut: float  # the cut of this partition


@algorithm(
    "k clusters from the Laplacian's eigenvectors",
    cost="about k(nk + m)",
    options=_OPTIONS,
)
def spectral_clustering(
    G: Graph,
    k: int,
    *,
    normalized: bool = False,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
) -> SpectralPartition:
    """k clusters, by k-means on the k lowest eigenvectors of the Laplacian.

    They aim at a low `ratio_cut`, or with `normalized` at a low `normalized_cut`, which suits
    graphs with uneven degrees. A warning says so if the ratio cut splits off only tiny clusters.
    Takes the undirected view, with weights. Components are not cut while k is at most their number.
    About O(k(nk + m)).

    >>> spectral_clustering(Graph.from_edges([1, 2, 3], [2, 3, 4]), 2).groups()
    [{1, 2}, {3, 4}]
    """
    return p_spectral_clustering(
        G, k, p=2, refine=False, normalized=normalized, seed=seed, weighted=weighted
    )


@algorithm(
    "k clusters with a lower cut, from the p-Laplacian",
    cost="about 10k(nk + m)",
    methods=("graphblas", "algebraic"),
    options={
        **_OPTIONS,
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
    normalized: bool = False,
    seed: int = 0,
    weighted: bool = True,
    method: str = "auto",
    progress: bool = False,
) -> SpectralPartition:
    """k clusters of low cut, from the p-Laplacian's eigenvectors as p falls from 2.

    The best cut of all p is kept. With `refine`, a large graph is first coarsened by matchings,
    and the cut is lowered further on each graph on the way back. Without, it is the paper's method
    alone, at about ten times the cost of `spectral_clustering`, whose other rules hold here too.

    >>> p_spectral_clustering(Graph.from_edges([1, 2, 3], [2, 3, 4]), 2).cut
    1.0
    """
    method = "graphblas" if method == "auto" else method
    check_integer("k", k, min(1, len(G)), len(G))
    check_number("p", p, 1, 2, "(]")
    check_integer("seed", seed, 0)
    check_flag("normalized", normalized)
    A, unit = affinities(G, weighted, "spectral clustering")
    memory = 8 * k * (24 * A.size + (p < 2) * 2 * A.entries)
    require_memory(memory, f"an embedding of {A.size:,} vertices in {k:,} dimensions")
    A, order = in_band_order(A)
    graph = Laplacian(A, strengths(A, G.num_loops > 0) if normalized else None)
    pieces = number_roots(hook(G.to_undirected().A))[order]
    if _count(pieces) < k and not A.scipy_view().data.all():  # a weight of 0 costs nothing to cut
        pieces = number_roots(hook(graph.adjacency.to_graphblas()))
    if _count(pieces) >= k or k == A.size:
        clusters = _largest_apart(pieces, k) if k < A.size else np.arange(k)
        found = Solution(clusters, graph.indicators(clusters).T, {2.0: graph.cut(clusters)})
    else:
        random = np.random.default_rng(seed)
        form = Energy if method == "graphblas" else AlgebraicEnergy
        powers = falling_powers(p)
        # BLAS would add in another order on another number of threads, and gains little here.
        with (
            threadpool_limits(1, "blas"),
            progress_bar(progress, "p-spectral", len(powers) + refine, "level") as advance,
        ):
            levels = Hierarchy(graph)
            if refine:
                levels.coarsen(k, random)
            search = Search(levels.coarsest, levels.restrict(pieces), k, random)
            for power in powers:
                search.lower_to(form(levels.coarsest, power), levels.starts)
                advance(1)
            found = search.best()
            if refine:
                found.clusters = levels.refine(search.ranked())
                found.embedding = levels.prolong(found.embedding)
                advance(1)
    if not found.converged:
        warn("the eigenvectors did not converge, so the cut may be poor", ConvergenceWarning)
    cut = graph.cut(found.clusters)
    if not normalized and cut > 0:
        _warn_of_tiny_clusters(found.clusters)
    unit = 1.0 if normalized else unit
    place = np.argsort(order)
    own = found.clusters[place]
    result = SpectralPartition(
        G.vertex_index,
        number_roots(np.unique(own, return_index=True)[1][own]),
        name="cluster",
        iterations=found.steps,
        converged=found.converged,
        method=method,
    )
    result.embedding = found.embedding[place]
    result.cuts = {power: unit * value for power, value in found.cuts.items()}
    result.cut = unit * cut
    return result


def _warn_of_tiny_clusters(clusters: np.ndarray) -> None:
    """Warn if one cluster has over 80% of at least 100 vertices, and no other has over 2%."""
    size = len(clusters)
    second, largest = np.sort(np.bincount(clusters))[-2:]
    if size >= 100 and largest > 0.8 * size and second <= 0.02 * size:
        warn(
            f"the ratio cut split off only tiny clusters, and left {largest:,} of {size:,} "
            "vertices in one; normalized=True usually gives more even clusters"
        )


def _count(clusters: np.ndarray) -> int:
    return int(clusters.max()) + 1 if len(clusters) else 0


def _largest_apart(pieces: np.ndarray, k: int) -> np.ndarray:
    """The k - 1 largest pieces as clusters, and all others as one more."""
    ranks = np.argsort(np.argsort(-np.bincount(pieces), kind="stable"))
    return np.minimum(ranks, k - 1)[pieces]
