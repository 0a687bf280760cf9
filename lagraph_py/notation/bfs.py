"""Breadth-first search: Algorithms 1 to 4. The source has level 0."""

from collections.abc import Sequence

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_pair, plus_second, ss

# Beamer's rule: pull once the frontier has more than 1/14 of the unexplored edges, and push again
# once it has shrunk below 1/24 of the vertices.
ALPHA, BETA = 14, 24


def levels(A: Matrix, source: int) -> Vector:
    """The level of each vertex that the source reaches (Algorithm 1)."""
    n = A.nrows                                             # n = nrows(A)
    s = Vector(INT64, n)                                    # let s ∈ ℤ^n
    f = Vector(BOOL, n)                                     # let f ∈ 𝔹^n
    f[source] = True                                        # f(source) = true
    for level in range(n):                                  # for level = 0 to n - 1
        s(f.S) << level                                     #   s⟨s(f)⟩ = level
        f(~s.S, replace=True) << any_pair[BOOL](f @ A)      #   f⟨¬s(s), r⟩ = f any.pair A
        if f.nvals == 0:                                    #   if nvals(f) == 0 then break
            break
    return s                                                # return s


def parents(A: Matrix, source: int) -> Vector:
    """The parent of each vertex in a breadth-first tree (Algorithm 2)."""
    n = A.nrows                                             # n = nrows(A)
    s, f = Vector(INT64, n), Vector(INT64, n)               # let s, f ∈ ℤ^n
    f[source] = source                                      # f(source) = source
    while f.nvals:                                          # while nvals(f) > 0
        s(f.S) << f                                         #   s⟨s(f)⟩ = f
        f(~s.S, replace=True) << (                          #   f⟨¬s(s), r⟩ =
            ss.any_firstj[INT64](f @ A))                    #     f any.firstj A
    return s                                                # return s


def push_pull(A: Matrix, AT: Matrix, degree: Vector, source: int) -> Vector:
    """Levels by direction-optimising search, given the out-degrees (Algorithm 3)."""
    n = A.nrows                                             # n = nrows(A)
    s = Vector(INT64, n)                                    # let s ∈ ℤ^n
    f = Vector(BOOL, n)                                     # let f ∈ 𝔹^n
    push, unexplored = True, A.nvals                        # push, unexplored = true, nvals(A)
    f[source] = True                                        # f(source) = true
    for level in range(n):                                  # for level = 0 to n - 1
        s(f.S) << level                                     #   s⟨s(f)⟩ = level
        edges = plus_second[INT64](f @ degree).get(0)       #   edges = f plus.second degree
        unexplored -= edges                                 #   unexplored -= edges
        few = ALPHA * edges <= max(unexplored, n)          #   few = 14 * edges ≤ (unexplored max n)
        small = BETA * f.nvals < n                          #   small = 24 * nvals(f) < n
        push = few if push else small                       #   if push then push = few
                                                            #   else push = small
        if push:                                            #   if push
            f(~s.S, replace=True) << any_pair[BOOL](f @ A)  #     f⟨¬s(s), r⟩ = f any.pair A
        else:                                               #   else
            f(~s.S, replace=True) << (                      #     f⟨¬s(s), r⟩ =
                any_pair[BOOL](AT @ f))                     #       AT any.pair f
        if f.nvals == 0:                                    #   if nvals(f) == 0 then break
            break
    return s                                                # return s


def multi_source(A: Matrix, sources: Sequence[int] | np.ndarray) -> Matrix:
    """The levels from several sources at once, one row for each (Algorithm 4)."""
    k, n = len(sources), A.nrows                            # k, n = size(sources), nrows(A)
    Seen = Matrix(INT64, k, n)                              # let Seen ∈ ℤ^(k×n)
    Frontier = Matrix(BOOL, k, n)                           # let Frontier ∈ 𝔹^(k×n)
    rows = np.arange(k)                                     # rows = [0, 1, …, k - 1]
    Frontier.build(rows, sources, np.ones(k, bool))         # Frontier ← {rows, sources, true}
    for level in range(n):                                  # for level = 0 to n - 1
        Seen(Frontier.S) << level                           #   Seen⟨s(Frontier)⟩ = level
        Frontier(~Seen.S, replace=True) << (                #   Frontier⟨¬s(Seen), r⟩ =
            any_pair[BOOL](Frontier @ A))                   #     Frontier any.pair A
        if Frontier.nvals == 0:                             #   if nvals(Frontier) == 0 then break
            break
    return Seen                                             # return Seen
