"""Louvain by batches of vertices: Algorithm 17, tuned; and Leiden, after Traag et al. (2019).

One product finds the best community of every vertex in a batch. Two rules keep neighbours from
swapping for ever. A vertex enters a community that another is leaving only if its number is lower
than that of the vertex's own. And a sweep is kept only if the modularity rose.

Gains are whole numbers, with the community in their last bits, so that one max.plus product finds
both the greatest gain and where it is, on any number of threads.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_times, max_plus, plus_first, plus_second

from ..common import release
from .arrays import put, take
from .common import diagonal, indicator, row_sums, within

_TOLERANCE = 0.02  # a level ends with a sweep that adds less than this share to its gain


class Level(NamedTuple):
    """A graph whose vertices may stand for whole communities."""

    G: Matrix  # symmetric FP64, without loops
    k: np.ndarray  # the weighted degrees, loops included
    scale: float  # the resolution over 2m


def first_level(A: Matrix, k: np.ndarray, resolution: float) -> Level:
    G = select.offdiag(A).new(FP64)
    return Level(G, k, resolution / k.sum())


def louvain(level: Level, seed: int) -> np.ndarray:
    """Each vertex's community."""
    return _levels(level, np.arange(len(level.k)), np.random.default_rng(seed), refined=False)


def leiden(level: Level, seed: int) -> np.ndarray:
    """Each vertex's community, after two iterations."""
    random, labels = np.random.default_rng(seed), np.arange(len(level.k))
    for _ in range(2):
        labels = _levels(level, labels, random, refined=True)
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
    G = plus_second[FP64](ST @ Links).new()                 # G = Sᵀ G S
    G << select.offdiag(G)
    release(S, ST, Links)
    return Level(G, np.bincount(c, level.k), level.scale)


def leaving(G: Matrix, c: np.ndarray) -> np.ndarray:
    """The weight from each vertex to other clusters than its own, for FP64 weights."""
    S = indicator(c, 1.0, int(c.max()) + 1)
    Links = plus_first[FP64](G @ S).new(mask=~S.S)          # Links⟨¬s(S)⟩ = G plus.first S
    cut = row_sums(Links)                                   # cut = [⊕ⱼ Links(:, j)]
    release(S, Links)
    return cut


def move(
    level: Level, c: np.ndarray, random: np.random.Generator, sweeps: int = 100
) -> np.ndarray:
    """Move batches of vertices out of the communities c, while the modularity rises."""
    n = len(c)
    batches, unit = _batches(level, random)
    choose = _chooser(n, random)
    start = quality = _quality(level, c)
    for _ in range(sweeps):                                 # while vertices_changed > 0
        moved = c.copy()
        for batch, Rows in batches:                         #   for each batch B
            total = np.bincount(moved, level.k, n)          #     total = k plus.first S
            own, wanted = moved[batch], choose(Rows, moved, total * (level.scale * unit))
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
    Inside = within(level.G, c)                             # Inside = G⟨c(i) = c(j)⟩
    batches, unit = _batches(level._replace(G=Inside), random)
    choose, whole, part = _chooser(n, random), np.bincount(c, k)[c], np.arange(n)
    for batch, Rows in batches:
        total = np.bincount(part, k, n)
        outside = np.bincount(part, leaving(Inside, part), n)
        is_well_connected = outside >= scale * total * (whole - total)
        wanted = choose(Rows, part, np.where(is_well_connected, total * scale, 2) * unit)
        moves = (np.bincount(part, minlength=n)[batch] == 1) & is_well_connected[batch]
        moves &= _may_move(batch, np.where(moves, wanted, batch), n) & is_well_connected[wanted]
        moves &= ~np.isin(batch, wanted[moves])
        part[batch[moves]] = wanted[moves]
    release(Inside, *(Rows for _, Rows in batches))
    return part


def _chooser(
    n: int, random: np.random.Generator
) -> Callable[[Matrix, np.ndarray, np.ndarray], np.ndarray]:
    """A function from a batch's rows, the communities and their costs to each row's best one."""
    ids, id_bits = random.permutation(n), n.bit_length()    # ties go to the greatest id
    owner, penalty, best = np.argsort(ids), Vector(INT64, n), Vector(INT64, n)

    def choose(Rows: Matrix, labels: np.ndarray, costs: np.ndarray) -> np.ndarray:
        S = indicator(labels, 1)
        Links = plus_first[INT64](Rows @ S).new()           # Links = G(B, :) plus.first S
        put(penalty, ids - (costs.astype(np.int64) << id_bits))  # penalty = -γ total / 2m
        best.resize(Rows.nrows)
        best << max_plus[INT64](Links @ penalty)            # best = Links max.plus penalty
        release(S, Links, penalty)
        return owner[take(best) & ((1 << id_bits) - 1)]

    return choose


def _may_move(own: np.ndarray, wanted: np.ndarray, n: int) -> np.ndarray:
    is_left = np.zeros(n, bool)
    is_left[own[own != wanted]] = True
    return (own != wanted) & (~is_left[wanted] | (wanted < own))


def _batches(
    level: Level, random: np.random.Generator
) -> tuple[list[tuple[np.ndarray, Matrix]], float]:
    """Random sets of vertices, each with its rows of G ÷ k in whole units; and the unit.

    A vertex's loop is what it gains by staying: its own part of the penalty, and a little more
    than rounding could take.
    """
    G, k, scale = level
    n = len(k)
    unit = 2.0 ** (60 - n.bit_length()) / (1 + scale * k.sum())
    joined = random.permutation(np.flatnonzero(k > 1e-280))
    inverse, staying = np.zeros(n), scale * unit * k + 2
    inverse[joined] = unit / k[joined]
    Inverse, Staying = diagonal(inverse), diagonal(staying)
    Shares = any_times(Inverse @ G).new()                   # Shares = diag(1 ⊘ k) G
    Shares(binary.plus) << Staying
    Whole = Shares.dup(INT64)
    Whole << binary.times(Whole, 1 << n.bit_length())
    count = min(len(joined), int(np.clip(G.nvals // 20_000, 5, 24)))
    parts = map(np.sort, np.array_split(joined, count)) if count else ()
    batches = []
    for batch in parts:
        Rows = Whole[batch, :].new()                        # Rows = Whole(B, :)
        batches.append((batch, Rows))
    release(Inverse, Staying, Shares, Whole)
    return batches, unit


def _quality(level: Level, labels: np.ndarray) -> float:
    """The modularity times 2m, but for a constant."""
    total = np.bincount(labels, level.k)
    return float(-leaving(level.G, labels).sum() - (level.scale * total * total).sum())
