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


def symmetric(size: int, u: Array, v: Array, kept: Array) -> tuple[Array, Array, Array]:
    """The rows of the `kept` edges in both directions: indptr, indices, and each entry's edge.

    The edges are sorted and have u < v, so the rows come out sorted.
    """
    edges = np.flatnonzero(kept)
    indptr, indices = np.zeros(size + 2, np.int64), np.empty(2 * len(edges), np.uint32)
    origins = np.empty(len(indices), np.int64)
    _place.sized(size + len(kept))(u, v, edges, indptr, indices, origins)
    return indptr[:-1], indices, origins


@kernel
def _place(u: Array, v: Array, edges: Array, indptr: Array, indices: Array, origins: Array) -> None:
    """A counting sort of the edges' ends. `indptr` has a spare slot, and is 0 before."""
    for edge in edges:
        indptr[u[edge] + 2] += 1
        indptr[v[edge] + 2] += 1
    for row in range(1, len(indptr)):
        indptr[row] += indptr[row - 1]
    for edge in edges:
        for row, column in ((u[edge], v[edge]), (v[edge], u[edge])):
            at = unsigned(indptr[row + 1])
            indices[at], origins[at] = column, edge
            indptr[row + 1] += 1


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
