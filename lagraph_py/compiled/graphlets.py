"""The graphlets that have a cycle, on vertices numbered by rising degree.

Squares are found from their last vertex, as in `notation.squares`. A vertex's out-neighbours in the
DODGr become a small matrix of bits, whose triangles are the 4-cliques that start at that vertex.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy.sparse
from numpy import ndarray as Array

from ..resources import Advance, get_threads, in_parallel
from .runtime import Arrays, Rows, kernel, signed, size_of, unsigned
from .truss import support
from .word_search import count_bits

_CHUNK = 1 << 25  # steps between two chances for Ctrl-C


class _Scratch(NamedTuple):
    """One thread's arrays."""

    closed: Array  # its part of the result, a row for each vertex
    tally: Array  # by vertex; all 0 between two rows
    bits: Array
    later: Array  # the places of the out-neighbours that p and q share


def cycles(A: Rows, advance: Advance) -> Array:
    """As `notation.tuned.graphlets.cycles`."""
    size, order = size_of(A), np.argsort(np.diff(A.indptr), kind="stable")
    rank = np.empty(size, np.int32)
    rank[order] = np.arange(size)
    parts = np.ones(len(A.indices), bool), rank.take(A.indices), A.indptr
    ranked = scipy.sparse.csr_array(parts, (size, size))[order].tocsc()  # which sorts the rows
    S = Arrays(ranked.indptr.astype(np.int64), ranked.indices.astype(np.uint32))
    degree = np.diff(S.indptr)
    upper = np.flatnonzero(S.indices > np.repeat(np.arange(size, dtype=np.uint32), degree))
    Q = Arrays(np.searchsorted(upper, S.indptr), S.indices.take(upper))
    triangles, out = support(Q).astype(np.int32, copy=False), np.diff(Q.indptr)
    longest = int(out.max())
    # A path v-u-w runs through the lesser of v and u, and a triangle costs a row of bits.
    paths = np.bincount(Q.indices, np.repeat(degree, out), size)
    work = np.cumsum(1 + paths + out * (out + longest) * (1 + out // 256))
    squares, cliques = (loop.sized(int(work[-1])) for loop in (_squares, _cliques))
    totals: list[Array] = []

    def new_scratch() -> _Scratch:
        totals.append(closed := np.zeros((size, 6), np.int64))
        bits = np.zeros(longest * (longest // 64 + 1), np.uint64)
        return _Scratch(closed, np.zeros(size, np.int32), bits, np.zeros(longest, np.int64))

    def count(rows: tuple[int, int], own: _Scratch) -> None:
        squares(S.indptr, S.indices, own, *rows)
        cliques(Q.indptr, Q.indices, triangles, degree, own, *rows)
        advance(int(S.indptr[rows[1]] - S.indptr[rows[0]]))

    chunks = max(int(work[-1]) // _CHUNK, 8 * get_threads())
    cuts = np.searchsorted(work, np.arange(chunks) * (work[-1] / chunks)).tolist()
    in_parallel(count, list(pairwise(sorted({*cuts, size}))), new_scratch)
    closed = sum(totals[1:], totals[0]).take(rank, axis=0).T
    closed[0] //= 2  # each triangle came by two of its sides
    return closed


@kernel
def _squares(indptr: Array, indices: Array, own: _Scratch, start: int, stop: int) -> None:
    """Count the paths v-u-w with u, w < v. Go along them again to credit u, and then to clear."""
    closed, tally, _, _ = own
    for v in range(start, stop):
        found = 0
        for sweep in range(3):
            if sweep == 1 and not found:
                continue
            for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                u, at_u = indices[e], 0
                if u > v:
                    break
                for f in range(unsigned(indptr[u]), unsigned(indptr[signed(u) + 1])):
                    w = indices[f]
                    if w >= v:
                        break
                    paths = signed(tally[w])
                    if sweep == 0:
                        found += paths
                        tally[w] = paths + 1
                    elif sweep == 1:
                        at_u += paths - 1
                    else:
                        if paths > 1:
                            closed[w, 2] += paths * (paths - 1) // 2
                        tally[w] = 0
                if at_u:
                    closed[u, 2] += at_u
        closed[v, 2] += found


@kernel
def _cliques(
    indptr: Array, indices: Array, T: Array, degree: Array, own: _Scratch, start: int, stop: int
) -> None:
    """Add what comes of the triangles p → q → r with p in `start:stop`. T has those on each edge.

    The q are taken from the last. So bits[r] has r's neighbours after q, as bits[q] has q's.
    """
    closed, place, bits, later = own
    for p in range(start, stop):
        first, count = indptr[p], indptr[p + 1] - indptr[p]
        words = count // 64 + 1
        for i in range(count - 1, -1, -1):
            q, on_pq = signed(indices[first + i]), signed(T[first + i])
            if not on_pq:
                continue
            for end, other in ((p, q), (q, p)):
                closed[end, 0] += on_pq
                closed[end, 1] += on_pq * (degree[other] - 2)
                closed[end, 4] += on_pq * (on_pq - 1) // 2
            row, found, off_p, off_q, twice = i * words, 0, 0, 0, 0
            for word in range(words):
                bits[row + word] = 0
            for qr in range(unsigned(indptr[q]), unsigned(indptr[q + 1])):
                j = signed(place[indices[qr]]) - 1
                if j >= 0:
                    bits[row + (j >> 6)] |= unsigned(1) << unsigned(j & 63)
                    off_p += T[qr] - 1
                    later[found] = j
                    found += 1
            for k in range(found):
                j, shared = later[k], 0
                for word in range(i >> 6, words):
                    shared += count_bits(bits[row + word] & bits[j * words + word])
                bits[j * words + (i >> 6)] |= unsigned(1) << unsigned(i & 63)
                closed[indices[first + j], 3] += on_pq - 1
                closed[indices[first + j], 5] += shared
                off_q += T[first + j] - 1
                twice += shared
            for end, off in ((p, off_p), (q, off_q)):
                closed[end, 3] += off
                closed[end, 5] += twice // 2
            place[q] = i + 1
        for i in range(count):
            place[indices[first + i]] = 0
