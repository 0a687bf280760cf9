"""Breadth-first search from a queue, for small and for deep graphs.

A level costs GraphBLAS tens of microseconds before any work. On these graphs that is nearly all of
the time.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import Advance, in_parallel
from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

_PAUSE = 1 << 26  # edges between two chances for Ctrl-C


class _Search(NamedTuple):
    seen: Array
    queue: Array  # with a spare slot
    result: Array  # levels, or parents; -1 where unreached


def search(
    A: Rows, start: int, parents: bool = False, target: int | None = None, repeats: int = 1
) -> Array:
    """Levels or parents by index, and -1 where unreached. It may end once `target` is reached.

    `repeats` is the number of searches that the caller means to make.
    """
    size = size_of(A)
    state = _Search(
        seen=np.zeros(size, np.uint8),
        queue=np.empty(size + 1, np.uint32),
        result=np.full(size, -1, np.int32),
    )
    state.queue[0] = start
    state.seen[start] = 1
    origin = np.full(size + 1, start, np.uint32) if parents else None
    expand = _expand.sized(repeats * steps_in(A))
    head, tail, level = 0, 1, 0
    pause = _PAUSE if target is None else 256
    while head < tail and (target is None or not state.seen[target]):
        head, tail, level = expand(A.indptr, A.indices, state, origin, head, tail, level, pause)
        pause = min(pause + pause // 2, _PAUSE)
    # The frontier is seen, but not yet recorded.
    state.result[state.queue[head:tail]] = level if origin is None else origin[head:tail]
    return state.result


def search_each(A: Rows, starts: Array, use: Callable[[int, Array], object]) -> None:
    """Call `use` with each start's position and its levels, one search to a thread."""

    def run(row: int) -> None:
        use(row, search(A, int(starts[row]), repeats=len(starts)))

    in_parallel(run, range(len(starts)))


def summaries(A: Rows, starts: Array, advance: Advance) -> Array:
    """Four rows, over the other vertices that each start reaches: Σ 1, Σ d, Σ 1 / d and max d."""
    size, steps = size_of(A), steps_in(A)
    found = np.empty((len(starts), 4))
    summarise = _summarise.sized(len(starts) * steps)
    block = max(1, (1 << 22) // steps)

    def run(first: int, state: _Search) -> None:
        rows = slice(first, first + block)
        summarise(A.indptr, A.indices, state, starts[rows], found[rows])
        advance(len(starts[rows]))

    def new_search() -> _Search:
        levels = np.zeros(size, np.int32)
        return _Search(np.zeros(size, np.uint8), np.empty(size + 1, np.uint32), levels)

    in_parallel(run, range(0, len(starts), block), new_search)
    return found.T


@register_jitable
def _append(queue: Array, origin: Array | None, seen: Array, at: int, v: int, parent: int) -> None:
    queue[unsigned(at)] = v
    seen[v] = 1
    if origin is not None:
        origin[unsigned(at)] = parent


@register_jitable
def _expand_levels(
    indptr: Array, indices: Array, state: _Search, origin: Array | None,
    head: int, tail: int, level: int, budget: int,
) -> tuple[int, int, int]:  # fmt: skip
    """Record the frontier `queue[head:tail]` and expand it, level by level, for `budget` edges.

    `origin[i]` is the parent of `queue[i]`; without it, the result is levels. Returns the new
    head, tail and level.
    """
    seen, queue, result = state
    while head < tail and budget > 0:
        # Along a chain the processor can guess ahead, so a plain queue with branches is quickest.
        end = tail
        while 0 < end - head <= 2 and (budget > 0 or end != tail):
            u = queue[unsigned(head)]
            first, last = indptr[u], indptr[u + unsigned(1)]
            result[u] = level if origin is None else origin[unsigned(head)]
            head += 1
            while first < last:
                v = indices[unsigned(first)]
                first += 1
                if not seen[v]:
                    _append(queue, origin, seen, tail, v, u)
                    tail += 1
            if head == end:
                if origin is None and head > 1000 and 0 < tail - head <= 2:
                    # Start the queue over, since touching fresh memory costs as much as the search.
                    queue[0], queue[1] = queue[head], queue[tail - 1]
                    head, tail = 0, tail - head
                end = tail
                level += 1
                budget -= 2
        walked = 0
        for i in range(unsigned(head), unsigned(end)):
            u = queue[i]
            result[u] = level if origin is None else origin[i]
            if int(i) + 8 < tail:
                prefetch(indices, indptr[queue[int(i) + 8]])
                prefetch(indptr, queue[min(int(i) + 24, tail - 1)])
            row = range(unsigned(indptr[u]), unsigned(indptr[u + 1]))
            walked += indptr[u + 1] - indptr[u]
            if 12 * (tail - end) + 256 < walked:
                for e in row:  # few neighbours are new, so a branch is predictable
                    if not seen[indices[e]]:
                        _append(queue, origin, seen, tail, indices[e], u)
                        tail += 1
                continue
            for e in row:
                # Whether v is new cannot be predicted, so write always and advance if it is.
                is_new = 1 - signed(seen[indices[e]])
                _append(queue, origin, seen, tail, indices[e], u)
                tail += is_new
        head = end
        level += 1
        budget -= walked
    return head, tail, level


_expand = kernel(_expand_levels)


@kernel
def _summarise(indptr: Array, indices: Array, state: _Search, starts: Array, found: Array) -> None:
    """Search from each start. `seen` and `result` are all 0 before and after."""
    seen, queue, levels = state
    inverse = np.zeros(len(seen) + 1)  # of each level; a division per vertex would be slow
    for i in range(len(starts)):
        queue[0] = starts[i]
        seen[starts[i]] = 1
        depth = _expand_levels(indptr, indices, state, None, 0, 1, 0, 1 << 62)[2]
        for level in range(1, min(depth, len(seen)) + 1):
            inverse[level] = 1 / level
        reached = total = farthest = 0
        harmonic = 0.0
        for v in range(unsigned(len(seen))):
            level = signed(levels[v])
            reached += signed(seen[v])
            total += level
            harmonic += inverse[unsigned(level)]
            farthest = max(farthest, level)
            seen[v] = levels[v] = 0
        found[i, 0], found[i, 1], found[i, 2], found[i, 3] = reached - 1, total, harmonic, farthest
