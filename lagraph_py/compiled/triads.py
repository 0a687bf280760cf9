"""The ties and triangles of a directed graph, by kind, as `notation.tuned.triads` gives them."""

import numpy as np
from numpy import ndarray as Array

from ..resources import in_parallel, row_chunks
from .runtime import Arrays, Rows, kernel, signed, size_of, steps_in, unsigned
from .triangles import Marks, add_up, close


def ties_and_tally(A: Rows, AT: Rows) -> tuple[Array, Array]:
    n, both = size_of(A), A.indptr + AT.indptr
    degree, ties, indptr = both[1:] - both[:-1], np.empty(3 * n, np.int64), np.zeros_like(both)
    loop, matrices = _orient.sized(2 * steps_in(A)), (A.indptr, A.indices, AT.indptr, AT.indices)

    def orient_rows(rows: tuple[int, int]) -> tuple[Array, Array]:
        room = both[rows[1]] - both[rows[0]]
        kept, kinds = np.empty(room, np.uint32), np.empty(room, np.uint8)
        size = loop(*matrices, degree, ties, indptr[1:], kept, kinds, *rows)
        return kept[:size], kinds[:size]

    parts = in_parallel(orient_rows, row_chunks(both))
    indices, kinds = map(np.concatenate, zip(*parts, strict=True))
    Q = Arrays(np.cumsum(indptr, out=indptr), indices)
    return ties.reshape(3, n), add_up(_tally, Q, kinds, np.zeros(64, np.int64))


@kernel
def _orient(
    out_ptr: Array, heads: Array, in_ptr: Array, tails: Array, degree: Array,
    ties: Array, counts: Array, kept: Array, kinds: Array, start: int, stop: int,
) -> int:  # fmt: skip
    """Merge each row with its column. Count its ties, and keep those to a higher degree."""
    n, size = len(degree), 0
    for p in range(start, stop):
        e, f, last_e, last_f = out_ptr[p], in_ptr[p], out_ptr[p + 1], in_ptr[p + 1]
        before, own, mutual, loops = size, degree[p], 0, 0
        while e < last_e or f < last_f:
            head = signed(heads[unsigned(e)]) if e < last_e else n
            tail = signed(tails[unsigned(f)]) if f < last_f else n
            q, leaves, enters = min(head, tail), signed(head <= tail), signed(tail <= head)
            e, f = e + leaves, f + enters
            mutual, loops = mutual + (leaves & enters), loops + signed(q == p)
            kept[unsigned(size)], kinds[unsigned(size)] = q, leaves + 2 * enters
            size += (degree[unsigned(q)] > own) | ((degree[unsigned(q)] == own) & (q < p))
        ties[p], ties[n + p] = last_e - out_ptr[p] - mutual, last_f - in_ptr[p] - mutual
        ties[2 * n + p], counts[p] = mutual - loops, size - before
    return size


@kernel
def _tally(
    indptr: Array, indices: Array, kinds: Array, marks: Marks, start: int, stop: int
) -> None:
    total, mark, hits = marks
    for p in range(start, stop):
        if indptr[p + 1] - indptr[p] < 2:
            continue
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = kinds[unsigned(pq)]
        for pq in range(indptr[p], indptr[p + 1]):
            first = 16 * signed(kinds[unsigned(pq)])
            for i in range(close(indptr, indices, mark, pq, hits, 0)):
                qr = unsigned(hits[i])
                total[unsigned(first + 4 * signed(kinds[qr]) + signed(mark[indices[qr]]))] += 1
        for pq in range(indptr[p], indptr[p + 1]):
            mark[indices[unsigned(pq)]] = 0
