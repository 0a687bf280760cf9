"""Brandes's dependencies for weighted paths and for edges, one source at a time.

Given the distances d, the edges that lie on shortest paths form a matrix T without cycles. The
numbers of paths and the dependencies are then sums over the powers of T.
"""

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_first, any_minus, any_plus, any_times, plus_first, plus_pair

from ..common import degrees, release
from .arrays import for_pushes, put_entries, take_entries
from .common import diagonal


def add_source(
    A: Matrix, s: int, d: np.ndarray, tolerance: float, t: np.ndarray, E: Matrix | None = None
) -> np.ndarray:
    """The dependencies of s on each vertex. Those on each edge are added to E, if it is given.

    A has FP64 lengths above 0, and lengths within the share `tolerance` count as equal. `t` is 1
    at the vertices where paths may end, and else 0. Counts that overflow raise `OverflowError`.
    """
    reached = np.flatnonzero(d < np.inf)
    D = Vector.from_coo(reached, d[reached], size=len(d)).diag()
    Limit = diagonal(np.minimum(d * (1 + tolerance), np.finfo(float).max))
    T = any_plus[FP64](D @ A).new()                         # T = diag(d) any.plus A
    T << any_minus[FP64](T @ Limit)                         # T = T any.minus diag(d)
    T << select.valuele(T, 0.0)                             # T = T⟨T ≤ 0⟩
    TT = T.T.new()
    try:
        sigma = _sum_of_powers(T, np.array([s]), np.ones(1))  # σ = e_s (I + T + T² + …)
        if not sigma.max() < 1e300:
            raise OverflowError
        ending = np.divide(t, sigma, out=np.zeros(len(d)), where=sigma > 0)
        w = _sum_of_powers(TT, reached, ending[reached])    # w = (I + T + T² + …) (t ⊘ σ)
        if E is not None:
            T << any_first[FP64](diagonal(sigma) @ T)
            E(binary.plus) << any_times[FP64](T @ diagonal(w))  # E ⊕= diag(σ) T diag(w)
    finally:
        release(D, Limit, T, TT)
    delta = sigma * (w - ending)                            # δ = σ ⊗ (T w)
    delta[s] = 0
    return delta


def _sum_of_powers(T: Matrix, vertices: np.ndarray, values: np.ndarray) -> np.ndarray:
    """x (I + T + T² + …), one level of T at a time: a vertex is sent on once its sum is whole."""
    n = T.nrows
    total, f = np.zeros(n), for_pushes(FP64, n)
    total[vertices] = values
    waiting = degrees(T.T).to_dense(0)                      # the edges still to arrive
    ready = vertices[waiting[vertices] == 0]
    while len(ready):
        put_entries(f, ready, total[ready])                 # f = total⟨ready⟩
        arrivals = plus_pair[INT64](f @ T).new()
        f << plus_first[FP64](f @ T)                        # f = f plus.first T
        heads, sums = take_entries(f)
        with np.errstate(over="ignore"):
            total[heads] += sums                            # total ⊕= f
        heads, counts = take_entries(arrivals)
        waiting[heads] -= counts                            # waiting ⊖= f plus.pair T
        ready = heads[waiting[heads] == 0]
    return total
