"""Brandes's dependencies for weighted paths and for edges, one source to a thread.

The GraphBLAS form builds two matrices for each source, and then takes a step for each level.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from ..resources import in_parallel
from .runtime import Rows, kernel, signed, size_of, steps_in, unsigned


class _Sweep(NamedTuple):
    """One thread's arrays."""

    total: Array  # for each vertex, or for each entry
    paths: Array  # the number of shortest paths to each vertex
    waiting: Array  # how many edges of those paths have yet to arrive; 0 between two sources
    order: Array  # the vertices, each after those on its paths
    ends: Array  # the entries tight[ends[u]:ends[u + 1]] lead on from u along shortest paths
    tight: Array


class Job(NamedTuple):
    starts: Array
    distances: Callable[[int], Array]  # from a start, as floats
    tolerance: float  # lengths within this share count as equal
    wanted: Array  # 1 at the vertices where paths may end, and else 0
    on_edges: bool


def dependencies(A: Rows, job: Job) -> Array:
    """The sum of the starts' dependencies on each vertex, or on each entry."""
    size, totals = size_of(A), []
    steps = len(job.starts) * steps_in(A)
    find_tight, add_source = _find_tight.sized(steps), _add_source.sized(steps)

    def new_sweep() -> _Sweep:
        totals.append(total := np.zeros(len(A.indices) if job.on_edges else size))
        return _Sweep(
            total=total,
            paths=np.empty(size),
            waiting=np.zeros(size, np.int32),
            order=np.empty(size + 1, np.uint32),
            ends=np.zeros(size + 1, np.int64),
            tight=np.empty(len(A.indices) + 1, np.int64),
        )

    def add(source: int, sweep: _Sweep) -> None:
        find_tight(A.indptr, A.indices, A.values, job.distances(source), job.tolerance, sweep)
        if not add_source(A.indices, job.wanted, source, sweep, job.on_edges, False):
            add_source(A.indices, job.wanted, source, sweep, job.on_edges, True)

    in_parallel(add, job.starts.tolist(), new_sweep)
    return sum(totals[1:], totals[0])


@kernel
def _find_tight(
    indptr: Array, indices: Array, weights: Array | None, distance: Array, tolerance: float,
    sweep: _Sweep,
) -> None:  # fmt: skip
    """List the entries that lie on shortest paths."""
    ends, tight = sweep.ends, sweep.tight
    stored = 0
    for u in range(len(distance)):
        here = distance[u]
        if here < np.inf:
            for e in range(unsigned(indptr[u]), unsigned(indptr[u + 1])):
                offer = here + (1.0 if weights is None else weights[e])
                tight[unsigned(stored)] = e  # write always, since a hit cannot be predicted
                stored += signed(offer <= distance[indices[e]] * (1 + tolerance))
        ends[u + 1] = stored


@kernel
def _add_source(
    indices: Array, wanted: Array, source: int, sweep: _Sweep, on_edges: bool, logarithmic: bool
) -> bool:
    """Add one source's dependencies to `total`; or return False if its path counts overflow.

    With `logarithmic`, counts are kept as logarithms, which is slower and cannot overflow.
    """
    total, paths, waiting, order, ends, tight = sweep
    for j in range(ends[len(paths)]):
        v = indices[unsigned(tight[j])]
        waiting[v] += 1
        paths[v] = -np.inf if logarithmic else 0.0
    order[0] = source
    paths[source] = 0.0 if logarithmic else 1.0
    head, tail = 0, 1
    greatest = 0.0
    while head < tail:
        u = order[head]
        head += 1
        greatest = max(greatest, paths[u])
        for j in range(unsigned(ends[u]), unsigned(ends[u + 1])):
            v = indices[unsigned(tight[j])]
            paths[v] = np.logaddexp(paths[v], paths[u]) if logarithmic else paths[v] + paths[u]
            waiting[v] -= 1
            order[unsigned(tail)] = v
            tail += signed(waiting[v] == 0)
    if not greatest < 1e300:
        return False
    for i in range(tail - 1, -1, -1):
        # Behind the sweep, paths[v] has become (1 + dependency) / count, or its logarithm.
        u = order[i]
        dependency = 0.0
        for j in range(unsigned(ends[u]), unsigned(ends[u + 1])):
            e = unsigned(tight[j])
            share = paths[indices[e]]
            share = np.exp(share + paths[u]) if logarithmic else share * paths[u]
            dependency += share
            if on_edges:
                total[e] += share
        if i and not on_edges:
            total[u] += dependency
        passed = dependency + wanted[u]
        paths[u] = np.log(passed) - paths[u] if logarithmic else passed / paths[u]
    return True
