"""A maximal matching by local minima (Birn, Osipov, Sanders, Schulz and Sitchinava, 2013).

Each edge has a random key, and in each round the edges whose key is the least at both ends join the
matching. O(log n) rounds are expected. The key of uv is r(u) × r(v) modulo 2⁶⁴, so the semiring
computes it on the way. Each r(v) is odd and has v in its low bits, so dividing the least key at u
by r(u) names the neighbour that it came from.
"""

import numpy as np
from graphblas import Matrix, Vector, select
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_first, min_times

from .common import release
from .tuned.arrays import put_marks, take_entries
from .tuned.common import diagonal


def local_minima(A: Matrix, noise: np.ndarray, loops: bool = True) -> np.ndarray:
    """Each vertex's mate, or -1. A is symmetric, and `noise` has a random UINT32 for each vertex.

    `loops=False` promises that A has none.
    """
    n = A.nrows
    odd = np.arange(1, 2 * n, 2, dtype=np.uint32)
    factors, inverses = noise.astype(np.int64) << 32 | odd, _inverses(odd)
    R = diagonal(factors)
    K = any_first[INT64](R @ A).new()                       # K = diag(r) any.first A
    if loops:
        K << select.offdiag(K)
    mate, wanted, free = np.full(n, -1), np.empty(n, np.int64), np.ones(n, bool)
    r, least, f = Vector(INT64, n), Vector(INT64, n), Vector(BOOL, n)
    while free.any():
        put_marks(r, free.copy(), factors.copy())           # r⟨f⟩ = the factors of the free
        put_marks(f, free)
        least(f.S) << min_times[INT64](K @ r)               # least⟨s(f)⟩ = K min.times r
        u, keys = take_entries(least)
        v = (keys.astype(np.uint32) * inverses[u] >> 1).astype(np.int64)  # r(v) = least(u) / r(u)
        wanted[u] = v
        mutual = wanted[v] == u
        mate[u] = np.where(mutual, v, -1)                   # M = M ∪ {uv: least at u and at v}
        free = np.zeros(n, bool)
        free[u] = ~mutual                                   # f = s(least) ∖ M
    release(R, K, r, f)
    return mate


def _inverses(odd: np.ndarray) -> np.ndarray:
    """Inverses modulo 2³², by Newton's method: five bits are right at first, then 10, 20 and 40."""
    x = 3 * odd ^ 2
    for _ in range(3):
        x *= 2 - odd * x
    return x
