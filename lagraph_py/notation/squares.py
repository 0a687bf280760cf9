"""The squares at each vertex, by Chiba and Nishizeki's method (1985).

Vertices are numbered by rising degree, and a square v-u-w-u′ is found once, from its last vertex v.
A path v-u-w thus only runs through the lesser of v and u, which makes O(m^1.5) paths where A·A
follows d² of them through each hub.
"""

from collections.abc import Callable

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_first, plus_pair

from .common import release
from .tuned.blocks import neighbour_sums, row_blocks
from .tuned.common import row_sums


def clustering(A: Matrix, degree: np.ndarray, advance: Callable[[int], object]) -> np.ndarray:
    """The square clustering of Zhang et al. (2008), for a symmetric A.

    `degree` counts each vertex's neighbours. `advance` is told of the edges done.
    """
    order = np.argsort(degree, kind="stable")
    d = degree[order].astype(np.int64)
    S = binary.second[INT64](A, 1).new()
    S << select.offdiag(S)
    S << S[order, order]                                    # S = A(order, order), without loops
    q, t = squares_and_triangles(S, d, advance)
    possible = (d - 1) * (neighbour_sums(S, d) - d) - 2 * t - q
    release(S)
    shares = np.empty(len(d))
    shares[order] = q / np.maximum(possible, 1)             # C₄ = q / ((d - 1)(S d - d) - 2t - q)
    return shares


def squares_and_triangles(
    S: Matrix, d: np.ndarray, advance: Callable[[int], object]
) -> tuple[np.ndarray, np.ndarray]:
    q, t = np.zeros_like(d), np.zeros_like(d)
    L = select.tril(S, -1).new()                            # L = tril(S)
    paths = neighbour_sums(L, d)
    for v in row_blocks(paths):
        B = L[v, :].new()                                   # B = L(v, :)
        C = plus_pair[INT64](B @ S).new()                   # C = B plus.pair S: paths v-u-w
        if B.nrows * B.ncols < 8 * paths[v].sum():          # look w up, instead of searching for it
            C.ss.config["sparsity_control"] = "bitmap"
        X = binary.first(C & B).new()                       # X = C⟨s(B)⟩: triangles v-u-w
        t[v] += row_sums(X) // 2
        t += row_sums(X.T)
        C << select.valuegt(C, 1)
        C << select.tril(C, v.start - 1)                    # C = C⟨C > 1, w < v⟩
        Others = binary.minus(C, 1).new()                   # Others = C - 1: the choices of u′
        C << binary.times(C & Others)                       # C = C (C - 1): twice the squares
        q[v] += row_sums(C) // 2                            # the corner v
        q += row_sums(C.T) // 2                             # the corner w
        closed = plus_first[INT64](Others @ S.T)
        X(B.S, replace=True, axb_method="dot") << closed    # X⟨s(B)⟩ = Others plus.first S
        q += row_sums(X.T)                                  # the corners u and u′
        advance(B.nvals)
        release(B, C, X, Others)
    release(L)
    return q, t
