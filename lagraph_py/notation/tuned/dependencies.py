"""Brandes's dependencies for weighted paths and for edges, one source at a time.

Given the distances d, the edges that lie on shortest paths form a matrix T without cycles, the
*tight* edges. The numbers of paths and the dependencies are then sums over the powers of T.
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
    distances = Vector.from_coo(reached, d[reached], size=len(d))
    Distances = distances.diag()
    Limit = diagonal(np.minimum(d * (1 + tolerance), np.finfo(float).max))
    Tight = any_plus[FP64](Distances @ A).new()             # Tight = diag(d) any.plus A
    Tight << any_minus[FP64](Tight @ Limit)                 # Tight = Tight any.minus diag(d)
    Tight << select.valuele(Tight, 0.0)                     # Tight = Tight⟨Tight ≤ 0⟩
    TightT = Tight.T.new()
    try:
        sigma = _sum_of_powers(Tight, np.array([s]), np.ones(1))  # σ = e_s (I + T + T² + …)
        if not sigma.max() < 1e300:
            raise OverflowError
        ending = np.divide(t, sigma, out=np.zeros(len(d)), where=sigma > 0)
        shares = _sum_of_powers(TightT, reached, ending[reached])  # (I + T + T² + …) (t ⊘ σ)
        if E is not None:
            Counts, Shares = diagonal(sigma), diagonal(shares)
            Tight << any_first[FP64](Counts @ Tight)
            E(binary.plus) << any_times[FP64](Tight @ Shares)  # E ⊕= diag(σ) T diag(shares)
            release(Counts, Shares)
    finally:
        release(Distances, Limit, Tight, TightT)
    delta = sigma * (shares - ending)                       # δ = σ ⊗ (T shares)
    delta[s] = 0
    return delta


def _sum_of_powers(T: Matrix, vertices: np.ndarray, values: np.ndarray) -> np.ndarray:
    """x (I + T + T² + …), one level of T at a time: a vertex is sent on once its sum is whole."""
    n = T.nrows
    total, frontier = np.zeros(n), for_pushes(FP64, n)
    total[vertices] = values
    waiting = degrees(T.T).to_dense(0)                      # the edges still to arrive
    ready = vertices[waiting[vertices] == 0]
    while len(ready):
        put_entries(frontier, ready, total[ready])          # frontier = total⟨ready⟩
        arrivals = plus_pair[INT64](frontier @ T).new()
        frontier << plus_first[FP64](frontier @ T)          # frontier = frontier plus.first T
        heads, sums = take_entries(frontier)
        with np.errstate(over="ignore"):
            total[heads] += sums                            # total ⊕= frontier
        heads, counts = take_entries(arrivals)
        waiting[heads] -= counts                            # waiting ⊖= frontier plus.pair T
        ready = heads[waiting[heads] == 0]
    return total
