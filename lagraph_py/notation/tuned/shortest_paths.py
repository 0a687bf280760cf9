"""Shortest paths, tuned: Algorithms 8 and 9, with the distances in NumPy."""

import math
from typing import NamedTuple

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import INT32
from graphblas.semiring import min_plus

from ..common import degrees, release
from .arrays import PUSH_COST, ROW_COST, for_pushes, push_method, put, put_cells, take, take_cells
from .common import Adjacency, TooDeep

BEYOND = np.int32(2**30)  # stands for infinity in INT32, and leaves room to add a weight
_PHASES = 6  # of light and then heavy edges, while the light ones lead to few vertices
_STEP = 4096  # edges that cost as much to push as the calls of one step


def relax(
    graph: Adjacency, d: np.ndarray, pile: np.ndarray, deepest: float, buckets: bool = False,
    target: int | None = None,
) -> np.ndarray:
    """Algorithm 8, tuned, for the rows of a k × n array of distances, given in one dimension.

    Only the `pile` of cells whose distances fell is relaxed again: by a push while it is small,
    and else by a pull of the whole. With `buckets`, which need weights of 0 or more, a push takes
    only the nearest part of the pile. It uses `d` up, and raises `TooDeep` after `deepest` rounds.
    With a `target`, and no negative weights, it relaxes nothing that is as far away as that cell.
    """
    A, AT, n = graph.A, graph.AT, graph.A.nrows
    k = len(d) // n
    outdegrees = np.tile(graph.outdegrees, k) if k > 1 else graph.outdegrees
    D, Before, Frontier = (Matrix(d.dtype, k, n) for _ in range(3))
    Req = for_pushes(d.dtype, k, n)
    before, rounds = np.empty_like(d), 0
    while len(pile := pile if target is None else pile[d[pile] < d[target]]):  # while some fell
        if (rounds := rounds + 1) > deepest:
            raise TooDeep
        edges = A.nvals * k if 4 * len(pile) > k * n else outdegrees.take(pile).sum()
        if PUSH_COST * (edges + ROW_COST * len(pile)) > k * (A.nvals + 4 * n):
            np.copyto(before, d)
            put(D, d)
            put(Before, before)
            D(binary.min) << min_plus(Before @ AT.T)        #   D min= D min.plus A
            d, before = take(D), take(Before)
            pile = np.flatnonzero(d < before)
            continue
        bucket, pile = _nearest(pile, d, _STEP / (edges + 1) if buckets else 1)
        put_cells(Frontier, bucket, d[bucket])              #   Frontier = D⟨bucket⟩
        cells, offers = push(Frontier, A, Req, edges)       #   Req = Frontier min.plus A
        better = np.flatnonzero(offers < d[cells])          #   Req = Req⟨Req < D⟩
        cells, waiting = cells[better], d[pile]
        d[cells] = offers[better]                           #   D min= Req
        pile = np.concatenate([pile[d[pile] == waiting], cells])
    release(Frontier)
    return d


def push(Frontier: Matrix, A: Matrix, Req: Matrix, edges: int) -> tuple[np.ndarray, np.ndarray]:
    """The cells that the frontier's `edges` lead to, and the least distance offered to each."""
    Req(axb_method=push_method(edges, Req.nrows * Req.ncols)) << (
        min_plus(Frontier @ A))                             # Req = Frontier min.plus A
    return take_cells(Req)


def from_each(
    graph: Adjacency, sources: np.ndarray, deepest: float, buckets: bool = False,
    target: int | None = None,
) -> np.ndarray:
    """The distances from each source in turn, in one dimension. `buckets` needs a single source."""
    k, n = len(sources), graph.A.nrows
    d, cells = np.full(k * n, np.inf), np.arange(k) * n + sources
    d[cells] = 0.0                                          # D(i, sources(i)) = 0
    return relax(graph, d, cells, deepest, buckets, target)


