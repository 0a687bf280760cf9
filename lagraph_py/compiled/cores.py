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
    rest, queue = np.arange(len(degree), dtype=np.uint32), np.empty(len(degree) + 1, np.uint32)
    sift, peel = _sift.sized(steps_in(A)), _peel.sized(steps_in(A))
    count, k = len(degree), 0
    while True:
        count, k, tail = sift(left, rest[:count], queue, k, least)
        if count == 0 or k >= most:
            break
        head = 0
        while head < tail:
            head, tail = peel(A.indptr, A.indices, left, core, queue, head, tail, k)
    if count:
        core[rest[:count]] = most
    return core


@kernel
def _sift(left: Array, rest: Array, queue: Array, peeled: int, least: int) -> tuple[int, int, int]:
    """Keep in `rest` the vertices beyond the core `peeled`, and queue the next layer of them.

    Returns how many are kept, the next core's number, and how many are queued.
    """
    count = tail = 0
    k = len(left)
    for v in rest:
        stays = left[v] > peeled
        rest[unsigned(count)] = v
        count += signed(stays)
        k = min(k, signed(left[v]) if stays else len(left))
    k = max(k, least)
    for v in rest[:count]:
        queue[unsigned(tail)] = v
        tail += signed(left[v] <= k)
    return count, k, tail


@kernel
def _peel(
    indptr: Array, indices: Array, left: Array, core: Array,
    queue: Array, head: int, tail: int, k: int,
) -> tuple[int, int]:  # fmt: skip
    """Remove the vertices of `queue[head:tail]`, and queue those that are `left` k neighbours."""
    visited = 0
    while head < tail and visited < _PAUSE:
        u = queue[unsigned(head)]
        core[u] = k
        head += 1
        visited += indptr[u + 1] - indptr[u]
        for uv in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
            v = indices[uv]
            count = left[v] - 1
            left[v] = count
            queue[unsigned(tail)] = v  # it stays only if the tail moves on, which spares a branch
            tail += signed(count == k)
    return head, tail
