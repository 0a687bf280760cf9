"""All-pairs distances: Algorithms 5 and 10. An absent distance stands for infinity."""

from graphblas import Matrix, Vector, binary, select, unary
from graphblas.dtypes import FP64
from graphblas.semiring import any_pair, any_times, min_plus, plus_first

from ..errors import NegativeCycleError
from .common import degrees, release


def seidel(A: Matrix) -> Matrix:
    """The distances between distinct vertices of an undirected, unweighted graph (Algorithm 5)."""
    A = unary.one(select.offdiag(A).new()).new(FP64)        # A = 1.0 ⊗ one(A⟨offdiag⟩)
    Z = A.dup()                                             # Z = A
    Z(binary.any) << any_pair[FP64](A @ A)                  # Z any= A any.pair A
    B = select.offdiag(Z).new()                             # B = Z⟨offdiag⟩
    Z.clear()
    if A.nvals == B.nvals:                                  # if nvals(A) == nvals(B)
        return A                                            #   return A
    T = seidel(B)                                           # T = seidel(B)
    X = binary.times(T, 0.0).new()                          # X = 0 ⊗ T
    X(T.S, binary.plus) << plus_first[FP64](T @ A)          # X⟨s(T)⟩ ⊕= T plus.first A
    deg = degrees(A).dup(FP64)                              # deg = [⊕ⱼ A(:, j)]
    Tscaled = any_times(T @ deg.diag()).new()               # Tscaled = T any.times diag(deg)
    Xfiltered = binary.lt(X & Tscaled).new(FP64)            # Xfiltered = X < Tscaled
    T << binary.times(T, 2.0)                               # T = 2 ⊗ T
    T(binary.minus) << Xfiltered                            # T ⊖= Xfiltered
    release(A, B, X, Tscaled, Xfiltered)
    return T                                                # return T


def floyd_warshall(A: Matrix) -> Matrix:
    """The distances between all vertices, for FP64 weights of any sign (Algorithm 10)."""
    n = A.nrows                                             # n = nrows(A)
    zeros = Vector(FP64, n)                                 # let zeros ∈ ℚ^n
    zeros[:] = 0.0                                          # zeros(:) = 0
    D = A.dup()                                             # D ← A
    D(binary.min) << zeros.diag()                           # D min= diag(zeros)
    Column, Row = Matrix(FP64, n, 1), Matrix(FP64, 1, n)
    for k in range(n):                                      # for k = 0 to n - 1
        if D.get(k, k) < 0:                                 #   if D(k, k) < 0
            raise NegativeCycleError                        #     return false  // a negative cycle
        Column << D[:, [k]]
        Row << D[[k], :]
        D(binary.min) << min_plus(Column @ Row)             #   D min= D(:, k) min.plus D(k, :)
    return D                                                # return D
