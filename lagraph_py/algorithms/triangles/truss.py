"""Trusses: subgraphs in which every edge is in many triangles."""

import numpy as np

from ...compiled import truss as compiled
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.undirected import undirected_part
from ...notation import triangles as notation
from ...notation.tuned import oriented
from ...results import EdgeMap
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

    It is undirected and has no loops. Weights and data stay; a mutual pair of arcs has its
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
    return undirected_part(G, kept)


@algorithm(
    "the largest k whose truss has each edge",
    cost="about m^1.5 at worst",
    methods=("graphblas", "compiled"),
)
def truss_number(G: Graph, *, method: str = "auto") -> EdgeMap:
    """For each edge of the undirected view, the largest k for which `k_truss` keeps it.

    An edge in no triangle has 2, and a loop has no value. Weights are ignored. About O(m^1.5) at
    worst.

    >>> dict(truss_number(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])))
    {(1, 2): 3, (1, 3): 3, (2, 3): 3, (3, 4): 2}
    """
    method = choice.for_peeling(G.to_undirected(), method)
    if method == "compiled":
        T = G.dodgr_csr.with_values(compiled.truss_numbers(G.dodgr_csr))
    else:
        T = CSR.from_graphblas(oriented.truss_numbers(G.dodgr))
    both = _both_ways(T)
    edges = both.select(both.rows() < both.indices)
    return EdgeMap(
        G.vertex_index,
        edges.rows(),
        edges.indices,
        np.asarray(edges.values),
        directed=False,
        name="truss",
        method=method,
    )


def _both_ways(Q: CSR) -> CSR:
    one_way = Q.scipy_view(bool)
    both = one_way + one_way.T
    return CSR(both.indptr, both.indices, None if Q.values is None else both.data)
