"""Split a product by rows, so that one block of its result is held at a time."""

from collections.abc import Iterator

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.semiring import plus_second

from .arrays import put, take

BLOCK = 1 << 22  # multiplications


def neighbour_sums(A: Matrix, x: np.ndarray) -> np.ndarray:
    """A plus.second x. With B's row lengths as x, it counts the multiplications in A·B, by row."""
    sums, vector = Vector(x.dtype, A.nrows), Vector(x.dtype, A.ncols)
    put(sums, np.zeros(A.nrows, x.dtype))
    put(vector, x.copy())
    sums(binary.plus) << plus_second[x.dtype](A @ vector)   # sums ⊕= A plus.second x
    vector.clear()
    return take(sums)


def row_blocks(work: np.ndarray) -> Iterator[slice]:
    """Ranges of rows with at most `BLOCK` work in all, or else of one row."""
    before, start = np.r_[0, np.cumsum(work)], 0
    while start < len(work):
        stop = max(int(np.searchsorted(before, before[start] + BLOCK, "right")) - 1, start + 1)
        yield slice(start, stop)
        start = stop
