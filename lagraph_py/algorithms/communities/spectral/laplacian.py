"""The Laplacian of a Graph's compressed rows, and the order in which it is quickest."""

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ....graph.csr import CSR
from ....notation.tuned.spectral import laplacian


def in_band_order(A: CSR) -> tuple[CSR, np.ndarray]:
    """A, renumbered so that neighbours lie close in memory, and the old number of each vertex."""
    if A.size == 0:
        return A, np.zeros(0, np.intp)
    order = reverse_cuthill_mckee(A.scipy_view().copy(), symmetric_mode=True)
    moved = A.scipy_view()[order][:, order].sorted_indices()
    return CSR(moved.indptr, moved.indices, moved.data), order


class Laplacian(laplacian.Laplacian):
    """That of a symmetric matrix. It also keeps the edges as rows, for the compiled loops."""

    def __init__(self, A: CSR, mass: np.ndarray | None = None) -> None:
        rows, weights = A.rows(), A.scipy_view().data
        upper = (rows < A.indices) & (weights > 0)
        tails, heads = rows[upper].astype(np.intp), A.indices[upper].astype(np.intp)
        numbers = CSR.from_sorted(A.size, tails, heads, np.arange(len(tails))).mirrored()
        super().__init__(tails, heads, weights[upper], numbers.scipy_view(), mass)
        self.adjacency = numbers.with_values(self.W.data)

    def weighted(self, weights: np.ndarray) -> CSR:
        return self.adjacency.with_values(self.symmetric(weights).data)
