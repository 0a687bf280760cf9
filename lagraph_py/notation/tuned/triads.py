"""The triangles of the triad census, on the DODGr, so that each is found once.

Each entry p → q gets a *kind*: 1 for the arc pq alone, 2 for qp alone, and 3 for both. One product
for each kind of the side pq counts all three kinds of the side qr, in three fields of one word.
"""

from itertools import product

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_second

from ..common import release
from ..triads import CLOSED
from .arrays import put_rows, take_rows
from .common import row_sums

_BITS = 21  # a count is at most a row of the DODGr, which has under √(2m) entries
_FIELD = (1 << _BITS) - 1


def ties_and_tally(Q: Matrix, A: Matrix, AT: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's neighbours by kind, and the triangles by the kinds of pq, qr and pr."""
    K = binary.pair[INT64](Q & A).new()
    Back = binary.pair[INT64](Q & AT).new()
    Back << binary.times(Back, 2)
    K(binary.plus) << Back                                  # K⟨s(Q)⟩ = one(A) ⊕ 2 one(Aᵀ)
    indptr, columns, kinds = take_rows(K, ascending=True)
    put_rows(K, indptr, columns, np.array([0, 1, 1 << _BITS, 1 << 2 * _BITS])[kinds])
    ties, tally = np.zeros((3, Q.nrows), np.int64), np.zeros((4, 4, 4), np.int64)
    sides = [select.valueeq(K, 1 << shift).new() for shift in range(0, 3 * _BITS, _BITS)]
    for pq, Side in enumerate(sides):
        Side << binary.second(Side, 1)                      # Side = one(K⟨K = pq⟩)
        ties[pq] += row_sums(Side)
        ties[(1, 0, 2)[pq]] += row_sums(Side.T)
    for pq, Side in enumerate(sides, 1):
        P = plus_second[INT64](Side @ K).new(mask=K.S)      # P⟨s(K)⟩ = Side plus.second K
        for pr, Long in enumerate(sides if P.nvals else (), 1):
            Back << binary.first(P & Long)                  # the words at each kind of side pr
            words = take_rows(Back)[2]
            tally[pq, 1:, pr] = [(words >> _BITS * qr & _FIELD).sum() for qr in range(3)]
        release(P)
    release(K, Back, *sides)
    return ties, tally


def _name(pq: int, qr: int, pr: int) -> str:
    """A triangle's name follows from its mutual sides, and the one-way arcs at its corners."""
    mutual = (pq, qr, pr).count(3)
    ends = zip((pq, qr, pr), ("pq", "qr", "pr"), strict=True)
    arcs = [side if kind == 1 else side[::-1] for kind, side in ends if kind != 3]
    tails, heads = len({arc[0] for arc in arcs}), len({arc[1] for arc in arcs})
    if mutual == 0:
        return "030C" if tails == 3 else "030T"
    if mutual == 1:
        return "120D" if tails == 1 else "120U" if heads == 1 else "120C"
    return "210" if mutual == 2 else "300"


_IS_NAMED = np.array([
    [0 not in kinds and _name(*kinds) == name for kinds in product(range(4), repeat=3)]
    for name in CLOSED
], np.int64)


def by_name(tally: np.ndarray) -> tuple[int, ...]:
    """The number of each of the `CLOSED` triads, from the triangles by their sides' kinds."""
    return tuple((_IS_NAMED @ tally.ravel()).tolist())
