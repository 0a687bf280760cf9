"""Degrees."""

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...notation.degree import row_totals
from ...results import VertexMap
from ..checks import usable_weights
from ..registry import algorithm


@algorithm(
    "the number of edges at each vertex, or their total weight",
    cost="n + m",
    options={"direction": "the edges that count: out, in or both"},
)
def degree(
    G: Graph, *, weighted: bool = False, direction: str = "out", method: str = "auto"
) -> VertexMap:
    """The number of edges at each vertex, or if `weighted` the sum of their weights.

    On a directed graph `direction` is "out", "in" or "both". On an undirected graph it makes no
    difference, and a loop counts twice. Weights may be negative. O(n + m).

    >>> dict(degree(Graph.from_edges([1, 2], [3, 3], directed=True), direction="in"))
    {1: 0, 2: 0, 3: 2}
    """
    if direction not in ("out", "in", "both"):
        raise ArgumentError(f"unknown direction {direction!r}; choose from out, in, both")
    A = usable_weights(G, weighted, "degree", negative=True)
    weighted = A.values is not None
    if A.entries == 0:
        totals = np.zeros(len(G), np.float64 if weighted else np.int64)
    else:
        matrices = G.float_adjacency if weighted else G
        totals = row_totals(matrices.AT if direction == "in" else matrices.A, weighted)
        if G.directed and direction == "both":
            totals += row_totals(matrices.AT, weighted)
        elif not G.directed and G.num_loops:
            totals += A.scipy_view(np.int64).diagonal()
    return VertexMap(G.vertex_index, totals, name="degree", method="graphblas")
