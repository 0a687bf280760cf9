"""Connected components: Algorithm 11, tuned."""

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import BOOL, INT32
from graphblas.semiring import any_pair, min_second

from ..common import release
from .arrays import put, put_entries, take, take_entries
from .bfs import search
from .common import Adjacency, within


def hook(*sides: Matrix) -> np.ndarray:
    """Algorithm 11, tuned: NumPy does the hooking. `sides` is A, or A and Aᵀ if it is directed."""
    n = sides[0].nrows
    f = np.arange(n, dtype=np.int32)                        # f = [0, 1, …, n - 1]
    gf, mngf = Vector(INT32, n), Vector(INT32, n)
    while n:
        put(gf, f.copy())                                   # every tree is a star, so gf = f
        put(mngf, f.copy())
        for A in sides:
            mngf(binary.min) << min_second[INT32](A @ gf)   # mngf min= A min.second gf
        least = take(mngf)
        hooking = np.flatnonzero(least < take(gf))
        if len(hooking) == 0:                               # until nothing changes
            break
        np.minimum.at(f, f[hooking], least[hooking])        # f(f) min= mngf
        while not np.array_equal(f, grandparents := f.take(f)):
            f = grandparents                                # f = f(f), until the trees are stars
    return f


def hook_within(A: Matrix, groups: np.ndarray) -> np.ndarray:
    """The least vertex of each vertex's component within its group, for a symmetric matrix."""
    roots = hook(Inside := within(A, groups))
    release(Inside)
    return roots


def search_and_hook(graph: Adjacency, deepest: float) -> np.ndarray:
    """The least vertex of each vertex's weak component, for a shallow graph.

    One search from the vertex of highest degree finds most of the largest component, and reads
    few of its edges. Only the rest is left to `hook`.
    """
    A, AT = graph.A, graph.AT
    reached = search(graph, int(graph.outdegrees.argmax()), deepest=deepest, by_levels=False) >= 0
    if reached.all():
        return np.zeros(A.nrows, np.int32)
    has_edges = graph.outdegrees > 0 if AT is A else (graph.outdegrees > 0) | (graph.indegrees > 0)
    rest = np.flatnonzero(has_edges & ~reached)
    f = np.arange(A.nrows, dtype=np.int32)
    if len(rest):
        Rows = A[rest, :].new()                             # no edge leads from reached to rest
        Rest = Rows[:, rest].new()                          # Rest = A(rest, rest)
        roots = hook(Rest) if AT is A else hook(Rest, Rest.T.new())
        f[rest] = rest[roots]
        if AT is not A:
            seen = Vector(BOOL, A.nrows)
            put_entries(seen, np.flatnonzero(reached), True)
            joined = any_pair[BOOL](Rows @ seen).new()      # joined = A(rest, :) any.pair seen
            reached[rest[np.isin(roots, roots[take_entries(joined)[0]])]] = True
            release(seen)
        release(Rows, Rest)
    f -= reached * (f - np.int32(reached.argmax()))         # f⟨reached⟩ = the least of them
    return f
