"""Coarser and coarser copies of a graph, and the way back from a partition of the coarsest.

Weights and masses add up as vertices merge, so a partition has the same cut on every level.
"""

import numpy as np

from ....graph.csr import CSR
from ....notation.common import release
from ....notation.tuned.coarsening import contract, match
from ....notation.tuned.spectral.kmeans import STARTS
from .laplacian import Laplacian
from .refinement import WIDTHS, refine

_SMALL = 5000  # vertices, up to which a graph is solved as it is
_COARSEST = 1500  # vertices, at which coarsening stops
_PER_CLUSTER = 100  # vertices that it leaves for each cluster, at least
_SHRINKAGE = 0.8  # the share of the edges that a level may keep; social graphs keep more
_COARSE_STARTS = 12
_FINE_WIDTHS = (0.1, 0.03)  # on large levels, where the coarser ones have made the long moves
_CARRIED = 12_000  # vertices, over all partitions that are refined on one level


class Hierarchy:
    def __init__(self, graph: Laplacian) -> None:
        self.graphs = [graph]
        self.merges: list[np.ndarray] = []  # each vertex's number on the next level

    @property
    def coarsest(self) -> Laplacian:
        return self.graphs[-1]

    @property
    def starts(self) -> int:
        """For k-means. A coarse cut only roughly foretells the refined one, so few will do."""
        return _COARSE_STARTS if self.merges else STARTS

    def coarsen(self, k: int, random: np.random.Generator) -> None:
        """Add levels while the graph is large, and matching makes it much smaller."""
        if self.coarsest.size <= _SMALL:
            return
        while (graph := self.coarsest).size > max(_COARSEST, 2 * _PER_CLUSTER * k):
            R = graph.weighted(_ratings(graph, random)).to_graphblas()
            A = graph.adjacency.to_graphblas()
            merge = match(R)
            C = contract(A, merge)
            coarse = CSR.from_graphblas(C)
            release(R, A, C)
            # Components must not shrink to so few vertices that they cannot be cut.
            if not 2 * _PER_CLUSTER * k <= coarse.entries <= _SHRINKAGE * graph.adjacency.entries:
                break
            self.graphs.append(Laplacian(coarse, np.bincount(merge, graph.mass)))
            self.merges.append(merge)

    def restrict(self, pieces: np.ndarray) -> np.ndarray:
        """The components of the coarsest graph, from those of the finest."""
        for merge in self.merges:
            coarse = np.empty(merge.max() + 1, pieces.dtype)
            coarse[merge] = pieces
            pieces = coarse
        return pieces

    def prolong(self, embedding: np.ndarray) -> np.ndarray:
        """An embedding of the finest graph, from one of the coarsest. It stays orthonormal."""
        rows = np.arange(self.coarsest.size)
        for merge in reversed(self.merges):
            rows = rows[merge]
        finest = self.graphs[0]
        shares = np.where(finest.mass > 0, finest.root / self.coarsest.root[rows], 1)
        return embedding[rows] * shares[:, None]

    def refine(self, ranked: list[np.ndarray]) -> np.ndarray:
        """The best partition of the finest graph that these of the coarsest lead to."""
        if not self.merges:
            return refine(self.coarsest, ranked[0], WIDTHS)
        for depth in reversed(range(len(self.graphs))):
            graph = self.graphs[depth]
            if depth < len(self.merges):
                ranked = [clusters[self.merges[depth]] for clusters in ranked]
            ranked = ranked[: max(1, _CARRIED // graph.size)]
            widths = WIDTHS if graph.size < _SMALL else _FINE_WIDTHS
            refined = (refine(graph, clusters, widths) for clusters in ranked)
            by_cut = {graph.cut(clusters): clusters for clusters in refined}
            ranked = [by_cut[cut] for cut in sorted(by_cut)]
        return ranked[0]


def _ratings(graph: Laplacian, random: np.random.Generator) -> np.ndarray:
    """Whole numbers that favour heavy edges between light vertices, with ties broken at random."""
    lightness = -np.log(graph.root)
    rating = np.log(graph.weights) + lightness[graph.tails] + lightness[graph.heads]
    rating += 0.01 * random.random(len(rating))
    return ((rating - rating.min()) * ((1 << 29) / (np.ptp(rating) + 1))).astype(np.int64)
