"""Van Dongen's Markov clustering (2000), by rows: M(i, :) is the flow out of vertex i.

Each block of M² is pruned as soon as it is made, as in HipMCL (Azad et al., 2018). Flows are whole
multiples of 1 / `UNIT`, so that sums are exact in FP64 and do not depend on the threads.
"""

import numpy as np
from graphblas import Matrix, binary, monoid, select, unary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_times
from graphblas.ss import concat

from ..common import degrees, release, unit_rows
from .arrays import from_rows, take_rows
from .blocks import neighbour_sums, row_blocks
from .common import diagonal

UNIT = 2.0**26  # a row's total
CUTOFF = 1e-4  # of a row's greatest flow, below which a flow is dropped


def first_flow(A: Matrix, loops: np.ndarray, keep: int) -> Matrix:
    """The steps of a random walk on FP64 weights. `loops` are relative to each row's greatest."""
    Edges = select.offdiag(A).new()
    W = unit_rows(Edges)
    Loops = diagonal(loops)
    W(binary.plus) << Loops                                 # W = A ⊕ diag(loops)
    release(Edges, Loops)
    return _inflate(W, 1, keep)                             # M = diag(W 1)⁻¹ W


def products(M: Matrix) -> np.ndarray:
    """The multiplications in each row of M²."""
    return neighbour_sums(M, degrees(M).to_dense(0))


def next_flow(M: Matrix, work: np.ndarray, r: float, keep: int) -> Matrix:
    """Γᵣ(M²). `work` is `products(M)`."""
    blocks = []
    for rows in row_blocks(work):
        Rows = M[rows, :].new()
        Expanded = plus_times[FP64](Rows @ M).new()         # Expanded = M(rows, :) plus.times M
        blocks.append(_inflate(Expanded, r, keep))          # Next(rows, :) = Γᵣ Expanded
        release(Rows)
    if len(blocks) == 1:
        return blocks[0]
    Next = concat([[block] for block in blocks])
    release(*blocks)
    return Next


def settled(M: Matrix, N: Matrix, tol: float) -> bool:
    """Whether M and N have the same flows, to within `tol`."""
    if M.nvals != N.nvals:
        return False
    Change = binary.minus(M & N).new()
    Change << unary.abs(Change)                             # Change = |M - N|
    same = Change.nvals == M.nvals and Change.reduce_scalar(monoid.max).get(0) < tol * UNIT
    release(Change)
    return same


def _inflate(E: Matrix, r: float, keep: int) -> Matrix:
    """Prune each row, raise it to the power r, and scale it to `UNIT`. This empties E."""
    indptr, columns, x = take_rows(E)
    x = x / np.repeat(np.maximum.reduceat(x, indptr[:-1]), np.diff(indptr))
    kept = np.flatnonzero(x >= CUTOFF ** (1 / r))           # E = E⟨Eʳ ≥ cutoff⟩
    indptr, columns, x = np.searchsorted(kept, indptr), columns[kept], x[kept]
    if np.diff(indptr).max() > keep:
        kept = _greatest(indptr, columns, x, keep)          # E = the greatest of each row
        indptr, columns, x = np.searchsorted(kept, indptr), columns[kept], x[kept]
    x = np.rint(x**r * UNIT)                                # E = Eʳ
    x *= np.repeat(UNIT / np.add.reduceat(x, indptr[:-1]), np.diff(indptr))  # diag(E 1)⁻¹ E
    return from_rows(E.shape, indptr, columns, np.ceil(x), ascending=False)


def _greatest(indptr: np.ndarray, columns: np.ndarray, x: np.ndarray, keep: int) -> np.ndarray:
    """The positions of each row's `keep` greatest values, all at most 1. Lower columns win ties."""
    keys = ((x * 2.0**30).astype(np.int64) << 32) - columns
    lengths = np.diff(indptr)
    least = np.full(len(lengths), -(1 << 32))
    for row in np.flatnonzero(lengths > keep).tolist():
        least[row] = np.partition(keys[indptr[row] : indptr[row + 1]], -keep)[-keep]
    return np.flatnonzero(keys >= np.repeat(least, lengths))
