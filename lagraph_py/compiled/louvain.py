"""Louvain, moving one vertex at a time, for which the paper leaves GraphBLAS's bulk operations.

A pass visits again only the vertices whose neighbours moved. On the way back down the levels, the
vertices move once more.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import Advance, in_parallel, row_chunks
from .runtime import Arrays, Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

# A level ends with a pass that adds less than this share to its gain. Gains cannot grow for ever
# at that rate, so the level does end.
_TOLERANCE = 0.01


class _Run(NamedTuple):
    scale: float  # the resolution over 2m
    steps: int  # in one pass over the first level
    advance: Advance


class _Moves(NamedTuple):
    strength: Array
    community: Array
    total: Array  # the strength of each community
    awake: Array  # whether a vertex is to be visited again
    joined: Array  # the weight from one vertex to each community; all -1 between two vertices
    touched: Array  # the communities that it is joined to


class _Groups(NamedTuple):
    """Community c is `members[starts[c]:starts[c + 1]]`."""

    community: Array
    members: Array
    starts: Array


def louvain(A: Rows, strength: Array, resolution: float, seed: int, advance: Advance) -> Array:
    """Each vertex's community, for a symmetric matrix whose weighted degrees are `strength`."""
    run = _Run(resolution / strength.sum(), steps_in(A), advance)
    random, levels = np.random.default_rng(seed), []
    while True:
        community = np.arange(size_of(A), dtype=np.uint32)
        order = _visiting_order(A, random)
        _move_all(run, A, strength, community, order)
        used = np.bincount(community, minlength=size_of(A)) > 0
        if used.all():
            break
        community = (np.cumsum(used, dtype=np.uint32) - np.uint32(1))[community]
        levels.append((A, strength, order, community))
        A = _contract(run, A, community)
        strength = np.bincount(community, strength)
    for depth, (A, strength, order, coarse) in enumerate(reversed(levels)):
        community = community[coarse]
        if depth:
            _move_all(run, A, strength, community, order, passes=2)
    return community


def _visiting_order(A: Rows, random: np.random.Generator) -> Array:
    """The vertices that have edges, shuffled in runs, which keeps memory access sequential."""
    size = size_of(A)
    run = size // 4096 + 1
    starts = run * random.permutation(-(-size // run)).astype(np.uint32)
    order: Array = (starts[:, None] + np.arange(run, dtype=np.uint32)).ravel()
    order = order[order < size]
    return order[np.diff(A.indptr)[order] > 0]


def _move_all(
    run: _Run, A: Rows, strength: Array, community: Array, order: Array, passes: float = math.inf
) -> None:
    size = size_of(A)
    moves = _Moves(
        strength=strength,
        community=community,
        total=np.bincount(community, strength, size),
        awake=np.zeros(size, bool),
        joined=np.full(size, -1.0),
        touched=np.empty(size + 1, np.uint32),
    )
    move = _move.sized(run.steps)
    block = max((size << 23) // (len(A.indices) + 1), 1)  # vertices between chances for Ctrl-C
    vertices, gained = order, 0.0
    while len(vertices) and passes:
        gain = 0.0
        for first in range(0, len(vertices), block):
            some = vertices[first : first + block]
            gain += move(A.indptr, A.indices, A.values, moves, some, run.scale)
            run.advance(len(some))
        gained += gain
        passes -= 1
        if gain <= _TOLERANCE * gained:
            break
        vertices = order[moves.awake[order]]


def _contract(run: _Run, A: Rows, community: Array) -> Arrays:
    """The graph of the communities 0, 1, …, without loops. Its rows are not sorted."""
    from scipy.sparse import csr_array

    size, count = size_of(A), int(community.max()) + 1
    S = csr_array((np.ones(size, bool), community.view(np.int32), np.arange(size + 1))).tocsc()
    groups = _Groups(community, S.indices.astype(np.uint32), S.indptr.astype(np.int64))
    work = np.r_[0, np.cumsum(np.bincount(community, np.diff(A.indptr)))].astype(np.int64)
    indptr = np.zeros(count + 1, np.int64)
    merge = _merge_rows.sized(run.steps)

    def rows(chunk: tuple[int, int], joined: Array) -> tuple[Array, Array]:
        first, last = chunk
        room = min(work[last] - work[first], (last - first) * count) + 1
        out = Arrays(indptr[1:], np.empty(room, np.uint32), sums := np.empty(room))
        entries = merge(A.indptr, A.indices, A.values, groups, out, joined, first, last)
        return out.indices[:entries], sums[:entries]

    heads, sums = zip(
        *in_parallel(rows, row_chunks(work), lambda: np.full(count, -1.0)), strict=True
    )
    return Arrays(np.cumsum(indptr), np.concatenate(heads), np.concatenate(sums))


@kernel
def _move(
    indptr: Array, indices: Array, weights: Array | None, moves: _Moves, vertices: Array,
    scale: float,
) -> float:  # fmt: skip
    """Move each of `vertices` to its best neighbouring community, and wake those it leaves.

    Returns the rise in modularity, times m.
    """
    strength, community, total, awake, joined, touched = moves
    gain = 0.0
    for i in range(len(vertices)):
        if i + 8 < len(vertices):
            prefetch(indices, indptr[vertices[i + 8]])
            ahead = vertices[i + 3]
            for e in range(indptr[ahead], min(indptr[ahead + 1], indptr[ahead] + 16)):
                prefetch(community, indices[unsigned(e)])
        v = vertices[i]
        first, last = unsigned(indptr[v]), unsigned(indptr[v + 1])
        own = community[v]
        awake[v] = False
        joined[own] = 0.0
        count = 0
        for e in range(first, last):
            c = community[indices[e]]
            before = joined[c]
            touched[unsigned(count)] = c
            count += signed(before < 0)
            joined[c] = max(before, 0.0) + (indices[e] != v) * (
                1.0 if weights is None else weights[e]
            )
        pull = strength[v] * scale
        staying = joined[own] - pull * (total[own] - strength[v])
        best, highest = own, staying + 1e-12 * (strength[v] + pull * total[own])
        for j in range(count):
            c = touched[j]
            value = joined[c] - pull * total[c]
            joined[c] = -1.0
            if value > highest:
                best, highest = c, value
        joined[own] = -1.0
        if best != own:
            gain += highest - staying
            total[own] -= strength[v]
            total[best] += strength[v]
            community[v] = best
            for e in range(first, last):
                awake[indices[e]] |= community[indices[e]] != best
    return gain


@kernel
def _merge_rows(
    indptr: Array, indices: Array, weights: Array | None, groups: _Groups, out: Any,
    joined: Array, start: int, stop: int,
) -> int:  # fmt: skip
    """Write rows `start:stop` of the graph of communities, and return the number of entries."""
    community, members, starts = groups
    lengths, heads, sums = out
    size = 0
    for c in range(start, stop):
        before = size
        joined[c] = 0.0
        for i in range(starts[c], starts[c + 1]):
            if i + 8 < len(members):
                prefetch(indptr, members[i + 8])
                prefetch(indices, indptr[members[i + 4]])
            v = members[i]
            for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                other = community[indices[e]]
                so_far = joined[other]
                heads[unsigned(size)] = other
                size += signed(so_far < 0)
                joined[other] = max(so_far, 0.0) + (1.0 if weights is None else weights[e])
        for e in range(unsigned(before), unsigned(size)):
            sums[e] = joined[heads[e]]
            joined[heads[e]] = -1.0
        joined[c] = -1.0
        lengths[c] = size - before
    return size
