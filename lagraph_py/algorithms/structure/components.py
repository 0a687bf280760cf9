"""Connected components."""

from contextlib import suppress

import numpy as np

from ...compiled import components as compiled
from ...graph import Graph
from ...notation import components as notation
from ...notation.tuned import components as tuned
from ...notation.tuned.common import TooDeep
from ...results import Partition
from .. import choice
from ..registry import algorithm


@algorithm(
    "the pieces that edges hold together, in either direction",
    cost="about n + m",
    methods=("graphblas", "compiled", "fastsv"),
)
def connected_components(G: Graph, *, method: str = "auto") -> Partition:
    """The component of each vertex, numbered in order of first appearance in `G.labels`.

    Ignores directions (weak components) and weights. About O(n + m).

    >>> connected_components(Graph.from_edges([1, 2, 4], [2, 3, 5])).groups()
    [{1, 2, 3}, {4, 5}]
    """
    method = choice.for_bulk(G, method)
    if method == "compiled":
        numbers = compiled.components(G.csr, G.csr_transpose)
    elif method == "fastsv":
        numbers = number_roots(notation.fastsv(G.to_undirected().A).to_coo()[1])
    else:
        numbers = number_roots(_roots(G))
    return Partition(G.vertex_index, numbers, name="component", method=method)


def _roots(G: Graph) -> np.ndarray:
    if choice.is_large_and_shallow(G):
        with suppress(TooDeep):
            return tuned.search_and_hook(G.adjacency, choice.deepest("auto"))
    return tuned.hook(G.A, G.AT) if G.directed else tuned.hook(G.A)


def number_roots(roots: np.ndarray) -> np.ndarray:
    """Number clusters 0, 1, … in order, given the least vertex of each vertex's cluster."""
    if not roots.any():
        return np.zeros(len(roots), dtype=np.uint32)
    firsts = np.flatnonzero(roots == np.arange(len(roots), dtype=roots.dtype))
    numbers = np.empty(len(roots), dtype=np.uint32)
    numbers[firsts] = np.arange(len(firsts), dtype=np.uint32)
    return numbers.take(roots)
