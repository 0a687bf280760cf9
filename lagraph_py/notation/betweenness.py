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
    nsver, n = len(s), A.nrows
    t = np.ones(n) if targets is None else targets
    NumSp = Matrix.from_coo(                                # NumSp ← {s, [1, …, 1]}
        np.arange(nsver), s, 1.0, nrows=nsver, ncols=n)
    NumSp.ss.config["sparsity_control"] = ["bitmap", "full"]
    Frontier = plus_first[FP64](NumSp @ A).new(mask=~NumSp.S)  # Frontier⟨¬s(NumSp)⟩ = A(s, :)
    Sigmas, Scales = [], []
    while Frontier.nvals:                                   # while nvals(Frontier) > 0
        Scales.append(_scale(Frontier))
        Frontier << any_times(Scales[-1] @ Frontier)
        Sigmas.append(Frontier.dup())                       #   Sigmas[d] = Frontier
        NumSp(binary.plus) << Frontier                      #   NumSp ⊕= Frontier
        Frontier(~NumSp.S, replace=True) << (               #   Frontier⟨¬s(NumSp), r⟩ =
            plus_first[FP64](Frontier @ A))                 #     Frontier plus.first A
    NumSpInv = unary.minv(NumSp).new()                      # NumSpInv = 1 ⊘ NumSp
    BCU = Matrix.from_dense(np.tile(t, (nsver, 1)))         # BCU(:, :) = 1
    W = Matrix(FP64, nsver, n)
    for i in range(len(Sigmas) - 1, 0, -1):                 # for i = d - 1 downto 1
        W(Sigmas[i].S, replace=True) << (                   #   W⟨s(Sigmas[i]), r⟩ =
            binary.times(NumSpInv & BCU))                   #     NumSpInv ⊗ BCU
        W << any_times(Scales[i] @ W)
        W(Sigmas[i - 1].S, replace=True) << (               #   W⟨s(Sigmas[i - 1]), r⟩ =
            plus_first[FP64](W @ AT))                       #     W plus.first Aᵀ
        BCU(binary.plus) << binary.times(W & NumSp)         #   BCU ⊕= W ⊗ NumSp
    delta = BCU.reduce_columnwise().new()                   # delta = [⊕ᵢ BCU(i, :)]
    delta(binary.minus) << Vector.from_dense(nsver * t)     # delta ⊖= nsver
    release(NumSp, NumSpInv, BCU, W, *Sigmas)
    if not np.isfinite(delta.reduce().get(0)):
        raise ArgumentError(TOO_MANY_PATHS)
    return delta


def _scale(Frontier: Matrix) -> Matrix:
    """A diagonal matrix that centres each row's range of exponents on 0."""
    least = unary.sqrt(Frontier.reduce_rowwise(monoid.min).new()).new()
    greatest = unary.sqrt(Frontier.reduce_rowwise(monoid.max).new()).new()
    return unary.minv(binary.times(least & greatest).new()).new().diag()
