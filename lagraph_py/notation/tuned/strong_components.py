"""Strong components by the Multistep method.

Slota, Rajamanickam and Madduri, "BFS and coloring-based parallel algorithms for strongly connected
components and related problems" (2014): trim, search both ways from a pivot, and colour the rest.
"""

import math

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT32, INT64
from graphblas.semiring import any_minus, any_second, min_second

from ..common import release
from .arrays import put, take
from .bfs import search
from .common import Adjacency, TooDeep, diagonal


def multistep(graph: Adjacency, deepest: float = math.inf) -> np.ndarray:
    """The least vertex of each vertex's strong component.

    Raises `TooDeep` if a search, or all the colouring together, takes more than `deepest` steps.
    """
    roots = np.arange(graph.A.nrows, dtype=np.int32)        # roots = [0, 1, …, n - 1]
    paths = graph.outdegrees * graph.indegrees
    if not paths.any():
        return roots
    pivot = int(paths.argmax())
    strong = search(graph, pivot, deepest=deepest) >= 0     # strong = the pivot's descendants
    if graph.AT is not graph.A:                             # strong ∩= its predecessors
        strong &= search(graph.reversed(), pivot, deepest=deepest) >= 0
    roots = np.where(strong, np.int32(strong.argmax()), roots)
    rest = np.flatnonzero(~strong & (paths > 0))            # trim: sources and sinks stay alone
    if len(rest):
        roots[rest] = rest[colour(_induced(graph.A, rest), deepest)]
    return roots


def colour(A: Matrix, deepest: float = math.inf) -> np.ndarray:
    """The same answer by Orzan's colouring (2004), in both directions. It empties A.

    Every vertex takes the least colour that reaches it, and the least that it reaches. Where the
    two agree, that colour names its component. A random order of the colours keeps the rounds few.
    """
    roots = np.arange(A.nrows, dtype=np.int32)
    rest, random = roots.copy(), np.random.default_rng(0)
    while A.nvals:
        AT = A.T.new()
        colours = random.permutation(A.nrows).astype(np.int32)
        forward, steps = _spread(AT, colours, deepest)
        backward, more = _spread(A, colours, deepest - steps)
        deepest -= steps + more
        found = forward == backward
        least = np.full(A.nrows, len(roots), np.int32)
        np.minimum.at(least, forward[found], rest[found])
        roots[rest[found]] = least[forward[found]]
        rest = rest[~found]
        A, spent = _within(A, forward, backward, np.flatnonzero(~found)), A
        release(spent, AT)
    return roots


def _spread(A: Matrix, colours: np.ndarray, deepest: float) -> tuple[np.ndarray, int]:
    """The least colour among the vertices that each vertex reaches, and the steps taken."""
    old, new, steps = Vector(INT32, len(colours)), Vector(INT32, len(colours)), 0
    while (steps := steps + 1) <= deepest:
        put(old, colours.copy())
        put(new, colours.copy())
        new(binary.min) << min_second[INT32](A @ old)       # colours min= A min.second colours
        colours = take(new)
        if np.array_equal(colours, take(old)):              # until nothing changes
            return colours, steps
    raise TooDeep


def _within(A: Matrix, forward: np.ndarray, backward: np.ndarray, rest: np.ndarray) -> Matrix:
    """A(rest, rest) without the edges between different colours, which lie on no cycle."""
    Colours = diagonal(forward.astype(np.int64) * A.nrows + backward)
    Gaps = any_second[INT64](A @ Colours).new()             # Gaps = A any.second diag(colours)
    Gaps << any_minus[INT64](Colours @ Gaps)                # Gaps = diag(colours) any.minus Gaps
    Gaps << select.valueeq(Gaps, 0)                         # Gaps = Gaps⟨Gaps = 0⟩
    Part = _induced(Gaps, rest)
    release(Colours, Gaps)
    return Part


def _induced(A: Matrix, rest: np.ndarray) -> Matrix:
    Rows = A[rest, :].new()
    Rest = Rows[:, rest].new()                              # Rest = A(rest, rest)
    release(Rows)
    return Rest
