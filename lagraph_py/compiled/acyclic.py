"""Levels by Kahn's queue; closures and reductions by sweeps that carry 64 searches in a word.

A sweep goes down the levels and visits only the vertices that one of its searches reaches.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import Advance
from .runtime import Arrays, Rows, kernel, signed, size_of, steps_in, unsigned
from .word_search import count_bits

_PAUSE = 1 << 22  # steps between two chances for Ctrl-C
_PAGE = 1024  # indices in the smallest page of memory


def levels(A: Rows) -> Array:
    """The edges on the longest path to each vertex, or -1 if a cycle reaches it."""
    size = size_of(A)
    level, waiting, queue = np.full(size, -1), np.zeros(size, np.uint32), np.empty(size, np.uint32)
    peel = _peel.sized(steps_in(A))
    head, tail = peel(A.indptr, A.indices, waiting, level, queue, 0, 0, _PAUSE)
    while head < tail:
        head, tail = peel(A.indptr, A.indices, waiting, level, queue, head, tail, _PAUSE)
    return level


@kernel
def _peel(
    indptr: Array, indices: Array, waiting: Array, level: Array, queue: Array, head: int, tail: int,
    steps: int,
) -> tuple[int, int]:  # fmt: skip
    """The queue is in order of level, so a vertex's last predecessor is also its deepest."""
    if tail == 0:
        for v in indices:
            waiting[v] += 1
        for source in range(len(level)):
            if waiting[source] == 0:
                level[source], queue[unsigned(tail)] = 0, source
                tail += 1
    while head < tail and steps > 0:
        u = queue[unsigned(head)]
        below, first, last = level[u] + 1, indptr[u], indptr[u + unsigned(1)]
        for e in range(unsigned(first), unsigned(last)):
            v = indices[e]
            waiting[v] -= 1
            if waiting[v] == 0:
                level[v], queue[unsigned(tail)] = below, v
                tail += 1
        head += 1
        steps -= 1 + last - first
    return head, tail


def pairs_by_a_path(A: Rows, level: Array, sizes: Array) -> int:
    """How many pairs are joined by way of one longest path, if each vertex stands for `sizes`."""
    order, depth = np.argsort(level), int(level.max()) + 1
    on, off = np.full(len(level), depth), np.zeros(len(level), np.int64)
    _meet_path.sized(steps_in(A))(A.indptr, A.indices, level, order, on, off)
    boarded = np.cumsum(np.bincount(on, sizes, depth + 1))
    return int(boarded[:depth] @ np.bincount(off, sizes, depth + 1)[1:])


@kernel
def _meet_path(
    indptr: Array, indices: Array, level: Array, order: Array, on: Array, off: Array
) -> None:
    """The first level of the path that each vertex reaches, and 1 + the last that reaches it."""
    known = level[order[len(order) - 1]] + 1  # the path is known from this level on
    for u in order[::-1]:
        for v in indices[indptr[u] : indptr[u + 1]]:
            on[u] = min(on[u], on[v])
        if on[u] == known == level[u] + 1:
            on[u], off[u], known = level[u], known, level[u]
    for u in order:
        for v in indices[indptr[u] : indptr[u + 1]]:
            off[v] = max(off[v], off[u])


class _Sweep(NamedTuple):
    indptr: Array
    stops: Array  # where each row ends; a reduction shortens them
    indices: Array
    level: Array
    starts: Array  # where each level begins in `met`
    ends: Array  # and where it ends so far
    met: Array  # the vertices that this sweep has reached, by level
    word: Array  # a bit for each search that starts at the vertex; then also for those that arrive
    arrived: Array  # a bit for each that reaches it along an edge
    order: Array  # those of `met`, without gaps


def _sweep_of(A: Rows, level: Array) -> _Sweep:
    counts, size = np.bincount(level), len(level)
    starts = np.cumsum(counts) - counts
    (met, order), (word, arrived) = np.empty((2, size), np.uint32), np.zeros((2, size), np.uint64)
    rows = A.indptr, A.indptr[1:].copy(), A.indices.copy()
    return _Sweep(*rows, level.astype(np.uint32), starts, starts.copy(), met, word, arrived, order)


@register_jitable
def _spread(sweep: _Sweep, top: int, bottom: int, pending: int) -> tuple[int, int]:
    """Carry the words of `pending` vertices down the levels from `top` to `bottom`.

    Returns how many vertices were reached, which `order` lists, and the steps taken.
    """
    indptr, stops, indices, level, starts, ends, met, word, arrived, order = sweep
    count = steps = 0
    while count < pending:
        for i in range(unsigned(starts[top]), unsigned(ends[top])):
            u = order[unsigned(count)] = met[i]
            bits = word[u] = word[u] | arrived[u]
            first, last = indptr[u], stops[u]
            for e in range(unsigned(first), unsigned(last if top < bottom else first)):
                v = indices[e]
                if arrived[v] == 0 and word[v] == 0:
                    met[unsigned(ends[level[v]])] = v
                    ends[level[v]] += 1
                    pending += 1
                arrived[v] |= bits
            count += 1
            steps += 1 + last - first
        ends[top] = starts[top]
        top += 1
        steps += 1
    return count, steps


@register_jitable
def _mark(sweep: _Sweep, v: int, bit: int) -> int:
    """Start a search at v. Returns 1 if no other has started there."""
    is_new = sweep.word[v] == 0
    if is_new:
        sweep.met[unsigned(sweep.ends[sweep.level[v]])] = v
        sweep.ends[sweep.level[v]] += 1
    sweep.word[v] |= unsigned(1) << unsigned(bit)
    return signed(is_new)


