"""Louvain by batches of vertices: Algorithm 17, tuned; and Leiden, after Traag et al. (2019).

One product finds the best community of every vertex in a batch. Two rules keep neighbours from
swapping for ever. A vertex enters a community that another is leaving only if its number is lower
than that of the vertex's own. And a sweep is kept only if the modularity rose.

Gains are whole numbers, with the community in their last bits, so that one max.plus product finds
both the greatest gain and where it is, on any number of threads.

Chance joins i and j by scale (k(i) k(j) - d(i) d(j)). On a directed graph G is A + Aᵀ, k is the
out-weight plus the in-weight, and d is their difference, which gives Leicht and Newman's
modularity. In the constant Potts model k is the same for all vertices.

A thorough search adds three rules. A vertex also moves on a tie. It may leave for an empty
community. And of the vertices that enter or leave one community together, only those move that
still gain after the keener ones.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_second, any_times, max_plus, plus_first, plus_second

from ..common import release
from .arrays import put, take
from .common import diagonal, indicator, row_sums, within

_TOLERANCE = 0.02  # a level ends with a sweep that adds less than this share to its gain
_TIE = 1e-4  # the share of its own penalty that a vertex gives up to move, in a thorough search


class Level(NamedTuple):
    """A graph whose vertices may stand for whole communities."""

    G: Matrix  # symmetric FP64, without loops
    k: np.ndarray  # the weighted degrees, loops included; in a thorough search, any masses
    scale: float  # the resolution over 2m
    d: np.ndarray | None = None  # out-weight minus in-weight; None stands for zeros
    thorough: bool = False


def first_level(
    A: Matrix, k: np.ndarray, resolution: float, d: np.ndarray | None = None, thorough: bool = False
) -> Level:
    G = select.offdiag(A).new(FP64)
    return Level(G, k, resolution / k.sum(), d, thorough)


def louvain(level: Level, seed: int, iterations: int = 1) -> np.ndarray:
    """Each vertex's community."""
    return _iterate(level, seed, iterations, refined=False)


def leiden(level: Level, seed: int, iterations: int = 2) -> np.ndarray:
    """Each vertex's community."""
    return _iterate(level, seed, iterations, refined=True)


def _iterate(level: Level, seed: int, iterations: int, refined: bool) -> np.ndarray:
    """Each iteration starts from what the last one found."""
    random, labels = np.random.default_rng(seed), np.arange(len(level.k))
    for _ in range(iterations):
        labels = _levels(level, labels, random, refined)
    return labels


def _levels(
    level: Level, labels: np.ndarray, random: np.random.Generator, refined: bool
) -> np.ndarray:
    """Move and merge until nothing merges. On the way back down, the vertices move once more."""
    finer = []
    while True:
        labels = merged = np.unique(move(level, labels, random), return_inverse=True)[1]
        if labels.max() + 1 == len(labels):
            break
        if refined:
            parts = np.unique(refine(level, labels, random), return_inverse=True)[1]
            merged = parts if parts.max() + 1 < len(labels) else labels
        finer.append((level, merged))
        level = aggregate(level, merged)
        labels = labels[np.unique(merged, return_index=True)[1]]
    for depth, (below, merged) in enumerate(reversed(finer)):
        release(level.G)
        level = below
        labels = move(level, labels[merged], random, sweeps=2) if depth else labels[merged]
    return labels


def aggregate(level: Level, c: np.ndarray) -> Level:
    """The graph of the communities 0, 1, …"""
    S = indicator(c, 1.0, int(c.max()) + 1)
    ST = S.T.new()
    Links = plus_first[FP64](level.G @ S).new()
    G = plus_second[FP64](ST @ Links).new()  # G = Sᵀ G S
    G << select.offdiag(G)
    release(S, ST, Links)
    return level._replace(G=G, k=np.bincount(c, level.k), d=_net(level, c))


def _net(level: Level, c: np.ndarray, count: int = 0) -> np.ndarray | None:
    """The sum of d over each community."""
    return None if level.d is None else np.bincount(c, level.d, count)


