"""Move data between NumPy and GraphBLAS without copying it.

The tuned forms do their bookkeeping in NumPy, and every pass over the edges in GraphBLAS. A `put`
hands an array's memory over, so that array must not be used again. A `take` hands memory back and
leaves the GraphBLAS object empty, which also spares it the wait for the garbage collector.

This is the only module that hands memory over. One side always lets go before the other takes hold,
so an interrupt between the two may lose an array, but cannot have it freed twice. `pack` and
`unpack` go through python-graphblas, which has the other order, and there `interrupts` holds Ctrl-C
back.

A *cell* is a position in a k × n matrix, counted row by row: row × n + column.
"""

from typing import Any

import numpy as np
from graphblas import Matrix, Vector
from graphblas.core import NULL, ffi, lib
from graphblas.exceptions import check_status
from suitesparse_graphblas.utils import claim_buffer, unclaim_buffer

from .interrupts import guard_hand_overs, keep_interrupts_of_finalisers

guard_hand_overs()
keep_interrupts_of_finalisers()

# A push scatters into a new sparse result, while a pull streams along the rows of the transpose.
PUSH_COST = 16  # of an edge, in units of an edge that is pulled
ROW_COST = 4  # of finding a row to push, in units of an edge that is pushed

_INDEX, _MARK = np.dtype(np.uint64), np.dtype(bool)
_POINTERS = {_INDEX: "GrB_Index**", _MARK: "int8_t**"}


def for_pushes(dtype: Any, *shape: int) -> Any:
    """A vector or matrix that stays sparse, as `take_entries` and `take_cells` want it.

    Use it for outputs: a `put` makes it forget that setting.
    """
    X = Vector(dtype, *shape) if len(shape) == 1 else Matrix(dtype, *shape)
    X.ss.config["sparsity_control"] = "sparse"
    return X


def push_method(edges: int, cells: int) -> str:
    """GraphBLAS's own choice clears a workspace of all cells sooner than that pays."""
    return "hash" if 8 * edges < cells else "saxpy"


def pack(X: Vector | Matrix, format: str, **parts: Any) -> None:
    """Give X the arrays of one of SuiteSparse's formats, named as `unpack` names them."""
    getattr(X.ss, f"pack_{format}")(**parts | {"take_ownership": True})


def unpack(X: Vector | Matrix, format: str, **options: Any) -> dict[str, Any]:
    """Take X's arrays, in one of SuiteSparse's formats."""
    return X.ss.unpack(format, **options)


def put(X: Vector | Matrix, values: np.ndarray) -> None:
    """Make X full. A matrix takes its values row by row, in one dimension or two."""
    _give(X, lib.GxB_Vector_pack_Full if X.ndim == 1 else lib.GxB_Matrix_pack_FullR, [], values)


def take(X: Vector | Matrix) -> np.ndarray:
    """The values of a full vector, or of a full matrix row by row, in one dimension."""
    if X.ndim == 1:
        values, is_iso = _claim(X, lib.GxB_Vector_unpack_Full, [])
        return _values(values, is_iso, X._size)
    values, is_iso = _claim(X, lib.GxB_Matrix_unpack_FullR, [])
    return _values(values, is_iso, X._nrows * X._ncols)


def put_marks(v: Vector, marks: np.ndarray, values: Any = True) -> None:
    """Make a vector a bitmap, with an entry wherever `marks` is true. It keeps both arrays."""
    _give(v, lib.GxB_Vector_pack_Bitmap, [(marks, _MARK)], values, np.count_nonzero(marks))


def take_marks(v: Vector) -> tuple[np.ndarray, np.ndarray]:
    """Whether a vector has each entry, and values that mean something only where it has."""
    marks, values, is_iso = _claim(v, lib.GxB_Vector_unpack_Bitmap, [_MARK], ffi.new("GrB_Index*"))
    return marks[: v._size], _values(values, is_iso, v._size)


def put_entries(v: Vector, indices: np.ndarray, values: Any, ascending: bool = False) -> None:
    """Give a vector entries at distinct indices. It keeps `values`, and copies `indices`."""
    pattern = [(indices.astype(_INDEX), _INDEX)]
    _give(v, lib.GxB_Vector_pack_CSC, pattern, values, len(indices), not ascending)


def take_entries(v: Vector) -> tuple[np.ndarray, np.ndarray]:
    """A vector's indices, in any order, and its values."""
    count = ffi.new("GrB_Index*")
    if v.ss.format == "bitmap":  # NumPy lists the marks sooner than GraphBLAS does
        marks, values, is_iso = _claim(v, lib.GxB_Vector_unpack_Bitmap, [_MARK], count)
        indices = np.flatnonzero(marks[: v._size])
        return indices, _values(values, True, count[0]) if is_iso else values.take(indices)
    indices, values, is_iso = _claim(v, lib.GxB_Vector_unpack_CSC, [_INDEX], count, _flag())
    return indices[: count[0]].view(np.int64), _values(values, is_iso, count[0])


