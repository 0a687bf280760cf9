"""Brandes's algorithm, one source to a thread, for small and for deep graphs.

The GraphBLAS form makes several calls per level, which on these graphs is most of the time.
"""

from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import Advance, in_parallel
from .runtime import Rows, kernel, prefetch, size_of, steps_in, unsigned


class _Sweep(NamedTuple):
    """One thread's arrays. `state` and `paths` are all 0 between two sources."""

    total: Array
    state: Array  # 0 unseen, 1 on the next level, 2 behind
    paths: Array  # the number of shortest paths to each vertex
    order: Array  # the vertices as they were found
    ends: Array  # those of order[i] are successors[ends[i]:ends[i + 1]]
    successors: Array


def dependencies(A: Rows, starts: Array, wanted: Array | None, advance: Advance) -> Array:
    """The sum of the starts' dependencies on each vertex."""
    size, totals = size_of(A), []
    add_source = _add_source.sized(len(starts) * steps_in(A))

    def new_sweep() -> _Sweep:
        totals.append(total := np.zeros(size))
        return _Sweep(
            total=total,
            state=np.zeros(size, np.uint8),
            paths=np.zeros(size),
            order=np.empty(size + 1, np.uint32),
            ends=np.empty(size + 1, np.int64),
            successors=np.empty(len(A.indices) + 1, np.uint32),
        )

    def add(source: int, sweep: _Sweep) -> None:
        if not add_source(A.indptr, A.indices, wanted, source, sweep, False):
            add_source(A.indptr, A.indices, wanted, source, sweep, True)
        advance(1)

    in_parallel(add, starts.tolist(), new_sweep)
    return sum(totals[1:], totals[0])


@kernel
def _add_source(
    indptr: Array, indices: Array, wanted: Array | None, source: int, sweep: _Sweep,
    logarithmic: bool,
) -> bool:  # fmt: skip
    """Add one source's dependencies to `total`; or return False if its path counts overflow.

    Paths count if they end at a vertex where `wanted` is 1, or anywhere if it is None.
    With `logarithmic`, counts are kept as logarithms, which is slower and cannot overflow.
    """
    total, state, paths, order, ends, successors = sweep
    order[0] = source
    state[source] = 2
    paths[source] = 1.0
    head, tail = 0, 1
    ends[0] = stored = 0
    greatest = 0.0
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
        state[order[i]] = 0
        paths[order[i]] = 0.0
    return finite
