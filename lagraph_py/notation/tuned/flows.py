"""A maximum flow by waves of pushes, after Karzanov (1974) and Goldberg and Tarjan (1988).

The literal form searches once for each path. Here one search from the sink gives every vertex its
height, and then all the excess runs downhill, a level at a time and along all arcs at once. A
vertex that keeps some has filled its arcs down, so the next search finds it higher, or not at all.
"""

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_pair

from ...resources import Advance
from ..common import release


def push_relabel(C: Matrix, source: int, target: int, bound: int, advance: Advance) -> Matrix:
    """The room R that a maximum flow leaves of the INT64 capacities C, as `edmonds_karp` gives it.

    C has a symmetric pattern, and no flow is greater than `bound`.
    """
    R = C.dup()
    sent = binary.min(C[source, :], bound).new()            # sent = C(source, :) min bound
    del sent[source]
    R[:, source](binary.plus) << sent                       # R(:, source) ⊕= sent
    R[source, :](binary.plus) << (-C[source, :]).new()      # R(source, :) = 0
    excess = np.array(sent.to_dense(0))
    _drain(R, excess, target, advance)
    # Now only flow can be undone, so what is stuck goes back the way it came.
    R(binary.minus) << C                                    # R ⊖= C
    R[source, :](binary.plus) << C[source, :].new()
    R[source, :](binary.plus) << (-sent).new()              # R(source, :) = -sent
    excess[target] = 0
    _drain(R, excess, source, advance)
    R(binary.plus) << C                                     # R ⊕= C
    return R


def heights(R: Matrix, sink: int, wanted: np.ndarray | None = None) -> np.ndarray:
    """The distance to the sink along arcs with room, or -1. It stops once it has the `wanted`."""
    n = R.nrows
    Open = select.valuegt(R, 0).new()                       # Open = R⟨R > 0⟩
    h, f = Vector(INT64, n), Vector(BOOL, n)
    f[sink] = True
    height, level = np.full(n, -1), 0
    while f.nvals and (wanted is None or height[wanted].min() < 0):
        h(f.S) << level                                     # h⟨s(f)⟩ = level
        height[f.to_coo(values=False)[0]] = level
        f(~h.S, replace=True) << any_pair[BOOL](Open @ f)   # f⟨¬s(h), r⟩ = Open any.pair f
        level += 1
    release(Open, h, f)
    return height


def _drain(R: Matrix, excess: np.ndarray, sink: int, advance: Advance) -> None:
    """Move all the excess to the sink that can get there."""
    alive = np.arange(R.nrows) != sink
    while len(active := np.flatnonzero(alive & (excess > 0))):
        height = heights(R, sink, active)
        alive[active[height[active] < 0]] = False
        order = np.argsort(height, kind="stable")
        starts = np.searchsorted(height[order], np.arange(height.max() + 2))
        pushes = []
        for level in range(height[active].max(), 0, -1):
            here = order[starts[level] : starts[level + 1]]
            if len(here := here[excess[here] > 0]):
                pushes.append(_push(R, excess, here, order[starts[level - 1] : starts[level]]))
        if pushes:
            u, v, amounts = map(np.concatenate, zip(*pushes, strict=True))
            P = Matrix.from_coo(u, v, amounts, nrows=R.nrows, ncols=R.ncols)
            R(binary.minus) << P                            # R ⊖= P
            R(binary.plus) << P.T                           # R ⊕= Pᵀ
            release(P)
        advance(1)


def _push(
    R: Matrix, excess: np.ndarray, here: np.ndarray, below: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each vertex `here` fills its arcs down in turn. Return the ends and amounts of the pushes."""
    Down = R[here, below].new()                             # Down = R(here, below)
    indptr, columns, room = Down.to_csr()
    release(Down)
    room = np.maximum(room, 0)
    lengths = np.diff(indptr.astype(np.int64))
    u, firsts = np.repeat(here, lengths), np.repeat(indptr[:-1], lengths)

    def earlier(x: np.ndarray) -> np.ndarray:
        sums = np.cumsum(x) - x
        return sums - sums[firsts]

    left = excess[u] - earlier(room)
    used = (room > 0) & (left > 0) & (earlier(left <= 0) == 0)  # later sums may wrap round
    u, v, amounts = u[used], below[columns[used]], np.minimum(room, left)[used]
    np.subtract.at(excess, u, amounts)                      # e ⊖= [⊕ⱼ P(:, j)]
    np.add.at(excess, v, amounts)                           # e ⊕= [⊕ᵢ P(i, :)]
    return u, v, amounts
