"""Raw graphlet frequencies, tuned.

Vertices are numbered by rising degree, so that the upper triangle is the DODGr. Triangles, squares
and cliques are then found once each, and no product runs through a hub. Those that could outgrow
the graph are taken in blocks. All other frequencies follow from these by products with vectors.
"""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair, plus_times

from ..common import degrees, release
from ..squares import _squares_and_triangles
from . import oriented
from .blocks import neighbour_sums, row_blocks
from .common import row_sums


def raw(A: Matrix, degree: np.ndarray, advance: Callable[[int], object]) -> np.ndarray:
    """A row for each of the 16 shapes, for a symmetric A.

    `degree` counts each vertex's neighbours. `advance` is told of each edge twice.
    """
    order = np.argsort(degree, kind="stable")
    d = degree[order].astype(np.int64)
    S = binary.second[INT64](A, 1).new()
    S << select.offdiag(S)
    S << S[order, order]                                    # S = A(order, order), without loops
    Q = select.triu(S, 1).new()                             # Q = triu(S)
    q, t = _squares_and_triangles(S, d, advance)
    T = oriented.support(Q)                                 # T⟨s(Q)⟩ = S plus.pair S
    opposite = np.add(*oriented.arcs_of_rows(T, T, T))      # T's sum on the opposite sides
    Both = binary.first(T | T.T).new()                      # Both = T ∪ Tᵀ
    Squared = binary.times(Both & Both).new()               # Squared = Both ⊗ Both
    p = neighbour_sums(S, d) - d                            # p = S d - d
    pairs = d * (d - 1) // 2
    f = np.empty((16, len(d)), np.int64)
    f[0, order] = 1
    f[1, order] = d
    f[2, order] = p
    f[3, order] = pairs
    f[4, order] = t
    f[5, order] = neighbour_sums(S, p) - 2 * pairs - 2 * t  # S p - d (d - 1) - 2t
    f[6, order] = p * (d - 1) - 2 * t
    f[7, order] = neighbour_sums(S, pairs - d + 1)          # S (d - 1)(d - 2) / 2
    f[8, order] = pairs // 3 * (d - 2) + pairs % 3 * (d - 2) // 3  # divided first, so that it fits
    f[9, order] = neighbour_sums(S, t) - 2 * t              # S t - 2t
    f[10, order] = _times(Both, d - 2)                      # Both (d - 2)
    f[11, order] = t * (d - 2)
    f[12, order] = q
    f[13, order] = opposite - t
    f[14, order] = row_sums(Squared) // 2 - t               # [⊕ⱼ Both (Both - 1) / 2]
    T << select.valuege(T, 2)                               # T = T⟨T ≥ 2⟩: the sides of cliques
    advance(Q.nvals - T.nvals)
    release(S, Q, Both, Squared)
    f[15, order] = _cliques(T, advance)
    release(T)
    return f


def _times(A: Matrix, x: np.ndarray) -> np.ndarray:
    return plus_times[INT64](A @ Vector.from_dense(x)).new().to_dense(0)


def _cliques(T: Matrix, advance: Callable[[int], object]) -> np.ndarray:
    """The 4-cliques at each vertex. Each is p → q → r → s in the DODGr, and is counted at pq.

    T has the number of triangles on each entry.
    """
    Q = binary.second[bool](T, True).new()
    tails, heads, triangles = T.to_coo()
    out = degrees(Q).to_dense(0)
    most = np.minimum(triangles, np.minimum(out[tails], out[heads]))  # corners r for each pq
    useful = most >= 2
    advance(len(most) - int(useful.sum()))
    work = (out[tails] + out[heads] + most * out[heads] // 16)[useful]
    tails, heads = tails[useful], heads[useful]
    k = np.zeros(Q.nrows, np.int64)
    for block in row_blocks(work):
        p, q = tails[block], heads[block]
        W, Other = Q[p, :].new(), Q[q, :].new()
        W << binary.first(W & Other)                        # W = Q(p, :) ∩ Q(q, :): a row per pq
        Last = plus_pair[INT64](W @ Q).new(mask=W.S)        # Last⟨s(W)⟩ = W plus.pair Q
        Third = plus_pair[INT64](Last @ Q.T).new(mask=W.S)  # Third⟨s(W)⟩ = Last plus.pair Qᵀ
        on_edge = row_sums(Last)
        np.add.at(k, p, on_edge)                            # the corner p
        np.add.at(k, q, on_edge)                            # the corner q
        k += row_sums(Third.T) + row_sums(Last.T)           # the corners r and s
        advance(len(p))
        release(W, Other, Last, Third)
    release(Q)
    return k
