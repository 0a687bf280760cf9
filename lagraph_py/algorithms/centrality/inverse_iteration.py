"""The leading eigenvector of a long, thin graph, by SciPy's sparse LU factorisation.

Products move a score one edge a round, which on a path takes as many rounds as there are vertices.
Noda's inverse iteration takes a handful, and on such a graph its factors are small.
"""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu
from threadpoolctl import threadpool_limits

from ...notation.eigenvector import Leading, unit

_MOST_WORK = 1e9  # multiplications in a factorisation, which is about a second
_MOST_ROUNDS = 100


def inverse_iteration(M: scipy.sparse.csr_array, rounds: int, tol: float) -> Leading | None:
    """Return None if the factors would be large, or if it does not converge."""
    n, both = M.shape[0], (M + M.T).tocsr()
    order = reverse_cuthill_mckee(both, symmetric_mode=True)
    identity = scipy.sparse.eye_array(n, format="csr")
    band = both[order][:, order] + identity
    widths = np.arange(n) - np.minimum.reduceat(band.indices, band.indptr[:-1])
    if np.square(widths, dtype=np.float64).sum() > _MOST_WORK:
        return None
    M, x = M[order][:, order], unit(np.ones(n))
    shift = float(M.sum(axis=1).max()) * (1 + 1e-9)  # it stays above λ, so y stays positive
    with threadpool_limits(1, "blas"):
        for done in range(1, min(rounds, _MOST_ROUNDS) + 1):
            y = splu((shift * identity - M).tocsc(), "NATURAL", diag_pivot_thresh=0).solve(x)
            if not 0 < y.min() <= y.max() < 1e150:
                return None
            excess = float((x / y).min())  # the shift is at least this far above λ
            x, previous = np.maximum(unit(y), 1e-250), x
            settled = excess < 1e-4 * shift and np.linalg.norm(x - previous) <= tol
            if settled or excess < 1e-12 * shift:
                return Leading(shift - excess, x[np.argsort(order)], done, True)
            shift -= 0.99 * excess
    return None
