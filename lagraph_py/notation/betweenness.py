"""Betweenness centrality for a batch of sources: Algorithm 6.

Matrices have one row per source, the transpose of the paper's layout, because SuiteSparse stores
them by row. Path counts pass 1e308 on a 600 × 600 grid, so each level's counts are divided by a
scale, which the backward sweep takes out again.
"""

from collections.abc import Sequence

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, unary
from graphblas.dtypes import FP64
from graphblas.semiring import any_times, plus_first

from ..errors import ArgumentError
from .common import release

TOO_MANY_PATHS = "path counts within one level span more than 1e600; use method='compiled'"


def dependencies(
    A: Matrix, AT: Matrix, s: Sequence[int] | np.ndarray, targets: np.ndarray | None = None
) -> Vector:
    """The sum of the sources' dependencies on each vertex (Algorithm 6).

    `targets` is 1 for the vertices at which paths may end, and else 0. The paper's is all 1.
    """
    nsver, n = len(s), A.nrows                              # nsver, n = size(s), nrows(A)
    t = Vector(FP64, n)                                     # let t ∈ ℚ^n
    t[:] = 1.0                                              # t(:) = 1
    if targets is not None:                                 # if size(targets) > 0
        t << Vector.from_dense(targets)                     #   t(:) = targets
    NumSp, BCU, W = (Matrix(FP64, nsver, n) for _ in range(3))  # let NumSp, BCU, W ∈ ℚ^(nsver×n)
    NumSp.build(np.arange(nsver), s, np.ones(nsver))        # NumSp ← {[0, 1, …, nsver - 1], s, 1}
    NumSp.ss.config["sparsity_control"] = ["bitmap", "full"]
    Frontier = (                                            # Frontier⟨¬s(NumSp)⟩ =
        plus_first[FP64](NumSp @ A).new(mask=~NumSp.S))     #   NumSp plus.first A
    Sigmas, Scales = {}, {}
    d = 0                                                   # d = 0
    while Frontier.nvals:                                   # while nvals(Frontier) > 0
        Scales[d] = scale(Frontier)                         #   Scales[d] = scale(Frontier)
        Frontier << (                                       #   Frontier =
            any_times(Scales[d] @ Frontier))                #     Scales[d] any.times Frontier
        Sigmas[d] = Frontier.dup()                          #   Sigmas[d] = Frontier
        NumSp(binary.plus) << Frontier                      #   NumSp ⊕= Frontier
        Frontier(~NumSp.S, replace=True) << (               #   Frontier⟨¬s(NumSp), r⟩ =
            plus_first[FP64](Frontier @ A))                 #     Frontier plus.first A
        d += 1                                              #   d += 1
    NumSpInv = unary.minv(NumSp).new()                      # NumSpInv = 1 ⊘ NumSp
    ones = Vector(FP64, nsver)                              # let ones ∈ ℚ^nsver
    ones[:] = 1.0                                           # ones(:) = 1
    BCU << ones.outer(t)                                    # BCU = ones ⊕.⊗ tᵀ  // t in each row
    for i in range(d - 1, 0, -1):                           # for i = d - 1 downto 1
        W(Sigmas[i].S, replace=True) << (                   #   W⟨s(Sigmas[i]), r⟩ =
            binary.times(NumSpInv & BCU))                   #     NumSpInv ⊗ BCU
        W << any_times(Scales[i] @ W)                       #   W = Scales[i] any.times W
        W(Sigmas[i - 1].S, replace=True) << (               #   W⟨s(Sigmas[i - 1]), r⟩ =
            plus_first[FP64](W @ AT))                       #     W plus.first AT
        BCU(binary.plus) << binary.times(W & NumSp)         #   BCU ⊕= W ⊗ NumSp
    delta = BCU.reduce_columnwise().new()                   # delta = [⊕ᵢ BCU(i, :)]
    delta(binary.minus) << binary.times(t, nsver)           # delta ⊖= nsver ⊗ t
    release(NumSp, NumSpInv, BCU, W, *Sigmas.values())
    if not np.isfinite(delta.reduce().get(0)):
        raise ArgumentError(TOO_MANY_PATHS)
    return delta                                            # return delta


def scale(F: Matrix) -> Matrix:
    """A diagonal matrix that centres each row's range of exponents on 0."""
    low = unary.sqrt(F.reduce_rowwise(monoid.min).new())    # low = sqrt([minⱼ F(:, j)])
    high = unary.sqrt(F.reduce_rowwise(monoid.max).new())   # high = sqrt([maxⱼ F(:, j)])
    middle = binary.times(low.new() & high.new()).new()     # middle = low ⊗ high
    return unary.minv(middle).new().diag()                  # return diag(1 ⊘ middle)