def _nearest(pile: np.ndarray, d: np.ndarray, share: float) -> tuple[np.ndarray, np.ndarray]:
    """Split off about that share of the pile, and at least a third."""
    if share >= 1:
        return pile, pile[:0]
    sample = np.sort(d[pile[:: len(pile) // 64 + 1]])
    near = d[pile] <= sample[int(max(share, 1 / 3) * len(sample))]
    return pile.compress(near), pile.compress(~near)


class Light(NamedTuple):
    """The edges of weight Δ or less."""

    edges: Adjacency
    delta: float


def light_edges(graph: Adjacency, delta: float) -> Light:
    A_L, outdegrees = _up_to(graph.A, delta)
    AT_L, indegrees = (A_L, outdegrees) if graph.AT is graph.A else _up_to(graph.AT, delta)
    return Light(Adjacency(A_L, AT_L, outdegrees, indegrees), delta)


def _up_to(A: Matrix, delta: float) -> tuple[Matrix, np.ndarray]:
    """The entries of Δ or less, and how many each row has."""
    bound = np.int32(min(delta, 2**31 - 1)) if A.dtype == INT32 else delta  # of the entries' type
    A_L = select.valuele(A, bound).new()                    # A_L = A⟨A ≤ Δ⟩
    degree = degrees(A_L.wait())
    lengths = degree.to_dense(0)
    release(degree)
    return A_L, lengths


def light_then_heavy(
    graph: Adjacency, light: Light, s: int, deepest: float = math.inf,
    infinity: float | np.int32 = math.inf,
) -> np.ndarray:
    """Algorithm 9, tuned for shallow graphs with weights of 0 or more: one bucket holds all.

    Shortest paths are mostly made of light edges, so those are relaxed first, to the end. Few of
    the heavy edges can then still help, and most of them need not be read at all.

    `infinity` sets the type of the distances. Products take half the time with `BEYOND`, which
    needs INT32 weights and no path that long.
    """
    n = graph.A.nrows
    t, fell = np.full(n, infinity), np.array([s])
    before: np.ndarray | float | np.int32 = infinity
    t[s] = 0                                                # t(s) = 0
    for _ in range(_PHASES):
        t = relax(light.edges, t, fell, deepest)            #   t min= t min.plus A_L, to the end
        e = np.flatnonzero(t < before)                      #   e = all whose distances fell
        t, reached, offers = _heavy(graph, light.delta, t, e)  # t_Req = t⟨e⟩ min.plus A_H
        better = np.flatnonzero(offers < t[reached])
        fell = reached[better]
        is_last = len(fell) == 0 or 8 * len(e) > n
        before = infinity if is_last else t.copy()
        t[fell] = offers[better]                            #   t min= t_Req
        if is_last:
            break
    t = relax(graph, t, fell, deepest)                      # t min= t min.plus A, to the end
    return np.where(t < infinity, t, np.inf)


def _heavy(
    graph: Adjacency, delta: float, t: np.ndarray, e: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Hand `t` back, with the vertices that heavy edges from `e` may help, and their offers.

    Such an edge helps only if its ends are over Δ apart. So for any θ, it starts nearer than θ or
    ends beyond θ + Δ. The first kind are pushed and the second pulled, at the cheapest θ.
    """
    n = len(t)
    tails, heads = e[:: len(e) // 1024 + 1], np.arange(0, n, n // 1024 + 1)
    thetas = np.append(np.quantile(t[tails], [0, 0.01, 0.03, 0.1]), np.inf)[:, None]
    pushed = ((t[tails] < thetas) * graph.outdegrees[tails]).mean(axis=1) * len(e)
    pulled = ((t[heads] > thetas + delta) * graph.indegrees[heads]).mean(axis=1) * n
    theta = thetas.item(np.argmin(PUSH_COST * pushed + pulled))
    T, Far, Req = Matrix(t.dtype, 1, n), Matrix(bool, 1, n), for_pushes(t.dtype, 1, n)
    if theta < np.inf:
        put_cells(Far, np.flatnonzero((t >= theta + delta) & (graph.indegrees > 0)), True, True)
        put(T, t)
        Req(Far.S, axb_method="dot") << min_plus(T @ graph.AT.T)  # Req⟨s(far)⟩ = t min.plus A
        t = take(T)
    near = e[t[e] < theta]
    put_cells(T, near, t[near])
    Req(binary.min) << min_plus(T @ graph.A)                # Req min= t⟨t < θ⟩ min.plus A
    release(T, Far)
    return t, *take_cells(Req)
