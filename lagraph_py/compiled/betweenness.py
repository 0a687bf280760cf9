"""Brandes's algorithm, one source at a time.

Algorithm 6 makes a dozen GraphBLAS calls per level and keeps dense matrices. This loop measures
over twice as fast on shallow graphs, and far more on deep ones.
"""

import numpy as np
from numpy import ndarray as Array

from .runtime import kernel, prefetch, unsigned


@kernel
def add_dependencies(
    indptr: Array, indices: Array, wanted: Array | None, source: int, total: Array, state: Array,
    paths: Array, order: Array, ends: Array, successors: Array, logarithmic: bool,
) -> bool:  # fmt: skip
    """Add one source's dependencies to `total`; or return False if its path counts overflow.

    Paths count if they end at a vertex where `wanted` is 1, or anywhere if it is None.
    With `logarithmic`, counts are kept as logarithms, which is slower and cannot overflow. The
    other arrays are scratch. `state` (0 unseen, 1 on the next level, 2 behind) and `paths` are
    all 0 before and after.
    """
    order[0], state[source], paths[source] = source, 2, 1.0
    head, tail, stored, greatest = 0, 1, 0, 0.0
    ends[0] = 0
    while head < tail:
        end = tail
        for i in range(head, end):
            if i + 8 < end:
                prefetch(indices, indptr[order[i + 8]])
            u, first = order[i], stored
            for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
                v = indices[e]
                was = state[v]
                order[unsigned(tail)] = successors[unsigned(stored)] = v
                tail += was == 0
                stored += was != 2
                state[v] = max(was, 1)
            ends[i + 1] = stored
            here = paths[u]
            greatest = max(greatest, here)
            for j in range(unsigned(first), unsigned(stored)):
                v = successors[j]
                if logarithmic and paths[v] != 0:  # 1 + log(count), so that 0 still means none
                    paths[v] = np.logaddexp(paths[v], here)
                else:
                    paths[v] += here
        for i in range(end, tail):
            state[order[i]] = 2
            prefetch(indptr, order[i])
        head = end
    finite = greatest < 1e300
    if finite:
        for i in range(tail - 1, 0, -1):
            # Behind the sweep, paths[v] has become (1 + dependency) / count, or its logarithm.
            u, dependency = order[i], 0.0
            for j in range(unsigned(ends[i]), unsigned(ends[i + 1])):
                share = paths[successors[j]]
                dependency += np.exp(share + paths[u]) if logarithmic else share * paths[u]
            total[u] += dependency
            passed = dependency + (1 if wanted is None else wanted[u])
            paths[u] = np.log(passed) - paths[u] if logarithmic else passed / paths[u]
    for i in range(unsigned(tail)):
        state[order[i]], paths[order[i]] = 0, 0.0
    return finite
