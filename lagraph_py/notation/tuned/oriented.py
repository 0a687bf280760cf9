"""Triangle counts and trusses on the DODGr: Algorithms 13, 15 and 16, tuned.

Q is the DODGr, so every triangle is p → q, p → r and q → r. Its *first* side is pq, its *last* qr
and its *long* side pr. Q·Q counts it at its long side, and Q·Qᵀ at its first. Where most triangles
run between hubs, the edges among the hubs become a bitmap, the *core*, in which a side qr is looked
up instead of searched for.
"""

from collections.abc import Iterator

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import INT64
from graphblas.semiring import any_first, plus_first, plus_pair, plus_second

from ..common import degrees, release
from .blocks import neighbour_sums, row_blocks
from .common import row_sums

_LARGEST_CORE = 1 << 14  # vertices; the bitmap then takes 268 MB
_SMALLEST_SEARCH = 1 << 21  # wedges that repay building a core
_WHOLE = 1 << 17  # entries, up to which no product is long enough to split


def _hubs(Q: Matrix, degree: np.ndarray) -> np.ndarray | None:
    """Mark the vertices of highest degree, if setting them apart saves work."""
    size = min(int(4 * Q.nvals**0.5), _LARGEST_CORE, Q.nrows - 1)
    if size < 2 or int(degree.max()) * Q.nvals < 2 * _SMALLEST_SEARCH:
        return None
    is_hub = degree > np.partition(degree, -size - 1)[-size - 1]
    outdegree = degrees(Q).to_dense(0)
    wedges = outdegree * (degree - outdegree)               # p → q → r, at each q
    return is_hub if wedges[is_hub].sum() >= max(_SMALLEST_SEARCH, wedges.sum() / 2) else None


def _short_of_hubs(Q: Matrix, is_hub: np.ndarray) -> Matrix:
    """The entries of Q that do not end at a hub."""
    others = Vector.from_coo(np.flatnonzero(~is_hub), 1, Q.dtype, size=Q.nrows)
    Others = others.diag()
    Short = any_first[Q.dtype](Q @ Others).new()            # Short = Q diag(¬hubs)
    release(others, Others)
    return Short


def _through_core(Q: Matrix, is_hub: np.ndarray) -> Matrix:
    """For each entry of Q that ends at a hub, its triangles whose corners q and r are both hubs."""
    hubs = np.flatnonzero(is_hub)
    Spokes = Q[:, hubs].new()                               # Spokes = Q(:, hubs)
    Core = Spokes[hubs, :].new()
    Core << binary.first(Core | Core.T)                     # Core = Core ∪ Coreᵀ
    Core.ss.config["sparsity_control"] = "bitmap"
    Closed = plus_pair[INT64](Spokes @ Core.T).new(         # Closed⟨s(Spokes)⟩ =
        mask=Spokes.S, axb_method="dot")                    #   Spokes plus.pair Core
    release(Spokes, Core)
    return Closed


def _pattern(Q: Matrix) -> Matrix:
    return Q if Q.ss.is_iso else binary.second[INT64](Q, 1).new(name="Pattern")


def count(Q: Matrix, degree: np.ndarray) -> int:
    """The number of triangles. `degree` counts each vertex's neighbours."""
    pattern = _pattern(Q)
    hubs = _hubs(pattern, degree)
    Short = pattern if hubs is None else _short_of_hubs(pattern, hubs)
    F = plus_pair[INT64](Short @ Q).new(mask=Q.S)           # F⟨s(Q)⟩ = Short plus.pair Q
    t = F.reduce_scalar().get(0)                            # t = [⊕ᵢⱼ F(i, j)]
    if hubs is not None:
        release(F, Short)
        F = _through_core(pattern, hubs)                    # F = the triangles through the core
        t += F.reduce_scalar().get(0) // 2                  # t ⊕= [⊕ᵢⱼ F(i, j)] / 2
    release(F, *([] if pattern is Q else [pattern]))
    return t


def at_corners(Q: Matrix, degree: np.ndarray) -> np.ndarray:
    """The number of triangles at each vertex."""
    pattern = _pattern(Q)
    hubs = _hubs(pattern, degree)
    Short = pattern if hubs is None else _short_of_hubs(pattern, hubs)
    t = np.add(*corners_of_rows(Q, Short, Q))
    if hubs is not None:
        release(Short)
        Closed = _through_core(pattern, hubs)               # the triangles through the core
        t += row_sums(Closed) // 2                          # the corner p
        t[hubs] += row_sums(Closed.T)                       # the corners q and r
        release(Closed)
    release(*([] if pattern is Q else [pattern]))
    return t


