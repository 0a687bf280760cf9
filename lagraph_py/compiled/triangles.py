"""Triangles of the DODGr, found by marking each vertex's out-neighbours.

The thesis leaves GraphBLAS to list triangles. Counting them this way measures over twice as fast
as the masked product, orientation included. In every triangle, p → q, p → r and q → r. `mark` is
all 0 before and after each call, and `hits` has room for the longest row and one more.
"""

from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import kernel, prefetch, signed, unsigned


@kernel
def orient(
    indptr: Array, indices: Array, degree: Array, counts: Array, kept: Array, start: int, stop: int
) -> int:
    """Write the DODGr's rows `start:stop` to `kept`, and their lengths to `counts`."""
    size = 0
    for p in range(start, stop):
        before, own = size, degree[p]
        for e in range(unsigned(indptr[p]), unsigned(indptr[p + 1])):
            q = indices[e]
            kept[unsigned(size)] = q
            size += (degree[q] > own) | ((degree[q] == own) & (q < p))
        counts[p] = size - before
    return size


@kernel
def count(indptr: Array, indices: Array, mark: Array, start: int, stop: int) -> int:
    """Count the triangles with p in `start:stop`."""
    total = 0
    for p in range(start, stop):
        first, last = unsigned(indptr[p]), unsigned(indptr[p + 1])
        if last - first < 2:
            continue
        for e in range(first, last):
            mark[indices[e]] = 1
        for e in range(first, last):
            if int(e) + 8 < len(indices):
                prefetch(indices, indptr[indices[int(e) + 8]])
            q = indices[e]
            for f in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
                total += signed(mark[indices[f]])
        for e in range(first, last):
            mark[indices[e]] = 0
    return total


@register_jitable(inline="always")
def _close(indptr: Array, indices: Array, mark: Array, pq: int, hits: Array, found: int) -> int:
    """Append to `hits[:found]` the entries q → r that end at a marked r; return the new length."""
    if pq + 8 < len(indices):
        prefetch(indices, indptr[indices[pq + 8]])
    q = indices[pq]
    for qr in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
        hits[unsigned(found)] = qr  # write always, since a hit cannot be predicted
        found += signed(mark[indices[qr]] != 0)
    return found


@kernel
def at_vertices(
    indptr: Array, indices: Array, arcs: Array, total: Array, mark: Array, hits: Array,
    start: int, stop: int,
) -> None:  # fmt: skip
    """Add to each corner's `total` the `arcs` (1 or 2) on the opposite side."""
    for p in range(start, stop):
        if indptr[p + 1] - indptr[p] < 2:
            continue
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = arcs[unsigned(pq)]
        at_p = 0
        for pq in range(indptr[p], indptr[p + 1]):
            at_q, side = 0, signed(arcs[unsigned(pq)])
            for i in range(_close(indptr, indices, mark, pq, hits, 0)):
                qr = unsigned(hits[i])
                at_p += signed(arcs[qr])
                at_q += signed(mark[indices[qr]])
                total[indices[qr]] += side
            total[indices[unsigned(pq)]] += at_q
        total[p] += at_p
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = 0


@kernel
def at_edges(
    indptr: Array, indices: Array, total: Array, mark: Array, hits: Array, slot: Array,
    start: int, stop: int,
) -> None:  # fmt: skip
    """Add 1 to the `total` of each side."""
    for p in range(start, stop):
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]], slot[indices[pr]] = 1, pr
        for pq in range(indptr[p], indptr[p + 1]):
            found = _close(indptr, indices, mark, pq, hits, 0)
            total[pq] += found
            for i in range(found):
                qr = unsigned(hits[i])
                total[qr] += 1
                total[unsigned(slot[indices[qr]])] += 1
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 0


@kernel
def find(
    indptr: Array, indices: Array, mark: Array, hits: Array, ends: Array, p: int, start: int,
    stop: int,
) -> int:  # fmt: skip
    """List the entries qr that close each pq in `start:stop`, where `start` is in row p.

    Those of the i-th pq end at `hits[ends[i]]`. Here `hits` has room for all their rows.
    """
    found, pq = 0, start
    while pq < stop:
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 1
        while pq < min(stop, indptr[p + 1]):
            ends[pq - start] = found = _close(indptr, indices, mark, pq, hits, found)
            pq += 1
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 0
        p += 1
    return found


@kernel
def describe(
    indptr: Array, indices: Array, values: Array, slot: Array, hits: Array, ends: Array,
    corners: Array, sides: Array, p: int, start: int, stop: int,
) -> None:  # fmt: skip
    """Write p, q, r to `corners` and the values of pq, pr, qr to `sides`, for what `find` found."""
    done, pq = 0, start
    while pq < stop:
        for pr in range(indptr[p], indptr[p + 1]):
            slot[indices[pr]] = values[pr]
        while pq < min(stop, indptr[p + 1]):
            q, value = indices[pq], values[pq]
            for i in range(unsigned(done), unsigned(ends[pq - start])):
                if int(i) + 16 < ends[stop - start - 1]:
                    prefetch(values, hits[int(i) + 16])
                qr = unsigned(hits[i])
                r = indices[qr]
                corners[0, i], corners[1, i], corners[2, i] = p, q, r
                sides[0, i], sides[1, i], sides[2, i] = value, slot[r], values[qr]
            done = ends[pq - start]
            pq += 1
        p += 1
