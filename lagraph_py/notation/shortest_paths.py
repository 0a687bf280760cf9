"""Shortest paths: Algorithms 8 and 9, where an absent distance is infinite."""

import math

from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64
from graphblas.semiring import min_plus

from ..errors import NegativeCycleError


def bellman_ford(A: Matrix, s: int) -> Vector:
    """Distances from s, for FP64 weights of any sign (Algorithm 8)."""
    n = A.nrows
    # No path weighs less than all negative edges together, which exposes most cycles early.
    floor = 2 * select.valuelt(A, 0.0).new().reduce_scalar().get(0.0)
    d, d_next = Vector(FP64, n), Vector(FP64, n)
    d[s] = 0.0                                              # d(s) = 0
    for _ in range(n):                                      # for k = 1 to n
        d_next << d
        d_next(binary.min) << min_plus(d @ A)               #   d' = d min (d min.plus A)
        if d_next.isequal(d):                               #   if d' == d then return d
            return d
        d, d_next = d_next, d                               #   d ← d'
        if floor < 0 and (d.get(s) < 0 or d.reduce(monoid.min).value < floor):
            break
    raise NegativeCycleError


def delta_stepping(A: Matrix, s: int, delta: float) -> Vector:
    """Distances from s, for FP64 weights of 0 or more (Algorithm 9)."""
    n = A.nrows
    A_L = select.valuele(A, delta).new()                    # A_L = A⟨A ≤ Δ⟩
    A_H = select.valuegt(A, delta).new()                    # A_H = A⟨A > Δ⟩
    t, t_Req, t_B, e, rest = (Vector(FP64, n) for _ in range(5))
    t[s] = 0.0                                              # t(s) = 0
    rest << t
    while rest.nvals:                                       # while nvals(t⟨iΔ ≤ t⟩) ≠ 0
        least = rest.reduce(monoid.min).value               #   i = the first bucket in use
        end = max(least - least % delta + delta, math.nextafter(least, math.inf))
        e.clear()                                           #   e = ∅
        t_B << select.valuelt(rest, end)                    #   t_B = t⟨iΔ ≤ t < (i + 1)Δ⟩
        while t_B.nvals:                                    #   while t_B ≠ ∅
            t_Req << min_plus(t_B @ A_L)                    #     t_Req = t_B min.plus A_L
            e(binary.min) << t_B                            #     e = e ∪ t_B
            stale = binary.ge(t_Req & t).new()
            t_B(~stale.V, replace=True) << (                #     t_B⟨t_Req < t, r⟩ =
                select.valuelt(t_Req, end))                 #       t_Req⟨t_Req < (i + 1)Δ⟩
            t(binary.min) << t_Req                          #     t = t min t_Req
        t(binary.min) << min_plus(e @ A_H)                  #   t = t min (e min.plus A_H)
        # Rounding can leave a heavy edge's end inside the bucket, so keep what e has not settled.
        settled = binary.le(e & t).new()
        rest(~settled.V, replace=True) << select.valuege(t, least)
    A_L.clear()
    A_H.clear()
    return t
