"""Jones and Plassmann's colouring (1993).

A vertex waits for its neighbours that come earlier in an order, and then takes the least colour
that none of them has. The colours are those of a greedy pass in that order.
"""

import numpy as np
from graphblas import Matrix, Vector, select
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_first, any_minus, any_pair, plus_pair

from ..common import degrees, release
from .arrays import for_pushes, pack, put_entries, take_entries, take_rows, unpack
from .common import diagonal, indicator


def jones_plassmann(A: Matrix, order: np.ndarray) -> np.ndarray:
    """Each vertex's colour, from 0. A is symmetric, and `order` lists all vertices."""
    n = A.nrows
    rank = np.empty(n, np.int64)
    rank[order] = np.arange(n)
    Ranks = diagonal(rank)
    Gaps = any_first[INT64](Ranks @ A).new()
    Gaps << any_minus[INT64](Gaps @ Ranks)                  # Gaps(i, j) = rank(i) - rank(j)
    Earlier = select.valuegt(Gaps, 0).new()                 # Earlier = Gaps⟨Gaps > 0⟩
    Later = select.valuelt(Gaps, 0).new()                   # Later = Gaps⟨Gaps < 0⟩
    release(Ranks, Gaps)
    waiting = degrees(Earlier).to_dense(0)
    S = indicator(np.zeros(n), width=int(waiting.max()) + 1)  # S(v, c): v has colour c
    f, done = for_pushes(INT64, n), Vector(INT64, n)
    ready = np.flatnonzero(waiting == 0)
    while len(ready):
        Rows = Earlier[ready, :].new()
        Used = any_pair[BOOL](Rows @ S).new()               # Used = Earlier(f, :) any.pair S
        parts = unpack(S, "csr")
        parts["col_indices"][ready] = _least_absent(Used)   # S(f, :) = min {c: ¬Used(f, c)}
        pack(S, **parts)
        put_entries(f, ready, 1)
        done << plus_pair[INT64](f @ Later)                 # done = f plus.pair Later
        vertices, counts = take_entries(done)
        waiting[vertices] -= counts                         # waiting ⊖= done
        ready = vertices[waiting[vertices] == 0]            # f = s(done)⟨waiting = 0⟩
        release(Rows)
    release(Earlier, Later)
    return take_rows(S)[1]


def _least_absent(Used: Matrix) -> np.ndarray:
    """The first empty column of each row: how many of its entries have no gap before them."""
    indptr, columns, _ = take_rows(Used, ascending=True)
    rows = np.repeat(np.arange(Used.nrows), np.diff(indptr))
    gapless = columns == np.arange(len(rows)) - indptr[rows]
    return np.bincount(rows[gapless], minlength=Used.nrows)
