"""Sides and largest matchings, tuned."""

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import INT64, UINT32
from graphblas.semiring import min_first, min_second

from ...resources import Advance
from ..common import release
from ..matching import local_minima
from .arrays import for_pushes, push_method, put, put_entries, take, take_entries
from .bfs import search
from .blocks import neighbour_sums
from .common import Adjacency


def sides(A: Matrix) -> np.ndarray:
    """0 or 1 for each vertex of a symmetric matrix. With an odd cycle, some edge stays on a side.

    In place of the double cover, f(v) is twice v's root, plus 1 if v is on the root's other side.
    """
    n = A.nrows
    f = np.arange(0, 2 * n, 2, dtype=np.uint32)             # f = [0, 2, …, 2n - 2]
    across, least = Vector(UINT32, n), Vector(UINT32, n)
    while n:
        put(across, f ^ 1)
        put(least, f.copy())
        least(binary.min) << min_second[UINT32](A @ across)  # least min= A min.second (f xor 1)
        offer = take(least)
        hooking = np.flatnonzero(offer >> 1 < f >> 1)
        if len(hooking) == 0:                               # until no root changes
            break
        own = f[hooking]
        np.minimum.at(f, own >> 1, offer[hooking] ^ own & 1)  # f(root) min= least xor side
        while not np.array_equal(f, above := f.take(f >> 1) ^ f & 1):
            f = above                                       # f = f(root) xor side, up to stars
    release(across)
    return (f & 1).astype(np.int8)


def search_sides(graph: Adjacency, deepest: float) -> np.ndarray:
    """`sides` for a shallow graph. One search settles the component of the greatest degree."""
    level = search(graph, int(graph.outdegrees.argmax()), deepest=deepest)
    reached = level >= 0
    side = ((level ^ level[reached.argmax()]) & reached).astype(np.int8)
    if len(rest := np.flatnonzero(~reached & (graph.outdegrees > 0))):
        Rows = graph.A[rest, :].new()
        side[rest] = sides(Rest := Rows[:, rest].new())     # Rest = A(rest, rest)
        release(Rows, Rest)
    return side


def clashes(A: Matrix, degree: np.ndarray, side: np.ndarray) -> np.ndarray:
    """Whether each vertex has a neighbour on its own side."""
    on_side_1 = neighbour_sums(A, side.astype(np.int32))    # A plus.second side
    return on_side_1 != degree * (side == 0)


def matching(A: Matrix, degree: np.ndarray, side: np.ndarray, advance: Advance) -> np.ndarray:
    """Each vertex's mate, or -1.

    It starts from a maximal matching. An array of mates stands for R, so one product takes two
    steps, and a tree stops growing once it has an end.
    """
    n = A.nrows
    noise = np.random.default_rng(0).integers(1 << 32, size=n, dtype=np.uint32)
    mate = local_minima(A, noise, loops=False)
    f, q = for_pushes(INT64, n), for_pushes(INT64, n)
    while True:
        u = np.flatnonzero((mate < 0) & (side == 0) & (degree > 0))
        root, parent, end = np.arange(n), np.full(n, -1), np.full(n, n)
        while len(u):
            put_entries(f, u, u.copy())
            how = push_method(int(degree[u].sum()), n)
            q(axb_method=how) << min_first[INT64](f @ A)    # q = f min.first A
            v, u = take_entries(q)
            new = parent[v] < 0
            v, u = v[new], u[new]                           # q⟨¬s(parent), r⟩ = q
            parent[v], trees, u = u, root[u], mate[v]       # parent⟨s(q)⟩ = q
            np.minimum.at(end, trees[u < 0], v[u < 0])      # end(root) min= the free of q
            growing = end[trees] == n
            u = u[growing]                                  # f = mate(q), in trees without an end
            root[u] = trees[growing]
        v = end[end < n]
        if len(v) == 0:
            release(f, q)
            return mate
        while len(v):                                       # turn the paths round
            u = parent[v]
            before = mate[u]
            mate[u], mate[v] = v, u
            v = before[before >= 0]
        advance(1)
