"""The DODGr as arrays, for the compiled triangle loops. It equals `notation.tripoll.dodgr`."""

import numpy as np

from ..compiled import triangles as kernels
from ..resources import in_parallel, row_chunks
from .csr import CSR


def orient(A: CSR, degrees: np.ndarray) -> CSR:
    """The pattern of a symmetric matrix's DODGr."""
    indptr = np.zeros(A.size + 1, dtype=np.int64)

    def orient_rows(rows: tuple[int, int]) -> np.ndarray:
        kept = np.empty(A.indptr[rows[1]] - A.indptr[rows[0]], dtype=np.uint32)
        return kept[: kernels.orient(A.indptr, A.indices, degrees, indptr[1:], kept, *rows)]

    indices = np.concatenate(in_parallel(orient_rows, row_chunks(A.indptr)))
    return CSR(np.cumsum(indptr, out=indptr), indices)
