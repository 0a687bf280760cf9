"""Compressed sparse rows: the arrays that a Graph stores and the compiled loops read."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import scipy.sparse
from graphblas import Matrix

from ..notation.tuned.arrays import from_rows
from .columns import read_only


@dataclass(frozen=True, eq=False)
class CSR:
    """A square matrix whose row i is `indices[indptr[i]:indptr[i + 1]]`, sorted and distinct.

    It takes its arrays over and makes them read-only. Indices are unsigned, which spares the
    compiled loops a test for negative ones, and 32 bits wide, which halves their memory traffic.
    """

    indptr: np.ndarray  # int64
    indices: np.ndarray  # uint32
    values: np.ndarray | None = None  # None for a pattern

    def __post_init__(self) -> None:
        indices = self.indices.view(np.uint32) if self.indices.dtype == np.int32 else self.indices
        for name, array in (
            ("indptr", np.ascontiguousarray(self.indptr, dtype=np.int64)),
            ("indices", np.ascontiguousarray(indices, dtype=np.uint32)),
            ("values", None if self.values is None else np.ascontiguousarray(self.values)),
        ):
            object.__setattr__(self, name, None if array is None else read_only(array))

    def __reduce__(self) -> tuple[Any, ...]:
        return CSR, (self.indptr, self.indices, self.values)

    @classmethod
    def from_sorted(
        cls, size: int, rows: np.ndarray, columns: np.ndarray, values: np.ndarray | None = None
    ) -> "CSR":
        """Build from distinct entries in row-major order."""
        return cls(np.searchsorted(rows, np.arange(size + 1, dtype=rows.dtype)), columns, values)

    @classmethod
    def from_distinct(
        cls, size: int, rows: np.ndarray, columns: np.ndarray, values: np.ndarray | None = None
    ) -> "CSR | None":
        """Build from entries in any order, by a counting sort; None if one of them is repeated."""
        data = np.ones(len(rows), bool) if values is None else values
        matrix = scipy.sparse.csr_array((data, (rows, columns)), shape=(size, size))
        if matrix.nnz < len(rows):
            return None
        return cls(matrix.indptr, matrix.indices, None if values is None else matrix.data)

    @classmethod
    def from_graphblas(cls, matrix: Matrix, *, pattern: bool = False) -> "CSR":
        indptr, indices, values = matrix.to_csr()
        return cls(indptr, indices, None if pattern else values)

    @property
    def size(self) -> int:
        return len(self.indptr) - 1

    @property
    def entries(self) -> int:
        return len(self.indices)

    def degrees(self) -> np.ndarray:
        return np.diff(self.indptr)

    def rows(self) -> np.ndarray:
        """The row of each entry."""
        return np.repeat(np.arange(self.size, dtype=np.uint32), self.degrees())

    def loops(self) -> np.ndarray:
        """Whether each row has an entry on the diagonal."""
        return self.with_values(None).scipy_view(bool).diagonal()

    def with_values(self, values: np.ndarray | None) -> "CSR":
        return CSR(self.indptr, self.indices, values)

    def select(self, keep: np.ndarray) -> "CSR":
        """The entries where `keep` is true."""
        kept = np.flatnonzero(keep)
        values = None if self.values is None else self.values[kept]
        if self.entries > 8 * self.size:
            return CSR(np.searchsorted(kept, self.indptr), self.indices[kept], values)
        before = np.zeros(self.entries + 1, np.int64)  # with short rows, counting beats searching
        np.cumsum(keep, out=before[1:])
        return CSR(before[self.indptr], self.indices[kept], values)

    def induced(self, vertices: np.ndarray) -> tuple["CSR", np.ndarray]:
        """The rows and columns where `vertices` is true, renumbered; and which entries stay."""
        keep = np.repeat(vertices, self.degrees()) & vertices[self.indices]
        part = self.select(keep)
        numbers = np.cumsum(vertices, dtype=np.uint32) - np.uint32(1)
        indptr = part.indptr[np.append(vertices, True)]
        return CSR(indptr, numbers[part.indices], part.values), keep

    def row(self, index: int) -> np.ndarray:
        """The columns of one row's entries."""
        return self.indices[self.indptr[index] : self.indptr[index + 1]]

    def locate(self, part: "CSR") -> np.ndarray:
        """The position of each entry of `part`, all of which this matrix has too."""
        numbered = self.with_values(np.arange(1, self.entries + 1)).scipy_view()
        return numbered.multiply(part.with_values(None).scipy_view(np.int64)).data - 1

    def transposed(self) -> "CSR":
        flipped = self.scipy_view(bool).tocsc()
        return CSR(flipped.indptr, flipped.indices, None if self.values is None else flipped.data)

    def mirrored(self) -> "CSR":
        """The symmetric matrix of which this is the upper triangle."""
        if self.entries <= min(1 << 20, 4 * self.size):  # quicker for short rows, in more memory
            numbered = self.with_values(np.arange(1, self.entries + 1, dtype=np.int32)).scipy_view()
            both = numbered.maximum(numbered.T)
            values = None if self.values is None else self.values[both.data - 1]
            return CSR(both.indptr, both.indices, values)
        if self.values is None:
            upper = self.scipy_view(bool)
            both = upper + upper.T
            return CSR(both.indptr, both.indices)
        strict = self.select(self.indices != self.rows()) if self.loops().any() else self
        if self.values.all():  # SciPy's sum is quicker, but drops zeros
            both = self.scipy_view() + strict.scipy_view().T
            return CSR(both.indptr, both.indices, both.data)
        return strict.transposed().beside(self)

    def is_symmetric(self) -> bool:
        """A few entries settle it for most matrices that are not, without a transpose."""
        places = np.arange(0, self.entries, self.entries // 16 + 1)
        for place, row in zip(
            places, np.searchsorted(self.indptr, places, "right") - 1, strict=True
        ):
            column = self.indices[place]
            mirror = self.indptr[column] + np.flatnonzero(self.row(column) == row)
            if not len(mirror):
                return False
            if self.values is not None and not _same(self.values[[place]], self.values[mirror]):
                return False
        return self.equals(self.transposed())

    def beside(self, right: "CSR") -> "CSR":
        """Each row followed by that row of `right`. It is sorted only if `right` lies beyond it."""
        indptr = self.indptr + right.indptr
        cuts = np.unique(
            np.r_[0, np.searchsorted(indptr, np.arange(0, indptr[-1], 1 << 18)), self.size]
        )
        runs = np.column_stack([self.degrees(), right.degrees()])

        def interleave(first: np.ndarray, second: np.ndarray) -> np.ndarray:
            both = np.empty(indptr[-1], dtype=second.dtype)
            for start, stop in pairwise(cuts):  # in blocks, to keep the masks small
                on_right = np.repeat(np.tile([False, True], stop - start), runs[start:stop].ravel())
                block = both[indptr[start] : indptr[stop]]
                block[on_right] = second[right.indptr[start] : right.indptr[stop]]
                block[~on_right] = first[self.indptr[start] : self.indptr[stop]]
            return both

        values = None
        if self.values is not None and right.values is not None:
            values = interleave(self.values, right.values)
        return CSR(indptr, interleave(self.indices, right.indices), values)

    def equals(self, other: "CSR") -> bool:
        if self.values is None or other.values is None:
            same_values = self.values is other.values or self.entries == 0
        else:
            same_values = _same(self.values, other.values)
        return (
            same_values
            and np.array_equal(self.indptr, other.indptr)
            and np.array_equal(self.indices, other.indices)
        )

    def scipy_view(self, pattern_dtype: type = np.float64) -> scipy.sparse.csr_array:
        """A SciPy array that shares these read-only arrays. A pattern has ones."""
        values = np.ones(self.entries, pattern_dtype) if self.values is None else self.values
        indptr = self.indptr.astype(np.int32) if self.entries < 2**31 else self.indptr
        return scipy.sparse.csr_array(
            (values, self.indices.view(np.int32), indptr), shape=(self.size, self.size)
        )

    def to_graphblas(self) -> Matrix:
        """A new, finished GraphBLAS matrix. A pattern has FP64 ones, stored once."""
        if self.entries == 0:
            return Matrix(float if self.values is None else self.values.dtype, self.size, self.size)
        values = 1.0 if self.values is None else self.values.copy()
        return from_rows((self.size, self.size), self.indptr, self.indices, values).wait()


def _same(first: np.ndarray, second: np.ndarray) -> bool:
    """NaN equals NaN. That comparison is several times as slow, so the plain one comes first."""
    return np.array_equal(first, second) or np.array_equal(first, second, equal_nan=True)
