"""Lower the cut on the graph itself: single moves, and minimum cuts between two clusters.

As in Sanders and Schulz's flow-based refinement, a corridor is grown around the border of two
clusters, and the border is moved to the corridor's minimum cut. A change stays only if the sum of
cut ÷ mass falls. The work for a corridor depends on its own size, not on the graph's.
"""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ....compiled.cuts import lower_cut
from .laplacian import Laplacian

WIDTHS = (0.3, 0.1, 0.03)  # the share of each cluster that a corridor takes
_LARGEST_CLUSTER = 1 << 18  # entries; a larger cluster gets no larger corridor
_DEEPEST = 100  # edges from the border
_SWEEPS = 3


def refine(graph: Laplacian, clusters: np.ndarray, widths: tuple[float, ...]) -> np.ndarray:
    borders = _Borders(graph, lower_cut(graph.adjacency, graph.mass, clusters))
    tried = set()
    for _ in range(_SWEEPS):
        before = borders.value
        for pair in borders.heaviest():
            for width in widths:
                state = (*pair, width, *borders.members[list(pair)].tolist())
                if state not in tried:
                    tried.add(state)
                    borders.straighten(pair, width)
        borders = _Borders(graph, lower_cut(graph.adjacency, graph.mass, borders.clusters))
        if borders.value > 0.999 * before:
            break
    return borders.clusters


class _Borders:
    """A partition, with the edges that it cuts and the totals of its clusters."""

    def __init__(self, graph: Laplacian, clusters: np.ndarray) -> None:
        self.graph = graph
        self.W = graph.adjacency.scipy_view()
        self.clusters = clusters
        self._count()

    def _count(self) -> None:
        graph, clusters = self.graph, self.clusters
        cut = np.flatnonzero(clusters.take(graph.tails) != clusters.take(graph.heads))
        self.ends = np.array([graph.tails[cut], graph.heads[cut]])
        self.sides = np.sort(clusters[self.ends], axis=0)
        self.weights = graph.weights[cut]
        self.members = np.bincount(clusters)
        self.masses = np.bincount(clusters, graph.mass)
        self.leaving = np.bincount(self.sides.ravel(), np.tile(self.weights, 2), len(self.masses))
        self.value = float((self.weights / self.masses[self.sides]).sum())

    def heaviest(self) -> list[tuple[int, int]]:
        """The pairs of clusters with the heaviest borders: as many as a planar map could have."""
        k = len(self.members)
        codes = self.sides[0].astype(np.int64) * k + self.sides[1]
        pairs, which = np.unique(codes, return_inverse=True)
        heaviest = np.argsort(-np.bincount(which, self.weights), kind="stable")[: 3 * k]
        return [divmod(code, k) for code in pairs[heaviest].tolist()]

    def straighten(self, pair: tuple[int, int], width: float) -> None:
        """Move a border to the minimum cut of its corridor, if that is better."""
        between = (self.sides[0] == pair[0]) & (self.sides[1] == pair[1])
        border = np.unique(self.ends[:, between])
        corridor = np.concatenate([self._nearest(border, cluster, width) for cluster in pair])
        if len(corridor) == 0:
            return
        corridor.sort()
        rows = self.W[corridor]
        network = self._network(corridor, rows, pair, float(self.weights[between].sum()))
        proposal = self.clusters.copy()
        proposal[corridor] = np.where(_source_side(network), *pair)
        if self._is_better(proposal, corridor, pair):
            self.clusters = proposal
            self._count()

    def _nearest(self, border: np.ndarray, cluster: int, width: float) -> np.ndarray:
        """The cluster's members that are nearest to the border, its share `width` at most."""
        indptr, indices = self.W.indptr, self.W.indices
        unseen = self.clusters == cluster
        most = int(width * self.members[cluster])
        layers = [border[unseen[border]]]
        count = len(layers[0])
        while len(layer := layers[-1]) and count < most and len(layers) < _DEEPEST:
            unseen[layer] = False
            degrees = indptr[layer + 1] - indptr[layer]
            offsets = np.repeat(indptr[layer + 1] - np.cumsum(degrees), degrees)
            reached = indices[offsets + np.arange(len(offsets))]
            layers.append(np.unique(reached[unseen[reached]]))
            count += len(layers[-1])
        nearest = np.concatenate(layers)[:most]
        return nearest[np.cumsum(indptr[nearest + 1] - indptr[nearest]) < width * _LARGEST_CLUSTER]

    def _network(
        self,
        corridor: np.ndarray,
        rows: scipy.sparse.csr_array,
        pair: tuple[int, int],
        bound: float,
    ) -> scipy.sparse.csr_array:
        """The corridor, then a source for the rest of one cluster and a sink for the other's."""
        count = len(corridor)
        number = np.full(self.graph.size, -1, np.int32)
        number[corridor] = np.arange(count)
        tails = np.repeat(np.arange(count, dtype=np.int32), np.diff(rows.indptr))
        heads = number[rows.indices]
        outer = np.where(heads < 0, self.clusters[rows.indices], -1)
        heads[outer == pair[1]] = count + 1
        fed = outer == pair[0]
        heads[fed] = tails[fed]
        tails[fed] = count
        kept = heads >= 0
        entries = rows.data[kept], (tails[kept], heads[kept])
        network = scipy.sparse.csr_array(entries, shape=(count + 2, count + 2))
        # SciPy's flows are 32-bit integers. No flow passes `bound`, the present border's weight.
        network.data = np.rint(np.minimum(network.data, 2 * bound) / bound * 2**28).astype(np.int32)
        return network

    def _is_better(self, proposal: np.ndarray, corridor: np.ndarray, pair: tuple[int, int]) -> bool:
        moved = corridor[proposal[corridor] != self.clusters[corridor]]
        if len(moved) == 0:
            return False
        rows = self.W[moved]
        tails, heads = np.repeat(moved, np.diff(rows.indptr)), rows.indices
        # An edge between two moved vertices is listed from both ends.
        weights = np.where(proposal[heads] != self.clusters[heads], rows.data / 2, rows.data)
        change = 0.0
        for cluster in pair:
            was_cut = (self.clusters[tails] == cluster) != (self.clusters[heads] == cluster)
            is_cut = (proposal[tails] == cluster) != (proposal[heads] == cluster)
            leaving = self.leaving[cluster] + weights[is_cut].sum() - weights[was_cut].sum()
            gained = np.where(proposal[moved] == cluster, 1, -1) @ self.graph.mass[moved]
            if (mass := self.masses[cluster] + gained) <= 1e-9 * self.masses[cluster]:
                return False
            change += leaving / mass - self.leaving[cluster] / self.masses[cluster]
        return change < -1e-12 * self.value


def _source_side(network: scipy.sparse.csr_array) -> np.ndarray:
    """Which vertices a minimum cut leaves with the source. The last two are source and sink."""
    source = network.shape[0] - 2
    residual = network - maximum_flow(network, source, source + 1).flow
    residual.eliminate_zeros()
    reached = np.zeros(source + 2, bool)
    reached[breadth_first_order(residual, source, return_predecessors=False)] = True
    return reached[:source]
