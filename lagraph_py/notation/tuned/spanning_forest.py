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
    forest, tree = np.zeros(len(key), bool), np.arange(W.nrows)
    if len(key) > 2 * _LIGHT * W.nrows:
        limit = np.quantile(key[:: len(key) // 4096 + 1], _LIGHT * W.nrows / len(key))
        Light = select.valuele(W, int(limit)).new()         # Light = W⟨W ≤ limit⟩
        tree = _grow(Light, tree, u, v, forest)
        _grow(_contract(W, tree), tree, u, v, forest)
    else:
        _grow(W.dup(), tree, u, v, forest)
    return forest


def _grow(
    W: Matrix, tree: np.ndarray, tails: np.ndarray, heads: np.ndarray, forest: np.ndarray
) -> np.ndarray:
    """Join trees until W, the edges between them, is empty. Returns the tree of each vertex."""
    W << select.offdiag(W)
    while W.nvals:
        lightest = _lightest(W)
        trees = np.flatnonzero(lightest != _NONE)
        edges = edges_of(lightest.take(trees), len(forest))
        forest[edges] = True
        parent = np.arange(W.nrows)
        ends = tree.take(tails.take(edges)) + tree.take(heads.take(edges))
        parent[trees] = ends - trees                        # parent = the tree at the other end
        parent = _stars(parent)
        tree = parent.take(tree)                            # tree = parent(tree)
        W, spent = _contract(W, parent), W
        release(spent)
    return tree


def _lightest(W: Matrix) -> np.ndarray:
    least, ones = Vector(INT64, W.nrows), Vector.from_scalar(1, W.nrows, INT64)
    put(least, np.full(W.nrows, _NONE))                     # least = ∞
    least(binary.min) << min_first[INT64](W @ ones)         # least min= W min.first 1
    least(binary.min) << min_second[INT64](ones @ W)        # least min= 1 min.second W
    return take(least)


def _stars(parent: np.ndarray) -> np.ndarray:
    """Number the trees of these parents from 0. Each has one pair that chose each other."""
    own = np.arange(len(parent))
    is_root = (parent.take(parent) == own) & (own <= parent)
    parent = np.where(is_root, own, parent)
    while not np.array_equal(parent, grandparents := parent.take(parent)):
        parent = grandparents                               # parent = parent(parent), until stars
    return (np.cumsum(is_root) - 1).take(parent)


def _contract(W: Matrix, parent: np.ndarray) -> Matrix:
    S = indicator(parent, np.int64(1), int(parent.max()) + 1)  # S(i, parent(i)) = 1
    Links = min_first[INT64](W @ S).new()                   # Links = W min.first S
    Coarse = min_second[INT64](S.T @ Links).new()           # Coarse = Sᵀ min.second Links
    Coarse << select.offdiag(Coarse)                        # Coarse = Coarse⟨offdiag⟩
    release(S, Links)
    return Coarse
