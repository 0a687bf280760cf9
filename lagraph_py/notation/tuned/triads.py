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
from .common import Adjacency, row_sums

_BITS = 21  # a count is at most a row of the DODGr, which has under √(2m) entries
_FIELD = (1 << _BITS) - 1
_SHIFTS = (0, _BITS, 2 * _BITS)
_WORDS = np.array([0, *(1 << shift for shift in _SHIFTS)])  # by kind


def ties_and_tally(Q: Matrix, graph: Adjacency, loops: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each vertex's neighbours by kind, and the triangles by the kinds of pq, qr and pr."""
    K = binary.pair[INT64](Q & graph.A).new()
    X = binary.pair[INT64](Q & graph.AT).new()
    K(binary.plus) << binary.times(X, 2)                    # K⟨s(Q)⟩ = one(A) ⊕ 2 one(Aᵀ)
    indptr, columns, kinds = take_rows(K, ascending=True)
    put_rows(K, indptr, columns, _WORDS[kinds])             # K = the word of each kind
    P, tally = Matrix(INT64, *Q.shape), np.zeros((4, 4, 4), np.int64)
    for pq in (1, 2, 3):
        X << select.valueeq(K, _WORDS[pq])                  # X = K⟨K is of the kind pq⟩
        P(K.S, replace=True) << plus_second[INT64](X @ K)   # P⟨s(K), r⟩ = X plus.second K
        if P.nvals:
            Long = binary.second[INT64](P & K).new()        # Long⟨s(P)⟩ = K: the sides pr
            words, sides = (take_rows(M, ascending=True)[2] for M in (P, Long))
            for pr in (1, 2, 3):
                chosen = words[sides == _WORDS[pr]]
                tally[pq, 1:, pr] = [(chosen >> shift & _FIELD).sum() for shift in _SHIFTS]
    X << binary.second(X, 1)
    mutual = row_sums(X) + row_sums(X.T)
    release(K, X, P)
    both = mutual + loops
    return np.array([graph.outdegrees - both, graph.indegrees - both, mutual]), tally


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
