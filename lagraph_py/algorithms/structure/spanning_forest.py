"""Minimum spanning forests."""

import numpy as np

from ...compiled import spanning_forest as compiled
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.undirected import undirected_with_data
from ...notation.tuned import spanning_forest as notation
from .. import choice
from ..checks import usable_weights
from ..registry import algorithm


@algorithm(
    "the lightest edges that hold each component together",
    cost="m log n",
    methods=("graphblas", "compiled"),
)
def minimum_spanning_forest(G: Graph, *, weighted: bool = True, method: str = "auto") -> Graph:
    """All the vertices, and a tree of the least total weight in each component.

    It is a part of the undirected view, where a mutual pair of arcs has its greater weight. Weights
    may be 0 or negative, and of equal ones the first in that view's `edges()` is preferred. Data
    stays, and so do the weights unless `weighted=False`. O(m log n).

    >>> G = Graph.from_edges([1, 2, 3], [2, 3, 1], [5, 0, -1])
    >>> minimum_spanning_forest(G).edges()["weight"].tolist()
    [-1, 0]
    """
    usable_weights(G, weighted, "a spanning forest", negative=True)
    U = undirected_with_data(G)
    A = U.csr if weighted else U.csr.with_values(None)
    forest, kept = (_kruskal if choice.for_bulk(U, method) == "compiled" else _boruvka)(A)
    return Graph.from_csr(forest, G.vertex_index, False, U.edge_data.select(kept), G.vertex_data)


def _kruskal(A: CSR) -> tuple[CSR, np.ndarray]:
    """The forest, and whether it has each edge of A's upper triangle."""
    rows = A.rows()
    upper = np.flatnonzero(rows <= A.indices)
    u, v = rows.take(upper), A.indices.take(upper)
    weights = None if A.values is None else A.values.take(upper)
    keys = notation.keys(weights, len(upper))
    keys.sort()
    kept = compiled.kruskal(A.size, u, v, notation.edges_of(keys, len(upper)))
    indptr, indices, edges = compiled.symmetric(A.size, u, v, kept)
    return CSR(indptr, indices, None if weights is None else weights.take(edges)), kept


def _boruvka(A: CSR) -> tuple[CSR, np.ndarray]:
    """The same as `_kruskal`."""
    edges = A.select(A.rows() <= A.indices)
    keys = notation.keys(edges.values, edges.entries)
    W = edges.with_values(keys).to_graphblas()
    kept = notation.boruvka(W, edges.rows(), edges.indices, keys)
    W.clear()
    return edges.select(kept).mirrored(), kept
