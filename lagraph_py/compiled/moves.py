"""Louvain's moves of single vertices, for which the paper leaves GraphBLAS's bulk operations.

A pass visits again only the vertices whose neighbours moved. On a large graph it is cut into
batches, and a batch into tasks. Each task moves its vertices in a private copy of the communities
as they were when the batch began, and the moves are then made in the order of the tasks. The cuts
depend only on the graph, so any number of threads gives the same result.

On a directed graph the matrix is A + Aᵀ, a strength is out-weight plus in-weight, and a surplus is
out-weight minus in-weight. Chance then joins two sets in proportion to the product of their
strengths, less that of their surpluses.

In a thorough search a vertex also moves on a tie, and vertex v may leave for the spare community
n + v.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import Advance, get_threads, in_parallel
from .runtime import Rows, kernel, prefetch, signed, size_of, unsigned

# A level ends with a pass that adds less than this share to its gain. Gains cannot grow for ever
# at that rate, so the level does end.
_TOLERANCE = 0.01
_SHARED = 1 << 20  # entries, from which a pass is shared out
_BATCHES = 8  # in a pass, at least
_TASKS = 16  # in a batch
_LONGEST_BATCH = 1 << 24  # entries between two chances for Ctrl-C
BALANCED = np.zeros(0)  # in place of surpluses that are all 0


class Run(NamedTuple):
    scale: float  # the resolution over 2m
    steps: int  # in one pass over the first level
    advance: Advance
    thorough: bool = False


class _State(NamedTuple):
    strength: Array
    community: Array
    total: Array  # the strength of each community
    surplus: Array
    net: Array  # the surplus of each community


class _Scratch(NamedTuple):
    """One thread's arrays."""

    woken: Array  # the last batch in which a neighbour moved away
    joined: Array  # the weight from one vertex to each community; all -1 between two vertices
    touched: Array  # the communities that it is joined to


class _Wishes(NamedTuple):
    """For each vertex of a pass, its move: from where to where, and the weight that it gains."""

    vertices: Array
    own: Array
    best: Array
    weight: Array


