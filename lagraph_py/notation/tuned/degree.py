"""Degrees, as a product with a vector of ones."""

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import plus_first, plus_pair

from .arrays import put, take


def row_totals(A: Matrix, weighted: bool) -> np.ndarray:
    """The number of entries in each row, or if `weighted` their sum, for which A is FP64."""
    dtype, semiring = (FP64, plus_first) if weighted else (INT64, plus_pair)
    totals, ones = Vector(dtype, A.nrows), Vector(dtype, A.ncols)
    ones[:] = 1
    put(totals, np.zeros(A.nrows, dtype.np_type))
    totals(binary.plus) << semiring[dtype](A @ ones)        # totals ⊕= A plus.first 1, or plus.pair
    return take(totals)
