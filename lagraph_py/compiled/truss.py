"""Peeling for the k-truss.

Algorithm 16 counts all triangles again in each round, however few edges the last one removed.
Updating only the counts that change measures over twice as fast.
"""

import numpy as np
from numpy import ndarray as Array

from .runtime import kernel


@kernel
def peel(
    indptr: Array, indices: Array, edge: Array, ends: Array, support: Array, alive: Array,
    stack: Array, size: int, least: int,
) -> int:  # fmt: skip
    """Remove edges of `stack[:size]`, and stack those left in fewer than `least` triangles.

    `edge` numbers the entries of a symmetric matrix, and `ends[:, e]` are edge e's ends, the one
    of lower degree first. Returns the size of the stack.
    """
    visited = 0
    while size > 0 and visited < 1 << 22:
        size -= 1
        u, v = ends[0, stack[size]], ends[1, stack[size]]
        alive[stack[size]] = False
        visited += indptr[u + 1] - indptr[u]
        vw, last = indptr[v], indptr[v + 1] - 1
        for uw in range(indptr[u], indptr[u + 1]):
            if alive[edge[uw]]:
                if vw + 64 < last and indices[vw + 64] < indices[uw]:
                    vw += 64 + np.searchsorted(indices[vw + 64 : last], indices[uw])
                while vw < last and indices[vw] < indices[uw]:
                    vw += 1
                if indices[vw] == indices[uw] and alive[edge[vw]]:
                    for side in (edge[uw], edge[vw]):
                        support[side] -= 1
                        if support[side] == least - 1:
                            stack[size] = side
                            size += 1
    return size
