"""Steps that several algorithms share."""

from collections.abc import Callable
from typing import Any

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_first, plus_pair

# Given a block's reduced vector and the monoid, it merges in those of the other blocks.
Combine = Callable[[Vector, Any], Vector]


def alone(vector: Vector, _: Any) -> Vector:
    return vector


def degrees(A: Matrix) -> Vector:
    """Count the entries of each row; an empty row has no entry."""
    ones = Vector.from_scalar(1, A.ncols, INT64)
    return plus_pair[INT64](A @ ones).new()                 # deg = A plus.pair 1


def index_vector(n: int) -> Vector:
    """The full vector 0, 1, …, n - 1."""
    return Vector.from_coo(np.arange(n), np.arange(n), INT64, size=n)


def unit_rows(A: Matrix, along_row: Combine = alone) -> Matrix:
    """Divide each row of weights by its greatest, so that no sum overflows or underflows."""
    greatest = along_row(A.reduce_rowwise(monoid.max).new(), monoid.max)
    greatest(select.valueeq(greatest, 0.0).new().S) << 1.0
    W = any_first[FP64](greatest.diag() @ A).new()
    W << binary.truediv(A & W)
    return W


def release(*temporaries: Matrix | Vector) -> None:
    """Free their memory now. They sit in reference cycles, so it would wait for the collector."""
    for temporary in temporaries:
        temporary.clear()
