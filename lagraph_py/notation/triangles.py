"""Triangle counts: Algorithms 12 to 14. Each takes a symmetric matrix, and ignores its diagonal."""

from graphblas import Matrix, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair


def cohen(A: Matrix) -> int:
    """Count the closed wedges (Algorithm 12). A mask fuses its lines 4 and 5, to save memory."""
    L = select.tril(A, -1).new()                            # L = tril(A)
    U = select.triu(A, 1).new()                             # U = triu(A)
    A = select.offdiag(A).new()
    C = plus_pair[INT64](L @ U).new(mask=A.S)               # C = (L plus.pair U) ⊗ A
    return C.reduce_scalar().get(0) // 2                    # t = [⊕ᵢⱼ C(i, j)] / 2


def sandia(A: Matrix) -> int:
    """Count each triangle once, in the lower triangle (Algorithm 13)."""
    L = select.tril(A, -1).new()                            # L = tril(A)
    C = plus_pair[INT64](L @ L).new(mask=L.S)               # C⟨s(L)⟩ = L plus.pair L
    return C.reduce_scalar().get(0)                         # t = [⊕ᵢⱼ C(i, j)]


def flame(A: Matrix) -> int:
    """Count each triangle at its middle vertex (Algorithm 14).

    a12 and a10 pick the rows and columns of the block A20, so it need not be extracted.
    """
    L, U = select.tril(A, -1).new(), select.triu(A, 1).new()
    t = 0
    for i in range(1, A.nrows - 1):                         # for i = 1 to n - 2
        a10 = L[i, :].new()                                 #   a10 = A(i, 0 : i - 1)
        a12 = U[i, :].new()                                 #   a12 = A(i, i + 1 : n - 1)
        if a10.nvals and a12.nvals:
            paths = plus_pair[INT64](a12 @ L).new(mask=a10.S)
            t += paths.reduce().get(0)                      #   t ⊕= a12 ⊕.⊗ A20 ⊕.⊗ a10
    return t
