"""Triangle counts and trusses on the DODGr: Algorithms 13, 15 and 16, tuned.

Q is the DODGr, so every triangle is p → q, p → r and q → r. Q·Q counts it at its side pr, and Q·Qᵀ
at its side pq. Where most triangles run between hubs, the edges among the hubs become a bitmap,
the *core*, in which a side qr is looked up instead of searched for.
"""

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import INT64
from graphblas.semiring import any_first, plus_first, plus_pair, plus_second

from ..common import degrees, release
from .common import row_sums

_LARGEST_CORE = 1 << 14  # vertices; the bitmap then takes 268 MB
_SMALLEST_SEARCH = 1 << 21  # wedges that repay building a core


def _hubs(Q: Matrix, degree: np.ndarray) -> np.ndarray | None:
    """Mark the vertices of highest degree, if setting them apart saves work."""
    size = min(int(4 * Q.nvals**0.5), _LARGEST_CORE, Q.nrows - 1)
    if size < 2 or int(degree.max()) * Q.nvals < 2 * _SMALLEST_SEARCH:
        return None
    is_hub = degree > np.partition(degree, -size - 1)[-size - 1]
    out = degrees(Q).to_dense(0)
    wedges = out * (degree - out)                           # p → q → r, at each q
    return is_hub if wedges[is_hub].sum() >= max(_SMALLEST_SEARCH, wedges.sum() / 2) else None


def _short_of_hubs(Q: Matrix, is_hub: np.ndarray) -> Matrix:
    """The entries of Q that do not end at a hub."""
    others = Vector.from_coo(np.flatnonzero(~is_hub), 1, Q.dtype, size=Q.nrows)
    return any_first[Q.dtype](Q @ others.diag()).new()      # L = Q diag(¬hubs)


def _through_core(Q: Matrix, is_hub: np.ndarray) -> Matrix:
    """For each entry of Q that ends at a hub, its triangles whose corners q and r are both hubs."""
    hubs = np.flatnonzero(is_hub)
    H = Q[:, hubs].new()                                    # H = Q(:, hubs)
    Core = H[hubs, :].new()
    Core << binary.first(Core | Core.T)                     # Core = H(hubs, :) ⊕ H(hubs, :)ᵀ
    Core.ss.config["sparsity_control"] = "bitmap"
    X = plus_pair[INT64](H @ Core.T).new(mask=H.S, axb_method="dot")  # X⟨s(H)⟩ = H plus.pair Core
    release(H, Core)
    return X


def _pattern(Q: Matrix) -> Matrix:
    return Q if Q.ss.is_iso else binary.second[INT64](Q, 1).new()


def count(Q: Matrix, degree: np.ndarray) -> int:
    """The number of triangles. `degree` counts each vertex's neighbours."""
    pattern = _pattern(Q)
    hubs = _hubs(pattern, degree)
    L = pattern if hubs is None else _short_of_hubs(pattern, hubs)
    F = plus_pair[INT64](L @ Q).new(mask=Q.S)               # F⟨s(Q)⟩ = L plus.pair Q
    t = F.reduce_scalar().get(0)                            # t = [⊕ᵢⱼ F(i, j)]
    if hubs is not None:
        release(F, L)
        F = _through_core(pattern, hubs)                    # F⟨s(H)⟩ = H plus.pair Core
        t += F.reduce_scalar().get(0) // 2                  # t ⊕= [⊕ᵢⱼ F(i, j)] / 2
    release(F, *([] if pattern is Q else [pattern]))
    return t


def at_corners(Q: Matrix, degree: np.ndarray) -> np.ndarray:
    """The number of triangles at each vertex."""
    pattern = _pattern(Q)
    hubs = _hubs(pattern, degree)
    L = pattern if hubs is None else _short_of_hubs(pattern, hubs)
    t = np.add(*corners_of_rows(Q, L, Q))
    if hubs is not None:
        release(L)
        X = _through_core(pattern, hubs)                    # X⟨s(H)⟩ = H plus.pair Core
        t += row_sums(X) // 2                               # the corner p
        t[hubs] += row_sums(X.T)                            # the corners q and r
        release(X)
    release(*([] if pattern is Q else [pattern]))
    return t


