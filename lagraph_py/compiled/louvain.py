"""The levels of Louvain and of Leiden: move the vertices, merge them, and go on with the merged.

On the way back down the levels, the vertices move once more.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import Advance, in_parallel, row_chunks
from .moves import BALANCED, Run, move_all, net_surplus, visiting_order
from .runtime import Arrays, Rows, kernel, prefetch, signed, size_of, steps_in, unsigned


class _Groups(NamedTuple):
    """Community c is `members[starts[c]:starts[c + 1]]`."""

    community: Array
    members: Array
    starts: Array


class _Parts(NamedTuple):
    """The parts into which the refinement divides the communities. Each is named by a member."""

    of: Array
    total: Array  # each part's strength
    net: Array  # each part's surplus, or BALANCED
    outside: Array  # the weight from each part to the rest of its community
    alone: Array  # whether a vertex is still a part of its own


def communities(
    A: Rows, strength: Array, resolution: float, seed: int, refine: bool, advance: Advance,
    surplus: Array | None, iterations: int, thorough: bool,
) -> Array:  # fmt: skip
    """Each vertex's community, for a symmetric matrix. `moves` explains strength and surplus."""
    surplus = BALANCED if surplus is None else surplus
    run = Run(resolution / strength.sum(), steps_in(A), advance, thorough)
    random = np.random.default_rng(seed)
    community = np.arange(size_of(A), dtype=np.uint32)
    for _ in range(iterations):  # each starts from what the last one found
        community = _levels(run, A, strength, surplus, community, refine, random)
    return community


def _levels(
    run: Run, A: Rows, strength: Array, surplus: Array, community: Array, refine: bool,
    random: np.random.Generator,
) -> Array:  # fmt: skip
    finer = []
    while True:
        order = visiting_order(A, random)
        move_all(run, A, strength, community, order, surplus=surplus)
        community = merged = _numbered(community)
        if community.max() + 1 == size_of(A):
            break
        if refine:
            parts = _numbered(_refine(run, A, strength, surplus, _group(run, A, community, order)))
            merged = parts if parts.max() + 1 < size_of(A) else community
        finer.append((A, strength, surplus, order, merged))
        A = _contract(run, A, merged)
        strength, surplus = np.bincount(merged, strength), net_surplus(merged, surplus)
        coarse = np.empty(len(strength), np.uint32)
        coarse[merged] = community
        community = coarse
    for depth, (A, strength, surplus, order, merged) in enumerate(reversed(finer)):
        community = community[merged]
        if depth:
            move_all(run, A, strength, community, order, passes=2, surplus=surplus)
            community = _numbered(community) if run.thorough else community
    return community


def _numbered(community: Array) -> Array:
    used = np.zeros(community.max() + 1, bool)
    used[community] = True
    return (np.cumsum(used, dtype=np.uint32) - np.uint32(1)).take(community)


def _group(run: Run, A: Rows, community: Array, order: Array) -> tuple[_Groups, Array]:
    """The vertices of `order` by community, and the entries before each community's rows."""
    count = int(community.max()) + 1
    groups = _Groups(community, np.empty(len(order), np.uint32), np.zeros(count + 2, np.int64))
    work = np.zeros(count + 1, np.int64)
    _sort.sized(run.steps)(A.indptr, order, groups, work)
    return groups, work


def _refine(
    run: Run, A: Rows, strength: Array, surplus: Array, grouped: tuple[_Groups, Array]
) -> Array:
    """Traag, Waltman and van Eck's refinement. No two communities touch the same part."""
    size, (groups, work) = size_of(A), grouped
    each = np.arange(size, dtype=np.uint32)
    parts = _Parts(each, strength.copy(), surplus.copy(), np.zeros(size), np.ones(size, bool))
    merge = _merge_singletons.sized(run.steps)

    def refine(chunk: tuple[int, int], own: tuple[Array, Array]) -> None:
        merge(A.indptr, A.indices, A.values, groups, parts, *own, run.scale, *chunk)

    in_parallel(
        refine, row_chunks(work), lambda: (np.full(size, -1.0), np.empty(size + 1, np.uint32))
    )
    return parts.of


def _contract(run: Run, A: Rows, community: Array) -> Arrays:
    """The graph of the communities 0, 1, …, without loops. Its rows are not sorted."""
    groups, work = _group(run, A, community, np.arange(size_of(A), dtype=np.uint32))
    count = len(work) - 1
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
def _sort(indptr: Array, order: Array, groups: _Groups, work: Array) -> None:
    """A counting sort. `starts` has a spare slot, and it and `work` are 0 before."""
    community, members, starts = groups
    for v in order:
        starts[community[v] + 2] += 1
        work[community[v] + 1] += indptr[v + 1] - indptr[v]
    for c in range(1, len(work)):
        starts[c + 1] += starts[c]
        work[c] += work[c - 1]
    for v in order:
        members[starts[community[v] + 1]] = v
        starts[community[v] + 1] += 1


@register_jitable
def _is_well_connected(
    parts: _Parts, part: int, whole: float, whole_net: float, scale: float
) -> bool:
    expected = scale * parts.total[part] * (whole - parts.total[part])
    if len(parts.net):
        expected -= scale * parts.net[part] * (whole_net - parts.net[part])
    return parts.outside[part] >= expected


@kernel
def _merge_singletons(
    indptr: Array, indices: Array, weights: Array | None, groups: _Groups, parts: _Parts,
    joined: Array, touched: Array, scale: float, start: int, stop: int,
) -> None:  # fmt: skip
    """In communities `start:stop`, let each vertex that is alone join the part that gains most.

    Both must be well connected to the rest of the community.
    """
    community, members, starts = groups
    part, total, net, outside, alone = parts
    directed = len(net) > 0
    for c in range(start, stop):
        whole = whole_net = 0.0
        for i in range(starts[c], starts[c + 1]):
            if i + 4 < len(members):
                prefetch(indices, indptr[members[i + 4]])
            v = members[i]
            whole += total[v]
            if directed:
                whole_net += net[v]
            inside = 0.0
            for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                weight = 1.0 if weights is None else weights[e]
                inside += weight * ((community[indices[e]] == c) & (indices[e] != v))
            outside[v] = inside
        for i in range(starts[c], starts[c + 1]):
            v = members[i]
            if not (alone[v] and _is_well_connected(parts, v, whole, whole_net, scale)):
                continue
            count = 0
            for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                other = part[indices[e]] if community[indices[e]] == c else v
                before = joined[other]
                touched[unsigned(count)] = other
                count += signed(before < 0)
                joined[other] = max(before, 0.0) + (1.0 if weights is None else weights[e])
            best = v
            highest = link = 0.0
            for j in range(count):
                other = touched[j]
                value = joined[other] - scale * total[v] * total[other]
                if directed:
                    value += scale * net[v] * net[other]
                if (
                    value > highest
                    and other != v
                    and _is_well_connected(parts, other, whole, whole_net, scale)
                ):
                    best, highest, link = other, value, joined[other]
                joined[other] = -1.0
            if best != v:
                part[v] = best
                alone[best] = False
                total[best] += total[v]
                if directed:
                    net[best] += net[v]
                outside[best] += outside[v] - 2 * link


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
