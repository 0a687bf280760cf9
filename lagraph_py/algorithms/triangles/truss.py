"""Trusses: subgraphs in which every edge is in many triangles."""

import numpy as np

from ...compiled import truss as compiled
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import oriented
from ...notation import triangles as notation
from .. import choice
from ..checks import check_integer
from ..registry import algorithm


@algorithm(
    "the subgraph whose edges are each in k - 2 of its triangles",
    cost="about m^1.5 at worst",
    methods=("graphblas", "compiled", "masked"),
    options={"k": "the truss: 3 keeps the edges of triangles"},
)
def k_truss(G: Graph, k: int, *, method: str = "auto") -> Graph:
    """The largest subgraph in which each edge is in at least k - 2 triangles, with all vertices.

    It is undirected and has no loops. Weights and edge data stay; a mutual pair of arcs has its
    greater weight, and the records of both. About O(m^1.5) at worst.

    >>> k_truss(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]), 3)
    <Graph: undirected, 4 vertices, 3 edges>
    """
    check_integer("k", k, 0)
    k, U = min(int(k), G.num_vertices + 3), G.to_undirected()
    method = choice.for_peeling(U, method)
    if method == "masked":
        kept = CSR.from_graphblas(notation.k_truss(U.A, k), pattern=True)
    elif method == "compiled":
        kept = _both_ways(CSR(*compiled.truss(G.dodgr_csr, k - 2)))
    else:
        Q = oriented.peel(oriented.support(G.dodgr), k - 2) if k > 2 else G.dodgr
        kept = _both_ways(CSR.from_graphblas(Q, pattern=True))
    if not G.weighted and not G.edge_data:
        return Graph.from_csr(kept, U.vertex_index, directed=False)
    U = undirected_with_data(G)
    keep = np.zeros(U.csr.entries, bool)
    keep[U.csr.locate(kept)] = True
    data = U.edge_data.select(keep[U.csr.rows() <= U.csr.indices]) if U.edge_data else None
    return Graph.from_csr(U.csr.select(keep), U.vertex_index, False, data)


def undirected_with_data(G: Graph) -> Graph:
    """The undirected view, in which an edge has the records of its arcs."""
    if not (G.directed and G.edge_data):
        return G.to_undirected()
    rows, columns = map(G.edge_data.per_record, (G.csr.rows(), G.csr.indices))
    weights = None if G.csr.values is None else G.edge_data.per_record(G.csr.values)
    return Graph.from_indices(
        G.vertex_index, rows, columns, weights, edge_data=G.edge_data.records, duplicates="max"
    )


def _both_ways(Q: CSR) -> CSR:
    one_way = Q.scipy_view(bool)
    both = one_way + one_way.T
    return CSR(both.indptr, both.indices)
