"""The triad census, by Moody's matrix method (1998).

The arcs split into M, which go both ways, and C, which do not. A triad's name counts its mutual,
one-way and absent pairs. Only the seven triangles need a product. The other nine follow from the
number of each kind of neighbour at each vertex, which are the *ties*: out only, in only, mutual.
"""

import math

import numpy as np
from graphblas import Matrix, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import plus_pair

OPEN = ("021D", "021U", "021C", "111D", "111U", "201")
CLOSED = ("030T", "030C", "120D", "120U", "120C", "210", "300")
NAMES = ("003", "012", "102", *OPEN[:5], *CLOSED[:2], "201", *CLOSED[2:])


def split(A: Matrix) -> tuple[Matrix, Matrix]:
    """The arcs that go one way, and those that go both ways."""
    A = select.offdiag(A).new()                             # A = A⟨offdiag⟩
    M = binary.pair[INT64](A & A.T).new()                   # M = pair(A ∩ Aᵀ)
    C = binary.pair[INT64](A & A).new(mask=~M.S)            # C⟨¬s(M)⟩ = pair(A ∩ A)
    return C, M                                             # return C, M


def closing(X: Matrix, Y: Matrix, Z: Matrix) -> int:
    """The number of triples with X(i, j), Y(j, k) and Z(i, k)."""
    P = plus_pair[INT64](X @ Y).new(mask=Z.S)               # P⟨s(Z)⟩ = X plus.pair Y
    return P.reduce_scalar().get(0)                         # return [⊕ᵢⱼ P(i, j)]


def triangles(C: Matrix, M: Matrix) -> tuple[int, ...]:
    """The number of each of the `CLOSED` triads."""
    R = C.T.new()                                           # R = Cᵀ
    chain = closing(C, C, C)                                # chain = closing(C, C, C)
    cycle = closing(C, C, R) // 3                           # cycle = closing(C, C, R) / 3
    down = closing(R, C, M) // 2                            # down = closing(R, C, M) / 2
    up = closing(C, R, M) // 2                              # up = closing(C, R, M) / 2
    mixed = closing(C, C, M)                                # mixed = closing(C, C, M)
    five = closing(M, M, C)                                 # five = closing(M, M, C)
    six = closing(M, M, M) // 6                             # six = closing(M, M, M) / 6
    return chain, cycle, down, up, mixed, five, six         # return chain, cycle, down, up,
                                                            #     mixed, five, six


def census(ties: np.ndarray, closed: tuple[int, ...]) -> dict[str, int]:
    """All sixteen counts, in Python's integers, from the three rows of ties and the triangles."""
    n = ties.shape[1]
    one_way, _, mutual = ties.sum(axis=1).tolist()
    if n * (one_way + mutual) >= 2**63:
        ties = ties.astype(object)
    (oo, oi, om), (_, ii, im), (_, _, mm) = (ties @ ties.T).tolist()
    chain, cycle, down, up, mixed, five, six = closed
    paths = (  # the pairs of ties at a vertex, less those that are corners of triangles
        (oo - one_way) // 2 - chain - down,
        (ii - one_way) // 2 - chain - up,
        oi - chain - 3 * cycle - mixed,
        im - 2 * down - mixed - five,
        om - 2 * up - mixed - five,
        (mm - mutual) // 2 - five - 3 * six,
    )
    counts = dict(zip(OPEN + CLOSED, paths + closed, strict=True))
    # Each pair lies in n - 2 triads, and a name's digits say how many such pairs its triad has.
    for name, digit, pairs in (("102", 0, mutual // 2), ("012", 1, one_way)):
        counts[name] = pairs * (n - 2) - sum(int(t[digit]) * counts[t] for t in OPEN + CLOSED)
    counts["003"] = math.comb(n, 3) - sum(counts.values())
    return {name: counts[name] for name in NAMES}
