"""Multiply a sparse matrix by a panel: a few full columns, held row by row in NumPy.

One pass over the edges then serves all the columns. GraphBLAS has vector instructions for exactly
this product: plus.times, added to a full matrix. It sums each row in the order of its entries, on
any number of threads.
"""

import numpy as np
from graphblas import Matrix, binary
from graphblas.semiring import plus_times

from .arrays import put, take


def add_product(total: np.ndarray, M: Matrix, panel: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Use up both arrays, and return `total` ⊕ M `panel` and the panel again, in their shape."""
    shape, width = panel.shape, panel.size // M.ncols
    Y, X = Matrix(M.dtype, M.nrows, width), Matrix(M.dtype, M.ncols, width)
    for Full, values in ((Y, total), (X, panel)):
        Full.ss.config["format"] = "by_row"  # a single column would be held by column
        put(Full, values)
    Y(binary.plus) << plus_times[M.dtype](M @ X)            # Y ⊕= M ⊕.⊗ X
    return _shaped(take(Y), shape), _shaped(take(X), shape)


def _shaped(values: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """A view would not own its memory, so the next `put` would have to copy it."""
    if not values.flags.owndata:
        return values.reshape(shape)
    values.resize(shape, refcheck=False)  # to the same size, which moves nothing
    return values
