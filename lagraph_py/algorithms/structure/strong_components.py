"""Strong components."""

from contextlib import suppress

import numpy as np

from ...compiled.components import components
from ...compiled.strong_components import tarjan
from ...graph import Graph
from ...notation.tuned import strong_components as notation
from ...notation.tuned.common import TooDeep
from ...results import Partition
from .. import choice
from ..registry import algorithm
from .components import number_roots


@algorithm(
    "the pieces in which every vertex reaches every other",
    cost="about n + m",
    methods=("graphblas", "compiled", "scipy"),
)
def strong_components(G: Graph, *, method: str = "auto") -> Partition:
    """The strong component of each vertex, numbered in order of first appearance in `G.labels`.

    Two vertices share one if each has a path to the other. Weights are ignored. About O(n + m),
    though "graphblas" takes a step for each level of a deep graph.

    >>> strong_components(Graph.from_edges([1, 2, 2], [2, 1, 3], directed=True)).groups()
    [{1, 2}, {3}]
    """
    if method == "scipy" or (method == "auto" and choice.is_tiny(G)):
        return Partition(G.vertex_index, _by_scipy(G), name="component", method="scipy")
    if choice.for_search(G, method) == "graphblas":
        with suppress(TooDeep):
            numbers = number_roots(notation.multistep(G.adjacency, choice.deepest(method)))
            return Partition(G.vertex_index, numbers, name="component", method="graphblas")
    numbers = number_roots(tarjan(G.csr)) if G.directed else components(G.csr, G.csr)
    return Partition(G.vertex_index, numbers, name="component", method="compiled")


def _by_scipy(G: Graph) -> np.ndarray:
    from scipy.sparse.csgraph import connected_components

    A = G.csr.with_values(None).scipy_view(bool)
    A.data = np.broadcast_to(1.0, A.nnz)  # SciPy converts other types, but never reads the values
    count, numbers = connected_components(A, connection="strong")
    if count <= 1:
        return numbers.view(np.uint32)
    least = np.full(count, len(G), np.int32)
    np.minimum.at(least, numbers, np.arange(len(G), dtype=np.int32))
    return number_roots(least.take(numbers))
