"""Relaxation loops for single-source shortest paths.

Algorithms 8 and 9 pay several GraphBLAS calls for every step along the longest path. These loops
measure over twice as fast on shallow graphs, and far more on deep ones.
"""

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import atomic_lower, kernel, prefetch, signed, unsigned


@kernel
def step_buckets(
    indptr: Array, indices: Array, weights: Array, distance: Array, waiting: Array, pile: Array,
    bucket: Array, size: int, delta: float, large: int,
) -> tuple[int, int, int]:  # fmt: skip
    """Take the nearest bucket from `pile[:size]`, the vertices marked `waiting`, and relax it.

    With `delta` 0, each bucket is as wide as the nearest part of the pile. Returns the pile's size,
    the edges visited, and the size of a bucket with over `large` edges that it left unrelaxed.
    """
    visited = 0
    while size > 0 and visited < 1 << 24:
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
        if edges > large:
            return size, visited, taken
        for i in range(unsigned(taken)):
            u = bucket[i]
            waiting[u] = 0
            here = distance[u]
            for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
                v, offer = indices[e], here + weights[e]
                if offer < distance[v]:
                    distance[v] = offer
                    pile[unsigned(size)] = v
                    size += 1 - signed(waiting[v])
                    waiting[v] = 1
    return size, visited, 0


@register_jitable
def _bucket_end(distance: Array, pile: Array, size: int, delta: float) -> float:
    """The least distance plus `delta`; or the least of a sample, which takes about a seventh."""
    stride = 1 if delta > 0 else max(size // 8, 1)
    least = np.inf
    for i in range(stride // 2, size, stride):
        least = min(least, distance[pile[i]])
    return least + delta


@kernel
def relax(
    indptr: Array, indices: Array, weights: Array, distance: Array, waiting: Array, bucket: Array
) -> None:
    """Relax the edges of part of a bucket, beside other threads, and mark the ends improved."""
    for i in range(len(bucket)):
        if i + 4 < len(bucket):
            prefetch(indices, indptr[bucket[i + 4]])
            prefetch(weights, indptr[bucket[i + 4]])
        u = bucket[i]
        here = distance[u]
        for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
            v, offer = indices[e], here + weights[e]
            if offer < distance[v]:
                atomic_lower(distance, v, offer)
                waiting[v] = 1


@kernel
def correct_labels(
    indptr: Array, indices: Array, weights: Array, distance: Array, bound: Array, parent: Array,
    waiting: Array, queue: Array, head: int, size: int, rounding: float, budget: int,
) -> tuple[int, int]:  # fmt: skip
    """Bellman-Ford from a circular queue, for `budget` edges. Returns its new head and size.

    Paths are compared by `bound`, their length plus all that rounding may have taken from it. So
    going round a cycle of weight 0 never looks like a gain.
    """
    while size > 0 and budget > 0:
        u = queue[head]
        head, size = (head + 1) % len(queue), size - 1
        waiting[u] = 0
        budget -= 1 + indptr[u + 1] - indptr[u]
        for e in range(indptr[u], indptr[u + 1]):
            v = indices[e]
            offer = bound[u] + weights[e] + rounding * (abs(bound[u]) + abs(weights[e]))
            if offer < bound[v]:
                distance[v], bound[v], parent[v] = distance[u] + weights[e], offer, u
                if not waiting[v]:
                    waiting[v] = 1
                    queue[(head + size) % len(queue)] = v
                    size += 1
    return head, size
