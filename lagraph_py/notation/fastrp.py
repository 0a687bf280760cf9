"""FastRP: Algorithm 1 of Chen, Sultan, Tian, Chen and Skiena (CIKM 2019), with β = 0."""

from collections.abc import Sequence

from graphblas import Matrix, binary, select, unary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_times

from .common import release


def fastrp(P: Matrix, R: Matrix, weights: Sequence[float]) -> Matrix:
    """The weighted sum of P R, P² R, …, each with rows of length 1.

    P is `transitions(A)`, and R has a random row for each vertex. Entries are at most 1, so a row
    shorter than 10⁻⁶ is what rounding left of 0, and adds nothing.
    """
    E = Matrix(FP64, R.nrows, R.ncols)                      # let E ∈ ℚ^(nrows(R)×ncols(R))
    N = R.dup()                                             # N = R
    for weight in weights:                                  # for weight in weights
        N << plus_times(P @ N)                              #   N = P ⊕.⊗ N
        Squares = binary.times(N & N).new()                 #   Squares = N ⊗ N
        length = unary.sqrt(Squares.reduce_rowwise()).new() #   length = sqrt([⊕ⱼ Squares(:, j)])
        length << select.valuegt(length, 1e-6)              #   length = length⟨length > 1e-6⟩
        scale = binary.truediv(weight, length).new()        #   scale = weight ⊘ length
        E(binary.plus) << plus_times(scale.diag() @ N)      #   E ⊕= diag(scale) ⊕.⊗ N
        release(Squares)
    release(N)
    return E                                                # return E
