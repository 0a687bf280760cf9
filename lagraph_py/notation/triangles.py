"""Triangle counts, clustering coefficients and trusses: Algorithms 12 to 16.

Matrices are symmetric unless a function says otherwise. Values and diagonals are ignored.
"""

from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair

from .common import degrees


def cohen(A: Matrix) -> int:
    """Count the closed wedges (Algorithm 12). A mask fuses its lines 4 and 5, to save memory."""
    L = select.tril(A, -1).new()                            # L = tril(A, -1)
    U = select.triu(A, 1).new()                             # U = triu(A, 1)
    A = select.offdiag(A).new()                             # A = A⟨offdiag⟩
    C = plus_pair[INT64](L @ U).new(mask=A.S)               # C⟨s(A)⟩ = L plus.pair U
    return C.reduce_scalar().get(0) // 2                    # return [⊕ᵢⱼ C(i, j)] / 2


def sandia(A: Matrix) -> int:
    """Count each triangle once, in the lower triangle (Algorithm 13)."""
    L = select.tril(A, -1).new()                            # L = tril(A, -1)
    C = plus_pair[INT64](L @ L).new(mask=L.S)               # C⟨s(L)⟩ = L plus.pair L
    return C.reduce_scalar().get(0)                         # return [⊕ᵢⱼ C(i, j)]


def flame(A: Matrix) -> int:
    """Count each triangle at its middle vertex (Algorithm 14).

    a12 and a10 pick the rows and columns of the block A20, so it need not be extracted.
    """
    L = select.tril(A, -1).new()                            # L = tril(A, -1)
    U = select.triu(A, 1).new()                             # U = triu(A, 1)
    t = 0                                                   # t = 0
    for i in range(1, A.nrows - 1):                         # for i = 1 to nrows(A) - 2
        a10 = L[i, :].new()                                 #   a10 = L(i, :)
        a12 = U[i, :].new()                                 #   a12 = U(i, :)
        if a10.nvals and a12.nvals:                         #   if a10 ≠ ∅ and a12 ≠ ∅
            w = plus_pair[INT64](a12 @ L).new(mask=a10.S)   #     w⟨s(a10), r⟩ = a12 plus.pair L
            t += w.reduce().get(0)                          #     t += [⊕ⱼ w(j)]
    return t                                                # return t


def closed_wedges(A: Matrix, S: Matrix) -> Vector:
    """The number of A's entries among each vertex's neighbours in S (Algorithm 15, lines 2-3).

    S is the undirected view of A. Where they are the same, this is twice the vertex's triangles.
    """
    A = select.offdiag(A).new()                             # A = A⟨offdiag⟩
    S = select.offdiag(S).new()                             # S = S⟨offdiag⟩
    Tri = plus_pair[INT64](S @ A).new(mask=S.S)             # Tri⟨s(S)⟩ = S plus.pair A
    return Tri.reduce_rowwise().new()                       # return [⊕ⱼ Tri(:, j)]


def clustering(A: Matrix, S: Matrix) -> Vector:
    """The local clustering coefficients that are not 0 (Algorithm 15)."""
    tri = closed_wedges(A, S)                               # tri = closed_wedges(A, S)
    S = select.offdiag(S).new()                             # S = S⟨offdiag⟩
    deg = degrees(S)                                        # deg = [⊕ⱼ one(S(:, j))]
    wed = binary.times(deg & binary.minus(deg, 1).new())    # wed = deg ⊗ (deg ⊖ 1)
    return binary.truediv(tri & wed.new()).new()            # return tri ⊘ wed


def k_truss(A: Matrix, k: int) -> Matrix:
    """The edges of the k-truss; for k > 2, each with its number of triangles (Algorithm 16)."""
    n = A.nrows                                             # n = nrows(A)
    C = Matrix(INT64, n, n)                                 # let C ∈ ℤ^(n×n)
    C << select.offdiag(A)                                  # C = A⟨offdiag⟩
    while k > 2:                                            # while k > 2
        nonzeros = C.nvals                                  #   nonzeros = nvals(C)
        C(C.S, replace=True) << plus_pair[INT64](C @ C)     #   C⟨s(C), r⟩ = C plus.pair C
        C << select.valuege(C, k - 2)                       #   C = C⟨C ≥ k - 2⟩
        if nonzeros == C.nvals:                             #   if nonzeros == nvals(C) then break
            break
    return C                                                # return C