def leaving(G: Matrix, c: np.ndarray) -> np.ndarray:
    """The weight from each vertex to other clusters than its own, for FP64 weights."""
    S = indicator(c, 1.0, int(c.max()) + 1)
    Links = plus_first[FP64](G @ S).new(mask=~S.S)  # Links⟨¬s(S)⟩ = G plus.first S
    cut = row_sums(Links)  # cut = [⊕ⱼ Links(:, j)]
    release(S, Links)
    return cut


def move(level: Level, c: np.ndarray, random: np.random.Generator, sweeps: int = 100) -> np.ndarray:
    """Move batches of vertices out of the communities c, while the modularity rises."""
    n = len(c)
    batches, unit, _ = _batches(level, random)
    choose = _chooser(level, unit, random)
    start = quality = _quality(level, c)
    for _ in range(sweeps):  # while vertices_changed > 0
        moved = c.copy()
        for batch, Rows in batches:  #   for each batch B
            total = np.bincount(moved, level.k, n)  #     total = k plus.first S
            costs = total * (level.scale * unit)
            own, wanted = moved[batch], choose(batch, Rows, moved, costs, _net(level, moved, n))
            moved[batch] = np.where(_may_move(own, wanted, n), wanted, own)  # S(B, :) = best
        gain = _quality(level, moved) - quality
        if gain > 0:
            c, quality = moved, quality + gain
        if gain <= _TOLERANCE * (quality - start):
            break
    release(*(Rows for _, Rows in batches))
    return c


