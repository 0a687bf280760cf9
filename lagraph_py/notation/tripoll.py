"""TriPoll in GraphBLAS: the degree-ordered directed graph (DODGr) and its triangles."""

from collections.abc import Iterator
from contextlib import ExitStack
from itertools import pairwise
from typing import Any

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.core import ffi, lib
from graphblas.dtypes import INT64
from graphblas.exceptions import check_status
from graphblas.semiring import any_first, any_second, plus_pair

from .common import degrees, release


def dodgr(A: Matrix) -> Matrix:
    """Point each edge of a symmetric matrix to its end of higher degree (Figure 2.2).

    Between equal degrees the edge points to the lower index. Loops go, and values stay.
    """
    A = select.offdiag(A).new()                             # A = A⟨offdiag⟩
    D = degrees(A).diag()                                   # D = diag([⊕ⱼ one(A(:, j))])
    R = any_second[INT64](A @ D).new()                      # R = A any.second D
    L = any_first[INT64](D @ A).new()                       # L = D any.first A
    T = binary.minus(R & L).new()                           # T = R ⊖ L
    Ex = select.tril(select.valueeq(T, 0).new()).new()      # Ex = tril(T⟨T == 0⟩)
    T << select.valuegt(T, 0)                               # T = T⟨T > 0⟩
    T << binary.plus(T | Ex)                                # T = T ⊕ Ex
    Q = A.dup(mask=T.S)                                     # Q⟨s(T)⟩ = A
    release(A, R, L, T, Ex)
    return Q                                                # return Q


def count(Q: Matrix) -> int:
    """Count the triangles of a DODGr (Figure 2.3)."""
    F = plus_pair[INT64](Q @ Q).new(mask=Q.S)               # F⟨s(Q)⟩ = Q plus.pair Q
    return F.reduce_scalar().get(0)                         # return [⊕ᵢⱼ F(i, j)]


def by_iterators(Q: Matrix) -> Iterator[tuple[Any, ...]]:
    """Yield p, q, r, pq, pr, qr for each triangle, with row iterators (Method 0, Figure 2.4)."""
    Q = Q.dup()
    Q.ss.config["format"] = "by_row"
    Q.ss.config["sparsity_control"] = "sparse"              # so that seeking finds empty rows too
    seek, advance = lib.GxB_rowIterator_seekRow, lib.GxB_rowIterator_nextCol
    column = lib.GxB_rowIterator_getColIndex
    value = getattr(lib, f"GxB_Iterator_get_{Q.dtype.name}")
    with ExitStack() as stack:
        pq, pr, qr = (_row_iterator(Q, stack) for _ in range(3))
        for p in range(Q.nrows if Q.nvals else 0):
            has_q = seek(pq, p) == lib.GrB_SUCCESS
            while has_q:                                    # for each q in Q(p, :)
                q = column(pq)
                ended = seek(pr, p) or seek(qr, q)
                while not ended:                            #   merge Q(p, :) with Q(q, :)
                    r, other = column(pr), column(qr)
                    if r == other:
                        yield p, q, r, value(pq), value(pr), value(qr)
                    ended = advance(pr if r <= other else qr)
                has_q = advance(pq) == lib.GrB_SUCCESS


def _row_iterator(Q: Matrix, stack: ExitStack) -> Any:
    handle = ffi.new("GxB_Iterator*")
    check_status(lib.GxB_Iterator_new(handle), Q)
    stack.callback(lib.GxB_Iterator_free, handle)
    check_status(lib.GxB_rowIterator_attach(handle[0], Q.gb_obj[0], ffi.NULL), Q)
    return handle[0]


def in_spec(Q: Matrix, block: int = 1 << 20) -> Iterator[tuple[np.ndarray, ...]]:
    """Yield arrays p, q, r, pq, pr, qr, with standard operations only (Method 1, Figure 2.5).

    The thesis takes one pair (p, r) at a time. Here each pair is a row of a matrix with about
    `block` entries.
    """
    F = plus_pair[INT64](Q @ Q).new(mask=Q.S)               # F⟨s(Q)⟩ = Q plus.pair Q
    P, R, PR = Q.dup(mask=F.S).to_coo()                     # {P, R, PR} ← Q⟨s(F)⟩
    QT = Q.T.new()
    work = np.cumsum(degrees(Q).to_dense(0)[P]) if len(P) else np.zeros(0, int)
    cuts = np.flatnonzero(np.diff(work // block, prepend=-1))
    for first, last in pairwise([*cuts, len(P)]):
        p, r, pr = P[first:last], R[first:last], PR[first:last]
        Out = Q[p, :].new()                                 # Out(i, :) = Q(p(i), :)
        Pick = Matrix.from_coo(np.arange(len(r)), r, 1, Q.dtype, ncols=Q.ncols)
        In = any_second(Pick @ QT).new(mask=Out.S)          # In(i, :)⟨s(Out)⟩ = Q(:, r(i))ᵀ
        Out << binary.first(Out & In)                       # Out = Out ⊗ In
        i, q, pq = Out.to_coo()                             # {i, q, pq} ← Out
        _, _, qr = In.to_coo()                              # {i, q, qr} ← In
        release(Out, Pick, In)
        yield p[i], q, r[i], pq, pr[i], qr
