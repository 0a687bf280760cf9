"""The quotient graph: one vertex for each cluster."""

from graphblas import Matrix, binary, select
from graphblas.semiring import plus_first, plus_second

from .common import release


def quotient(A: Matrix, S: Matrix) -> Matrix:
    """Sᵀ A S: the weight from each cluster to each. S(i, c) marks that vertex i is in cluster c."""
    Links = plus_first(A @ S).new()                         # Links = A plus.first S
    Q = plus_second(S.T @ Links).new()                      # Q = Sᵀ plus.second Links
    release(Links)
    return Q                                                # return Q


def both_ways(Q: Matrix) -> Matrix:
    """The symmetric matrix in which Q(c, d) and Q(d, c) are added up, and a loop counts once."""
    Both = select.offdiag(Q.T).new()                        # Both = offdiag(Qᵀ)
    Both(binary.plus) << Q                                  # Both ⊕= Q
    return Both                                             # return Both
