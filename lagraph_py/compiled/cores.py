"""Core numbers by peeling one vertex at a time.

A graph has hundreds of layers even if it is shallow, and a path has one for every two vertices.
GraphBLAS builds a new vector for each, where this loop only counts down.
"""

import math

import numpy as np
from numpy import ndarray as Array

from .runtime import Rows, kernel, signed, steps_in, unsigned

_PAUSE = 1 << 26  # edges between two chances for Ctrl-C


def core_numbers(A: Rows, degree: Array, least: int = 0, most: float = math.inf) -> Array:
    """The same as `notation.cores.core_numbers`."""
    left, core = degree.astype(np.int32), np.full(len(degree), least, np.int64)
    queue, peel = np.empty(len(degree) + 1, np.uint32), _peel.sized(steps_in(A))
    rest = np.flatnonzero(left > 0)
    degrees = left.take(rest)
    while len(rest) and (k := max(int(degrees.min()), least)) < most:
        layer = rest.compress(degrees <= k)
        head, tail = 0, len(layer)
        queue[:tail] = layer
        while head < tail:
            head, tail = peel(A.indptr, A.indices, left, queue, head, tail, k)
        core[queue[:tail]] = k
        rest = rest.compress(left.take(rest) > k)
        degrees = left.take(rest)
    if len(rest):
        core[rest] = most
    return core


@kernel
def _peel(
    indptr: Array, indices: Array, left: Array, queue: Array, head: int, tail: int, k: int
) -> tuple[int, int]:
    """Remove the vertices of `queue[head:tail]`, and queue those that are `left` k neighbours."""
    visited = 0
    while head < tail and visited < _PAUSE:
        u = queue[head]
        head += 1
        visited += indptr[u + 1] - indptr[u]
        for uv in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
            v = indices[uv]
            count = left[v] - 1
            left[v] = count
            queue[unsigned(tail)] = v  # it stays only if the tail moves on, which spares a branch
            tail += signed(count == k)
    return head, tail
