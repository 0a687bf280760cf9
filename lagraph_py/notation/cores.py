"""Core numbers by peeling, a whole layer of vertices at a time.

The peeling is that of Matula and Beck (1983). It goes level by level as in Dasari, Ranjan and
Zubair, "ParK: an efficient algorithm for k-core decomposition on multicore processors" (2014).
"""

import math

import numpy as np
from graphblas import Matrix
from graphblas.dtypes import INT32
from graphblas.semiring import plus_pair

from .common import release
from .tuned.arrays import for_pushes, push_method, put_entries, take_entries


def core_numbers(
    A: Matrix, degree: np.ndarray, least: int = 0, most: float = math.inf
) -> np.ndarray:
    """The core numbers of a symmetric matrix, clipped to `least` and `most`, which saves levels.

    `degree` counts each vertex's other neighbours.
    """
    n = A.nrows
    deg, core = degree.astype(np.int32), np.full(n, least, np.int64)
    q, delta = for_pushes(INT32, n), for_pushes(INT32, n)
    rest = np.flatnonzero(deg)
    while len(rest) and (k := max(int(deg[rest].min()), least)) < most:
        layer = rest[deg[rest] <= k]                        # q = deg⟨deg ≤ k⟩
        while len(layer):
            core[layer] = k                                 # core⟨s(q)⟩ = k
            put_entries(q, layer, 1)
            how = push_method(int(degree[layer].sum()), n)
            delta(axb_method=how) << plus_pair[INT32](q @ A)  # δ = q plus.pair A
            touched, lost = take_entries(delta)
            before = deg[touched]
            deg[touched] = after = before - lost            # deg ⊖= δ
            layer = touched[(before > k) & (after <= k)]    # q = those that fell to k or below
        rest = rest[deg[rest] > k]
    if len(rest):
        core[rest] = most
    release(q, delta)
    return core
