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
from ..squares import squares_and_triangles
from . import oriented
from .blocks import neighbour_sums, row_blocks
from .common import row_sums


def raw(A: Matrix, degree: np.ndarray, closed: np.ndarray) -> np.ndarray:
    """A row for each of the 16 shapes, given those of `cycles`. A is symmetric, without loops."""
    f = np.empty((16, len(degree)), np.int64)
    f[[4, 10, 12, 13, 14, 15]] = closed
    f[0], f[1] = 1, degree
    d, p, pairs, t = f[1:5]
    f[2] = neighbour_sums(A, d) - d                         # p = A d - d
    f[3] = d * (d - 1) // 2                                 # pairs = d (d - 1) / 2
    f[5] = neighbour_sums(A, p) - 2 * pairs - 2 * t         # A p - d (d - 1) - 2t
    f[6] = p * (d - 1) - 2 * t                              # p (d - 1) - 2t
    f[7] = neighbour_sums(A, pairs - d + 1)                 # A (d - 1)(d - 2) / 2
    whole, rest = np.divmod(pairs, 3)                       # divided first, so that it fits:
    f[8] = whole * (d - 2) + rest * (d - 2) // 3            # pairs (d - 2) / 3
    f[9] = neighbour_sums(A, t) - 2 * t                     # A t - 2t
    f[11] = t * (d - 2)                                     # t (d - 2)
    return f


def cycles(A: Matrix, degree: np.ndarray, advance: Callable[[int], object]) -> np.ndarray:
    """Rows for the triangle, the paw's base, the 4-cycle, both places of a diamond and the clique.

    A is symmetric without loops, and has these degrees. `advance` is told of each edge twice.
    """
    order = np.argsort(degree, kind="stable")
    d = degree[order].astype(np.int64)
    S = binary.second[INT64](A, 1).new()
    S << S[order, order]                                    # S = A(order, order)
    Q = select.triu(S, 1).new()                             # Q = triu(S)
    squares, t = squares_and_triangles(S, d, advance)
    T = oriented.support_in_parts(Q)                        # T⟨s(Q)⟩ = S plus.pair S
    off = -t
    for P in oriented.row_parts(T):                         # off = Σ (T - 1) on the opposite sides
        off += np.add(*oriented.arcs_of_rows(P, P, T))
    S << binary.first(T | T.T)                              # S = T ∪ Tᵀ
    others = Vector.from_dense(d - 2)
    base = plus_times[INT64](S @ others).new().to_dense(0)  # base = S (d - 2)
    S << binary.times(S & S)
    on = row_sums(S) // 2 - t                               # on = [⊕ⱼ S (S - 1) / 2]
    T << select.valuege(T, 2)                               # T = T⟨T ≥ 2⟩: the sides of cliques
    advance(Q.nvals - T.nvals)
    release(S, Q, others)
    closed = np.empty((6, len(d)), np.int64)
    closed[:, order] = t, base, squares, off, on, _cliques(T, advance)
    release(T)
    return closed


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
