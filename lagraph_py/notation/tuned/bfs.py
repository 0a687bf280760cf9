"""Breadth-first search, tuned: Algorithms 2 to 4. The source has level 0."""

import math
from collections.abc import Iterator

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import BOOL, INT32, UINT64
from graphblas.semiring import any_pair, bor_band, ss

from ..bfs import ALPHA
from ..common import release
from .arrays import (
    ROW_COST,
    for_pushes,
    push_method,
    put,
    put_cells,
    put_entries,
    put_marks,
    take,
    take_cells,
    take_entries,
    take_marks,
)
from .common import Adjacency, TooDeep

_SAMPLE = 1024  # vertices, from which the edges of a larger set are estimated


def search(
    graph: Adjacency, source: int, parents: bool = False, deepest: float = math.inf,
    target: int | None = None, by_levels: bool = True,
) -> np.ndarray:
    """Each vertex's level or parent, and -1 where it is not reached: Algorithms 2 and 3, tuned.

    NumPy keeps the levels, and estimates from samples whether a push or a pull costs less. A pull
    reads `seen`, a bitmap, instead of the frontier, since whatever an unseen vertex finds there
    must be in the frontier. It ends early once `target` is reached.

    Without `by_levels` it tells only which vertices are reached, and may take them in any order.
    Rows are sorted, so once the first vertices are seen, a pull stops at the start of most rows.
    """
    A, AT, outdegrees, indegrees = graph
    n, kind = A.nrows, INT32 if parents else BOOL
    f, seen, reachable = Vector(BOOL, n), Vector(BOOL, n), indegrees > 0
    few, many = for_pushes(kind, n), Vector(kind, n)        # the next f, as a list or as a bitmap
    push = ss.any_firstj[INT32] if parents else any_pair[BOOL]
    pull = ss.any_secondi[INT32] if parents else any_pair[BOOL]
    s = np.full(n, -1, np.int32 if by_levels or parents else np.int8)
    frontier = np.array([source])
    s[source] = source if parents else 0

    def pull_listed(stop: int) -> Vector:
        marks = s >= 0
        put_entries(f, np.flatnonzero(reachable[:stop] & ~marks[:stop]), True, ascending=True)
        put_marks(seen, marks)
        few(f.S, axb_method="dot") << pull(AT @ seen)       #   f⟨s(unseen)⟩ = Aᵀ any.pair seen
        return few

    level, alpha = 0, ALPHA if by_levels else 3 * ALPHA
    while len(frontier) and (target is None or s[target] < 0):  # while nvals(f) > 0
        if (level := level + 1) > deepest:
            raise TooDeep
        label = None if parents else level if by_levels else 1
        step = len(frontier) // _SAMPLE | 1
        edges = int(outdegrees.take(frontier[::step]).sum()) * step
        saving = alpha * (edges + ROW_COST * len(frontier)) - n
        rows_left, edges_left = _unexplored(indegrees, s) if saving > 0 else (n, math.inf)
        if saving < edges_left:
            put_entries(f, frontier, True)
            new = many if 2 * edges > n else few
            new(axb_method=push_method(edges, n)) << push(f @ A)  # f = f any.pair A
        elif 4 * rows_left < n:
            new = pull_listed(n)
        else:
            if not by_levels and 2 * edges_left > A.nvals:
                _record_few(s, pull_listed(n // 16), label)
                _record_few(s, pull_listed(n // 8), label)
            put_marks(seen, s >= 0)
            new = many
            new(~seen.S) << pull(AT @ seen)                 #   f⟨¬s(seen)⟩ = Aᵀ any.pair seen
        frontier = _record_many(s, new, label) if new is many else _record_few(s, new, label)
    release(f, seen)
    return s


def _unexplored(indegrees: np.ndarray, s: np.ndarray) -> tuple[int, int]:
    """About how many unseen vertices have edges that lead to them, and how many those edges are."""
    step = len(s) // _SAMPLE | 1
    lengths = indegrees[::step] * (s[::step] < 0)
    return step * int(np.count_nonzero(lengths)), step * int(lengths.sum())


def _record_few(s: np.ndarray, f: Vector, level: int | None) -> np.ndarray:
    """Give the unseen vertices of f the level, or else their values in f, and return them."""
    reached, found = take_entries(f)
    fresh = s.take(reached) < 0                             # f = f⟨¬s(seen)⟩
    frontier = reached.compress(fresh)
    s[frontier] = level or found.compress(fresh)            # s⟨s(f)⟩ = level, or the parents
    return frontier


def _record_many(s: np.ndarray, f: Vector, level: int | None) -> np.ndarray:
    """`_record_few` for a bitmap. Adding to every -1 is quicker than picking out the right ones."""
    fresh, found = take_marks(f)
    fresh &= s < 0                                          # f = f⟨¬s(seen)⟩
    if level:
        s += fresh * s.dtype.type(level + 1)                # s⟨s(f)⟩ = level
    else:
        found += 1
        s += np.multiply(found, fresh, out=found)           # s⟨s(f)⟩ = f
    return np.flatnonzero(fresh)


def as_words(graph: Adjacency) -> Adjacency:
    """The same edges, each with a word of 64 ones, for `search_by_words`."""
    def ones(A: Matrix) -> Matrix:
        return binary.second[UINT64](A, np.uint64(2**64 - 1)).new(name="Words")

    A = ones(graph.A)
    return graph._replace(A=A, AT=A if graph.AT is graph.A else ones(graph.AT))


def search_by_words(
    graph: Adjacency, sources: np.ndarray, deepest: float = math.inf
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Algorithm 4, tuned: 64 searches share each row, one to a bit, so an edge serves them all.

    Yields each level's cells and their words. Bit b of cell (i, v) is set if v is at that level
    from source 64i + b. `graph` comes from `as_words`.
    """
    A, AT, outdegrees = graph.A, graph.AT, graph.outdegrees
    k, n = -(-len(sources) // 64), A.nrows
    row, bit = np.divmod(np.arange(len(sources)), 64)
    seen = np.zeros(k * n, np.uint64)
    np.bitwise_or.at(seen, row * n + sources, np.uint64(1) << bit.astype(np.uint64))
    cells = np.flatnonzero(seen)
    words = seen[cells]
    everyone = np.bitwise_or.reduce(seen.reshape(k, n), axis=1, keepdims=True)
    Frontier, Seen, Open = for_pushes(UINT64, k, n), Matrix(UINT64, k, n), Matrix(BOOL, k, n)
    level = 0
    while len(cells):                                       # while nvals(Frontier) > 0
        if (level := level + 1) > deepest:
            raise TooDeep
        yield cells, words
        edges = outdegrees[cells % n].sum()
        if 16 * edges > k * (A.nvals + n):
            unfinished = np.flatnonzero((seen.reshape(k, n) != everyone) & (graph.indegrees > 0))
            pull = 3 * edges > graph.indegrees[unfinished % n].sum()
        else:
            pull = False
        if pull:
            put(Seen, seen)
            put_cells(Open, unfinished, True, ascending=True)
            Frontier(Open.S, replace=True, axb_method="dot") << (
                bor_band(Seen @ AT.T))                      #   Frontier⟨s(Open)⟩ = Seen bor.band A
            seen = take(Seen)
        else:
            put_cells(Frontier, cells, words.copy())
            Frontier << bor_band(Frontier @ A)              #   Frontier = Frontier bor.band A
        cells, words = take_cells(Frontier)
        words &= ~seen[cells]                               #   Frontier = Frontier ∧ ¬Seen
        fresh = np.flatnonzero(words != 0)
        cells, words = cells[fresh], words[fresh]
        seen[cells] |= words                                #   Seen = Seen ∨ Frontier
    release(Open)


def levels_by_words(graph: Adjacency, sources: np.ndarray, deepest: float = math.inf) -> np.ndarray:
    """Each vertex's level, in a row for each source, and -1 where it is not reached."""
    k, n = -(-len(sources) // 64), graph.A.nrows
    digits: list[np.ndarray] = []                           # of level + 1, in binary
    for number, (cells, words) in enumerate(search_by_words(graph, sources, deepest), 1):
        if number.bit_length() > len(digits):
            digits.append(np.zeros(k * n, "<u8"))
        for place, digit in enumerate(digits):
            if number >> place & 1:
                digit[cells] |= words
    numbers: np.ndarray = np.zeros((8 * k, 8, n), np.int8 if len(digits) < 8 else np.int32)
    for digit in reversed(digits):
        octets = digit.view(np.uint8).reshape(k, n, 8).transpose(0, 2, 1).reshape(8 * k, n)
        numbers += numbers
        for bit in range(8):
            numbers[:, bit] += (octets & (1 << bit)) != 0
    return numbers.reshape(64 * k, n)[: len(sources)] - 1


def sums_by_words(graph: Adjacency, sources: np.ndarray, deepest: float) -> np.ndarray:
    """For the other sources that reach each vertex, three rows: the sums of 1, d and 1 / d."""
    n = graph.A.nrows
    sums = np.zeros((3, n))
    for level, (cells, words) in enumerate(search_by_words(graph, sources, deepest)):
        if level:
            count = np.bincount(cells % n, np.bitwise_count(words), n)  # [⊕ᵢ Frontier(i, :)]
            sums += np.array([[1], [level], [1 / level]]) * count
    return sums


def depths_by_words(graph: Adjacency, sources: np.ndarray, deepest: float) -> np.ndarray:
    """The last level of each source's search."""
    depths = np.zeros(64 * -(-len(sources) // 64), np.int64)
    for level, (cells, words) in enumerate(search_by_words(graph, sources, deepest)):
        alive = np.zeros(len(depths) // 64, "<u8")
        np.bitwise_or.at(alive, cells // graph.A.nrows, words)  # alive = [∨ⱼ Frontier(:, j)]
        depths[np.unpackbits(alive.view(np.uint8), bitorder="little") != 0] = level
    return depths[: len(sources)]
