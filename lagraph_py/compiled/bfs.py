"""Direction-optimising breadth-first search (Beamer, Asanović and Patterson).

A level costs GraphBLAS tens of microseconds before any work, which on deep graphs is nearly all of
the time. These loops also measure over twice as fast as Algorithm 3 on shallow graphs.
"""

from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import kernel, prefetch, signed, unsigned


@register_jitable
def _append(queue: Array, origin: Array | None, seen: Array, at: int, v: int, parent: int) -> None:
    queue[unsigned(at)], seen[v] = v, 1
    if origin is not None:
        origin[unsigned(at)] = parent


@kernel
def push(
    indptr: Array, indices: Array, seen: Array, queue: Array, origin: Array | None, result: Array,
    head: int, tail: int, level: int, unexplored: int, alpha: int,
) -> tuple[int, int, int, int, bool]:  # fmt: skip
    """Record the frontier `queue[head:tail]` in `result`, and expand it level by level.

    `origin[i]` is the parent of `queue[i]`; both have a spare slot. Without it, the result is
    levels. It stops at a frontier with over 1/`alpha` of the unexplored edges, which is cheaper to
    pull. Returns head, tail, level, unexplored, and whether it stopped for that reason.
    """
    pause = unexplored - (1 << 26)
    while head < tail and unexplored > pause:
        # Along a chain the processor can guess ahead, so a plain queue with branches is quickest.
        end, seen[queue[head]] = tail, 1
        seen[queue[tail - 1]] = 1
        while 0 < end - head <= 2:
            u = queue[unsigned(head)]
            first, last = indptr[u], indptr[u + unsigned(1)]
            result[u] = level if origin is None else origin[unsigned(head)]
            head, unexplored = head + 1, unexplored - (last - first)
            while first < last:
                v, first = indices[unsigned(first)], first + 1
                if not seen[v]:
                    _append(queue, origin, seen, tail, v, u)
                    tail += 1
            if head == end:
                if origin is None and head > 1000 and 0 < tail - head <= 2:
                    # Start the queue over, since touching fresh memory costs as much as the search.
                    queue[0], queue[1], head, tail = queue[head], queue[tail - 1], 0, tail - head
                end, level = tail, level + 1
        edges = 0
        for i in range(unsigned(head), unsigned(tail)):
            v = queue[i]
            seen[v] = 1
            result[v] = level if origin is None else origin[i]
            edges += indptr[v + 1] - indptr[v]
            if tail - head < 8192:
                prefetch(indices, indptr[v])
        unexplored -= edges
        if alpha * edges > unexplored and edges > len(seen) + 4096:
            return head, tail, level, unexplored, True
        end, walked = tail, 0
        for i in range(unsigned(head), unsigned(end)):
            u = queue[i]
            if int(i) + 8 < end:
                prefetch(indices, indptr[queue[int(i) + 8]])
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
        head, level = end, level + 1
    return head, tail, level, unexplored, False


@kernel
def pull(
    indptr: Array, indices: Array, seen: Array, found: Array, origin: Array, start: int, stop: int
) -> int:
    """List the unseen vertices of a range that have a seen in-neighbour; return how many."""
    waiting = 0
    for v in range(unsigned(start), unsigned(stop)):
        found[unsigned(waiting)] = v
        waiting += (seen[v] == 0) & (indptr[v] < indptr[v + unsigned(1)])
    count = 0
    for i in range(waiting):
        if i + 16 < waiting:
            prefetch(indices, indptr[found[i + 16]])
        v = found[i]
        for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
            if seen[indices[e]]:
                found[count], origin[count] = v, indices[e]
                count += 1
                break
    return count
