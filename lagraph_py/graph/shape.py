"""Cheap estimates of what kind of graph a matrix holds, by which methods are chosen."""

import numpy as np

from .csr import CSR

_LEVELS = 16


def is_shallow(A: CSR) -> bool:
    """Whether a search from the vertex of highest degree soon has a level with many of the edges.

    That is an eighth of them, or a 64th while the levels still triple.
    """
    if A.entries == 0:
        return True
    frontier = np.array([A.degrees().argmax()])
    seen, before = np.zeros(A.size, bool), A.entries
    for _ in range(_LEVELS):
        seen[frontier] = True
        firsts = A.indptr[frontier]
        lengths = A.indptr[frontier + 1] - firsts
        edges = int(lengths.sum())
        if edges * (64 if edges >= max(3 * before, 4096) else 8) >= A.entries:
            return True
        skipped = np.repeat(firsts - (np.cumsum(lengths) - lengths), lengths)
        reached = np.sort(A.indices[skipped + np.arange(edges)]).astype(np.int64)
        frontier = reached[~seen[reached] & (np.diff(reached, prepend=-1) > 0)]
        before = edges
    return False


def has_whole_weights(A: CSR) -> bool:
    """Whether it has weights and none has a fraction. It stops at the first block that has one."""
    if A.values is None or A.values.dtype.kind != "f":
        return A.values is not None
    blocks = np.array_split(A.values, A.entries // 65536 + 1)
    return all(np.array_equal(block, np.rint(block)) for block in blocks)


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
