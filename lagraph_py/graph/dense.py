"""Which cells of a dense matrix are edges."""

from typing import Any

import numpy as np

from ..errors import ArgumentError, warn
from .columns import as_column, is_missing


def dense_array(A: Any) -> np.ndarray:
    """An array of numbers, with 0 in the cells that are masked, None or `pandas.NA`."""
    try:
        has_masks = isinstance(A, list | tuple) and any(map(np.ma.isMaskedArray, A))
        dense = np.asarray(np.ma.filled(np.ma.array(A) if has_masks else A, 0))
    except ValueError as error:
        raise ArgumentError(f"the matrix's rows differ in length: {error}") from None
    if dense.dtype.kind == "O" and dense.ndim == 2:
        cells = (False if cell is np.ma.masked or is_missing(cell) else cell for cell in dense.flat)
        dense = as_column(cells, "the matrix").reshape(dense.shape)
    if dense.dtype.kind not in "biufc":
        raise ArgumentError(
            f"expected a GraphBLAS, SciPy or NumPy matrix of numbers, not {type(A).__name__}; "
            "see also read, Graph.from_edges, Graph.from_pandas and Graph.from_networkx"
        )
    return dense


def edge_cells(
    rows: np.ndarray, columns: np.ndarray, values: np.ndarray, off_diagonal: int
) -> np.ndarray | slice:
    """Choose the edges among the cells that are not 0. So many cells lie `off_diagonal` in all.

    NaN is no edge. Nor is infinity, as in a table of distances, unless 0 stands for that too.
    """
    if values.dtype.kind != "f" or (finite := np.isfinite(values)).all():
        return slice(None)
    has_zeros = np.count_nonzero(rows != columns) < off_diagonal
    unclear = np.isinf(values) if has_zeros else np.isneginf(values)
    if unclear.any():
        cell = int(unclear.argmax())
        beside = " and other cells are 0 or missing" if values[cell] > 0 else ""
        raise ArgumentError(
            f"cell [{rows[cell]}, {columns[cell]}] is {values[cell]}{beside}, so it may be a "
            "weight or no edge; put NaN where there is no edge, or use a sparse matrix, in which "
            "every stored entry is one"
        )
    return finite


def warn_if_edge_list(A: Any) -> None:
    """Two pairs or three triples make a square matrix, but were probably meant as edges."""
    if not isinstance(A, list | tuple) or len(A) not in (2, 3):
        return
    if all(isinstance(row, tuple) for row in A) and all(
        isinstance(end, int | np.integer) for row in A for end in row[:2]
    ):
        warn(
            f"these tuples were taken as the rows of a {len(A)} × {len(A)} matrix; if they are "
            "edges, use Graph.from_edges(*zip(*edges)), and if they are rows, pass them as lists"
        )
