"""Triangle counts, by marking each vertex's out-neighbours, for graphs without hubs.

Q is the DODGr, so in every triangle p → q, p → r and q → r. On these graphs its rows are so short
that building GraphBLAS's matrices takes longer than counting. On a matrix that fits in the
processor's cache even building Q does, so there each edge simply points to its lower end.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import in_parallel, row_chunks
from .runtime import Arrays, Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

IN_CACHE = 2**20  # entries


class Marks(NamedTuple):
    """One thread's arrays."""

    total: Array
    mark: Array  # not 0 at the out-neighbours of p; all 0 between two rows
    hits: Array  # with room for the longest row and one more


def orient(A: Rows, degrees: Array) -> Arrays:
    """The pattern of a symmetric matrix's DODGr. It equals that of `notation.tripoll.dodgr`."""
    indptr = np.zeros(len(A.indptr), np.int64)
    loop = _orient.sized(steps_in(A))

    def orient_rows(rows: tuple[int, int]) -> Array:
        kept = np.empty(A.indptr[rows[1]] - A.indptr[rows[0]], np.uint32)
        return kept[: loop(A.indptr, A.indices, degrees, indptr[1:], kept, *rows)]

    indices = np.concatenate(in_parallel(orient_rows, row_chunks(A.indptr)))
    return Arrays(np.cumsum(indptr, out=indptr), indices)


def count(Q: Rows) -> int:
    steps, chunks = wedge_chunks(Q)
    loop = _count.sized(steps)
    counts = in_parallel(
        lambda rows, mark: loop(Q.indptr, Q.indices, mark, *rows),
        chunks,
        lambda: np.zeros(size_of(Q), np.uint8),
    )
    return int(sum(counts))


def at_vertices(Q: Rows, arcs: Array) -> Array:
    """For each vertex, the sum over its triangles of the `arcs` on the opposite side."""
    return add_up(_at_vertices, Q, arcs, np.zeros(size_of(Q), np.int64))


def count_unoriented(A: Rows) -> int:
    """The triangles of a symmetric matrix."""
    return _below_diagonal(A, lambda: None)


def at_vertices_unoriented(A: Rows) -> Array:
    """The triangles at each vertex of a symmetric matrix."""
    totals = []

    def new_total() -> Array:
        totals.append(total := np.zeros(size_of(A), np.int64))
        return total

    _below_diagonal(A, new_total)
    return sum(totals[1:], totals[0])


def _below_diagonal(A: Rows, new_total: Callable[[], Array | None]) -> int:
    loop = _lower.sized(2 * steps_in(A))
    counts = in_parallel(
        lambda rows, own: loop(A.indptr, A.indices, *own, *rows),
        row_chunks(A.indptr, 4),
        lambda: (np.zeros(size_of(A), np.uint32), new_total()),
    )
    return int(sum(counts))


def add_up(adder: kernel, Q: Rows, given: Array | None, zeros: Array) -> Array:
    """Run a loop over Q's rows on all threads, and add up their totals."""
    steps, chunks = wedge_chunks(Q)
    loop, totals = adder.sized(steps), []

    def new_marks() -> Marks:
        totals.append(total := np.zeros_like(zeros))
        hits = np.empty(min(size_of(Q), len(Q.indices)) + 1, np.int64)
        return Marks(total, np.zeros(size_of(Q), np.uint8), hits)

    in_parallel(lambda rows, own: loop(Q.indptr, Q.indices, given, own, *rows), chunks, new_marks)
    return sum(totals[1:], totals[0])


def wedge_chunks(Q: Rows) -> tuple[int, list[tuple[int, int]]]:
    """The work, and ranges of Q's rows. An entry leads to another row, so it costs up to a row."""
    cost = 1 + int(np.diff(Q.indptr).max(initial=0)) // 4
    return max(2, cost // 2) * len(Q.indices) + size_of(Q), row_chunks(Q.indptr, cost)


@kernel
def _orient(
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


@register_jitable(inline="always")
def _marks_two_steps_from(indptr: Array, indices: Array, mark: Array, p: int) -> int:
    total = 0
    for e in range(unsigned(indptr[p]), unsigned(indptr[p + 1])):
        if int(e) + 16 < len(indices):
            prefetch(indptr, indices[int(e) + 16])
            prefetch(indices, indptr[indices[int(e) + 8]])
        q = indices[e]
        for f in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
            total += signed(mark[indices[f]])
    return total


@kernel
def _count(indptr: Array, indices: Array, mark: Array, start: int, stop: int) -> int:
    """Count the triangles with p in `start:stop`."""
    total = 0
    for p in range(start, stop):
        first, last = unsigned(indptr[p]), unsigned(indptr[p + 1])
        if last - first < 2:
            continue
        for e in range(first, last):
            mark[indices[e]] = 1
        total += _marks_two_steps_from(indptr, indices, mark, p)
        for e in range(first, last):
            mark[indices[e]] = 0
    return total


@kernel
def _lower(
    indptr: Array, indices: Array, mark: Array, total: Array | None, start: int, stop: int
) -> int:
    """Count the triangles r < q < p with p in `start:stop`, and add them to any `total`."""
    count = 0
    for p in range(start, stop):
        first, last = unsigned(indptr[p]), unsigned(indptr[p + 1])
        if last - first < 2 or indices[first + unsigned(1)] >= p:
            continue
        mark[indices[first]], before = p, count
        for e in range(first + unsigned(1), last):
            q, at_q = indices[e], 0
            if q >= p:
                break
            for f in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
                r = indices[f]
                if r >= q:
                    break
                at_q += signed(mark[r] == p)
                if total is not None:
                    total[r] += signed(mark[r] == p)
            mark[q] = p
            count += at_q
            if total is not None:
                total[q] += at_q
        if total is not None:
            total[p] += count - before
    return count


@register_jitable(inline="always")
def close(indptr: Array, indices: Array, mark: Array, pq: int, hits: Array, found: int) -> int:
    """Append to `hits[:found]` the entries q → r that end at a marked r; return the new length."""
    if pq + 8 < len(indices):
        prefetch(indices, indptr[indices[pq + 8]])
    q = indices[pq]
    for qr in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
        hits[unsigned(found)] = qr  # write always, since a hit cannot be predicted
        found += signed(mark[indices[qr]] != 0)
    return found


@kernel
def _at_vertices(
    indptr: Array, indices: Array, arcs: Array, marks: Marks, start: int, stop: int
) -> None:
    """Add to each corner's `total` the `arcs` (1 or 2) on the opposite side."""
    total, mark, hits = marks
    without = 0  # rows since the last that had a triangle
    for p in range(start, stop):
        if indptr[p + 1] - indptr[p] < 2:
            continue
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = arcs[unsigned(pq)]
        # Where triangles are rare, it is quicker to count first and then skip the row.
        is_bare = without > 2 and _marks_two_steps_from(indptr, indices, mark, p) == 0
        at_p = 0
        for pq in range(indptr[p], indptr[p] if is_bare else indptr[p + 1]):
            at_q, side = 0, signed(arcs[unsigned(pq)])
            for i in range(close(indptr, indices, mark, pq, hits, 0)):
                qr = unsigned(hits[i])
                at_p += signed(arcs[qr])
                at_q += signed(mark[indices[qr]])
                total[indices[qr]] += side
            total[indices[unsigned(pq)]] += at_q
        total[p] += at_p
        without = 0 if at_p else without + 1
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = 0
