"""Steps that several tuned forms share."""

from typing import Any, NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT32
from graphblas.semiring import any_minus, any_second, plus_first

from ..common import release
from .arrays import from_rows, put, take


class Adjacency(NamedTuple):
    """What a tuned form needs to follow edges either way. `AT` is `A` if that is symmetric."""

    A: Matrix
    AT: Matrix
    outdegrees: np.ndarray  # the entries in each row of A
    indegrees: np.ndarray

    def reversed(self) -> "Adjacency":
        return Adjacency(self.AT, self.A, self.indegrees, self.outdegrees)


class TooDeep(Exception):
    """A search passed the number of levels that its caller allowed."""


def indicator(clusters: np.ndarray, value: Any = True, width: int | None = None) -> Matrix:
    """S, with S(i, c) = `value` where vertex i is in cluster c. It is square without a `width`."""
    n = len(clusters)
    return from_rows((n, n if width is None else width), np.arange(n + 1), clusters, value)


def diagonal(values: np.ndarray) -> Matrix:
    """diag(values), with an entry in every row."""
    n = len(values)
    steps = np.arange(n + 1)
    return from_rows((n, n), steps, steps[:n], values.copy())


def row_sums(A: Any) -> np.ndarray:
    """[⊕ⱼ A(:, j)] as an array, with 0 for an empty row. Pass `A.T` for the columns."""
    sums, ones = Vector(A.dtype, A.nrows), Vector.from_scalar(1, A.ncols, A.dtype)
    put(sums, np.zeros(A.nrows, A.dtype.np_type))
    sums(binary.plus) << plus_first[A.dtype](A @ ones)      # sums ⊕= A plus.first 1
    return take(sums)


def within(A: Matrix, groups: np.ndarray) -> Matrix:
    """The entries of A whose ends are in the same group."""
    Groups = diagonal(groups.astype(np.int32))
    Gaps = any_second[INT32](A @ Groups).new()              # Gaps = A any.second diag(groups)
    Gaps << any_minus[INT32](Groups @ Gaps)                 # Gaps = diag(groups) any.minus Gaps
    Gaps << select.valueeq(Gaps, np.int32(0))               # Gaps = Gaps⟨Gaps = 0⟩
    Inside = A.dup(mask=Gaps.S)                             # Inside⟨s(Gaps)⟩ = A
    release(Groups, Gaps)
    return Inside
