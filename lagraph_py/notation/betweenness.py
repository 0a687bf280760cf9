"""Betweenness centrality for a batch of sources: Algorithm 6, and a tuned form.

Matrices have one row per source, the transpose of the paper's layout, because SuiteSparse stores
them by row. Path counts pass 1e308 on a 600 × 600 grid, so each level's counts are divided by a
scale, which the backward sweep takes out again.
"""

import math
from collections.abc import Sequence

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, unary
from graphblas.dtypes import FP64
from graphblas.semiring import any_times, plus_first

from ..errors import ArgumentError
from .arrays import PUSH_COST, for_pushes, put, put_cells, take, take_cells
from .common import Adjacency, TooDeep, release

_TOO_MANY_PATHS = "path counts within one level span more than 1e600; use method='compiled'"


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
        raise ArgumentError(_TOO_MANY_PATHS)
    return delta


def _scale(Frontier: Matrix) -> Matrix:
    """A diagonal matrix that centres each row's range of exponents on 0."""
    least = unary.sqrt(Frontier.reduce_rowwise(monoid.min).new()).new()
    greatest = unary.sqrt(Frontier.reduce_rowwise(monoid.max).new()).new()
    return unary.minv(binary.times(least & greatest).new()).new().diag()


def brandes(
    graph: Adjacency, s: np.ndarray, targets: np.ndarray | None = None, deepest: float = math.inf
) -> np.ndarray:
    """The same as `dependencies`, tuned.

    The dense matrices are NumPy arrays, and a level is a list of their cells. Each product pushes
    from one level or pulls into the other, whichever reads fewer edges. Counts are scaled only
    when they come near overflow.
    """
    k, n = len(s), graph.A.nrows
    outdegrees = np.tile(graph.outdegrees, k)
    indegrees = outdegrees if graph.AT is graph.A else np.tile(graph.indegrees, k)
    step = _Step(k, n)
    cells = np.arange(k) * n + s
    numsp = np.zeros(k * n)
    numsp[cells] = 1                                        # NumSp ← {s, [1, …, 1]}
    sigmas: list[np.ndarray] = []
    scales = []
    unexplored = k * graph.A.nvals
    while len(cells):                                       # while nvals(Frontier) > 0
        if len(sigmas) > deepest:
            raise TooDeep
        sigmas.append(cells)                                #   Sigmas[d] = Frontier
        scales.append(_rescale(numsp, cells, n))
        unexplored -= indegrees[cells].sum()
        if PUSH_COST * outdegrees[cells].sum() < unexplored + k * n:
            cells, counts = step.push(numsp, cells, graph.A)  # Frontier = Frontier plus.first A
            fresh = np.flatnonzero(numsp[cells] == 0)       #   Frontier = Frontier⟨¬NumSp⟩
        else:
            unseen = np.flatnonzero((numsp == 0) & (indegrees > 0))
            numsp, cells, counts = step.pull(numsp, unseen, graph.AT)
            fresh = np.flatnonzero(counts != 0)             # or Frontier⟨¬NumSp⟩ = NumSp A
        cells = cells[fresh]
        numsp[cells] = counts[fresh]                        #   NumSp ⊕= Frontier
    bcu, w = np.zeros(k * n), np.zeros(k * n)
    for i in range(len(sigmas) - 1, 1, -1):                 # for i = d - 1 downto 2
        cells, above = sigmas[i], sigmas[i - 1]
        ending = 1 if targets is None else targets[cells % n]
        w[cells] = (ending + bcu[cells]) / numsp[cells] * scales[i]  # W⟨Sigmas[i]⟩ = BCU ⊘ NumSp
        if PUSH_COST * indegrees[cells].sum() < outdegrees[above].sum():
            cells, shares = step.push(w, cells, graph.AT, above)
        else:                                               #   W⟨Sigmas[i - 1]⟩ = W plus.first Aᵀ
            w, cells, shares = step.pull(w, above, graph.A)
        bcu[cells] = shares * numsp[cells]                  #   BCU ⊕= W ⊗ NumSp
    return bcu.reshape(k, n).sum(axis=0)                    # delta = [⊕ᵢ BCU(i, :)]


class _Step:
    """The product of one level with the graph, in either direction."""

    def __init__(self, k: int, n: int) -> None:
        self.matrices = Matrix(FP64, k, n), for_pushes(FP64, k, n), Matrix(bool, k, n)

    def push(
        self, values: np.ndarray, cells: np.ndarray, A: Matrix, wanted: np.ndarray | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Send the `values` at some cells along the edges. Returns the cells reached, and sums."""
        Frontier, Next, Sigma = self.matrices
        put_cells(Frontier, cells, values[cells])
        if wanted is None:
            Next << plus_first[FP64](Frontier @ A)          # Next = Frontier plus.first A
        else:
            put_cells(Sigma, wanted, True)
            Next(Sigma.S, axb_method="saxpy") << plus_first[FP64](Frontier @ A)
        release(Frontier, Sigma)
        return take_cells(Next)

    def pull(
        self, values: np.ndarray, wanted: np.ndarray, AT: Matrix
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Sum the `values` that reach the `wanted` cells. Returns `values`, the cells and sums."""
        Dense, Next, Sigma = self.matrices
        put(Dense, values)
        put_cells(Sigma, wanted, True)
        Next(Sigma.S, axb_method="dot") << (                # Next⟨s(Sigma)⟩ = Dense plus.first A
            plus_first[FP64](Dense @ AT.T))
        release(Sigma)
        return take(Dense), *take_cells(Next)


def _rescale(numsp: np.ndarray, cells: np.ndarray, n: int) -> np.ndarray | float:
    """If a level's counts near overflow, centre each row's exponents on 0. Returns the factors."""
    counts = numsp[cells]
    if counts.max() < 1e200:
        return 1.0
    firsts = np.flatnonzero(np.diff(cells // n, prepend=-1))
    least, greatest = np.minimum.reduceat(counts, firsts), np.maximum.reduceat(counts, firsts)
    factors = np.repeat(1 / np.sqrt(least) / np.sqrt(greatest), np.diff(firsts, append=len(cells)))
    numsp[cells] = counts = counts * factors
    if not counts.max() < 1e300:
        raise ArgumentError(_TOO_MANY_PATHS)
    return factors
