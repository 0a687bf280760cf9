"""Peer pressure clustering, after Chen and Zou's slides: Algorithms 2 to 5.

Votes are integers, so they add exactly in any order. C(c, v) marks that vertex v is in cluster c.
A step that reduces takes a `Combine` function, so that it also serves on one block of a matrix.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select, unary
from graphblas.dtypes import BOOL, FP64, INT64
from graphblas.semiring import (
    any_first,
    any_ge,
    any_times,
    plus_second,
    ss,
)

from .common import Combine, alone, degrees, release, unit_rows


def whole_vote(n: int) -> float:
    """What a vertex has to share out: so little that n of them, times 16, fit in 63 bits."""
    return 2.0 ** min(44, 58 - n.bit_length())


def normalise(A: Matrix, n: int, weighted: bool, along_row: Combine = alone) -> Matrix:
    """Scale each row of an FP64 matrix to a whole vote, in integers (Algorithm 3, lines 2-4)."""
    if not weighted:
        rowsums = along_row(degrees(A), monoid.plus)        # rowsums = [⊕ⱼ A(:, j)]
        share = _rounded(binary.truediv(whole_vote(n), rowsums).new())
        D = share.diag()
        votes = any_first[INT64](D @ A).new()               # A = diag(1 ⊘ rowsums) A
        release(rowsums, share, D)
        return votes
    # Float sums depend on their order, so the weights become integers first.
    W = unit_rows(A, along_row)
    W << binary.times(W, 16 * whole_vote(n))
    W = _rounded(W)
    rowsums = along_row(W.reduce_rowwise().new(), monoid.plus)  # rowsums = [⊕ⱼ A(:, j)]
    share = binary.truediv(whole_vote(n), binary.max(rowsums, 1).new(FP64)).new()
    D, Floats = share.diag(), W.dup(FP64)
    Floats << any_times(D @ Floats)                         # A = diag(1 ⊘ rowsums) A
    release(W, rowsums, share, D)
    return _rounded(Floats)


def _rounded(X: Any) -> Any:
    rounded = unary.round(X).new(INT64)
    release(X)
    return rounded


def vote(C: Matrix, A: Matrix) -> Matrix:
    """The votes for each cluster at each vertex (Algorithm 2, line 2)."""
    return plus_second[INT64](C @ A).new()                  # return C plus.second A


def renormalise(T: Matrix, slack: Vector, down_column: Combine = alone) -> Matrix:
    """Mark the clusters that lead at each vertex (Algorithm 4).

    Each vote was rounded, so those within `slack`, the number of voters, of the lead are tied.
    """
    m = T.reduce_columnwise(monoid.max).new()               # m = [maxᵢ T(i, :)]
    m = down_column(m, monoid.max)
    m << binary.minus(m & slack)                            # m = minus(m ∩ slack)
    Leads = any_ge[INT64](T @ (D := m.diag())).new()        # Leads = T any.ge diag(m)
    release(m, D)
    Leads << select.valueeq(Leads, True)                    # Leads = Leads⟨Leads == true⟩
    return Leads                                            # return Leads


def settle_ties(
    Leads: Matrix, first: int = 0, stride: int = 1, down_column: Combine = alone
) -> Vector:
    """The lowest leading cluster of each vertex, where row i is first + i stride (Algorithm 5)."""
    ones = Vector(BOOL, Leads.nrows)                        # let ones ∈ 𝔹^nrows(Leads)
    ones[:] = True                                          # ones(:) = true
    v = ss.min_secondi[INT64](ones @ Leads).new()           # v = ones min.secondi Leads
    v << binary.times(v, stride)                            # v = stride ⊗ v
    v << binary.plus(v, first)                              # v = first ⊕ v
    return down_column(v, monoid.min)                       # return v


def membership(clusters: np.ndarray, vertices: np.ndarray, shape: tuple[int, int]) -> Matrix:
    """C, stored by column, with an entry for each of the ascending `vertices`."""
    indptr = np.zeros(shape[1] + 1, np.uint64)
    indptr[vertices + 1] = 1
    return Matrix.from_csc(np.cumsum(indptr), clusters, 1, nrows=shape[0])


def one_round(A: Matrix, clusters: np.ndarray) -> Vector:
    """Each vertex's next cluster, for a normalised matrix with all loops (Algorithm 2)."""
    n = A.nrows                                             # n = nrows(A)
    slack = degrees(A.T)                                    # slack = [⊕ᵢ one(A(i, :))]
    C = Matrix(INT64, n, n)                                 # let C ∈ ℤ^(n×n)
    C.build(clusters, np.arange(n), np.ones(n, int))        # C ← {clusters, [0, 1, …, n - 1], 1}
    T = vote(C, A)                                          # T = vote(C, A)
    Leads = renormalise(T, slack)                           # Leads = renormalise(T, slack)
    v = settle_ties(Leads)                                  # v = settle_ties(Leads)
    release(C, T, Leads)
    return v                                                # return v


def peer_pressure(A: Matrix, clusters: np.ndarray) -> Iterator[np.ndarray]:
    """Yield the clusters after each round. The listing is that of one round."""
    while True:
        clusters = one_round(A, clusters).to_dense()        # clusters = one_round(A, clusters)
        yield clusters                                      # return clusters
