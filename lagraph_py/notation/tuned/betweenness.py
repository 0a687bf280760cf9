"""Betweenness centrality for a batch of sources: Algorithm 6, tuned."""

import math

import numpy as np
from graphblas import Matrix
from graphblas.dtypes import FP64
from graphblas.semiring import plus_first

from ...errors import ArgumentError
from ..betweenness import TOO_MANY_PATHS
from ..common import release
from .arrays import PUSH_COST, for_pushes, put, put_cells, take, take_cells
from .common import Adjacency, TooDeep


def brandes(
    graph: Adjacency, s: np.ndarray, targets: np.ndarray | None = None, deepest: float = math.inf
) -> np.ndarray:
    """The same as the literal `dependencies`, tuned.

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
        shares = (ending + bcu[cells]) / numsp[cells]
        w[cells] = shares * scales[i]                       #   W⟨Sigmas[i]⟩ = BCU ⊘ NumSp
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
        raise ArgumentError(TOO_MANY_PATHS)
    return factors
