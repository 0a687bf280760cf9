"""Shortest paths: Algorithms 8 and 9, where an absent distance is infinite, and a tuned form."""

import math

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64
from graphblas.semiring import min_plus

from ..errors import NegativeCycleError
from .arrays import put, put_cells, take, take_cells
from .common import Adjacency, TooDeep, degrees, release

_PHASES = 8
_PUSH_COST = 6  # of an edge, in units of an edge that is pulled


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


def relax(graph: Adjacency, d: np.ndarray, cells: np.ndarray, deepest: float) -> np.ndarray:
    """Algorithm 8, tuned, for the rows of a k × n array of distances, given in one dimension.

    Only the `cells` whose distances fell are relaxed again: by a push while they are few, and else
    by a pull of the whole. It uses `d` up, and raises `TooDeep` after `deepest` rounds.
    """
    A, AT, outdegrees = graph.A, graph.AT, graph.outdegrees
    k, n = len(d) // A.nrows, A.nrows
    D, Frontier = Matrix(FP64, k, n), Matrix(FP64, k, n)
    rounds, work = 0, k * (A.nvals + 2 * n)
    while len(cells):                                       # while some distance fell
        if (rounds := rounds + 1) > deepest:
            raise TooDeep
        many = 4 * len(cells) > k * n
        if many or _PUSH_COST * outdegrees[cells % n if k > 1 else cells].sum() > work:
            put(D, d.copy())
            put(Frontier, d)
            D(binary.min) << min_plus(Frontier @ AT.T)      #   D min= D min.plus A
            d = take(D)
            cells = np.flatnonzero(d < take(Frontier))
        else:
            put_cells(Frontier, cells, d[cells])
            Frontier << min_plus(Frontier @ A)              #   Frontier = Frontier min.plus A
            cells, offers = take_cells(Frontier)
            better = np.flatnonzero(offers < d[cells])      #   Frontier = Frontier⟨Frontier < D⟩
            cells = cells[better]
            d[cells] = offers[better]                       #   D min= Frontier
    return d


def light_edges(graph: Adjacency, delta: float) -> Adjacency:
    """The edges of weight Δ or less."""
    def light(A: Matrix) -> tuple[Matrix, np.ndarray]:
        A_L = select.valuele(A, delta).new()                # A_L = A⟨A ≤ Δ⟩
        return A_L.wait(), degrees(A_L).to_dense(0)

    A, outdegrees = light(graph.A)
    AT, indegrees = (A, outdegrees) if graph.AT is graph.A else light(graph.AT)
    return Adjacency(A, AT, outdegrees, indegrees)


def light_then_heavy(
    graph: Adjacency, light: Adjacency, delta: float, s: int, deepest: float = math.inf
) -> np.ndarray:
    """Algorithm 9, tuned, for weights of 0 or more. `light` has the edges up to Δ.

    Shortest paths are mostly made of light edges, so those are relaxed first, to the end, with no
    buckets. A heavy edge can then only help a vertex more than Δ away, so only those look at
    theirs. The vertices of high degree, which hold most edges, tend to be nearer than that.
    """
    A, AT, n = graph.A, graph.AT, graph.A.nrows
    T, Req, Far = Matrix(FP64, 1, n), Matrix(FP64, 1, n), Matrix(bool, 1, n)
    t, fell = np.full(n, np.inf), np.array([s])
    t[s] = 0.0                                              # t(s) = 0
    for _ in range(_PHASES):
        before = t.copy()
        before[fell] = np.inf
        t = relax(light, t, fell, deepest)                  #   t min= t min.plus A_L, to the end
        fell = np.flatnonzero(t < before)
        far = np.flatnonzero((t > t[fell].min() + delta) & (graph.indegrees > 0))
        if _PUSH_COST * graph.outdegrees[fell].sum() < graph.indegrees[far].sum():
            put_cells(T, fell, t[fell])
            Req << min_plus(T @ A)                          #   Req = t⟨fell⟩ min.plus A
        else:
            put(T, t)
            put_cells(Far, far, True, ascending=True)
            Req(Far.S, axb_method="dot") << min_plus(T @ AT.T)  # Req⟨s(far)⟩ = t min.plus A
            t = take(T)
        reached, offers = take_cells(Req)
        better = np.flatnonzero(offers < t[reached])
        fell = reached[better]
        t[fell] = offers[better]                            #   t min= Req
        if _PUSH_COST * graph.outdegrees[fell].sum() < light.A.nvals and len(fell) < n and before.min() < np.inf or not len(fell):
            break
    release(T, Far)
    return relax(graph, t, fell, deepest)                   # t min= t min.plus A, to the end
