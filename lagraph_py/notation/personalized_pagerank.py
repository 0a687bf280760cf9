"""Personalised PageRank: Algorithm 7 with a column for each source."""

import numpy as np
from graphblas import Matrix, Vector, binary, select, unary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_first, plus_times

from .common import release


def personalized_pagerank(
    WT: Matrix, sources: np.ndarray, iterations: int, tol: float
) -> tuple[Matrix, Vector]:
    """Return a column of ranks for each source, and each column's last L1 change.

    WT is the transpose of `transitions(A, α)`. What a step loses, to the damping and at dead ends,
    goes back to the source. A column is left alone once its change is below `tol`.
    """
    n, k = WT.nrows, len(sources)                           # n, k = nrows(WT), size(sources)
    S = Matrix(FP64, n, k)                                  # let S ∈ ℚ^(n×k)
    for j in range(k):                                      # for j = 0 to k - 1
        S[int(sources[j]), j] = 1.0                         #   S(sources(j), j) = 1
    R = S.dup()                                             # R = S
    change, lost = Vector(FP64, k), Vector(FP64, k)         # let change, lost ∈ ℚ^k
    change[:] = float("inf")                                # change(:) = ∞
    for _ in range(iterations):                             # for round = 1 to iterations
        active = select.valuege(change, float(tol)).new()   #   active = change⟨change ≥ tol⟩
        if active.nvals == 0:                               #   if nvals(active) == 0
            break                                           #     break
        Step = plus_times(WT @ R).new()                     #   Step = WT ⊕.⊗ R
        lost[:] = 1.0                                       #   lost(:) = 1
        lost(binary.minus) << Step.reduce_columnwise()      #   lost ⊖= [⊕ᵢ Step(i, :)]
        Step(binary.plus) << plus_times(S @ lost.diag())    #   Step ⊕= S ⊕.⊗ diag(lost)
        Step << Step.ewise_union(R, binary.minus, 0.0, 0.0) #   Step = Step ⊖ R
        Step << plus_first(Step @ active.diag())            #   Step = Step plus.first diag(active)
        R(binary.plus) << Step                              #   R ⊕= Step
        Step << unary.abs(Step)                             #   Step = abs(Step)
        change(active.S) << Step.reduce_columnwise()        #   change⟨s(active)⟩ = [⊕ᵢ Step(i, :)]
        release(Step)
    return R, change                                        # return R, change
