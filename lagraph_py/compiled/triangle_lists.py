"""List the triangles of a DODGr. The TriPoll thesis leaves GraphBLAS for this, in its Method 2."""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import get_threads, in_parallel
from .runtime import Rows, kernel, prefetch, size_of, unsigned
from .triangles import close


class _Finds(NamedTuple):
    """One thread's arrays."""

    mark: Array  # 1 at the out-neighbours of p; all 0 between two rows
    slot: Array  # the value of the side from p to each of them
    hits: Array  # the entries qr that close a triangle
    ends: Array  # those of the i-th pq end at hits[ends[i]]


def blocks(Q: Rows, wedges: int, first: int = 0) -> Iterator[tuple[Array, Array]]:
    """Yield rows p, q, r of indices, and rows pq, pr, qr of Q's 64-bit values, for p ≥ `first`.

    The entries pq are split, even within a row, so that each block has about `wedges` wedges.
    """
    size, lengths = size_of(Q), np.diff(Q.indptr)
    skipped = int(Q.indptr[first])
    work = np.cumsum(lengths[Q.indices[skipped:]] + 1)
    steps = int(work.max(initial=0))
    cuts = skipped + np.searchsorted(work, np.arange(wedges, steps, wedges))
    del work
    tasks = list(pairwise(sorted({skipped, *cuts.tolist(), len(Q.indices)})))
    room = min(wedges + lengths.max(initial=0), steps) + 2
    scratch = [
        _Finds(np.zeros(size, np.uint8), np.empty(size, np.int64), *np.empty((2, room), np.int64))
        for _ in range(min(get_threads(), len(tasks)))
    ]
    find, describe = _find.sized(steps // 4), _describe.sized(steps // 4)

    def list_block(job: tuple[tuple[int, int], _Finds]) -> tuple[Array, Array]:
        (start, stop), finds = job
        row = int(np.searchsorted(Q.indptr, start, side="right")) - 1
        count = find(Q.indptr, Q.indices, finds, row, start, stop)
        corners, sides = np.empty((3, count), np.uint32), np.empty((3, count), np.int64)
        describe(Q.indptr, Q.indices, Q.values, finds, corners, sides, row, start, stop)
        return corners, sides

    remaining = iter(tasks)
    while jobs := list(zip(islice(remaining, len(scratch)), scratch, strict=False)):
        yield from in_parallel(list_block, jobs)


@kernel
def _find(indptr: Array, indices: Array, finds: _Finds, p: int, start: int, stop: int) -> int:
    """List the entries qr that close each pq in `start:stop`, where `start` is in row p."""
    mark, _, hits, ends = finds
    found, pq = 0, start
    while pq < stop:
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 1
        while pq < min(stop, indptr[p + 1]):
            ends[pq - start] = found = close(indptr, indices, mark, pq, hits, found)
            pq += 1
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 0
        p += 1
    return found


@kernel
def _describe(
    indptr: Array, indices: Array, values: Array, finds: _Finds, corners: Array, sides: Array,
    p: int, start: int, stop: int,
) -> None:  # fmt: skip
    """Write p, q, r to `corners` and the values of pq, pr, qr to `sides`, for what was found."""
    _, slot, hits, ends = finds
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
