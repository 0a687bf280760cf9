"""Shortest paths: Algorithms 8 and 9, where an absent distance is infinite."""

from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64
from graphblas.semiring import min_plus

from ..errors import NegativeCycleError


def bellman_ford(A: Matrix, s: int) -> Vector:
    """Distances from s, for FP64 weights of any sign (Algorithm 8)."""
    n = A.nrows                                             # n = nrows(A)
    # No path weighs less than all negative edges together, which exposes most cycles early.
    N = select.valuelt(A, 0.0).new()                        # N = A⟨A < 0⟩
    bound = 2 * N.reduce_scalar().get(0.0)                  # bound = 2 * [⊕ᵢⱼ N(i, j)]
    d, d_next = Vector(FP64, n), Vector(FP64, n)            # let d, d' ∈ ℚ^n
    d[s] = 0.0                                              # d(s) = 0
    for _ in range(n):                                      # for k = 1 to n
        d_next << binary.min(d | min_plus(d @ A).new())     #   d' = d min (d min.plus A)
        if d_next.isequal(d):                               #   if d' == d
            return d                                        #     return d
        d, d_next = d_next, d                               #   d ← d'
        if bound < 0 and (d.get(s) < 0 or                   #   if bound < 0 and (d(s) < 0 or
                          d.reduce(monoid.min).value < bound):  #       [minᵢ d(i)] < bound)
            break                                           #     break
    raise NegativeCycleError                                # return false  // a negative cycle


def delta_stepping(A: Matrix, s: int, delta: float) -> Vector:
    """Distances from s, for FP64 weights of 0 or more (Algorithm 9).

    `done` has the distance from which each vertex's edges were last relaxed, and `rest` has the
    vertices that are still to do. A bucket starts at the nearest of those, so none is empty.
    """
    n = A.nrows                                             # n = nrows(A)
    A_L = select.valuele(A, delta).new()                    # A_L = A⟨A ≤ delta⟩
    A_H = select.valuegt(A, delta).new()                    # A_H = A⟨A > delta⟩
    t, t_Req, t_B = (Vector(FP64, n) for _ in range(3))     # let t, t_Req, t_B ∈ ℚ^n
    e, done, rest = (Vector(FP64, n) for _ in range(3))     # let e, done, rest ∈ ℚ^n
    t[s] = 0.0                                              # t(s) = 0
    rest << t                                               # rest ← t
    while rest.nvals:                                       # while nvals(rest) > 0
        bound = rest.reduce(monoid.min).value + delta       #   bound = [minᵢ rest(i)] + delta
        e.clear()                                           #   e = ∅
        t_B << select.valuele(rest, bound)                  #   t_B = rest⟨rest ≤ bound⟩
        while t_B.nvals:                                    #   while nvals(t_B) > 0
            t_Req << min_plus(t_B @ A_L)                    #     t_Req = t_B min.plus A_L
            e(binary.min) << t_B                            #     e min= t_B
            stale = binary.ge(t_Req & t).new()              #     stale = t_Req ≥ t
            t_B(~stale.V, replace=True) << (                #     t_B⟨¬stale, r⟩ =
                select.valuele(t_Req, bound))               #       t_Req⟨t_Req ≤ bound⟩
            t(binary.min) << t_Req                          #     t min= t_Req
        t(binary.min) << min_plus(e @ A_H)                  #   t min= e min.plus A_H
        # Rounding can leave a heavy edge's end inside the bucket, so distance alone cannot tell.
        done(binary.min) << e                               #   done min= e
        settled = binary.le(done & t).new()                 #   settled = done ≤ t
        rest(~settled.V, replace=True) << t                 #   rest⟨¬settled, r⟩ = t
    A_L.clear()
    A_H.clear()
    return t                                                # return t