def refine(level: Level, c: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Divide the communities c into connected parts, each well connected to the rest.

    A vertex that is still alone joins the part that gains most, and that part then stays.
    """
    n, k, scale = len(c), level.k, level.scale
    Inside = within(level.G, c)  # Inside = G⟨c(i) = c(j)⟩
    batches, unit, peak = _batches(level._replace(G=Inside), random)
    choose = _chooser(level, unit, random)
    whole, part = np.bincount(c, k)[c], np.arange(n)
    for batch, Rows in batches:
        total = np.bincount(part, k, n)
        outside = np.bincount(part, leaving(Inside, part), n)
        expected = scale * total * (whole - total)
        if (net := _net(level, part, n)) is not None:
            expected -= scale * net * (np.bincount(c, level.d)[c] - net)
        is_well_connected = outside >= expected
        costs = np.where(is_well_connected, total * scale, 2 * peak) * unit
        wanted = choose(batch, Rows, part, costs, None if net is None else net * is_well_connected)
        moves = (np.bincount(part, minlength=n)[batch] == 1) & is_well_connected[batch]
        moves &= _may_move(batch, np.where(moves, wanted, batch), n) & is_well_connected[wanted]
        moves &= ~np.isin(batch, wanted[moves])
        part[batch[moves]] = wanted[moves]
    release(Inside, *(Rows for _, Rows in batches))
    return part


def _chooser(level: Level, unit: float, random: np.random.Generator) -> Callable[..., np.ndarray]:
    """A function that gives each vertex of a batch its best community."""
    n = len(level.k)
    ids, id_bits = random.permutation(n), n.bit_length()  # ties go to the greatest id
    owner, penalty, best = np.argsort(ids), Vector(INT64, n), Vector(INT64, n)

    def choose(
        batch: np.ndarray, Rows: Matrix, labels: np.ndarray, costs: np.ndarray,
        net: np.ndarray | None,
    ) -> np.ndarray:  # fmt: skip
        S = indicator(labels, 1)
        Links = plus_first[INT64](Rows @ S).new()  # Links = G(B, :) plus.first S
        if level.d is not None and net is not None:
            _add_outer(Links, level.d[batch] / level.k[batch], net * (level.scale * unit))
        put(penalty, ids - (costs.astype(np.int64) << id_bits))  # penalty = -γ total / 2m
        best.resize(Rows.nrows)
        best << max_plus[INT64](Links @ penalty)  # best = Links max.plus penalty
        if level.thorough:
            Own = indicator(labels[batch], 1, n)
            Own << binary.second(Own & Links)  # Own = Links⟨s(S(B, :))⟩
            staying = take(max_plus[INT64](Own @ penalty).new())  # staying = Own max.plus penalty
            release(Own)
        release(S, Links, penalty)
        found = take(best)
        wanted = owner[found & ((1 << id_bits) - 1)]
        if not level.thorough:
            return wanted
        sizes = np.bincount(labels, minlength=n)
        empty = np.flatnonzero(sizes == 0)
        parting = np.flatnonzero((found < 0) & (sizes[labels[batch]] > 1))[: len(empty)]
        wanted[parting], found[parting] = empty[: len(parting)], 0
        gains = ((found >> id_bits) - (staying >> id_bits)) / unit
        return _admitted(labels[batch], wanted, gains, level.k[batch] * level.scale)

    return choose


def _admitted(
    own: np.ndarray, wanted: np.ndarray, gains: np.ndarray, costs: np.ndarray
) -> np.ndarray:
    """Where each vertex goes, if it pays the costs of all keener ones that share an end with it."""
    movers = np.flatnonzero(own != wanted)
    left = gains.copy()
    for end in own, wanted:
        queue = movers[np.lexsort((-gains[movers], end[movers]))]
        before = np.cumsum(costs[queue]) - costs[queue]
        left[queue] -= before - before[np.searchsorted(end[queue], end[queue])]
    return np.where(left > 0, wanted, own)


def _add_outer(Links: Matrix, x: np.ndarray, y: np.ndarray) -> None:
    """Add x(i) y(j) to each entry of Links, in whole units above the bits of the community."""
    X, Y = diagonal(x), diagonal(y)
    Outer = any_second[FP64](Links @ Y).new()  # Outer = Links any.second diag(y)
    Whole = any_times(X @ Outer).new(INT64)  # Whole = diag(x) Outer
    Links(binary.plus) << binary.times(Whole, 1 << len(y).bit_length())  # Links += Whole
    release(X, Y, Outer, Whole)


def _may_move(own: np.ndarray, wanted: np.ndarray, n: int) -> np.ndarray:
    is_left = np.zeros(n, bool)
    is_left[own[own != wanted]] = True
    return (own != wanted) & (~is_left[wanted] | (wanted < own))


def _batches(
    level: Level, random: np.random.Generator
) -> tuple[list[tuple[np.ndarray, Matrix]], float, float]:
    """Random sets of vertices, each with its rows of G ÷ k in whole units; the unit; and a
    bound on the sums of those rows.

    A vertex's loop is what it gains by staying: its own part of the penalty, and a little more
    than rounding could take; or, in a thorough search, a little less.
    """
    G, k, scale, d, thorough = level
    n = len(k)
    joined = random.permutation(np.flatnonzero(k > 1e-280))
    peak = (row_sums(G)[joined] / k[joined]).max(initial=1) if thorough else 1
    unit = 2.0 ** (60 - n.bit_length()) / (peak + scale * k.sum())
    inverse, staying = np.zeros(n), scale * unit * k * (1 - _TIE * thorough) + 2
    inverse[joined] = unit / k[joined]
    if d is not None:
        staying[joined] += 2 - scale * unit * d[joined] * (d[joined] / k[joined])
    Inverse, Staying = diagonal(inverse), diagonal(staying)
    Shares = any_times(Inverse @ G).new()  # Shares = diag(1 ⊘ k) G
    Shares(binary.plus) << Staying
    Whole = Shares.dup(INT64)
    Whole << binary.times(Whole, 1 << n.bit_length())
    count = min(len(joined), int(np.clip(G.nvals // 20_000, 5, 24)))
    parts = map(np.sort, np.array_split(joined, count)) if count else ()
    batches = []
    for batch in parts:
        Rows = Whole[batch, :].new()  # Rows = Whole(B, :)
        batches.append((batch, Rows))
    release(Inverse, Staying, Shares, Whole)
    return batches, unit, peak


def _quality(level: Level, labels: np.ndarray) -> float:
    """The modularity times 2m, but for a constant."""
    total = np.bincount(labels, level.k)
    expected = level.scale * total * total
    if (net := _net(level, labels)) is not None:
        expected -= level.scale * net * net
    return float(-leaving(level.G, labels).sum() - expected.sum())
