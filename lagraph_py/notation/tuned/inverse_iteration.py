"""The leading eigenvector of a long, thin graph, by SciPy's sparse LU factorisation."""

import numpy as np
import scipy.sparse

from . import perron
from .eigenvector import Leading
from .iteration import meets


def inverse_iteration(M: scipy.sparse.csr_array, rounds: int, tol: float) -> Leading | None:
    """Return None if it does not converge."""
    M = M.copy()
    M.eliminate_zeros()
    found = perron.limit(M, np.ones(M.shape[0]), perron.Effort(rounds, tol, False, True, 0))
    if not meets(found.error, tol):
        return None
    return Leading(found.value, found.vector, found.rounds, True)
