"""Cores: subgraphs in which every vertex has many neighbours."""

import math

import numpy as np

from ...compiled import cores as compiled
from ...graph import Graph
from ...notation import cores as notation
from ...results import VertexMap
from .. import choice
from ..checks import check_integer
from ..registry import algorithm


@algorithm(
    "the largest k whose core has each vertex", cost="n + m", methods=("graphblas", "compiled")
)
def core_number(G: Graph, *, method: str = "auto") -> VertexMap:
    """For each vertex, the largest k for which `k_core` keeps it.

    Neighbours are those of the undirected view. Loops and weights are ignored. O(n + m).

    >>> dict(core_number(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4])))
    {1: 2, 2: 2, 3: 2, 4: 1}
    """
    method = choice.for_peeling(G.to_undirected(), method)
    return VertexMap(G.vertex_index, _peel(G, method), name="core", method=method)


@algorithm(
    "the subgraph whose vertices each have k neighbours in it",
    cost="n + m",
    methods=("graphblas", "compiled"),
    options={"k": "the fewest neighbours that a vertex may have"},
)
def k_core(G: Graph, k: int, *, method: str = "auto") -> Graph:
    """The largest subgraph in which each vertex has at least k neighbours.

    Neighbours are those of the undirected view, and a loop does not count. As in `G.subgraph`, the
    other vertices go, and the edges keep their directions, weights and data. O(n + m).

    >>> k_core(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]), 2)
    <Graph: undirected, 3 vertices, 3 edges>
    """
    check_integer("k", k, 0)
    k = min(int(k), len(G))
    method = choice.for_bulk(G.to_undirected(), method)
    return G.subgraph(G.labels[_peel(G, method, k - 1, k) == k]) if k else G


def _peel(G: Graph, method: str, least: int = 0, most: float = math.inf) -> np.ndarray:
    U = G.to_undirected()
    if method == "compiled":
        return compiled.core_numbers(U.csr, G.neighbour_counts, least, most)
    return notation.core_numbers(U.A, G.neighbour_counts, least, most)
