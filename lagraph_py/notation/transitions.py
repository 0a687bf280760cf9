"""The matrix of a random walk."""

from graphblas import Matrix, binary, select
from graphblas.semiring import plus_times


def transitions(A: Matrix, alpha: float = 1.0) -> Matrix:
    """α D⁻¹ A, in which each row sums to α, or is empty if it has no weight. A is FP64."""
    out = A.reduce_rowwise().new()                          # out = [⊕ⱼ A(:, j)]
    out << select.valuegt(out, 0.0)                         # out = out⟨out > 0⟩
    share = binary.truediv(alpha, out).new()                # share = alpha ⊘ out
    return plus_times(share.diag() @ A).new()               # return diag(share) ⊕.⊗ A
