"""A maximal matching, greedily: each free vertex in turn takes its first free neighbour.

It reads few of the edges, where GraphBLAS gives every edge a key and reads them in each round.
"""

import numpy as np
from numpy import ndarray as Array

from .runtime import Rows, kernel, size_of, steps_in, unsigned

_RUNS = 1024  # of neighbouring rows, which are shuffled whole to keep memory access sequential
_STRIDE = 1 << 18  # vertices between two chances for Ctrl-C


def greedy(A: Rows, random: np.random.Generator) -> Array:
    """Each vertex's mate, or -1. A is symmetric."""
    size = size_of(A)
    mate, run = np.full(size, -1, np.int32), size // _RUNS + 1
    starts = random.permutation(np.arange(0, size, run))
    match, step = _match.sized(steps_in(A)), _STRIDE // run + 1
    for first in range(0, len(starts), step):
        match(A.indptr, A.indices, starts[first : first + step], run, mate)
    return mate


@kernel
def _match(indptr: Array, indices: Array, starts: Array, run: int, mate: Array) -> None:
    """Visit `run` vertices from each of `starts`."""
    for start in starts:
        for u in range(unsigned(start), unsigned(min(start + run, len(mate)))):
            if mate[u] >= 0:
                continue
            for e in range(unsigned(indptr[u]), unsigned(indptr[u + unsigned(1)])):
                v = indices[e]
                if mate[v] < 0 and v != u:
                    mate[u], mate[v] = v, u
                    break
