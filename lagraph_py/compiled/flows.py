"""Push-relabel from the highest vertex first, with gaps and global relabelling.

The method is Goldberg and Tarjan's (1988), and the heuristics are Cherkassky and Goldberg's (1997).
A vertex's height is at most its distance to the sink along arcs with room, and n if it has none.
"""

from itertools import count
from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import Advance, row_chunks
from .runtime import Rows, kernel, signed, size_of, steps_in, unsigned

_PAUSE = 1 << 22  # steps between two chances for Ctrl-C
_RELABEL = 12  # the steps that a relabelling counts for, besides its arcs


class _Network(NamedTuple):
    indptr: Array
    indices: Array
    opposite: Array  # of each arc
    capacity: Array
    room: Array
    excess: Array  # at each vertex


class _Levels(NamedTuple):
    """Two lists for each height. They end in n, which is no vertex."""

    height: Array
    current: Array  # the place in a vertex's row at which to look for a way down
    sender: Array  # the vertex that last pushed to it
    first_active: Array  # of the vertices with an excess
    next_active: Array
    first: Array  # of all vertices
    after: Array
    before: Array


def push_relabel(
    A: Rows, source: int, target: int, bound: int, backwards: bool, advance: Advance
) -> tuple[Array, Array]:
    """The net flow against each arc, and whether each vertex can still reach the target.

    A has a symmetric pattern and INT64 capacities. No flow is greater than `bound`. `backwards`
    works from the target, on the transpose.
    """
    n, capacity = size_of(A), np.asarray(A.values)
    opposite: Array = np.empty(len(capacity), np.uint32 if len(capacity) < 1 << 32 else np.int64)
    cursor, pair = A.indptr.astype(opposite.dtype), _pair.sized(steps_in(A))
    for start, stop in row_chunks(A.indptr):
        pair(A.indices, cursor, opposite, int(A.indptr[start]), int(A.indptr[stop]))
    used = capacity[opposite] if backwards else capacity
    used.flags.writeable = False  # as A's are, so that the loops are compiled only once
    room, levels = used.copy(), _Levels(*np.empty((8, n + 1), np.uint32))
    network = _Network(A.indptr, A.indices, opposite, used, room, np.zeros(n, np.int64))
    if backwards:
        _send(network, levels, target, source, bound, advance)
        np.subtract(capacity, room, out=room)
    else:
        _send(network, levels, source, target, bound, advance)
        room += capacity
    _measure.sized(steps_in(A))(network, levels, target)
    room -= capacity
    return room, levels.height[:n] < n


def _send(
    network: _Network, levels: _Levels, source: int, sink: int, bound: int, advance: Advance
) -> None:
    """Find a maximum flow, and leave the net flow against each arc in place of its room."""
    indptr, indices, opposite, capacity, room, excess = network
    out = slice(indptr[source], indptr[source + 1])
    sent = excess[indices[out]] = np.minimum(room[out], bound) * (indices[out] != source)
    room[opposite[out]] += sent
    room[out] = 0
    _drain(network, levels, sink, advance)
    room -= capacity  # now only flow can be undone, so what is stuck goes back the way it came
    room[out], excess[sink] = -sent, 0
    if excess.any():
        _drain(network, levels, source, advance)


def _drain(network: _Network, levels: _Levels, sink: int, advance: Advance) -> None:
    """Move all the excess to the sink that can get there."""
    size = len(network.indptr) + len(network.indices)
    period = size + 11 * len(network.indptr)  # steps between two measurings
    for rounds in count(1):
        top, highest = _measure.sized(rounds * size)(network, levels, sink)
        discharge, steps = _discharge.sized(rounds * size), min(period, _PAUSE)
        for _ in range(0, period, _PAUSE):
            top, highest = discharge(network, levels, top, highest, steps, rounds % 2 == 1)
            if top == 0:
                return
        advance(1)


@kernel
def _pair(indices: Array, cursor: Array, opposite: Array, start: int, stop: int) -> None:
    """Rows are sorted, so the arcs into a vertex come in the order of those out of it."""
    for arc in range(unsigned(start), unsigned(stop)):
        opposite[arc] = cursor[indices[arc]]
        cursor[indices[arc]] += 1


