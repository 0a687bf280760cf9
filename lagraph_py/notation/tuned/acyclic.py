"""Levels, closures and reductions, tuned."""

from collections.abc import Callable

import graphblas as gb
import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import BOOL, INT32, INT64
from graphblas.semiring import any_pair, max_second, plus_pair

from ...resources import Advance
from ..common import degrees, release
from .arrays import for_pushes, push_method, put_entries, take_entries
from .blocks import neighbour_sums, row_blocks
from .common import Adjacency, diagonal

Room = Callable[[int], None]  # raises an error unless so many entries fit in memory


def levels(graph: Adjacency) -> np.ndarray:
    """Each vertex's level, or -1 if a cycle reaches it. A step reads only its layer's edges."""
    A, _, outdegrees, indegrees = graph
    n = A.nrows
    f, delta = for_pushes(INT32, n), for_pushes(INT32, n)
    s, waiting = np.full(n, -1), indegrees.astype(np.int32)
    layer, level = np.flatnonzero(waiting == 0), 0          # f = waiting⟨waiting == 0⟩
    while len(layer):
        s[layer] = level                                    # s⟨s(f)⟩ = level
        put_entries(f, layer, 1)
        how = push_method(int(outdegrees[layer].sum()), n)
        delta(axb_method=how) << plus_pair[INT32](f @ A)    # δ = f plus.pair A
        touched, counts = take_entries(delta)
        waiting[touched] = after = waiting[touched] - counts  # waiting ⊖= δ
        layer, level = touched[after == 0], level + 1       # f = those that fell to 0
    release(f, delta)
    return s


def closure(A: Matrix, level: np.ndarray, room: Room, advance: Advance) -> Matrix:
    """The closure of an acyclic graph, with a full diagonal, in log(depth) rounds.

    `level` rises along every edge, or falls. R holds the paths inside bands of levels, and each
    round joins the bands in pairs. A path crosses from one of a pair to the other only once.
    """
    n = A.nrows
    room(int(level.sum()))  # a vertex is joined to one of each lower level
    u, v, _ = A.to_coo(values=False)
    rounds = np.frexp(level[u] ^ level[v])[1]               # when an edge's ends come into one band
    R = diagonal(np.ones(n, bool))                          # R = I
    for step in range(1, int(level.max()).bit_length() + 1):
        now = rounds == step
        Cross = Matrix.from_coo(u[now], v[now], True, nrows=n, ncols=n)
        Onward = _product(Cross, R, room)                   # Onward = Cross any.pair R
        Through = _product(R, Onward, room)                 # Through = R any.pair Onward
        room(R.nvals + Through.nvals)
        R << binary.pair[BOOL](R | Through)                 # R = R ∪ Through
        release(Cross, Onward, Through)
        advance(1)
    return R


def reduction(A: Matrix, level: np.ndarray, room: Room, advance: Advance) -> Matrix:
    """The edges of an acyclic graph that no longer path replaces."""
    C = closure(A, level, room, advance)
    C << select.offdiag(C)
    Longer = _product(A, C, room, A)                        # Longer⟨s(A)⟩ = A any.pair C
    R = A.dup(mask=~Longer.S)                               # R⟨¬s(Longer)⟩ = A
    release(C, Longer)
    return R


def expanded(R: Matrix, S: Matrix, looped: np.ndarray, room: Room) -> Matrix:
    """The closure by vertex, from that of the components. S(v, c) puts v in component c."""
    sizes = degrees(ST := S.T.new()).to_dense(0)
    room(int(sizes @ neighbour_sums(R, sizes)))
    C = R
    if R.nrows < S.nrows:
        Wide = _product(R, ST, room)
        C = _product(S, Wide, room)                         # C = S any.pair R any.pair Sᵀ
        release(R, Wide)
    C << select.offdiag(C)
    if looped.any():
        loops = Vector.from_coo(np.flatnonzero(looped), True, size=len(looped))
        C << binary.pair[BOOL](C | loops.diag())            # C = offdiag(C) ∪ diag(looped)
    return C


def _product(X: Matrix, Y: Matrix, room: Room, mask: Matrix | None = None) -> Matrix:
    """X any.pair Y, in blocks of rows, so that Ctrl-C and a lack of memory are noticed in time."""
    lengths = degrees(Y).to_dense(0)
    work = neighbour_sums(X, lengths)
    if mask is None and work.sum() > X.nrows:
        longest = max_second[INT64](X @ Vector.from_dense(lengths))
        room(longest.reduce().get(0))  # a row of the product holds each row of Y that it meets
    parts, entries = [], 0
    for rows in row_blocks(work // 8):
        Rows = X if rows == slice(0, X.nrows) else X[rows, :].new()
        Wanted = None if mask is None else mask[rows, :].new().S
        parts.append(any_pair[BOOL](Rows @ Y).new(mask=Wanted))
        entries += parts[-1].nvals
        room(entries)
    if len(parts) == 1:
        return parts[0]
    Z = gb.ss.concat([[part] for part in parts])
    release(*parts)
    return Z
