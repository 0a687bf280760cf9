"""Triangle counts on graphs with hubs, by Schank and Wagner's forward algorithm.

Vertices are ranked by falling degree, and each row of the DODGr lists the earlier ranks in order.
A triangle is found at its middle vertex q: with q's own row marked, each later neighbour p looks up
the part of its row that comes before q. So a hub's row is read once, and not once for every edge.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from ..resources import get_threads, in_parallel, row_chunks
from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

CROWDED = 200  # the mean degree at the ends of the edges, from which ranking repays its time
_BLOCK = 4  # entries that are looked up between two tests for the end
_AHEAD = 12  # rows that are being loaded while one is read


class Ranked(NamedTuple):
    """A symmetric matrix, and its DODGr in ranks. Rows go by vertex, and hold ranks."""

    indptr: Array
    indices: Array
    rank: Array
    order: Array  # the vertex of each rank
    starts: Array  # of each vertex's row in `earlier`
    earlier: Array  # each row is padded to whole blocks, with the rank n that is never marked


class Scratch(NamedTuple):
    """One thread's arrays."""

    mark: Array  # by rank; all 0 between two vertices
    later: Array  # the neighbours of q that rank after it
    total: Array  # the triangles at each rank
    on_entry: Array  # those on each entry of `earlier`


def has_hubs(degree: Array, times: int = 1) -> bool:
    """Whether these loops are quicker than those of `triangles`, which need no ranks."""
    if degree.max(initial=0) <= times * CROWDED:
        return False
    return bool(np.square(degree, dtype=np.float64).sum() > times * CROWDED * float(degree.sum()))


def count(A: Rows) -> int:
    """The triangles of a symmetric matrix."""
    return int(sum(_at_each_middle(_count, _ranked(A))[0]))


def at_vertices(A: Rows) -> Array:
    """The triangles at each vertex."""
    graph = _ranked(A)
    scratches = _at_each_middle(_at_vertices, graph)[1]
    return np.asarray(sum(own.total for own in scratches)).take(graph.rank)