def _in_stretches(loop: Callable[..., int], total: int, *arguments: Any) -> Iterator[int]:
    """Run a loop that pauses, and give the number of searches that each stretch has done."""
    done = 0
    while done < total:
        before, done = done, loop(*arguments, done, _PAUSE)
        yield done - before


class _Components(NamedTuple):
    of: Array  # each vertex's
    starts: Array  # of each in `members`
    members: Array
    looped: Array  # whether each vertex is to have a loop


def closure(
    DT: Rows, level: Array, component: Array, looped: Array, room: Callable[[int], None],
    advance: Advance,
) -> Arrays:  # fmt: skip
    """The closure of a graph, given the acyclic graph of its strong components, reversed.

    It searches back from all vertices in order, once to count each row and once to fill it. `room`
    hears of the count as it grows, and raises an error if that is too much.
    """
    size, sizes = len(component), np.bincount(component)
    members = np.argsort(component, kind="stable").astype(np.uint32)
    groups = _Components(component, np.r_[0, np.cumsum(sizes)], members, looped)
    sweep, steps = _sweep_of(DT, level), (steps_in(DT) + size) * size // 2
    lengths = np.zeros(len(sizes), np.int64)
    for done in _in_stretches(_reach.sized(steps), size, sweep, groups, lengths, members[:0]):
        room(int(sizes @ lengths))
        advance(done)
    indptr = np.r_[0, np.cumsum(lengths[component] - 1 + looped)]
    indices = np.empty(indptr[-1], np.uint32)
    # A sweep writes all over the array, so the first would wait for the system to find every page.
    for start in range(0, len(indices), _PAUSE):
        indices[start : start + _PAUSE : _PAGE] = 0
    if len(indices):
        places = indptr[:-1].copy()
        for done in _in_stretches(_reach.sized(steps), size, sweep, groups, places, indices):
            advance(done)
    return Arrays(indptr, indices)


@kernel
def _reach(
    sweep: _Sweep, groups: _Components, places: Array, columns: Array, first: int, steps: int
) -> int:
    """Write each vertex from `first` on into the rows that reach it, at their `places`.

    With no `columns`, only count, in `places`, the vertices that each component reaches.
    """
    component, starts, members, looped = groups
    while first < len(component) and steps > 0:
        last, top, pending = min(first + 64, len(component)), len(sweep.starts), 0
        for target in range(first, last):
            pending += _mark(sweep, component[target], target - first)
            top = min(top, signed(sweep.level[component[target]]))
        count, spent = _spread(sweep, top, len(sweep.starts), pending)
        steps -= spent
        for c in sweep.order[:count]:
            bits, sweep.word[c], sweep.arrived[c] = sweep.word[c], 0, 0
            if len(columns) == 0:
                places[c] += count_bits(bits)
                continue
            for i in range(unsigned(starts[c]), unsigned(starts[c + unsigned(1)])):
                u, rest = members[i], bits
                if first <= u < last and not looped[u]:
                    rest ^= unsigned(1) << unsigned(u - first)
                place = places[u]
                while rest:
                    below = rest - unsigned(1)
                    columns[unsigned(place)] = first + count_bits(below & ~rest)
                    rest &= below
                    place += 1
                steps -= 1 + (place - places[u]) // 8
                places[u] = place
        first = last
    return first


def reduction(A: Rows, level: Array, sources: Array, advance: Advance) -> Arrays:
    """The edges of an acyclic graph that are the only path between their ends.

    Only those that leave `sources` are in doubt. The deepest go first, so that later sweeps have
    few edges to follow.
    """
    sweep, sources = _sweep_of(A, level), sources[np.argsort(-level[sources], kind="stable")]
    prune = _prune.sized(steps_in(A) * (1 + len(sources) // 64))
    for done in _in_stretches(prune, len(sources), sweep, sources):
        advance(done)
    kept = np.arange(len(A.indices)) < np.repeat(sweep.stops, np.diff(A.indptr))
    return Arrays(np.r_[0, np.cumsum(sweep.stops - A.indptr[:-1])], sweep.indices[kept])


@kernel
def _prune(sweep: _Sweep, sources: Array, first: int, steps: int) -> int:
    """Search from the successors of each source, and drop its edges to where that arrives."""
    indptr, indices, level = sweep.indptr, sweep.indices, sweep.level
    while first < len(sources) and steps > 0:
        last, top, bottom, pending = min(first + 64, len(sources)), len(sweep.starts), 0, 0
        for i in range(first, last):
            u = sources[i]
            top = min(top, signed(level[u]))
            for v in indices[indptr[u] : indptr[u + 1]]:
                bottom = max(bottom, signed(level[v]))
                pending += _mark(sweep, v, i - first)
        count, spent = _spread(sweep, top, bottom, pending)
        for i in range(first, last):
            u, bit = sources[i], unsigned(1) << unsigned(i - first)
            stop = indptr[u]
            for v in indices[indptr[u] : indptr[u + 1]]:
                indices[stop] = v
                stop += signed(sweep.arrived[v] & bit == 0)
            sweep.stops[u] = stop
        for v in sweep.order[:count]:
            sweep.word[v] = sweep.arrived[v] = 0
        first, steps = last, steps - spent
    return first
