"""Connected components.

`auto` is Afforest (Sutton, Ben-Nun and Barak): join each vertex to two neighbours, which nearly
finishes the largest component, then visit only the edges of the vertices outside it.
"""

import numpy as np

from ...compiled import components as kernels
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import components as notation
from ...results import Partition
from ..checks import check_call
from ..registry import algorithm


@algorithm(
    "the pieces that edges hold together, in either direction",
    cost="about n + m",
    methods=("graphblas", "compiled", "fastsv"),
)
def connected_components(G: Graph, *, method: str = "auto") -> Partition:
    """The component of each vertex, numbered in order of first appearance in `G.labels`.

    Ignores directions (weak components) and weights. About O(n + m). Method: "fastsv".

    >>> connected_components(Graph.from_edges([1, 2, 4], [2, 3, 5])).groups()
    [{1, 2, 3}, {4, 5}]
    """
    check_call(G, method, "fastsv")
    if method == "fastsv":
        numbers = number_roots(notation.fastsv(G.to_undirected().A).to_coo()[1])
    else:
        numbers = component_numbers(G.csr, G.csr_transpose)
    return Partition(G.vertex_index, numbers, name="component")


def component_numbers(A: CSR, AT: CSR, group: np.ndarray | None = None) -> np.ndarray:
    """Each vertex's weak component, or its component within its `group`, numbered in order."""
    parent = np.arange(A.size, dtype=np.uint32)
    sampling = group is None and A.entries > 3 * A.size

    def link(matrix: CSR, vertices: np.ndarray | None, most: int) -> None:
        count = A.size if vertices is None else len(vertices)
        for first in range(0, count, 1 << 20):
            block = first, min(first + (1 << 20), count)
            arrays = matrix.indptr, matrix.indices, parent, vertices
            kernels.link(*arrays, most, AT is A and not sampling, group, *block)

    link(A, None, 2 if sampling else A.size)
    if sampling:
        kernels.flatten(parent, False)
        roots, counts = np.unique(parent[:: A.size // 256 + 1], return_counts=True)
        outside = np.flatnonzero(parent != roots[counts.argmax()])
        link(A, outside, A.size)
        if AT is not A:
            link(AT, outside, A.size)
    kernels.flatten(parent, True)
    return parent


def number_roots(roots: np.ndarray) -> np.ndarray:
    """Number clusters 0, 1, … in order, given the least vertex of each vertex's cluster."""
    firsts = np.flatnonzero(roots == np.arange(len(roots), dtype=roots.dtype))
    numbers = np.empty(len(roots), dtype=np.uint32)
    numbers[firsts] = np.arange(len(firsts))
    return numbers.take(roots)