def corners_of_rows(P: Matrix, L: Matrix, Q: Matrix) -> tuple[np.ndarray, np.ndarray]:
    """The triangles at each of P's rows, and at each of its columns.

    P is all or some rows of the DODGr. Only triangles with their side pq in L, a part of P, and
    their side qr in Q are counted.
    """
    Long = plus_pair[INT64](L @ Q).new(mask=P.S)            # Long⟨s(P)⟩ = L plus.pair Q
    First = plus_pair[INT64](Long @ Q.T).new(mask=L.S)      # First⟨s(L)⟩ = Long plus.pair Qᵀ
    t = row_sums(Long), row_sums(First.T) + row_sums(Long.T)  # the corner p; the corners q and r
    release(Long, First)
    return t


def arcs_opposite(Q: Matrix, A: Matrix, AT: Matrix) -> np.ndarray:
    """The number of A's arcs among each vertex's neighbours, for a directed A."""
    Arcs = binary.pair[INT64](Q & A).new()
    Arcs(binary.plus) << binary.pair[INT64](Q & AT)         # Arcs⟨s(Q)⟩ = A ⊕ Aᵀ, which is 1 or 2
    t = np.add(*arcs_of_rows(Arcs, Arcs, Arcs))
    release(Arcs)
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


def row_parts(Q: Matrix) -> Iterator[Matrix]:
    """Q as a sum of ranges of its rows, so that Ctrl-C is seen between their products."""
    wedges = neighbour_sums(Q, degrees(Q).to_dense(0)) if Q.nvals > _WHOLE else np.zeros(1, int)
    # A part also costs a few passes over Q, so parts grow with it.
    for rows in row_blocks(wedges // max(16, Q.nvals >> 17)):
        if rows == slice(0, len(wedges)):
            yield Q
            return
        P = select.rowle(Q, rows.stop - 1).new()
        P << select.rowgt(P, rows.start - 1)                # P = Q⟨start ≤ row < stop⟩
        yield P
        release(P)


def support_in_parts(Q: Matrix) -> Matrix:
    """`support`, as a sum over the `row_parts`."""
    parts = (support(Q, P) for P in row_parts(Q))
    T = next(parts)
    for Part in parts:
        T(binary.plus) << Part                              # T ⊕= the support from P
        release(Part)
    return T


def support(Q: Matrix, P: Matrix | None = None) -> Matrix:
    """The number of triangles on each entry of Q that has any.

    P is a part of Q with whole rows. Only triangles that start in those are then counted.
    """
    P = Q if P is None else P
    Long = plus_pair[INT64](P @ Q).new(mask=P.S)            # Long⟨s(P)⟩ = P plus.pair Q
    First = plus_pair[INT64](Long @ Q.T).new(mask=P.S)      # First⟨s(P)⟩ = Long plus.pair Qᵀ
    FirstT = First.T.new()
    Last = plus_pair[INT64](FirstT @ Long).new(mask=Q.S)    # Last⟨s(Q)⟩ = Firstᵀ plus.pair Long
    Long(binary.plus) << binary.plus(First | Last)          # Long ⊕= First ⊕ Last
    release(First, FirstT, Last)
    return Long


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
    Kept = binary.first(C | C.T).new()                      # the edges that stay, both ways
    while Weak.nvals:
        Weak << binary.first(Weak | Weak.T)
        Lost = plus_pair[INT64](Weak @ Weak).new(mask=Kept.S)  # triangles with two weak sides
        Once = plus_pair[INT64](Weak @ Kept).new(mask=Kept.S)  # those with one, seen from one end
        Lost(binary.plus) << binary.plus(Once | Once.T)     # Lost ⊕= Once ⊕ Onceᵀ
        Kept(binary.minus) << Lost                          # Kept ⊖= Lost
        Weak << select.valuelt(Kept, least)                 # Weak = Kept⟨Kept < k - 2⟩
        Kept << select.valuege(Kept, least)                 # Kept = Kept⟨Kept ≥ k - 2⟩
        release(Lost, Once)
    C << binary.second(C & Kept)
    release(Kept)
    return C


def truss_numbers(Q: Matrix) -> Matrix:
    """For each entry of Q, the largest k whose truss has it.

    Each truss is peeled from the one before, as in Wang and Cheng, "Truss decomposition in massive
    networks" (2012).
    """
    Numbers = binary.second[INT64](Q, 2).new()              # Numbers⟨s(Q)⟩ = 2
    C = support(Q)
    while C.nvals:
        k = C.reduce_scalar(monoid.min).get() + 2           # k = [minᵢⱼ C(i, j)] + 2
        Numbers(C.S) << k                                   # Numbers⟨s(C)⟩ = k
        C = peel(C, k - 1)                                  # C = the support of the (k + 1)-truss
    return Numbers
