"""Lower the ratio cut on the graph itself: single moves, and minimum cuts between two clusters.

As in Sanders and Schulz's flow-based refinement, a corridor is grown around the border of two
clusters, and the border is moved to the corridor's minimum cut. A change stays only if RCut falls.
"""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ....compiled.cuts import lower_cut
from .laplacian import Laplacian

_WIDTHS = (0.3, 0.1, 0.03)  # the share of each cluster that a corridor takes
_LARGEST_CLUSTER = 1 << 18  # entries; a larger cluster gets no larger corridor
_SWEEPS = 3


def refine(graph: Laplacian, clusters: np.ndarray) -> np.ndarray:
    clusters = _move_vertices(graph, clusters)
    least, tried = graph.ratio_cut(clusters), set()
    for _ in range(_SWEEPS):
        before = least
        for pair in _neighbouring(graph, clusters):
            for width in _WIDTHS:
                state = (*pair, width, *np.bincount(clusters)[list(pair)].tolist())
                if state not in tried:
                    tried.add(state)
                    proposal = _minimum_cut(graph, clusters, pair, width)
                    if (cut := graph.ratio_cut(proposal)) < least:
                        clusters, least = proposal, cut
        clusters = _move_vertices(graph, clusters)
        if (least := graph.ratio_cut(clusters)) > 0.999 * before:
            break
    return clusters


def _move_vertices(graph: Laplacian, clusters: np.ndarray) -> np.ndarray:
    return lower_cut(graph.adjacency, np.ones(graph.size), clusters)


def _neighbouring(graph: Laplacian, clusters: np.ndarray) -> list[tuple[int, int]]:
    """The pairs of clusters with the heaviest borders: as many as a planar map could have."""
    one, other, k = clusters[graph.tails], clusters[graph.heads], int(clusters.max()) + 1
    cut = one != other
    codes = np.minimum(one, other)[cut].astype(np.int64) * k + np.maximum(one, other)[cut]
    pairs, which = np.unique(codes, return_inverse=True)
    heaviest = np.argsort(-np.bincount(which, graph.weights[cut]), kind="stable")[: 3 * k]
    return [divmod(code, k) for code in pairs[heaviest].tolist()]


def _corridor_side(
    W: scipy.sparse.csr_array, members: np.ndarray, facing: np.ndarray, width: float
) -> np.ndarray:
    """The members nearest to the vertices `facing`, a cluster's share `width` at most."""
    rows = W[members]
    within, border = rows[:, members], np.flatnonzero(rows @ facing)
    # One more vertex, joined to the border, starts the search.
    indices, count = np.r_[within.indices, border].astype(np.int32), len(members)
    indptr = np.r_[within.indptr, len(indices)].astype(np.int32)
    rooted = scipy.sparse.csr_array((np.ones(len(indices)), indices, indptr), (count + 1,) * 2)
    nearest = breadth_first_order(rooted, count, return_predecessors=False)[1:]
    nearest = nearest[: int(width * count)]
    entries = np.cumsum(np.diff(rows.indptr)[nearest])
    return members[nearest[entries < width * _LARGEST_CLUSTER]]


def _minimum_cut(
    graph: Laplacian, clusters: np.ndarray, pair: tuple[int, int], width: float
) -> np.ndarray:
    W, in_one, in_other = graph.adjacency.scipy_view(), clusters == pair[0], clusters == pair[1]
    corridor = np.r_[
        _corridor_side(W, np.flatnonzero(in_one), in_other, width),
        _corridor_side(W, np.flatnonzero(in_other), in_one, width),
    ]
    if (count := len(corridor)) == 0:
        return clusters
    in_one[corridor] = in_other[corridor] = False
    rows = W[corridor]
    source, sink = (scipy.sparse.csr_array((rows @ side)[None]) for side in (in_one, in_other))
    network = scipy.sparse.block_array(
        [[rows[:, corridor], None, sink.T], [source, None, None], [None, np.zeros((1, 1)), None]]
    ).tocsr()
    if network.nnz == 0:
        return clusters
    # SciPy's flows are 32-bit integers. No flow passes the weight of the present border.
    bound = 2 * (W @ (clusters == pair[0]))[clusters == pair[1]].sum()
    network.data = np.rint(np.minimum(network.data / bound, 1) * 2**29)
    network = network.astype(np.int32)
    residual = network - maximum_flow(network, count, count + 1).flow
    residual.eliminate_zeros()
    reached = breadth_first_order(residual, count, return_predecessors=False)[1:]
    proposal = clusters.copy()
    proposal[corridor] = pair[1]
    proposal[corridor[reached[reached < count]]] = pair[0]
    return proposal
