"""A minimum spanning forest by Kruskal's algorithm (1956), for small and for deep graphs.

With few edges for each vertex, contracting the matrix in every round costs more than one sort.
"""

import numpy as np
from numpy import ndarray as Array

from .runtime import kernel, unsigned

_PAUSE = 1 << 23  # edges between two chances for Ctrl-C


def kruskal(size: int, u: Array, v: Array, order: Array) -> Array:
    """Whether each edge (u, v) is in the forest, given the edges' order by weight."""
    parent, forest = np.arange(size, dtype=np.uint32), np.zeros(len(order), bool)
    join = _join.sized(size + len(order))
    for start in range(0, len(order), _PAUSE):
        join(u, v, order[start : start + _PAUSE], parent, forest)
    return forest


@kernel
def _join(u: Array, v: Array, order: Array, parent: Array, forest: Array) -> None:
    """Take each edge that joins two trees. Paths are halved on the way to the roots."""
    for i in range(len(order)):
        edge = unsigned(order[i])
        a, b = u[edge], v[edge]
        while parent[a] != a:
            parent[a] = parent[parent[a]]
            a = parent[a]
        while parent[b] != b:
            parent[b] = parent[parent[b]]
            b = parent[b]
        parent[max(a, b)] = min(a, b)
        forest[edge] = a != b
