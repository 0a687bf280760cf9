"""The sides of a bipartite graph by a search, and a largest matching by pushing and relabelling.

The matching follows Kaya, Langguth, Manne and Uçar, "Push-relabel based algorithms for the maximum
transversal problem" (2013). It needs no rounds, where the algebra takes a step for each edge of a
long augmenting path.
"""

from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import Advance
from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

_PAUSE = 1 << 24  # steps between two chances for Ctrl-C
_FAR = (1 << 31) - 2  # the height of a vertex from which no free one can be reached


def sides(A: Rows) -> tuple[Array, int]:
    """0 or 1 for each vertex of a symmetric matrix; and one that reaches an odd cycle, or -1."""
    size = size_of(A)
    side, queue = np.full(size, -1, np.int8), np.empty(size, np.uint32)
    colour = _colour.sized(steps_in(A))
    start = head = tail = 0
    while 0 <= head < size:
        start, head, tail = colour(A.indptr, A.indices, side, queue, start, head, tail, _PAUSE)
    return side, start if head < 0 else -1


@kernel
def _colour(
    indptr: Array, indices: Array, side: Array, queue: Array, start: int, head: int, tail: int,
    steps: int,
) -> tuple[int, int, int]:  # fmt: skip
    """Go on with a breadth-first search. An edge within a side makes `head` -1."""
    while head < len(side) and steps > 0:
        if head == tail:
            while side[start] >= 0:
                start += 1
            side[start], queue[tail] = 0, start
            tail += 1
        if head + 8 < tail:
            prefetch(indices, indptr[queue[unsigned(head + 8)]])
        u = queue[unsigned(head)]
        own, first, last = side[u], indptr[u], indptr[u + unsigned(1)]
        for e in range(unsigned(first), unsigned(last)):
            v = indices[e]
            if side[v] < 0:
                side[v], queue[unsigned(tail)] = 1 - own, v
                tail += 1
            elif side[v] == own:
                return start, -1, tail
        head += 1
        steps -= 1 + last - first
    return start, head, tail


class _State(NamedTuple):
    mate: Array
    # On side 1, at most the matched edges on a path to a free vertex of that side. On side 0, at
    # most the least height of a neighbour.
    height: Array


def matching(A: Rows, side: Array, advance: Advance) -> Array:
    """Each vertex's mate, or -1. A is symmetric, and each edge joins side 0 to side 1."""
    size, steps = size_of(A), steps_in(A)
    joined = A.indptr[1:] > A.indptr[:-1]
    active, targets = (np.flatnonzero(joined & (side == s)).astype(np.uint32) for s in (0, 1))
    if len(active) > len(targets):  # fewer then search in vain
        active, targets = targets, active
    state = _State(np.full(size, -1, np.int32), np.zeros(size, np.int32))
    push, relabel = _push.sized(steps), _relabel.sized(steps)
    queue, count, credit = np.empty(len(targets), np.uint32), len(active), steps // 2
    while count:
        count, spent = push(A.indptr, A.indices, state, active, count, min(credit, _PAUSE))
        credit -= spent
        if count and credit <= 0:
            state.height.fill(_FAR)
            credit = relabel(A.indptr, A.indices, state, targets, queue) // 2 + size // 16 + 1
            advance(1)
    return state.mate


@kernel
def _push(
    indptr: Array, indices: Array, state: _State, active: Array, count: int, steps: int
) -> tuple[int, int]:
    """Each of `active[:count]` takes its lowest neighbour, whose former mate is then active.

    Returns how many are active, and the steps taken.
    """
    mate, height = state
    spent = 0
    while count and spent < steps:
        waiting = 0
        for i in range(count):
            if i + 8 < count:
                prefetch(indices, indptr[active[unsigned(i + 8)]])
            u = active[unsigned(i)]
            floor, lowest, second, chosen = signed(height[u]), _FAR, _FAR, 0
            if floor == _FAR:
                continue
            e, last = indptr[u], indptr[u + unsigned(1)]
            spent += 1 - e
            while e < last and second > floor:
                v = signed(indices[unsigned(e)])
                h = signed(height[unsigned(v)])
                second = min(second, max(h, lowest))
                chosen = v if h < lowest else chosen
                lowest = min(lowest, h)
                e += 1
            spent += e
            if lowest == _FAR:
                continue
            ousted = mate[unsigned(chosen)]
            mate[u], mate[unsigned(chosen)] = chosen, u
            height[u] = second
            height[unsigned(chosen)] = second + 1 if second < len(mate) else _FAR
            if ousted >= 0:
                mate[unsigned(ousted)] = -1
                active[unsigned(waiting)] = ousted
                waiting += 1
        count = waiting
    return count, spent


@kernel
def _relabel(indptr: Array, indices: Array, state: _State, targets: Array, queue: Array) -> int:
    """Make the heights exact, by a search back from the free targets. Returns the steps taken."""
    mate, height = state
    head = tail = spent = 0
    for v in targets:
        if mate[v] < 0:
            height[v], queue[unsigned(tail)] = 0, v
            tail += 1
    while head < tail:
        if head + 8 < tail:
            prefetch(indices, indptr[queue[unsigned(head + 8)]])
        v = queue[unsigned(head)]
        h, first, last = height[v], indptr[v], indptr[v + unsigned(1)]
        for e in range(unsigned(first), unsigned(last)):
            u = indices[e]
            if height[u] == _FAR:
                height[u], w = h, mate[u]
                if w >= 0 and height[unsigned(w)] == _FAR:
                    height[unsigned(w)], queue[unsigned(tail)] = h + 1, w
                    tail += 1
        head += 1
        spent += 1 + last - first
    return spent
