"""Cheap estimates of what kind of graph a matrix holds, by which methods are chosen."""

import numpy as np

from .csr import CSR

_LEVELS = 10
_SHARE = 32  # a level is wide if it has 1/32 of the entries


def is_shallow(A: CSR) -> bool:
    """Whether a search from the vertex of highest degree has a wide level among its first ten."""
    if A.entries == 0:
        return True
    frontier = np.array([A.degrees().argmax()])
    seen = np.zeros(A.size, bool)
    for _ in range(_LEVELS):
        seen[frontier] = True
        firsts = A.indptr[frontier]
        lengths = A.indptr[frontier + 1] - firsts
        if lengths.sum() * _SHARE >= A.entries:
            return True
        skipped = np.repeat(firsts - (np.cumsum(lengths) - lengths), lengths)
        reached = A.indices[skipped + np.arange(len(skipped))]
        frontier = np.unique(reached[~seen[reached]]).astype(np.int64)
    return False


def light_limit(A: CSR) -> float:
    """A weight below which a vertex has about eight edges, going by a sample.

    Where there are hubs, three are enough to keep most vertices joined.
    """
    if A.values is None or A.entries == 0:
        return 1.0
    sample = A.values[:: A.entries // 4096 + 1].astype(np.float64)
    mean = A.entries / A.size
    share = (3 if A.degrees().max() > 100 * mean else 8) / mean
    return float(np.quantile(sample, min(share, 1.0)) * max(share, 1.0)) or 1.0
