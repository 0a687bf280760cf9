"""Graphlet frequencies: the transform of Floros, Pitsianis and Sun (2020).

A *raw* frequency counts a shape's copies at a vertex, whatever other edges join their vertices. A
*net* frequency counts only the copies without such edges.
"""

from typing import Any

import numpy as np
from graphblas import Matrix, Vector, select
from graphblas.binary import cdiv
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair, plus_times

# For each shape, the raw copies of it that one net copy of a denser shape holds.
_HELD = {
    2: {4: 2},
    3: {4: 1},
    5: {9: 2, 10: 1, 12: 2, 13: 4, 14: 2, 15: 6},
    6: {10: 1, 11: 2, 12: 2, 13: 2, 14: 4, 15: 6},
    7: {9: 1, 10: 1, 13: 2, 14: 1, 15: 3},
    8: {11: 1, 14: 1, 15: 1},
    9: {13: 2, 15: 3},
    10: {13: 2, 14: 2, 15: 6},
    11: {14: 2, 15: 3},
    12: {13: 1, 14: 1, 15: 3},
    13: {15: 3},
    14: {15: 3},
}


def raw(A: Matrix) -> Matrix:
    """The raw frequencies of a symmetric A, with a row for each shape and a column for each vertex.

    An absent entry is 0, and `cdiv` divides integers. It holds all paths of two edges at once.
    """
    n = A.nrows                                             # n = nrows(A)
    S = Matrix(INT64, n, n)                                 # let S ∈ ℤ^(n×n)
    F = Matrix(INT64, 16, n)                                # let F ∈ ℤ^(16×n)
    S(select.offdiag(A).new().S) << 1                       # S⟨s(offdiag(A))⟩ = 1
    P = select.offdiag(plus_pair[INT64](S @ S)).new()       # P = offdiag(S plus.pair S)
    T = (P * S).new()                                       # T = P ⊗ S  // triangles, by edge
    i, j, _ = select.tril(T).new().to_coo()                 # {i, j, x} ← tril(T)
    W = (S[i, :] * S[j, :]).new()                           # W = S(i, :) ⊗ S(j, :)
    K = plus_pair[INT64](W @ S).new(mask=W.S)               # K⟨s(W)⟩ = W plus.pair S
    d, p = _sums(S), _sums(P)                               # d, p = [⊕ⱼ S(:, j)], [⊕ⱼ P(:, j)]
    t = cdiv(_sums(T), 2).new()                             # t = [⊕ⱼ T(:, j)] cdiv 2
    w = (d * (d - 1)).new()                                 # w = d ⊗ (d ⊖ 1)
    c = cdiv((d - 1) * (d - 2), 2).new()                    # c = (d ⊖ 1) ⊗ (d ⊖ 2) cdiv 2
    Off = plus_times(S @ (T - 1)).new(mask=S.S)             # Off⟨s(S)⟩ = S ⊕.⊗ (T ⊖ 1)
    Squares, On = P * (P - 1), T * (T - 1)                  # Squares, On = P ⊗ (P ⊖ 1), T ⊗ (T ⊖ 1)
    F[0, :] = 1                                             # F(0, :) = 1
    F[1, :] = d                                             # F(1, :) = d
    F[2, :] = p                                             # F(2, :) = p
    F[3, :] = cdiv(w, 2)                                    # F(3, :) = w cdiv 2
    F[4, :] = t                                             # F(4, :) = t
    F[5, :] = S @ p - w - 2 * t                             # F(5, :) = S ⊕.⊗ p ⊖ w ⊖ 2 ⊗ t
    F[6, :] = p * (d - 1) - 2 * t                           # F(6, :) = p ⊗ (d ⊖ 1) ⊖ 2 ⊗ t
    F[7, :] = S @ c                                         # F(7, :) = S ⊕.⊗ c
    F[8, :] = cdiv(d * c, 3)                                # F(8, :) = d ⊗ c cdiv 3
    F[9, :] = S @ t - 2 * t                                 # F(9, :) = S ⊕.⊗ t ⊖ 2 ⊗ t
    F[10, :] = T @ (d - 2)                                  # F(10, :) = T ⊕.⊗ (d ⊖ 2)
    F[11, :] = t * (d - 2)                                  # F(11, :) = t ⊗ (d ⊖ 2)
    F[12, :] = cdiv(_sums(Squares), 2)                      # F(12, :) = [⊕ⱼ Squares(:, j)] cdiv 2
    F[13, :] = cdiv(_sums(Off), 2)                          # F(13, :) = [⊕ⱼ Off(:, j)] cdiv 2
    F[14, :] = cdiv(_sums(On), 2)                           # F(14, :) = [⊕ⱼ On(:, j)] cdiv 2
    F[15, :] = cdiv(_sums(K.T), 3)                          # F(15, :) = [⊕ᵢ K(i, :)] cdiv 3
    return F                                                # return F


def _sums(A: Any) -> Vector:
    return A.reduce_rowwise().new()


def to_net(f: np.ndarray) -> None:
    """Turn raw frequencies, a row for each shape, into net ones, by back substitution."""
    for shape in reversed(_HELD):
        for denser, copies in _HELD[shape].items():
            f[shape] -= copies * f[denser]
