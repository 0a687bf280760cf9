"""A minimum spanning forest by Borůvka's algorithm (1926), contracting the trees in each round.

Every tree takes its lightest edge, so the trees at least halve, however deep the graph is. Heavy
edges wait until the light ones have joined most vertices, as in Osipov, Sanders and Singler, "The
Filter-Kruskal minimum spanning tree algorithm" (2009).
"""

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import min_first, min_second

from ..common import release
from .arrays import put, take
from .common import indicator

_NONE = np.iinfo(np.int64).max
_LIGHT = 2  # edges per vertex


def keys(weights: np.ndarray | None, m: int) -> np.ndarray:
    """Distinct integers in the order of m edges' weights, with the edge's number in the low bits.

    Ties would otherwise let the trees' choices close a cycle.
    """
    numbers, bits = np.arange(m), m.bit_length()
    if weights is None or m == 0:
        return numbers
    if max(-float(weights.min()), float(weights.max())) < 2.0 ** (62 - bits):
        whole = weights.astype(np.int64)
        if np.array_equal(whole, weights):
            return whole << bits | numbers
    return np.unique(weights, return_inverse=True)[1] << bits | numbers


def edges_of(key: np.ndarray, m: int) -> np.ndarray:
    """The numbers of the edges that have these `keys`."""
    return key & ((1 << m.bit_length()) - 1)


def boruvka(W: Matrix, u: np.ndarray, v: np.ndarray, key: np.ndarray) -> np.ndarray:
    """Whether each edge is in the forest. W has each edge once: W(u(e), v(e)) = key(e)."""
    forest, f = np.zeros(len(key), bool), np.arange(W.nrows)
    if len(key) > 2 * _LIGHT * W.nrows:
        limit = np.quantile(key[:: len(key) // 4096 + 1], _LIGHT * W.nrows / len(key))
        Light = select.valuele(W, int(limit)).new()         # Light = W⟨W ≤ limit⟩
        f = _grow(Light, f, u, v, forest)
        _grow(_contract(W, f), f, u, v, forest)
    else:
        _grow(W.dup(), f, u, v, forest)
    return forest


def _grow(W: Matrix, f: np.ndarray, u: np.ndarray, v: np.ndarray, forest: np.ndarray) -> np.ndarray:
    """Join trees until W, the edges between them, is empty. f is the tree of each vertex."""
    W << select.offdiag(W)
    while W.nvals:
        lightest = _lightest(W)
        trees = np.flatnonzero(lightest != _NONE)
        e = edges_of(lightest.take(trees), len(forest))
        forest[e] = True
        p = np.arange(W.nrows)
        p[trees] = f.take(u.take(e)) + f.take(v.take(e)) - trees  # p = the tree at the other end
        p = _stars(p)
        f = p.take(f)                                       # f = p(f)
        W, spent = _contract(W, p), W
        release(spent)
    return f


def _lightest(W: Matrix) -> np.ndarray:
    w, ones = Vector(INT64, W.nrows), Vector.from_scalar(1, W.nrows, INT64)
    put(w, np.full(W.nrows, _NONE))                         # w = ∞
    w(binary.min) << min_first[INT64](W @ ones)             # w min= W min.first 1
    w(binary.min) << min_second[INT64](ones @ W)            # w min= 1 min.second W
    return take(w)


def _stars(p: np.ndarray) -> np.ndarray:
    """Number the trees of the parents p from 0. Each has one pair that chose each other."""
    i = np.arange(len(p))
    is_root = (p.take(p) == i) & (i <= p)
    p = np.where(is_root, i, p)
    while not np.array_equal(p, grandparents := p.take(p)):
        p = grandparents                                    # p = p(p), until the trees are stars
    return (np.cumsum(is_root) - 1).take(p)


def _contract(W: Matrix, p: np.ndarray) -> Matrix:
    S = indicator(p, np.int64(1), int(p.max()) + 1)         # S(i, p(i)) = 1
    X = min_first[INT64](W @ S).new()                       # X = W min.first S
    C = min_second[INT64](S.T @ X).new()                    # C = Sᵀ min.second X
    C << select.offdiag(C)                                  # C = C⟨offdiag⟩
    release(S, X)
    return C
