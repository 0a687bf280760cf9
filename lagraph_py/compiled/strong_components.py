"""Strong components by one depth-first search (Tarjan, 1972), for small and for deep graphs."""

from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from .runtime import Rows, kernel, signed, size_of, steps_in, unsigned

_PAUSE = 1 << 23  # steps between two chances for Ctrl-C
_DONE = (1 << 32) - 1


class _Search(NamedTuple):
    low: Array  # 0 if unseen; then the earliest place in `waiting` that it reaches; then _DONE
    waiting: Array  # from place 1 on, the seen vertices that have no component yet
    path: Array  # the places of the vertices on the way down
    next_edge: Array  # of each vertex on the path
    least: Array  # the answer


def tarjan(A: Rows) -> Array:
    """The least vertex of each vertex's strong component."""
    size = size_of(A)
    waiting, path = np.empty((2, size + 1), np.uint32)
    least = np.empty(size, np.uint32)
    state = _Search(np.zeros(size, np.uint32), waiting, path, np.empty(size, np.int64), least)
    explore = _explore.sized(steps_in(A))
    start = depth = count = 0
    while start < size:
        start, depth, count = explore(A.indptr, A.indices, state, start, depth, count, _PAUSE)
    return least


@kernel
def _explore(
    indptr: Array, indices: Array, state: _Search, start: int, depth: int, count: int, steps: int
) -> tuple[int, int, int]:
    """Go on with the search from `start`, with `depth` vertices on the path and `count` waiting."""
    low, waiting, path, next_edge, least = state
    for _ in range(steps):
        if depth == 0:
            while start < len(low) and low[start]:
                start += 1
            if start == len(low):
                break
            v = unsigned(start)
        else:
            top = unsigned(depth - 1)
            place = path[top]
            u = waiting[place]
            e, last, lowest = next_edge[top], indptr[u + unsigned(1)], low[u]
            while e < last and low[indices[unsigned(e)]]:
                lowest = min(lowest, low[indices[unsigned(e)]])
                e += 1
            low[u], next_edge[top] = lowest, e  # an edge that leads down is read again afterwards
            if e == last:
                depth -= 1
                if lowest == place:  # u and all that wait after it are a component
                    members = range(unsigned(place), unsigned(count + 1))
                    for i in members:
                        u = min(u, waiting[i])
                    for i in members:
                        low[waiting[i]], least[waiting[i]] = _DONE, u
                    count = signed(place) - 1
                continue
            v = unsigned(indices[unsigned(e)])
        count += 1
        waiting[unsigned(count)] = v
        low[v] = path[unsigned(depth)] = count
        next_edge[unsigned(depth)] = indptr[v]
        depth += 1
    return start, depth, count
