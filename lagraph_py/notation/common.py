"""Steps that several algorithms share."""

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair


def degrees(A: Matrix) -> Vector:
    """Count the entries of each row; an empty row has no entry."""
    ones = Vector.from_scalar(1, A.ncols, INT64)
    return plus_pair[INT64](A @ ones).new()                 # deg = A plus.pair 1


def index_vector(n: int) -> Vector:
    """The full vector 0, 1, …, n - 1."""
    return Vector.from_coo(np.arange(n), np.arange(n), INT64, size=n)
