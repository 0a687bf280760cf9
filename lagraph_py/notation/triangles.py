"""Triangle counts, clustering coefficients and trusses: Algorithms 12 to 16.

Matrices are symmetric unless a function says otherwise. Values and diagonals are ignored.
"""

from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair

from .common import degrees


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


def closed_wedges(A: Matrix, S: Matrix) -> Vector:
    """The number of A's entries among each vertex's neighbours in S (Algorithm 15, lines 2-3).

    S is the undirected view of A. Where they are the same, this is twice the vertex's triangles.
    """
    A, S = select.offdiag(A).new(), select.offdiag(S).new()
    Tri = plus_pair[INT64](S @ A).new(mask=S.S)             # Tri⟨s(S)⟩ = S plus.pair A
    return Tri.reduce_rowwise().new()                       # tri = [⊕ⱼ Tri(:, j)]


def clustering(A: Matrix, S: Matrix) -> Vector:
    """The local clustering coefficients that are not 0 (Algorithm 15)."""
    tri = closed_wedges(A, S)
    deg = degrees(select.offdiag(S).new())                  # deg = [⊕ⱼ S(:, j)]
    wed = binary.times(deg & binary.minus(deg, 1).new())    # wed = perm2(deg) = deg ⊗ (deg - 1)
    return binary.truediv(tri & wed.new()).new()            # lcc = tri ⊘ wed


def k_truss(A: Matrix, k: int) -> Matrix:
    """The edges of the k-truss; for k > 2, each with its number of triangles (Algorithm 16)."""
    C = select.offdiag(A).new(INT64)                        # C ← A
    while k > 2:
        nonzeros = C.nvals                                  #   nonzeros ← nvals(C)
        C(C.S, replace=True) << plus_pair[INT64](C @ C)     #   C⟨s(C), r⟩ = C plus.pair C
        C << select.valuege(C, k - 2)                       #   C = C⟨C ≥ k - 2⟩
        if nonzeros == C.nvals:                             #   if nonzeros == nvals(C)
            break
    return C
