"""Trusses by peeling one edge at a time.

One dropped edge can set off a long chain of others. GraphBLAS pays for passes over the whole matrix
at each link of that chain, where this loop visits only the edge's own triangles.
"""

from typing import NamedTuple

import numpy as np
import scipy.sparse
from numpy import ndarray as Array

from . import ranked_triangles as ranked
from .runtime import Arrays, Rows, kernel, size_of, unsigned
from .triangles import Marks, add_up, close, wedge_chunks

_PAUSE = 1 << 22  # edges between two chances for Ctrl-C


class _Peeling(NamedTuple):
    """A DODGr in both directions. Its edges are numbered in the order of the DODGr's entries."""

    indptr: Array
    indices: Array
    edge: Array  # the number of each entry's edge
    ends: Array  # ends[:, e] are the ends of edge e, the one of lower degree first
    support: Array  # the number of triangles on each edge
    alive: Array
    stack: Array  # the edges that are to go


def truss(Q: Rows, least: int) -> Arrays:
    """The entries of a DODGr that remain if each must be in `least` triangles."""
    while True:
        counts = support(Q)
        weak = np.flatnonzero(counts < least)
        if len(weak) == 0 or least == 1:  # edges in no triangle change no other's count
            return _select(Q, counts >= least)
        if 8 * len(weak) < len(counts):
            break
        Q = _select(Q, counts >= least)  # so many go that counting again is quicker
    peeling = _start_peeling(Q, counts)
    _peel_from(peeling, weak, least, wedge_chunks(Q)[0])
    return _select(Q, peeling.alive)


def truss_numbers(Q: Rows) -> Array:
    """For each entry of a DODGr, the largest k whose truss has it."""
    numbers, counts = np.full(len(Q.indices), 2), support(Q)
    places, alive = np.arange(len(counts)), counts > 0
    while alive.any():  # dead edges slow the search for triangles, so start anew without them
        Q, places = _select(Q, alive), places[alive]
        peeling, steps = _start_peeling(Q, counts[alive]), wedge_chunks(Q)[0]
        counts, alive, rest = peeling.support, peeling.alive, np.arange(len(places))
        while 4 * len(rest) > 3 * len(places):
            fewest = int(counts[rest].min())
            numbers[places[rest]] = fewest + 2
            _peel_from(peeling, rest[counts[rest] == fewest], fewest + 1, steps)
            rest = rest[alive[rest]]
    return numbers


def support(Q: Rows) -> Array:
    """The number of triangles on each entry."""
    degree = np.diff(Q.indptr) + np.bincount(Q.indices, minlength=size_of(Q))
    if ranked.has_hubs(degree, 5):  # five times as crowded, to repay making Q symmetric too
        both = _numbered_both_ways(Q)
        return ranked.on_edges(both, np.asarray(both.values))
    return add_up(_at_edges, Q, None, np.zeros(len(Q.indices), np.int32))


def _select(Q: Rows, keep: Array) -> Arrays:
    kept = np.flatnonzero(keep)
    return Arrays(np.searchsorted(kept, Q.indptr), Q.indices[kept])


def _numbered_both_ways(Q: Rows) -> Arrays:
    """Q and its transpose, each entry with the number of its edge."""
    size, edges = size_of(Q), len(Q.indices)
    numbers = np.arange(1, edges + 1, dtype=np.int32 if edges < 2**31 else np.int64)
    one_way = scipy.sparse.csr_array((numbers, Q.indices.view(np.int32), Q.indptr), (size, size))
    both = one_way + one_way.T
    return Arrays(both.indptr.astype(np.int64), both.indices.astype(np.uint32), both.data - 1)


def _start_peeling(Q: Rows, counts: Array) -> _Peeling:
    size, edges, both = size_of(Q), len(Q.indices), _numbered_both_ways(Q)
    return _Peeling(
        indptr=both.indptr,
        indices=both.indices,
        edge=np.asarray(both.values),
        ends=np.stack([np.repeat(np.arange(size, dtype=np.uint32), np.diff(Q.indptr)), Q.indices]),
        support=counts,
        alive=np.ones(edges, bool),
        stack=np.empty(edges, np.int64),
    )


def _peel_from(peeling: _Peeling, weak: Array, least: int, steps: int) -> None:
    stacked = len(weak)
    peeling.stack[:stacked] = weak
    while stacked:
        stacked = _peel.sized(steps)(peeling, stacked, least)


@kernel
def _at_edges(indptr: Array, indices: Array, _: None, marks: Marks, start: int, stop: int) -> None:
    """Add 1 to the `total` of each side of each triangle with p in `start:stop`."""
    total, mark, hits = marks
    slot = np.empty(len(mark), np.int64)  # the entry from p to each marked vertex
    for p in range(start, stop):
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 1
            slot[indices[pr]] = pr
        for pq in range(indptr[p], indptr[p + 1]):
            found = close(indptr, indices, mark, pq, hits, 0)
            total[pq] += found
            for i in range(found):
                qr = unsigned(hits[i])
                total[qr] += 1
                total[unsigned(slot[indices[qr]])] += 1
        for pr in range(indptr[p], indptr[p + 1]):
            mark[indices[pr]] = 0


@kernel
def _peel(peeling: _Peeling, size: int, least: int) -> int:
    """Remove edges of `stack[:size]`, and stack those left in fewer than `least` triangles.

    Returns the size of the stack.
    """
    indptr, indices, edge, ends, support, alive, stack = peeling
    visited = 0
    while size > 0 and visited < _PAUSE:
        size -= 1
        u, v = ends[0, stack[size]], ends[1, stack[size]]
        alive[stack[size]] = False
        visited += indptr[u + 1] - indptr[u]
        vw, last = indptr[v], indptr[v + 1] - 1
        for uw in range(indptr[u], indptr[u + 1]):
            if alive[edge[uw]]:
                if vw + 64 < last and indices[vw + 64] < indices[uw]:
                    vw += 64 + np.searchsorted(indices[vw + 64 : last], indices[uw])
                while vw < last and indices[vw] < indices[uw]:
                    vw += 1
                if indices[vw] == indices[uw] and alive[edge[vw]]:
                    for side in (edge[uw], edge[vw]):
                        support[side] -= 1
                        if support[side] == least - 1:
                            stack[size] = side
                            size += 1
    return size
