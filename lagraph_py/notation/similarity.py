"""The neighbours that two vertices share, each counted with a weight of its own.

Row u of F has an entry for each neighbour of u, and F need not be square. The weights are whole
numbers, so their sums do not depend on the order in which threads add them.
"""

from graphblas import Matrix, Vector
from graphblas.dtypes import INT64
from graphblas.semiring import any_first, plus_second


def ways_back(F: Matrix, w: Vector) -> Matrix:
    """B(x, v) is the weight of x, for each neighbour x of v."""
    return any_first[INT64](w.diag() @ F.T).new()           # return diag(w) any.first Fᵀ


def shared(F: Matrix, B: Matrix) -> Matrix:
    """C(u, v) is the weight of all that u and v share. F may be just some of the rows."""
    return plus_second[INT64](F @ B).new()                  # return F plus.second B


def shared_by_pairs(F: Matrix, W: Matrix, P: Matrix) -> Matrix:
    """`shared`, only where P has an entry. W is Bᵀ. Each pair costs its two degrees at most."""
    C = Matrix(INT64, P.nrows, P.ncols)                     # let C ∈ ℤ^(nrows(P)×ncols(P))
    C(P.S, axb_method="dot") << plus_second[INT64](F @ W.T) # C⟨s(P)⟩ = F plus.second Wᵀ
    return C                                                # return C
