"""Coarsen a graph by a matching of its best edges, as multilevel partitioners do.

The matching is the local max algorithm: each free vertex points at its best free neighbour, and
two that point at each other are matched. Ratings are whole numbers with the neighbour in their last
bits, so that one max.plus product finds both, on any number of threads.
"""

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import max_plus, plus_first, plus_second

from ..common import release
from .arrays import put, take
from .common import indicator

_ROUNDS = 5  # each matches about half of the vertices that still can be
_TAKEN = -(1 << 62)


def match(R: Matrix) -> np.ndarray:
    """A number for each vertex, from 0 up, which it shares with its mate if it has one.

    R is symmetric, without loops, and rates each edge by an INT64 from 0 to 2³⁰.
    """
    n = R.nrows
    ids, id_bits = np.arange(n), n.bit_length()
    Keys = binary.times(R, 1 << id_bits).new()
    mate, free, best = ids.copy(), Vector(INT64, n), Vector(INT64, n)
    for _ in range(_ROUNDS):
        put(free, np.where(mate == ids, ids, _TAKEN))       # free(j) = j, or -∞ once matched
        put(best, np.full(n, -1))
        best(binary.max) << max_plus(Keys @ free)           # best = R max.plus free
        keys = take(best)
        wanted = np.where((keys >= 0) & (mate == ids), keys & ((1 << id_bits) - 1), ids)
        mutual = (wanted[wanted] == ids) & (wanted != ids)
        mate[mutual] = wanted[mutual]                       # mate⟨best(best) = i⟩ = best
    release(Keys, free)
    return (np.cumsum(ids <= mate) - 1)[np.minimum(ids, mate)]


def contract(A: Matrix, c: np.ndarray) -> Matrix:
    """The graph of the groups c = 0, 1, …, without loops. A is symmetric FP64."""
    S = indicator(c, 1.0, int(c.max()) + 1)                 # S(i, c(i)) = 1
    ST = S.T.new()
    Links = plus_first[FP64](A @ S).new()
    Coarse = plus_second[FP64](ST @ Links).new()            # Coarse = Sᵀ A S
    Coarse << select.offdiag(Coarse)                        # Coarse = offdiag(Coarse)
    release(S, ST, Links)
    return Coarse
