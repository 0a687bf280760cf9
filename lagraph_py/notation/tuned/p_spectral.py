"""The p-Laplacian, tuned: products with the incidence matrix B, which has a row for each edge.

B u lists the differences uᵢ - uⱼ, so each is raised to its power once and not twice, and Bᵀ sums
the flows at the vertices.
"""


import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_times

from .arrays import from_rows, put, take


def incidence(tails: np.ndarray, heads: np.ndarray, n: int) -> Matrix:
    """B, with B(e, tails(e)) = 1 and B(e, heads(e)) = -1. Each tail is less than its head."""
    m = len(tails)
    ends = np.column_stack([tails, heads]).ravel()
    return from_rows((m, n), np.arange(0, 2 * m + 1, 2), ends, np.tile([1.0, -1.0], m))


def times(M: Matrix, values: np.ndarray) -> np.ndarray:
    """M x, for B, its transpose or a Laplacian. It takes one thread: each column u has its own."""
    x, y = Vector(FP64, M.ncols), Vector(FP64, M.nrows)
    put(x, values.astype(np.float64))
    put(y, np.zeros(M.nrows))
    y(binary.plus, nthreads=1) << plus_times(M @ x)         # y ⊕= M ⊕.⊗ x
    take(x)
    return take(y)
