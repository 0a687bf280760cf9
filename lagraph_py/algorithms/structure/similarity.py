"""How alike the neighbourhoods of two vertices are."""

from collections.abc import Hashable, Iterable

import numpy as np

from ...compiled import truss
from ...errors import ArgumentError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import jaccard as notation
from ...notation.tuned.similarity import pair_masks, shared_at
from ...resources import progress_bar
from ...results import EdgeMap
from .. import choice
from ..registry import algorithm
from .measures import OPTIONS, Measure, without_loops


@algorithm(
    "the share of their neighbours that the ends of each edge have in common",
    cost="about m^1.5 at worst",
    methods=("graphblas", "compiled"),
)
def jaccard(
    G: Graph, pairs: Iterable[tuple[Hashable, Hashable]] | None = None, *, method: str = "auto"
) -> EdgeMap:
    """Jaccard's coefficient of each edge, or of each distinct pair of vertices in `pairs`.

    It is the number of other vertices joined to both, over the number joined to either, or 0 if
    there are none. Neighbours are those of the undirected view, and weights are ignored. The edges
    cost about O(m^1.5) at worst, and a pair costs its two degrees.

    >>> G = Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])
    >>> jaccard(G)[1, 3], jaccard(G, [(1, 4)])[1, 4]
    (0.25, 0.5)
    """
    return similarity(G, pairs, measure="jaccard", method=method)


@algorithm(
    "how alike the neighbours of each edge's two ends are, by one of five measures",
    cost="about m^1.5 at worst",
    methods=("graphblas", "compiled"),
    options=OPTIONS,
)
def similarity(
    G: Graph,
    pairs: Iterable[tuple[Hashable, Hashable]] | None = None,
    *,
    measure: str = "jaccard",
    method: str = "auto",
    progress: bool = False,
) -> EdgeMap:
    """A score for each edge, or for each distinct pair in `pairs`, from the neighbours they share.

    "common" counts the other vertices joined to both ends. "jaccard" divides that by the number
    joined to either, and "cosine" by the geometric mean of the ends' numbers of neighbours.
    "adamic_adar" sums 1 / log(degree) over the shared ones, and "resource_allocation" 1 / degree.

    Neighbours are those of the undirected view, weights are ignored, and loops count as in
    NetworkX. A pair costs its two degrees, and the edges about O(m^1.5) at worst. The last two
    measures always run on GraphBLAS. They add in fixed point, so that no order of adding changes
    the sum; beside a hub of a million neighbours, about seven digits are right.

    >>> G = Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])
    >>> similarity(G, [(1, 4)], measure="resource_allocation")[1, 4]
    0.3333333333333333
    """
    scoring, U = Measure.on(G, measure), G.to_undirected()
    if pairs is not None and method == "compiled":
        raise ArgumentError("the loop takes only the edges; for pairs, use method='graphblas'")
    method = choice.for_bulk(U, method) if pairs is None and scoring.counts else "graphblas"
    asked = G.edge_csr().with_values(None) if pairs is None else _distinct_pairs(G, pairs)
    rows, columns = asked.rows(), asked.indices
    sums, joined = np.zeros(asked.entries, np.int64), None
    if asked.entries and U.csr.entries:
        if scoring.counts and pairs is None:
            sums = _on_edges(G, asked, method)
        else:
            with progress_bar(progress, "similarity", asked.entries, "pair") as advance:
                masks = pair_masks(rows, columns, U.row_lengths, advance)
                if scoring.counts:
                    sums = np.concatenate([notation.common_of_pairs(U.A, P) for P in masks])
                else:
                    sums = shared_at(without_loops(G), scoring.weights, masks)
        if U.num_loops and scoring.counts:
            joined = U.csr.with_values(None).scipy_view(bool)[rows, columns]
            sums = np.where(rows == columns, G.neighbour_counts[rows], sums)
    scores = scoring.scores(sums, rows, columns, joined)
    return EdgeMap(
        G.vertex_index, rows, columns, scores, directed=G.directed, name=measure, method=method
    )


def _on_edges(G: Graph, asked: CSR, method: str) -> np.ndarray:
    """For each edge, the number of other vertices that are joined to both of its ends."""
    if method == "compiled":
        counts = G.dodgr_csr.with_values(truss.support(G.dodgr_csr)).scipy_view()
        ones = asked.scipy_view(np.int32)
        return ((counts + counts.T).multiply(ones) + ones).data.astype(np.int64) - 1
    P = asked.to_graphblas()
    common = notation.common_on_edges(G.dodgr, P)
    P.clear()
    return common


def _distinct_pairs(G: Graph, pairs: Iterable[tuple[Hashable, Hashable]]) -> CSR:
    if not isinstance(pairs, Iterable):
        raise ArgumentError(f"pairs must be a list of pairs of vertices, not {pairs!r}")
    labels: list[Hashable] = []
    for pair in pairs:
        if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ArgumentError(f"pairs must hold pairs of vertices, such as (u, v), not {pair!r}")
        labels.extend(pair)
    ends = G.vertex_index.indices(labels).astype(np.uint64).reshape(-1, 2)
    if not G.directed:
        ends.sort(axis=1)
    size = np.uint64(max(len(G), 1))
    return CSR.from_sorted(len(G), *np.divmod(np.unique(ends[:, 0] * size + ends[:, 1]), size))
