"""Shared neighbours a block of rows at a time, so that the whole product is never held."""

from collections.abc import Iterable, Iterator

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import INT64
from scipy.sparse import csr_array

from ...resources import Advance
from ..common import release
from ..jaccard import values_at
from ..similarity import shared, shared_by_pairs, ways_back
from .arrays import from_rows, take_rows
from .blocks import row_blocks


def shared_in_blocks(
    neighbours: csr_array, weights: np.ndarray, rows: np.ndarray, work: np.ndarray
) -> Iterator[tuple[slice, csr_array]]:
    """Each range of `rows`, with its part of the product. `work` is what each of them costs."""
    F = _pattern(neighbours)
    B = ways_back(F, Vector.from_dense(weights))
    for block in row_blocks(work):
        X = F[rows[block], :].new()                         # X = F(rows, :)
        C = shared(X, B)                                    # C = X plus.second B
        indptr, columns, sums = take_rows(C, ascending=True)
        size = int(indptr[X.nrows])
        parts = sums[:size], columns[:size].view(np.int64), indptr[: X.nrows + 1].view(np.int64)
        yield block, csr_array(parts, shape=C.shape)
        release(X)
    release(F, B)


def shared_at(neighbours: csr_array, weights: np.ndarray, masks: Iterable[Matrix]) -> np.ndarray:
    """The entries of the product at those of each mask in turn."""
    F = _pattern(neighbours)
    W = ways_back(F, Vector.from_dense(weights))
    W << W.T                                                # W = Bᵀ
    sums = [values_at(P, shared_by_pairs(F, W, P)) for P in masks]
    release(F, W)
    return np.concatenate(sums)


def pair_masks(
    u: np.ndarray, v: np.ndarray, degree: np.ndarray, advance: Advance
) -> Iterator[Matrix]:
    """Sorted pairs as a series of masks, so that Ctrl-C is seen between their products."""
    n, lesser = len(degree), np.minimum(degree[u], degree[v])
    # Two rows are merged, unless one is so short that its entries are searched for.
    for block in row_blocks(1 + np.minimum((degree[u] + degree[v]) // 16, 2 * lesser)):
        P = Matrix.from_coo(u[block], v[block], True, nrows=n, ncols=n)
        yield P
        advance(P.nvals)
        release(P)


def best_of_rows(indptr: np.ndarray, keys: np.ndarray, k: int) -> np.ndarray:
    """The positions of each row's k greatest positive keys, best first, and earlier if equal."""
    if not len(keys):
        return np.zeros(0, np.int64)
    # Cut each row into k pieces. No key below the least of their maxima is among the k best.
    lengths = np.diff(indptr)
    starts, lengths = indptr[:-1][lengths > 0], lengths[lengths > 0]
    pieces = np.minimum(lengths, k)
    row = np.repeat(np.arange(len(pieces)), pieces)
    first = np.cumsum(pieces) - pieces
    cuts = starts[row] + lengths[row] * (np.arange(len(row)) - first[row]) // pieces[row]
    bounds = np.minimum.reduceat(np.maximum.reduceat(keys, cuts), first)
    hopeful = np.flatnonzero((keys >= np.repeat(bounds, lengths)) & (keys > 0))

    row = np.searchsorted(starts, hopeful, "right")
    ranked = hopeful[np.lexsort((-keys[hopeful], row))]
    return ranked[np.arange(len(row)) - np.searchsorted(row, row) < k]


def _pattern(X: csr_array) -> Matrix:
    if not X.nnz:
        return Matrix(INT64, *X.shape)
    return from_rows(X.shape, X.indptr, X.indices, np.int64(1))
