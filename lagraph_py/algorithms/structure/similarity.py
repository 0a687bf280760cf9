"""How alike the neighbourhoods of two vertices are."""

from collections.abc import Hashable, Iterable

import numpy as np

from ...compiled import truss
from ...errors import ArgumentError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import jaccard as notation
from ...results import EdgeMap
from .. import choice
from ..registry import algorithm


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
    if pairs is not None and method == "compiled":
        raise ArgumentError("the loop takes only the edges; for pairs, use method='graphblas'")
    method = choice.for_bulk(G.to_undirected(), method) if pairs is None else "graphblas"
    asked = G.edge_csr().with_values(None) if pairs is None else _distinct_pairs(G, pairs)
    rows, columns, U = asked.rows(), asked.indices, G.to_undirected()
    shares = np.zeros(asked.entries)
    if asked.entries and U.csr.entries:
        counts = G.neighbour_counts.astype(np.int64)
        common = _common(G, asked, pairs is None, method)
        either = counts.take(rows) + counts.take(columns) - common
        if U.num_loops:  # a vertex with a loop is a neighbour of its own, but never a common one
            loops, same = U.csr.loops().astype(np.int64), rows == columns
            apart = ~U.csr.with_values(None).scipy_view(bool)[rows, columns]
            either += apart * (loops[rows] + loops[columns])
            common[same] = counts[rows[same]]
            either[same] = common[same] + loops[rows[same]]
        shares = common / np.maximum(either, 1)
    return EdgeMap(
        G.vertex_index,
        rows,
        columns,
        shares,
        directed=G.directed,
        name="jaccard",
        method=method,
    )


def _common(G: Graph, asked: CSR, are_edges: bool, method: str) -> np.ndarray:
    """For each entry, the number of other vertices that are joined to both of its ends."""
    if method == "compiled":
        counts = G.dodgr_csr.with_values(truss.support(G.dodgr_csr)).scipy_view()
        ones = asked.scipy_view(np.int32)
        return ((counts + counts.T).multiply(ones) + ones).data.astype(np.int64) - 1
    P = asked.to_graphblas()
    if are_edges:
        common = notation.common_on_edges(G.dodgr, P)
    else:
        common = notation.common_of_pairs(G.to_undirected().A, P)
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
