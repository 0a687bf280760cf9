"""The k-truss. `auto` recounts on the DODGr while many edges go at once, and peels the rest."""

import numpy as np

from ...compiled import triangles as triangle_kernels
from ...compiled import truss as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import triangles as notation
from ...resources import in_parallel
from ..checks import check_call, check_integer
from ..registry import algorithm
from .counts import marks_and_hits, wedge_chunks


@algorithm(
    "the subgraph whose edges are each in k - 2 of its triangles",
    cost="about m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
    options={"k": "the truss: 3 keeps the edges of triangles"},
)
def k_truss(G: Graph, k: int, *, method: str = "auto") -> Graph:
    """The largest subgraph in which each edge is in at least k - 2 triangles, with all vertices.

    It is a subgraph of `G.to_undirected()`, with that graph's weights and edge data, and without
    loops. About O(m^1.5) at worst. Method: "masked".

    >>> k_truss(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]), 3)
    <Graph: undirected, 4 vertices, 3 edges>
    """
    check_call(G, method, "masked")
    check_integer("k", k, 0)
    k, U = min(int(k), G.num_vertices + 3), G.to_undirected()
    if method == "masked":
        kept = CSR.from_graphblas(notation.k_truss(U.A, k), pattern=True)
    else:
        kept = _symmetric(_strong_edges(G.dodgr_csr, k - 2) if k > 2 else G.dodgr_csr)
    if not U.weighted and not U.edge_data:
        return Graph.from_csr(kept, U.vertex_index, directed=False)
    keep = np.zeros(U.csr.entries, bool)
    keep[U.csr.locate(kept)] = True
    data = U.edge_data.select(keep[U.csr.rows() <= U.csr.indices]) if U.edge_data else None
    return Graph.from_csr(U.csr.select(keep), U.vertex_index, False, data)


def _symmetric(Q: CSR) -> CSR:
    """Q + Qᵀ, for values other than 0."""
    one_way = Q.scipy_view(bool)
    both = one_way + one_way.T
    return CSR(both.indptr, both.indices, None if Q.values is None else both.data)


def _strong_edges(Q: CSR, least: int) -> CSR:
    """The entries of a DODGr that remain if each must be in `least` triangles."""
    while True:
        support = _support(Q)
        weak = np.flatnonzero(support < least)
        if len(weak) == 0:
            return Q
        if least == 1:  # these edges were in no triangle, so no count changes
            return Q.select(support > 0)
        if 8 * len(weak) < Q.entries:
            break
        Q = Q.select(support >= least)
    S = _symmetric(Q.with_values(np.arange(1, Q.entries + 1)))
    ends, edge = np.stack([Q.rows(), Q.indices]), np.asarray(S.values) - 1
    alive, stack, size = np.ones(Q.entries, bool), np.empty(Q.entries, np.int64), len(weak)
    stack[:size] = weak
    while size:
        size = kernels.peel(S.indptr, S.indices, edge, ends, support, alive, stack, size, least)
    return Q.select(alive)


def _support(Q: CSR) -> np.ndarray:
    """The number of triangles on each entry."""
    totals = []

    def scratch() -> tuple[np.ndarray, ...]:
        totals.append(total := np.zeros(Q.entries, np.int32))
        return total, *marks_and_hits(Q), np.empty(Q.size, np.int64)

    in_parallel(
        lambda rows, own: triangle_kernels.at_edges(Q.indptr, Q.indices, *own, *rows),
        wedge_chunks(Q),
        scratch,
    )
    return sum(totals[1:], totals[0])