def put_rows(
    M: Matrix, indptr: np.ndarray, columns: np.ndarray, values: Any, ascending: bool = True
) -> None:
    """Give a matrix compressed rows. It keeps `values`, and indices that are UINT64 already."""
    _give(M, lib.GxB_Matrix_pack_CSR, [(indptr, _INDEX), (columns, _INDEX)], values, not ascending)


def take_rows(M: Matrix, ascending: bool = False) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A matrix's compressed rows: where each starts, the columns and the values."""
    indptr, columns, values, is_iso = _claim(
        M, lib.GxB_Matrix_unpack_CSR, [_INDEX, _INDEX], NULL if ascending else _flag())
    indptr = indptr[: M._nrows + 1].view(np.int64)
    return indptr, columns[: indptr[-1]].view(np.int64), _values(values, is_iso, indptr[-1])


def from_rows(
    shape: tuple[int, int], indptr: np.ndarray, columns: np.ndarray, values: Any,
    ascending: bool = True,
) -> Matrix:
    """A new matrix of compressed rows. It keeps `values`, and copies the indices."""
    M = Matrix(np.asarray(values).dtype, *shape)
    put_rows(M, indptr.astype(_INDEX), columns.astype(_INDEX), values, ascending)
    return M


def put_cells(M: Matrix, cells: np.ndarray, values: Any, ascending: bool = False) -> None:
    """Give a matrix entries at distinct cells, listed row by row. It keeps `values`."""
    if M._nrows == 1:
        return put_rows(M, np.array([0, len(cells)]), cells.astype(_INDEX), values, ascending)
    starts = np.arange(M._nrows + 1) * M._ncols
    indptr = np.searchsorted(cells, starts)
    columns = np.empty(len(cells), _INDEX)
    np.subtract(cells, np.repeat(starts[:-1], np.diff(indptr)), out=columns.view(np.int64))
    return put_rows(M, indptr, columns, values, ascending)


def take_cells(M: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """A matrix's cells, row by row but in any order within a row, and its values."""
    indptr, cells, values = take_rows(M)
    if M._nrows > 1:
        cells += np.repeat(np.arange(M._nrows) * M._ncols, np.diff(indptr))
    return cells, values


def _give(X: Any, pack: Any, pattern: list[tuple[Any, np.dtype]], values: Any, *more: Any) -> None:
    """Call one of SuiteSparse's `pack` functions. A scalar is the value of every entry."""
    is_iso = not isinstance(values, np.ndarray) or values.ndim == 0
    pointers: list[Any] = []
    sizes: list[int] = []
    for array, dtype in (*pattern, ([values] if is_iso else values, X.dtype.np_type)):
        array = np.asarray(array, dtype, order="C")
        if not (array.flags.owndata and array.flags.writeable):
            array = array.copy()
        kind = _POINTERS[dtype] if len(sizes) < len(pattern) else "void**"
        pointers.append(ffi.new(kind, ffi.cast("void*", ffi.from_buffer(array))))
        sizes.append(array.nbytes)
        unclaim_buffer(array)
    check_status(pack(X._carg, *pointers, *sizes, is_iso, *more, NULL), X)


def _claim(X: Any, unpack: Any, pattern: list[np.dtype], *more: Any) -> list[Any]:
    """Call an `unpack` function. Returns the pattern's arrays, the values and whether it is iso."""
    pointers = [*(ffi.new(_POINTERS[dtype]) for dtype in pattern), ffi.new("void**")]
    sizes, is_iso = [ffi.new("GrB_Index*") for _ in pointers], _flag()
    check_status(unpack(X._carg, *pointers, *sizes, is_iso, *more, NULL), X)
    arrays = [
        claim_buffer(ffi, pointer[0], size[0] // dtype.itemsize, dtype)
        for pointer, size, dtype in zip(pointers, sizes, [*pattern, X.dtype.np_type], strict=True)
    ]
    return [*arrays, is_iso[0]]


def _flag() -> Any:
    return ffi.new("bool*")


def _values(values: np.ndarray, is_iso: bool, count: int) -> np.ndarray:
    """GraphBLAS stores a value once if all entries share it, and may have room to spare."""
    if is_iso and count:
        return np.full(count, values[0])
    return values if len(values) == count else values[:count]


def dot(x: np.ndarray, y: np.ndarray) -> float:
    """The inner product, without BLAS, whose threads would compete with those of GraphBLAS."""
    return float(np.einsum("i,i", x, y))