def on_edges(A: Rows, edge: Array) -> Array:
    """The triangles on each edge. A has no loops, and `edge` numbers the edge of each entry."""
    graph = _ranked(A)
    first, *others = _at_each_middle(_on_entries, graph, len(graph.earlier))[1]
    for own in others:
        first.on_entry[:] += own.on_entry
    counts, gather = np.empty(len(edge) // 2, np.int32), _gather.sized(steps_in(A))
    in_parallel(
        lambda rows, by_rank: gather(graph, first.on_entry, edge, by_rank, counts, *rows),
        row_chunks(A.indptr),
        lambda: np.empty(size_of(A) + 1, np.int32),
    )
    return counts


def _at_each_middle(
    work: kernel, graph: Ranked, entries: int = 0
) -> tuple[list[Any], list[Scratch]]:
    """Run a loop over all ranks. Returns what each call did, and each thread's arrays."""
    n, degree, scratches = len(graph.rank), np.diff(graph.indptr), []

    def new_scratch() -> Scratch:
        mark, total = np.zeros(n + 1, np.uint8), np.zeros(n + 1, np.int64)
        scratches.append(Scratch(mark, _room_for_a_row(degree), total, np.zeros(entries, np.int32)))
        return scratches[-1]

    cost = 1 + int(np.diff(graph.starts).max(initial=0)) // 16
    chunks = row_chunks(np.concatenate([[0], np.cumsum(degree[graph.order])]), cost)
    loop = work.sized(cost * (n + len(graph.indices)))
    return in_parallel(lambda ranks, own: loop(graph, own, *ranks), chunks, new_scratch), scratches


def _room_for_a_row(degree: Array) -> Array:
    return np.zeros(degree.max(initial=0) + 3 * _AHEAD, np.uint32)


def _ranked(A: Rows) -> Ranked:
    n, steps, degree = size_of(A), steps_in(A), np.diff(A.indptr)
    short = np.minimum(degree, 2**16 - 1).astype(np.uint16)  # which NumPy sorts by radix
    order = np.argsort(~short, kind="stable").astype(np.uint32)
    rank = np.empty(n, np.uint32)
    rank[order] = np.arange(n, dtype=np.uint32)
    starts, measure = np.zeros(n + 1, np.int64), _measure.sized(steps)
    in_parallel(
        lambda rows: measure(A.indptr, A.indices, rank, starts, *rows), row_chunks(A.indptr)
    )
    np.cumsum(starts, out=starts)
    graph = Ranked(A.indptr, A.indices, rank, order, starts, np.empty(starts[-1], np.uint32))
    threads = min(get_threads(), len(row_chunks(A.indptr)))  # each visits every row of A
    cuts = np.searchsorted(starts, np.linspace(0, starts[-1], threads + 1)[:-1]).tolist()
    ends, fill = starts[:-1].copy(), _fill.sized(steps)
    parts = list(zip(cuts, [*cuts[1:], n], strict=True))
    in_parallel(lambda rows: fill(graph, ends, _room_for_a_row(degree), *rows), parts)
    return graph


@kernel
def _measure(
    indptr: Array, indices: Array, rank: Array, room: Array, first: int, last: int
) -> None:
    """Write the padded length of each row p to `room[p + 1]`."""
    for p in range(first, last):
        own, length = rank[p], 0
        for e in range(unsigned(indptr[p]), unsigned(indptr[p + 1])):
            length += signed(rank[unsigned(indices[e])] < own)
        room[p + 1] = (length + _BLOCK - 1) // _BLOCK * _BLOCK


@register_jitable(inline="always")
def _later(graph: Ranked, q: int, later: Array, first: int, last: int) -> int:
    """List the neighbours of rank q that rank after it, among the vertices `first:last`."""
    vertex, size = graph.order[q], 0
    start, stop = graph.indptr[vertex], graph.indptr[vertex + 1]
    if q + _AHEAD < len(graph.order):
        prefetch(graph.indptr, graph.order[q + _AHEAD])
        prefetch(graph.indices, graph.indptr[graph.order[q + _AHEAD // 2]])
    if first > 0:
        start += np.searchsorted(graph.indices[start:stop], first)
    for e in range(unsigned(start), unsigned(stop)):
        p = graph.indices[e]
        if p >= last:
            break
        later[unsigned(size)] = p  # write always, since the test cannot be predicted
        size += signed(graph.rank[p] > q)
    return size


@kernel
def _fill(graph: Ranked, ends: Array, later: Array, first: int, last: int) -> None:
    """Fill the rows `first:last`. Ranks are appended in turn, so no row needs sorting."""
    n, earlier = len(graph.rank), graph.earlier
    for at in range(graph.starts[first], graph.starts[last]):
        earlier[unsigned(at)] = n
    for q in range(n):
        for i in range(_later(graph, q, later, first, last)):
            prefetch(ends, later[i + 2 * _AHEAD])
            prefetch(earlier, ends[later[i + _AHEAD]])
            p = later[i]
            earlier[unsigned(ends[p])] = q
            ends[p] += 1


@register_jitable(inline="always")
def _set_marks(graph: Ranked, q: int, mark: Array, value: int) -> None:
    vertex = graph.order[q]
    for at in range(unsigned(graph.starts[vertex]), unsigned(graph.starts[vertex + 1])):
        mark[graph.earlier[at]] = value
    mark[len(graph.rank)] = 0


@register_jitable(inline="always")
def _row(graph: Ranked, later: Array, i: int) -> Any:
    """Where the row of the i-th later neighbour starts. Those that come next begin to load."""
    prefetch(graph.starts, later[i + _AHEAD])
    ahead = graph.starts[later[i + _AHEAD // 2]]
    for line in range(6):  # of the cache, each with 16 entries
        prefetch(graph.earlier, ahead + 16 * line)
    return unsigned(graph.starts[later[i]])


@kernel
def _count(graph: Ranked, own: Scratch, first: int, last: int) -> int:
    """Count the triangles whose middle vertex has a rank in `first:last`."""
    mark, later, earlier, total = own.mark, own.later, graph.earlier, 0
    for q in range(first, last):
        size = _later(graph, q, later, 0, len(graph.rank))
        if size == 0:
            continue
        _set_marks(graph, q, mark, 1)
        for i in range(size):
            at = _row(graph, later, i)
            while True:  # the row holds q, so it ends in time; what follows q is not marked
                for k in range(_BLOCK):
                    total += signed(mark[earlier[at + unsigned(k)]])
                at += unsigned(_BLOCK)
                if earlier[at - unsigned(1)] >= q:
                    break
        _set_marks(graph, q, mark, 0)
    return total


@kernel
def _at_vertices(graph: Ranked, own: Scratch, first: int, last: int) -> None:
    """Add those triangles to the `total` of each corner."""
    mark, later, total, earlier = own.mark, own.later, own.total, graph.earlier
    for q in range(first, last):
        size = _later(graph, q, later, 0, len(graph.rank))
        if size == 0:
            continue
        _set_marks(graph, q, mark, 1)
        for i in range(size):
            at, found = _row(graph, later, i), 0
            while True:
                for k in range(_BLOCK):
                    r = earlier[at + unsigned(k)]
                    total[r] += signed(mark[r])
                    found += signed(mark[r])
                at += unsigned(_BLOCK)
                if earlier[at - unsigned(1)] >= q:
                    break
            total[graph.rank[later[i]]] += found
            total[q] += found
        _set_marks(graph, q, mark, 0)


@kernel
def _on_entries(graph: Ranked, own: Scratch, first: int, last: int) -> None:
    """Add those triangles to the `on_entry` of each side. `total` gathers the sides from q."""
    mark, later, total, on_entry = own
    earlier = graph.earlier
    for q in range(first, last):
        size = _later(graph, q, later, 0, len(graph.rank))
        _set_marks(graph, q, mark, 1)
        for i in range(size):
            at, found = _row(graph, later, i), 0
            while earlier[at] < q:
                hit = signed(mark[earlier[at]])
                on_entry[at] += hit
                total[earlier[at]] += hit
                found += hit
                at += unsigned(1)
            on_entry[at] += found
        _set_marks(graph, q, mark, 0)
        vertex = graph.order[q]
        for qr in range(graph.starts[vertex], graph.starts[vertex + 1]):
            on_entry[qr] += total[earlier[qr]]
            total[earlier[qr]] = 0


@kernel
def _gather(
    graph: Ranked,
    on_entry: Array,
    edge: Array,
    by_rank: Array,
    counts: Array,
    first: int,
    last: int,
) -> None:
    """Copy the counts of the rows `first:last` to the places of their edges."""
    for p in range(first, last):
        for at in range(graph.starts[p], graph.starts[p + 1]):
            by_rank[graph.earlier[at]] = on_entry[at]
        for e in range(graph.indptr[p], graph.indptr[p + 1]):
            if graph.rank[graph.indices[e]] < graph.rank[p]:
                counts[edge[e]] = by_rank[graph.rank[graph.indices[e]]]
