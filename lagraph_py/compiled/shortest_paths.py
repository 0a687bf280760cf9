"""Delta-stepping that sizes its own buckets, for small and for deep graphs.

The GraphBLAS form pays for several calls at every step along the longest path. Each bucket here is
the nearest part of the waiting vertices, so the loop needs no knowledge of the weights' scale.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

_PAUSE = 1 << 24  # edges between two chances for Ctrl-C


class _Search(NamedTuple):
    distance: Array
    waiting: Array  # whether a vertex is in the pile
    pile: Array  # the vertices whose distances fell, with a spare slot
    bucket: Array


def distances(A: Rows, start: int, delta: float = 0.0, repeats: int = 1) -> Array:
    """Distances by index for weights of 0 or more; infinity where unreached.

    `repeats` is the number of searches that the caller means to make.
    """
    size = size_of(A)
    state = _Search(
        distance=np.full(size, np.inf),
        waiting=np.zeros(size, np.uint8),
        pile=np.empty(size + 1, np.uint32),
        bucket=np.empty(size + 1, np.uint32),
    )
    state.distance[start] = 0.0
    state.waiting[start] = 1
    state.pile[0] = start
    step_buckets = _step_buckets.sized(repeats * steps_in(A))
    piled, allowance = 1, 32 * steps_in(A)
    while piled:
        piled, visited = step_buckets(A.indptr, A.indices, A.values, state, piled, delta)
        allowance -= visited
        if allowance < 0 < piled:
            # Some weights make any bucket method quadratic. A heap has no such case.
            from scipy.sparse import csgraph, csr_array

            matrix = csr_array((A.values, A.indices.view(np.int32), A.indptr), (size, size))
            return csgraph.dijkstra(matrix, indices=start)
    return state.distance


@kernel
def _step_buckets(
    indptr: Array, indices: Array, weights: Array, state: _Search, size: int, delta: float
) -> tuple[int, int]:
    """Take the nearest bucket from `pile[:size]` and relax it, again and again.

    With `delta` 0, each bucket is as wide as the nearest part of the pile. Returns the pile's size
    and the edges visited.
    """
    distance, waiting, pile, bucket = state
    visited = 0
    while size > 0 and visited < _PAUSE:
        limit = _bucket_end(distance, pile, size, delta) if size > 2 else np.inf
        taken = kept = 0
        for i in range(unsigned(size)):
            v = pile[i]
            near = distance[v] <= limit
            bucket[unsigned(taken)] = pile[unsigned(kept)] = v
            taken += near
            kept += not near
        edges = 0
        for i in range(unsigned(taken)):
            v = bucket[i]
            edges += indptr[v + 1] - indptr[v]
            if 2 < taken < 2048:
                prefetch(indices, indptr[v])
                prefetch(weights, indptr[v])
        visited += edges + size // 8
        size = kept
        for i in range(unsigned(taken)):
            u = bucket[i]
            waiting[u] = 0
            here = distance[u]
            for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
                v = indices[e]
                offer = here + weights[e]
                if offer < distance[v]:
                    distance[v] = offer
                    pile[unsigned(size)] = v
                    size += 1 - signed(waiting[v])
                    waiting[v] = 1
    return size, visited


@register_jitable
def _bucket_end(distance: Array, pile: Array, size: int, delta: float) -> float:
    """The least distance plus `delta`; or the least of a sample, which takes about a seventh."""
    stride = 1 if delta > 0 else max(size // 8, 1)
    least = np.inf
    for i in range(stride // 2, size, stride):
        least = min(least, distance[pile[i]])
    return least + delta