def visiting_order(A: Rows, random: np.random.Generator) -> Array:
    """The vertices that have edges, shuffled in runs, which keeps memory access sequential."""
    size = size_of(A)
    run = size // 4096 + 1
    starts = run * random.permutation(-(-size // run)).astype(np.uint32)
    order: Array = (starts[:, None] + np.arange(run, dtype=np.uint32)).ravel()
    order = order[order < size]
    return order[np.diff(A.indptr)[order] > 0]


def net_surplus(community: Array, surplus: Array, count: int = 0) -> Array:
    """The surplus of each community."""
    return np.bincount(community, surplus, count) if len(surplus) else BALANCED


def move_all(
    run: Run, A: Rows, strength: Array, community: Array, order: Array, passes: float = math.inf,
    surplus: Array = BALANCED,
) -> None:  # fmt: skip
    """Move the vertices out of `community`, which it changes, while that raises the modularity."""
    room = size_of(A) * (2 if run.thorough else 1)
    total = np.bincount(community, strength, room)
    state = _State(strength, community, total, surplus, net_surplus(community, surplus, room))
    shared = len(A.indices) >= _SHARED
    scratches = [_new_scratch(size_of(A), room) for _ in range(get_threads() if shared else 1)]
    vertices, gained = order, 0.0
    while len(vertices) and passes:
        count = len(vertices)
        own, best = np.empty((2, count), np.uint32)
        wishes = _Wishes(vertices, own, best, weight=np.empty(count))
        ends = np.cumsum(A.indptr[1:][vertices] - A.indptr[vertices] + 4) if shared else None
        if ends is not None and ends[-1] >= _SHARED:
            gain, awake = _shared_pass(run, A, state, wishes, ends, scratches)
        else:
            woken = scratches[0].woken
            arrays = A.indptr, A.indices, A.values, state, scratches[0], wishes
            gain = _move.sized(run.steps)(*arrays, run.scale, 0, count, 0)
            run.advance(count)
            awake = woken != 0
            woken[:] = 0
        gained += gain
        passes -= 1
        if gain <= _TOLERANCE * gained:
            break
        vertices = order.compress(awake.take(order))


def _new_scratch(size: int, room: int) -> _Scratch:
    return _Scratch(np.zeros(size, np.uint8), np.full(room, -1.0), np.empty(size + 1, np.uint32))


def _shared_pass(
    run: Run, A: Rows, state: _State, wishes: _Wishes, ends: Array, scratches: list[_Scratch]
) -> tuple[float, Array]:
    """Returns the gain, and whether each vertex is to be visited again."""
    batches = int(np.clip(ends[-1] // _LONGEST_BATCH, _BATCHES, 250))
    cuts = np.searchsorted(ends, np.linspace(0, ends[-1], batches * _TASKS + 1), "right")
    cuts[0] = 0
    copies = [
        state._replace(
            community=state.community.copy(), total=state.total.copy(), net=state.net.copy()
        )
        for _ in scratches
    ]
    move, restore, commit = (loop.sized(run.steps) for loop in (_move, _restore, _commit))
    visited, gain, before = np.zeros(size_of(A), np.uint8), 0.0, (0, 0)

    def work(thread: int) -> None:
        copy, scratch = copies[thread], scratches[thread]
        restore(state, copy, wishes, *before)
        for task in tasks:
            move(A.indptr, A.indices, A.values, copy, scratch, wishes, run.scale, *task, batch)
            restore(state, copy, wishes, *task)

    for batch in range(1, batches + 1):
        bounds = cuts[(batch - 1) * _TASKS : batch * _TASKS + 1].tolist()
        tasks = iter(list(pairwise(bounds)))
        in_parallel(work, range(len(scratches)))
        before = bounds[0], bounds[-1]
        gain += commit(state, wishes, visited, run.scale, *before, batch)
        run.advance(bounds[-1] - bounds[0])
    awake = np.zeros(size_of(A), bool)
    for scratch in scratches:
        awake |= scratch.woken >= np.maximum(visited, 1)
        scratch.woken[:] = 0
    return gain, awake


@register_jitable
def _shift(state: _State, v: int, own: int, best: int) -> None:
    state.total[own] -= state.strength[v]
    state.total[best] += state.strength[v]
    state.community[v] = best
    if len(state.surplus):
        state.net[own] -= state.surplus[v]
        state.net[best] += state.surplus[v]


@kernel
def _move(
    indptr: Array, indices: Array, weights: Array | None, state: _State, scratch: _Scratch,
    wishes: _Wishes, scale: float, start: int, stop: int, batch: int,
) -> float:  # fmt: skip
    """Move each of `vertices[start:stop]` to its best neighbouring community, and wake those left.

    `batch` is 0 for a whole pass. Returns the rise in modularity, times m.
    """
    strength, community, total, surplus, net = state
    directed, thorough = len(surplus) > 0, len(total) > len(community)
    woken, joined, touched = scratch
    vertices = wishes.vertices
    gain = 0.0
    for i in range(start, stop):
        if i + 8 < stop:
            prefetch(indices, indptr[vertices[i + 8]])
            ahead = vertices[i + 3]
            for e in range(indptr[ahead], min(indptr[ahead + 1], indptr[ahead] + 16)):
                prefetch(community, indices[unsigned(e)])
        v = vertices[i]
        first, last = unsigned(indptr[v]), unsigned(indptr[v + 1])
        own = community[v]
        if batch == 0:
            woken[v] = 0
        joined[own] = 0.0
        count = 0
        for e in range(first, last):
            c = community[indices[e]]
            before = joined[c]
            touched[unsigned(count)] = c
            count += signed(before < 0)
            weight = 1.0 if weights is None else weights[e]
            joined[c] = max(before, 0.0) + (indices[e] != v) * weight
        if thorough and total[own] > strength[v] and joined[len(community) + v] < 0:
            touched[unsigned(count)] = len(community) + v
            joined[len(community) + v] = 0.0
            count += 1
        pull = strength[v] * scale
        inside = joined[own]
        staying = inside - pull * (total[own] - strength[v])
        lean = 0.0
        if directed:
            lean = surplus[v] * scale
            staying += lean * (net[own] - surplus[v])
        best = own
        highest = staying + (-1e-12 if thorough else 1e-12) * (strength[v] + pull * total[own])
        for j in range(count):
            c = touched[j]
            value = joined[c] - pull * total[c]
            if directed:
                value += lean * net[c]
            joined[c] = -1.0
            if value > highest:
                best, highest = c, value
        joined[own] = -1.0
        wishes.own[i], wishes.best[i] = own, best
        if best != own:
            gain += max(highest - staying, 0.0)
            wishes.weight[i] = highest + pull * total[best] - inside
            if directed:
                wishes.weight[i] -= lean * net[best]
            _shift(state, v, own, best)
            for e in range(first, last):
                u = indices[e]
                woken[u] = max(woken[u], max(batch, 1) * (community[u] != best))
    return gain


@kernel
def _restore(state: _State, copy: _State, wishes: _Wishes, start: int, stop: int) -> None:
    """Make the copy equal the state again, wherever these wishes could have changed either."""
    for i in range(start, stop):
        own, best = wishes.own[i], wishes.best[i]
        if own != best:
            copy.community[wishes.vertices[i]] = state.community[wishes.vertices[i]]
            copy.total[own], copy.total[best] = state.total[own], state.total[best]
            if len(state.surplus):
                copy.net[own], copy.net[best] = state.net[own], state.net[best]


@kernel
def _commit(
    state: _State, wishes: _Wishes, visited: Array, scale: float, start: int, stop: int, batch: int
) -> float:
    """Make the moves that still gain, given those before them. Returns the gain."""
    strength, community, total, surplus, net = state
    gain = 0.0
    for i in range(start, stop):
        v, own, best = wishes.vertices[i], wishes.own[i], wishes.best[i]
        visited[v] = batch
        # Nobody enters a community that was just left empty, or two vertices could swap places.
        if own != best and (total[best] > 0 or best == len(community) + v):
            rise = wishes.weight[i] - scale * strength[v] * (total[best] - total[own] + strength[v])
            if len(surplus):
                rise += scale * surplus[v] * (net[best] - net[own] + surplus[v])
            if rise > 0:
                gain += rise
                _shift(state, v, own, best)
    return gain