def corners_of_rows(P: Matrix, L: Matrix, Q: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """The triangles at each of P's rows, and at each of its columns.

    P is all or some rows of the DODGr. Only triangles with their side pq in L, a part of P, and
    their side qr in Q are counted.
    """
    X = plus_pair[INT64](L @ Q).new(mask=P.S)               # X⟨s(P)⟩ = L plus.pair Q
    Y = plus_pair[INT64](X @ Q.T).new(mask=L.S)             # Y⟨s(L)⟩ = X plus.pair Qᵀ
    t = row_sums(X), row_sums(Y.T) + row_sums(X.T)          # the corner p; the corners q and r
    release(X, Y)
    return t


def arcs_opposite(Q: Matrix, A: Matrix, AT: Matrix) -> np.ndarray:
    """The number of A's arcs among each vertex's neighbours, for a directed A."""
    W = binary.pair[INT64](Q & A).new()
    W(binary.plus) << binary.pair[INT64](Q & AT)            # W⟨s(Q)⟩ = A ⊕ Aᵀ, which is 1 or 2
    t = np.add(*arcs_of_rows(W, W, W))
    release(W)
    return t


def arcs_of_rows(P: Matrix, L: Matrix, W: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """As `corners_of_rows`, but each corner gets the opposite side's value: its number of arcs."""
    X = plus_second[INT64](L @ W).new(mask=P.S)             # X⟨s(P)⟩ = L plus.second W
    at_p = row_sums(X)                                      # at p, the arcs of qr
    Closed = binary.second[INT64](X & P).new()              # the sides pr
    X(L.S, replace=True) << plus_first[INT64](Closed @ W.T)  # X⟨s(L)⟩ = Closed plus.first Wᵀ
    t = row_sums(X.T)                                       # at q, the arcs of pr
    X << binary.second[INT64](X & L)                        # the sides pq
    X(Closed.S, replace=True) << plus_first[INT64](X @ W)   # X⟨s(Closed)⟩ = X plus.first W
    t += row_sums(X.T)                                      # at r, the arcs of pq
    release(X, Closed)
    return at_p, t


def support(Q: Matrix) -> Matrix:
    """The number of triangles on each entry of Q that has any."""
    X = plus_pair[INT64](Q @ Q).new(mask=Q.S)               # X⟨s(Q)⟩ = Q plus.pair Q: sides pr
    Y = plus_pair[INT64](X @ Q.T).new(mask=Q.S)             # Y⟨s(Q)⟩ = X plus.pair Qᵀ: sides pq
    YT = Y.T.new()
    Z = plus_pair[INT64](YT @ X).new(mask=Q.S)              # Z⟨s(Q)⟩ = Yᵀ plus.pair X: sides qr
    X(binary.plus) << binary.plus(Y | Z)                    # X ⊕= Y ⊕ Z
    release(Y, YT, Z)
    return X


def peel(C: Matrix, least: int) -> Matrix:
    """Drop from the `support` C the entries in fewer than `least` triangles, until none is left.

    While many go at once, the rest are counted again. After that, only the triangles of the
    dropped edges are found, and taken off the counts.
    """
    while True:
        Weak = select.valuelt(C, least).new()               # Weak = C⟨C < k - 2⟩
        if Weak.nvals == 0:
            return C
        C << select.valuege(C, least)                       # C = C⟨C ≥ k - 2⟩
        if 16 * Weak.nvals < C.nvals:
            break
        C, spent = support(C), C
        release(spent, Weak)
    S = binary.first(C | C.T).new()                         # the edges that stay, both ways
    while Weak.nvals:
        Weak << binary.first(Weak | Weak.T)
        Lost = plus_pair[INT64](Weak @ Weak).new(mask=S.S)  # triangles with two weak sides
        Once = plus_pair[INT64](Weak @ S).new(mask=S.S)     # those with one, seen from one end
        Lost(binary.plus) << binary.plus(Once | Once.T)     # Lost ⊕= Once ⊕ Onceᵀ
        S(binary.minus) << Lost                             # S ⊖= Lost
        Weak << select.valuelt(S, least)                    # Weak = S⟨S < k - 2⟩
        S << select.valuege(S, least)                       # S = S⟨S ≥ k - 2⟩
        release(Lost, Once)
    C << binary.second(C & S)
    release(S)
    return C


def truss_numbers(Q: Matrix) -> Matrix:
    """For each entry of Q, the largest k whose truss has it.

    Each truss is peeled from the one before, as in Wang and Cheng, "Truss decomposition in massive
    networks" (2012).
    """
    T = binary.second[INT64](Q, 2).new()                    # T⟨s(Q)⟩ = 2
    C = support(Q)
    while C.nvals:
        k = C.reduce_scalar(monoid.min).get() + 2           # k = [minᵢⱼ C(i, j)] + 2
        T(C.S) << k                                         # T⟨s(C)⟩ = k
        C = peel(C, k - 1)                                  # C = the support of the (k + 1)-truss
    return T
