"""Move data between NumPy and GraphBLAS without copying it.

The tuned forms do their bookkeeping in NumPy, and every pass over the edges in GraphBLAS. A `put`
hands an array's memory over, so that array must not be used again. A `take` hands memory back and
leaves the GraphBLAS object empty, which also spares it the wait for the garbage collector.

A *cell* is a position in a k × n matrix, counted row by row: row × n + column.
"""

from typing import Any

import numpy as np
from graphblas import Matrix, Vector

# A push scatters into a new sparse result, while a pull streams along the rows of the transpose.
PUSH_COST = 16  # of an edge, in units of an edge that is pulled


def for_pushes(dtype: Any, *shape: int) -> Any:
    """A vector or matrix that stays sparse, as `take_entries` and `take_cells` want it."""
    X = Vector(dtype, *shape) if len(shape) == 1 else Matrix(dtype, *shape)
    X.ss.config["sparsity_control"] = "sparse"
    return X


def push_method(edges: int, cells: int) -> str:
    """GraphBLAS's own choice clears a workspace of all cells sooner than that pays."""
    return "hash" if 8 * edges < cells else "saxpy"


def put(X: Vector | Matrix, values: np.ndarray) -> None:
    """Make X full. A matrix takes its values row by row, in one dimension or two."""
    if X.ndim == 1:
        X.ss.pack_full(values, take_ownership=True)
    else:
        X.ss.pack_fullr(values, take_ownership=True)


def take(X: Vector | Matrix) -> np.ndarray:
    """The values of a full vector, or of a full matrix row by row, in one dimension."""
    size = X.size if X.ndim == 1 else X.nrows * X.ncols
    return _values(X.ss.unpack("full" if X.ndim == 1 else "fullr", raw=True), size)


def put_marks(v: Vector, marks: np.ndarray) -> None:
    """Make a Boolean vector a bitmap, with an entry wherever `marks` is true."""
    v.ss.pack_bitmap(bitmap=marks, values=np.ones(1, bool), is_iso=True, take_ownership=True)


def put_entries(v: Vector, indices: np.ndarray, values: Any) -> None:
    """Give a vector entries at distinct indices. It keeps `values`, and copies `indices`."""
    is_scalar = np.ndim(values) == 0
    v.ss.pack_sparse(
        indices=indices.astype(np.uint64),
        values=np.array([values], v.dtype.np_type) if is_scalar else values,
        is_iso=is_scalar,
        take_ownership=True,
    )


def take_entries(v: Vector) -> tuple[np.ndarray, np.ndarray]:
    """A vector's indices, in any order, and its values."""
    if v.ss.format == "bitmap":  # NumPy lists the marks sooner than GraphBLAS does
        parts = v.ss.unpack("bitmap", raw=True)
        indices = np.flatnonzero(parts["bitmap"][: v.size])
        values = _values(parts, len(indices)) if parts["is_iso"] else parts["values"].take(indices)
        return indices, values
    parts = v.ss.unpack("sparse", raw=True)
    count = parts["nvals"]
    return parts["indices"][:count].view(np.int64), _values(parts, count)


def put_cells(M: Matrix, cells: np.ndarray, values: Any, ascending: bool = False) -> None:
    """Give a matrix entries at distinct cells, listed row by row. It keeps `values`."""
    is_scalar = np.ndim(values) == 0
    starts = np.arange(M.nrows + 1) * M.ncols
    indptr = np.searchsorted(cells, starts)
    columns = np.empty(len(cells), np.uint64)
    np.subtract(cells, np.repeat(starts[:-1], np.diff(indptr)), out=columns.view(np.int64))
    M.ss.pack_csr(
        indptr=indptr.astype(np.uint64),
        col_indices=columns,
        values=np.array([values], M.dtype.np_type) if is_scalar else values,
        is_iso=is_scalar,
        sorted_cols=ascending,
        take_ownership=True,
    )


def take_cells(M: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """A matrix's cells, row by row but in any order within a row, and its values."""
    parts = M.ss.unpack("csr", raw=True)
    indptr = parts["indptr"][: M.nrows + 1].view(np.int64)
    cells = parts["col_indices"][: indptr[-1]].view(np.int64)
    if M.nrows > 1:
        cells += np.repeat(np.arange(M.nrows) * M.ncols, np.diff(indptr))
    return cells, _values(parts, len(cells))


def _values(parts: dict[str, Any], count: int) -> np.ndarray:
    """GraphBLAS stores a value once if all entries share it, and may have room to spare."""
    values = parts["values"]
    if parts["is_iso"] and count:
        return np.full(count, values[0])
    return values if len(values) == count else values[:count]


def dot(x: np.ndarray, y: np.ndarray) -> float:
    """The inner product, without BLAS, whose threads would compete with those of GraphBLAS."""
    return float(np.einsum("i,i", x, y))
