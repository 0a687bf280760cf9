"""The degree-ordered directed graph (DODGr) of TriPoll, tuned."""

from itertools import pairwise

import numpy as np
from graphblas import Matrix, binary, select, ss
from graphblas.dtypes import INT32
from graphblas.semiring import any_minus, any_second

from ..common import release
from .common import diagonal

_BLOCK = 1 << 24  # entries that `orient` takes at a time


def orient(A: Matrix, degree: np.ndarray) -> Matrix:
    """The same as `dodgr`, tuned, given each vertex's number of other neighbours.

    Each vertex gets a distinct rank, so that one comparison settles ties and drops loops too.
    A large matrix is taken in blocks of rows, to bound the memory.
    """
    n = A.nrows
    if A.nvals == 0:
        return A.dup()
    keys = degree[::-1].astype(np.min_scalar_type(degree.max()))  # NumPy sorts short keys sooner
    rank = np.empty(n, np.int32)
    rank[n - 1 - np.argsort(keys, kind="stable")] = np.arange(n, dtype=np.int32)
    Ranks, parts = diagonal(rank), []
    cuts = np.searchsorted(np.cumsum(degree), np.arange(_BLOCK, A.nvals - n, _BLOCK))
    for first, last in pairwise(sorted({0, *cuts.tolist(), n})):
        whole = last - first == n
        Rows = A if whole else A[first:last, :].new()
        RowRanks = Ranks if whole else diagonal(rank[first:last])
        R = any_second[INT32](Rows @ Ranks).new()           # R = A any.second diag(rank)
        R << any_minus[INT32](RowRanks @ R)                 # R = diag(rank) any.minus R
        R << select.valuelt(R, np.int32(0))                 # R = R⟨R < 0⟩
        if A.ss.is_iso:                                     # Q⟨s(R)⟩ = A
            Q = binary.second[A.dtype](R, A.ss.iso_value).new()
        else:
            Q = binary.second[A.dtype](R & Rows).new()
        parts.append(Q)
        release(R, RowRanks, *([] if whole else [Rows]))
    if len(parts) == 1:
        return parts[0]
    Q = ss.concat([[part] for part in parts])
    release(Ranks, *parts)
    return Q
