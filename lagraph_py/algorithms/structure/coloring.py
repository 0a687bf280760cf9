"""Vertex colouring."""

import numpy as np

from ...compiled.coloring import greedy
from ...graph import Graph
from ...notation.tuned.coloring import jones_plassmann
from ...results import Partition
from .. import choice
from ..checks import check_integer
from ..registry import algorithm


@algorithm(
    "a colour for each vertex that none of its neighbours has",
    cost="n + m",
    methods=("graphblas", "compiled"),
)
def coloring(G: Graph, *, seed: int = 0, method: str = "auto") -> Partition:
    """Colours 0, 1, … such that neighbours differ. They need not be the fewest.

    In order of falling degree, each vertex takes the least colour that is free, so its colour is at
    most its degree. `seed` orders equal degrees, and all methods give the same colours. Ignores
    directions, weights and loops. O(n + m).

    >>> colours = coloring(Graph.from_edges([1, 2, 3, 3], [2, 3, 1, 4]))
    >>> colours.count, colours[3], colours[4]
    (3, 0, 1)
    """
    check_integer("seed", seed, 0)
    U = G.to_undirected()
    method = choice.for_peeling(U, method)
    if G.num_edges == 0:
        colours = np.zeros(len(G), np.int64)
    else:
        order = _largest_first(G.neighbour_counts, seed)
        colours = greedy(U.csr, order) if method == "compiled" else jones_plassmann(U.A, order)
    return Partition(G.vertex_index, colours, name="color", method=method)


def _largest_first(degrees: np.ndarray, seed: int) -> np.ndarray:
    """Equal degrees are shuffled, or else each vertex of a path would wait for the one before."""
    shuffled = np.random.default_rng(seed).permutation(len(degrees))
    greatest = degrees.max()
    keys = (greatest - degrees).astype(np.min_scalar_type(greatest))  # narrow keys sort by radix
    return shuffled[np.argsort(keys[shuffled], kind="stable")]