@kernel
def _measure(network: _Network, levels: _Levels, sink: int) -> tuple[int, int]:
    """Make the heights exact. Return the greatest of an active vertex, and of any below n."""
    indptr, indices, opposite, _, room, excess = network
    height, current, sender, first_active, next_active, first, after, before = levels
    n = len(excess)
    for i in range(n + 1):
        height[i] = sender[i] = first_active[i] = first[i] = n
        current[i] = 0
    height[sink], first[0], after[sink] = 0, sink, n
    top = level = 0
    arcs, unseen = indptr[sink + 1] - indptr[sink], len(indices)
    while first[level] != n:
        level, last, unseen = level + 1, n, unseen - arcs
        if 2 * arcs > unseen + n:  # it is less work for the others to look for a way down
            for i in range(n):
                if height[i] == n:
                    for arc in range(unsigned(indptr[i]), unsigned(indptr[i + 1])):
                        if height[indices[arc]] == level - 1 and room[arc] > 0:
                            height[i], after[i], last = level, last, i
                            break
        else:
            u = first[level - 1]
            while u != n:
                for arc in range(unsigned(indptr[u]), unsigned(indptr[u + unsigned(1)])):
                    v = indices[arc]
                    if height[v] == n and room[opposite[arc]] > 0:
                        height[v], after[v], last = level, last, signed(v)
                u = after[u]
        first[level], before[last], arcs = last, n, 0
        u = first[level]
        while u != n:
            arcs += indptr[u + unsigned(1)] - indptr[u]
            if excess[u] > 0:
                next_active[u], first_active[level], top = first_active[level], u, level
            before[after[u]], u = u, after[u]
    return top, level - 1


@kernel
def _discharge(
    network: _Network, levels: _Levels, top: int, highest: int, steps: int, by_sender: bool
) -> tuple[int, int]:
    """Empty or lift the highest active vertex, again and again. A `top` of 0 means none is left.

    Of equally low neighbours, a retreat comes last: to the sender, or else against the flow. Either
    rule alone makes the excess run to and fro on some ladders, so the rounds take them in turn.
    """
    indptr, indices, opposite, capacity, room, excess = network
    height, current, sender, first_active, next_active, first, after, before = levels
    n = len(excess)
    while top > 0 and steps > 0:
        h = unsigned(top)
        u = first_active[h]
        if u == n:
            top -= 1
            continue
        first_active[h] = next_active[u]
        start, stop = unsigned(indptr[u]), unsigned(indptr[u + unsigned(1)])
        left, below = excess[u], h - unsigned(1)
        for arc in range(start + current[u], stop):
            v = indices[arc]
            if room[arc] > 0 and height[v] == below:
                amount = min(left, room[arc])
                room[arc] -= amount
                room[opposite[arc]] += amount
                if excess[v] == 0:
                    next_active[v], first_active[below] = first_active[below], v
                excess[v] += amount
                sender[v] = u
                left -= amount
                if left == 0:
                    current[u] = arc - start
                    break
        excess[u] = left
        steps -= 1
        if left == 0:
            continue
        lowest = 2 * n - 2  # twice the height, and 1 more for a retreat
        for arc in range(start, stop):
            v = indices[arc]
            if room[arc] > 0 and 2 * signed(height[v]) < lowest and v != u:
                retreat = v == sender[u] if by_sender else room[arc] > capacity[arc]
                rank = 2 * signed(height[v]) + signed(retreat)
                if rank < lowest:
                    lowest, current[u] = rank, arc - start
        lowest >>= 1
        steps -= _RELABEL + signed(stop - start)
        if lowest >= top and before[u] == n and after[u] == n:  # a gap cuts off all above it
            for level in range(top, highest + 1):
                v = first[level]
                while v != n:
                    height[v], v = n, after[v]
                first[level] = n
            top = highest = top - 1
            continue
        if before[u] == n:
            first[h] = after[u]
        after[before[u]], before[after[u]] = after[u], before[u]
        height[u] = lowest + 1
        if lowest + 1 < n:
            top, highest, h = lowest + 1, max(highest, lowest + 1), unsigned(lowest + 1)
            after[u], before[u], before[first[h]] = first[h], n, u
            next_active[u], first_active[h], first[h] = first_active[h], u, u
    return top, highest
