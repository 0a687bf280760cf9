"""One route, by Dijkstra's algorithm from both ends at once.

The two searches meet after a small part of the graph, but settle one vertex at a time, which no
product can do cheaply.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import Rows, kernel, size_of, steps_in, unsigned

_PAUSE = 1 << 22  # edges between two chances for Ctrl-C


class _Side(NamedTuple):
    """The search from one end."""

    indptr: Array
    indices: Array
    weights: Array
    distance: Array
    parent: Array
    keys: Array  # a binary heap of distances, from slot 1; an outdated one is skipped
    vertices: Array  # and their vertices
    counts: Array  # the size of the heap, and the edges read


def route(A: Rows, AT: Rows, start: int, end: int) -> list[int] | None:
    """The vertices on a shortest route, for float weights of 0 or more; None if there is none."""
    if start == end:
        return [start]
    forward, backward = _begin(A, start), _begin(AT, end)
    best, meeting = np.array([np.inf]), np.array([-1, -1])
    while _meet.sized(steps_in(A))(forward, backward, best, meeting):
        pass
    if best[0] == np.inf:
        return None
    walk = _back(forward, meeting[0], start)[::-1] + _back(backward, meeting[1], end)
    # Along edges of weight 0 the two halves may cross. Cut out the cycles.
    last = {vertex: place for place, vertex in enumerate(walk)}
    if len(last) == len(walk):
        return walk
    simple = [start]
    while simple[-1] != end:
        simple.append(walk[last[simple[-1]] + 1])
    return simple


def _begin(A: Rows, root: int) -> _Side:
    side = _Side(
        indptr=A.indptr,
        indices=A.indices,
        weights=np.asarray(A.values),
        distance=np.full(size_of(A), np.inf),
        parent=np.empty(size_of(A), np.uint32),
        keys=np.empty(len(A.indices) + 2),
        vertices=np.empty(len(A.indices) + 2, np.uint32),
        counts=np.array([1, 0]),
    )
    side.distance[root] = side.keys[1] = 0.0
    side.vertices[1] = root
    return side


def _back(side: _Side, vertex: int, root: int) -> list[int]:
    parent, walk = side.parent.data, [int(vertex)]
    while walk[-1] != root:
        walk.append(parent[walk[-1]])
    return walk


@register_jitable(inline="always")
def _rise(keys: Array, vertices: Array, slot: int, key: float, vertex: int) -> None:
    while slot > 1 and keys[unsigned(slot >> 1)] > key:
        keys[unsigned(slot)] = keys[unsigned(slot >> 1)]
        vertices[unsigned(slot)] = vertices[unsigned(slot >> 1)]
        slot >>= 1
    keys[unsigned(slot)] = key
    vertices[unsigned(slot)] = vertex


@register_jitable(inline="always")
def _drop_least(keys: Array, vertices: Array, size: int) -> None:
    """Move the hole at the top down to a leaf, and fill it with the last entry."""
    slot = 1
    while 2 * slot < size:
        child = 2 * slot + (keys[unsigned(2 * slot + 1)] < keys[unsigned(2 * slot)])
        keys[unsigned(slot)] = keys[unsigned(child)]
        vertices[unsigned(slot)] = vertices[unsigned(child)]
        slot = child
    if slot < size:
        _rise(keys, vertices, slot, keys[size], vertices[size])


@register_jitable
def _settle(side: _Side, other: _Side, best: Array, meeting: Array, turn: int) -> None:
    """Settle one side's vertices until it has read more edges than the other."""
    indptr, indices, weights, distance, parent, keys, vertices, counts = side
    beyond, rest = other.distance, other.keys[1]
    size, read = counts[0], counts[1]
    while size and keys[1] + rest < best[0] and read <= other.counts[1] + 64:
        here, u = keys[1], vertices[1]
        _drop_least(keys, vertices, size)
        size -= 1
        if here > distance[u]:
            continue
        read += 1 + indptr[u + 1] - indptr[u]
        for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
            v = indices[e]
            offer = here + weights[e]
            if offer + beyond[v] < best[0]:
                best[0] = offer + beyond[v]
                meeting[turn], meeting[1 - turn] = u, v
            if offer + rest < best[0] and offer < distance[v]:
                distance[v] = offer
                parent[v] = u
                size += 1
                _rise(keys, vertices, size, offer, v)
    counts[0], counts[1] = size, read


@kernel
def _meet(forward: _Side, backward: _Side, best: Array, meeting: Array) -> bool:
    """Search until the edge `meeting` is known to be on a best route; or return True to go on."""
    pause = forward.counts[1] + _PAUSE
    while forward.counts[0] and backward.counts[0] and forward.keys[1] + backward.keys[1] < best[0]:
        if forward.counts[1] > pause:
            return True
        if forward.counts[1] <= backward.counts[1]:
            _settle(forward, backward, best, meeting, 0)
        else:
            _settle(backward, forward, best, meeting, 1)
    return False
