"""Common neighbours, which are the numerators of Jaccard's coefficient."""

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair

from .common import release
from .tuned.oriented import support_in_parts


def common_on_edges(Q: Matrix, P: Matrix) -> np.ndarray:
    """For each entry of P, row by row, the triangles on that edge. Q is the DODGr."""
    X = support_in_parts(Q)                                 # X⟨s(Q)⟩ = the triangles on each edge
    XT = X.T.new()
    return values_at(P, X, XT)


def common_of_pairs(A: Matrix, P: Matrix) -> np.ndarray:
    """For each entry of P, row by row, the other vertices that a symmetric A joins to both ends."""
    S = select.offdiag(A).new()                             # S = A without its diagonal
    X = plus_pair[INT64](S @ S.T).new(mask=P.S, axb_method="dot")  # X⟨s(P)⟩ = S plus.pair Sᵀ
    release(S)
    return values_at(P, X)


def values_at(P: Matrix, *parts: Matrix) -> np.ndarray:
    """For each entry of P, row by row, the sum of the parts there. It frees the parts."""
    C = binary.second[INT64](P, 0).new()                    # C⟨s(P)⟩ = 0
    for X in parts:
        C(binary.plus) << binary.second[INT64](C & X)       # C⟨s(P)⟩ ⊕= X
    common = C.to_coo(rows=False, columns=False)[2]
    release(C, *parts)
    return common
