"""PageRank with a damping at or near 1, where restarts no longer bound the error."""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from .iteration import Estimate
from .perron import Effort, limit


def stationary(
    A: scipy.sparse.csr_array, alpha: float, teleport: np.ndarray, effort: Effort
) -> Estimate:
    """Where a walk from a uniform start spends its time. Its vector sums to 1.

    Restarts pass through one added vertex, which keeps the matrix of the walk sparse.
    """
    n = A.shape[0]
    steps = A.astype(np.longdouble)  # a row that sums to 1 only roughly would leak
    steps.eliminate_zeros()
    sums = steps.sum(axis=1)
    steps.data *= alpha / np.repeat(sums, np.diff(steps.indptr))
    leaving = np.where(sums > 0, 1 - np.longdouble(alpha), 1)
    arriving = teleport / teleport.sum(dtype=np.longdouble)
    column, row = scipy.sparse.csr_array(leaving[:, None]), scipy.sparse.csr_array(arriving[None])
    P = scipy.sparse.block_array([[steps, column], [row, None]], format="coo")
    labels = connected_components(P.astype(bool), connection="strong")[1]
    left_for_good = labels[P.row[labels[P.row] != labels[P.col]]]
    start = np.append(np.ones(n), 0.0)
    found = limit(P.T.tocsr(), start, effort, eligible=~np.isin(labels, left_for_good))
    x, restarted = found.vector[:n].copy(), labels[:n] == labels[n]
    if found.vector[n] > 0 and x[restarted].any():  # a restart takes no time
        x[restarted] *= 1 + found.vector[n] / x[restarted].sum()
    return found._replace(vector=x / x.sum())
