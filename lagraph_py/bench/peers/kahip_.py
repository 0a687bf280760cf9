"""KaHIP's strong mode, which cuts the least weight that it can between clusters of equal size."""

import kahip
import numpy as np

from ..problem import Problem
from . import Trial

_IMBALANCE = 0.03  # its default
_STRONG = 2


def p_spectral(problem: Problem) -> Trial:
    A = problem.affinity.csr
    weights = np.ones(A.entries) if A.values is None else A.values
    # It takes whole weights, and adds them in 32 bits.
    if (weights % 1).any() or weights.sum() >= 2**30:
        weights = np.ceil(weights / weights.sum() * 2**29)
    graph = [1] * A.size, A.indptr.tolist(), weights.astype(int).tolist(), A.indices.tolist()
    return Trial(
        lambda: kahip.kaffpa(*graph, problem.k, _IMBALANCE, True, 0, _STRONG),
        lambda result: np.array(result[1]),
    )
