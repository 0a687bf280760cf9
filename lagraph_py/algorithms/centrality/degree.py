"""Degrees."""

import numpy as np

from ...errors import ArgumentError, check_flag
from ...graph import Graph
from ...notation.tuned.degree import row_totals
from ...results import VertexMap
from ..checks import usable_weights
from ..registry import algorithm


@algorithm(
    "the number of edges at each vertex, or their total weight",
    cost="n + m",
    methods=("graphblas", "stored"),
    options={"direction": "the edges that count: out, in or both"},
)
def degree(
    G: Graph, *, weighted: bool = False, direction: str = "out", method: str = "auto"
) -> VertexMap:
    """The number of edges at each vertex, or if `weighted` the sum of their weights.

    On a directed graph `direction` is "out", "in" or "both". On an undirected graph it makes no
    difference, and a loop counts twice. Weights may be negative. O(n + m). Without weights, auto
    reads the row lengths that the Graph stores, and `.method` is "stored".

    >>> dict(degree(Graph.from_edges([1, 2], [3, 3], directed=True), direction="in"))
    {1: 0, 2: 0, 3: 2}
    """
    if direction not in ("out", "in", "both"):
        raise ArgumentError(f"unknown direction {direction!r}; choose from out, in, both")
    check_flag("weighted", weighted)
    weighted = weighted and G.weighted
    if weighted:
        usable_weights(G, weighted, "degree", negative=True)
        if method == "stored":
            raise ArgumentError("a Graph stores no sums of weights; use method='graphblas'")
    if method == "auto":
        method = "graphblas" if weighted else "stored"
    totals = _totals(G, G.directed and direction == "in", weighted, method)
    if G.directed and direction == "both":
        totals = totals + _totals(G, True, weighted, method)
    elif not G.directed and G.num_loops:
        totals = totals + (G.float_csr.scipy_view().diagonal() if weighted else G.csr.loops())
    return VertexMap(G.vertex_index, totals, name="degree", method=method)


def _totals(G: Graph, incoming: bool, weighted: bool, method: str) -> np.ndarray:
    if method == "stored" or len(G) == 0:
        return G.adjacency.indegrees if incoming else G.row_lengths
    matrices = G.float_adjacency if weighted else G
    return row_totals(matrices.AT if incoming else matrices.A, weighted)
