"""TriPoll in GraphBLAS: the degree-ordered directed graph (DODGr) and its triangles."""

from graphblas import Matrix, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import any_first, any_second, plus_pair

from .common import degrees


def dodgr(A: Matrix) -> Matrix:
    """Point each edge of a symmetric matrix to its end of higher degree (Figure 2.2).

    Between equal degrees the edge points to the lower index. Loops go, and values stay.
    """
    A = select.offdiag(A).new()                             # A = A⟨offdiag⟩
    D = degrees(A).diag()                                   # D = diag(degree)
    R = any_second[INT64](A @ D).new()                      # R = A any.second D
    L = any_first[INT64](D @ A).new()                       # L = D any.first A
    T = binary.minus(R & L).new()                           # T = R ⊖ L
    Ex = select.tril(select.valueeq(T, 0).new()).new()      # Ex = tril(T⟨T = 0⟩)
    T << select.valuegt(T, 0)                               # T = T⟨T > 0⟩
    T << binary.plus(T | Ex)                                # T = T ⊕ Ex
    Q = A.dup(mask=T.S)                                     # Q⟨s(T)⟩ = A
    for temporary in (A, R, L, T, Ex):
        temporary.clear()
    return Q


def count(Q: Matrix) -> int:
    """Count the triangles of a DODGr (Figure 2.3)."""
    F = plus_pair[INT64](Q @ Q).new(mask=Q.S)               # F⟨s(Q)⟩ = Q plus.pair Q
    return F.reduce_scalar().get(0)                         # t = [⊕ᵢⱼ F(i, j)]
