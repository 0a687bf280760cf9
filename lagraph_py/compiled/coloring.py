"""Greedy colouring: each vertex in turn takes the least colour that no neighbour has."""

import numpy as np
from numpy import ndarray as Array

from .runtime import Rows, kernel, prefetch, size_of, steps_in, unsigned

_STRIDE = 1 << 16  # vertices between two chances for Ctrl-C


def greedy(A: Rows, order: Array) -> Array:
    """Each vertex's colour, from 0. A is symmetric, and `order` lists all vertices."""
    colours = np.zeros(size_of(A), np.uint32)
    seen_by = np.full(int(np.diff(A.indptr).max()) + 2, -1)
    colour = _colour.sized(steps_in(A))
    for start in range(0, len(order), _STRIDE):
        colour(A.indptr, A.indices, order[start : start + _STRIDE], colours, seen_by)
    return np.subtract(colours, 1, dtype=np.int64)


@kernel
def _colour(indptr: Array, indices: Array, order: Array, colours: Array, seen_by: Array) -> None:
    """Colours count from 1 here. `seen_by` has the last vertex that found each one taken."""
    for i in range(len(order)):
        if i + 16 < len(order):
            prefetch(indptr, order[i + 16])
            prefetch(indices, indptr[order[i + 8]])
        v = order[i]
        for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
            seen_by[colours[indices[e]]] = v
        colour = 1
        while seen_by[colour] == v:
            colour += 1
        colours[v] = colour
