"""Maximal independent sets."""

from typing import Any

import numpy as np

from ...graph import Graph
from ...notation.independent_set import luby
from ..checks import check_integer
from ..registry import algorithm


@algorithm("vertices of which no two are joined, and to which none can be added", cost="m log n")
def maximal_independent_set(G: Graph, *, seed: int = 0, method: str = "auto") -> set[Any]:
    """A set of vertices of which no two are joined, while every other has a neighbour in it.

    Luby's algorithm. The set depends on `seed`, and need not be the largest. Ignores directions,
    weights and loops. O(n + m) per round, and about log n rounds.

    >>> maximal_independent_set(Graph.from_edges([1, 1, 1], [2, 3, 4])) in ({1}, {2, 3, 4})
    True
    """
    check_integer("seed", seed, 0)
    chosen = luby(G.to_undirected().A, np.random.default_rng(seed).permutation(len(G)))
    return set(G.vertex_index.take(np.flatnonzero(chosen)).tolist())
