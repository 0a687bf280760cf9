"""Louvain by batches of vertices: Algorithm 17, tuned.

One product finds the best community of every vertex in a batch. Two rules keep neighbours from
swapping for ever. A vertex enters a community that another is leaving only if its number is lower
than that of the vertex's own. And a sweep is kept only if the modularity rose.

Gains are whole numbers, with the community in their last bits, so that one max.plus product finds
both the greatest gain and where it is, on any number of threads.
"""

from typing import NamedTuple

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_times, max_plus, plus_first, plus_second

from .arrays import put, take
from .common import diagonal, indicator, release, row_sums

_TOLERANCE = 0.02  # a level ends with a sweep that adds less than this share to its gain


class Level(NamedTuple):
    """A graph whose vertices may stand for whole communities."""

    G: Matrix  # symmetric FP64, without loops
    k: np.ndarray  # the weighted degrees, loops included
    scale: float  # the resolution over 2m


def first_level(A: Matrix, k: np.ndarray, resolution: float) -> Level:
    return Level(select.offdiag(A).new(FP64), k, resolution / k.sum())


def louvain(level: Level, seed: int) -> np.ndarray:
    """Each vertex's community. On the way back down the levels, the vertices move once more."""
    random, finer = np.random.default_rng(seed), []
    while True:
        used, c = np.unique(move(level, np.arange(len(level.k)), random), return_inverse=True)
        if len(used) == len(c):
            break
        finer.append((level, c))
        level = aggregate(level, c)
    release(level.G)
    for depth, (level, coarse) in enumerate(reversed(finer)):
        c = move(level, c[coarse], random, sweeps=2) if depth else c[coarse]
        release(level.G)
    return c


def aggregate(level: Level, c: np.ndarray) -> Level:
    """The graph of the communities 0, 1, …"""
    S = indicator(c, 1.0, int(c.max()) + 1)
    ST = S.T.new()
    GS = plus_first[FP64](level.G @ S).new()
    G = plus_second[FP64](ST @ GS).new()                    # G = Sᵀ G S
    G << select.offdiag(G)
    release(S, ST, GS)
    return Level(G, np.bincount(c, level.k), level.scale)


def leaving(G: Matrix, c: np.ndarray) -> np.ndarray:
    """The weight from each vertex to other clusters than its own, for FP64 weights."""
    S = indicator(c, 1.0, int(c.max()) + 1)
    T = plus_first[FP64](G @ S).new(mask=~S.S)              # T⟨¬s(S)⟩ = G plus.first S
    cut = row_sums(T)                                       # cut = [⊕ⱼ T(:, j)]
    release(S, T)
    return cut


def move(
    level: Level, c: np.ndarray, random: np.random.Generator, sweeps: int = 100
) -> np.ndarray:
    """Move batches of vertices out of the communities c, while the modularity rises."""
    n, k = len(c), level.k
    batches, unit = _batches(level, random)
    penalty, best = Vector(INT64, n), Vector(INT64, n)
    ids, id_bits = random.permutation(n), n.bit_length()    # ties go to the greatest id
    owner = np.argsort(ids)
    start = quality = _quality(level, c)
    for _ in range(sweeps):                                 # while vertices_changed > 0
        moved = c.copy()
        for batch, G_B in batches:                          #   for each batch B
            S = indicator(moved, 1)
            T = plus_first[INT64](G_B @ S).new()            #     T = G(B, :) plus.first S
            total = np.bincount(moved, k, n)                #     total = k plus.first S
            put(penalty, ids - ((total * (level.scale * unit)).astype(np.int64) << id_bits))
            best.resize(len(batch))
            best << max_plus[INT64](T @ penalty)            #     best = T max.plus (-γ total / 2m)
            own, wanted = moved[batch], owner[take(best) & ((1 << id_bits) - 1)]
            is_left = np.zeros(n, bool)
            is_left[own[own != wanted]] = True
            moved[batch] = np.where(is_left[wanted] & (wanted > own), own, wanted)  # S(B, :) = best
            release(S, T)
        gain = _quality(level, moved) - quality
        if gain > 0:
            c, quality = moved, quality + gain
        if gain <= _TOLERANCE * (quality - start):
            break
    release(penalty, *(G_B for _, G_B in batches))
    return c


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
    Shares = any_times(diagonal(inverse) @ G).new()         # Shares = diag(1 ⊘ k) G
    Shares(binary.plus) << diagonal(staying)
    Whole = Shares.dup(INT64)
    Whole << binary.times(Whole, 1 << n.bit_length())
    count = min(len(joined), int(np.clip(G.nvals // 20_000, 5, 24)))
    parts = map(np.sort, np.array_split(joined, count)) if count else ()
    batches = [(batch, Whole[batch, :].new()) for batch in parts]
    release(Shares, Whole)
    return batches, unit


def _quality(level: Level, c: np.ndarray) -> float:
    """The modularity times 2m, but for a constant."""
    total = np.bincount(c, level.k)
    return float(-leaving(level.G, c).sum() - (level.scale * total * total).sum())
