"""Levels, closures and reductions of directed graphs.

The levels are Kahn's (1962), a layer at a time. The reduction is that of Aho, Garey and Ullman,
"The transitive reduction of a directed graph" (1972).
"""

from graphblas import Matrix, Vector, binary, select, unary
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_pair, plus_pair


def levels(A: Matrix) -> Vector:
    """The edges on the longest path to each vertex. One that a cycle reaches has no entry."""
    n = A.nrows                                             # n = nrows(A)
    s = Vector(INT64, n)                                    # let s, waiting ∈ ℤ^n
    waiting = Vector.from_scalar(0, n, INT64)               # waiting(:) = 0
    waiting(binary.plus) << plus_pair[INT64](waiting @ A)   # waiting ⊕= waiting plus.pair A
    for level in range(n):                                  # for level = 0 to n - 1
        f = select.valueeq(waiting, 0).new()                #   f = waiting⟨waiting == 0⟩
        if f.nvals == 0:                                    #   if nvals(f) == 0 then break
            break
        s(f.S) << level                                     #   s⟨s(f)⟩ = level
        waiting(~f.S, replace=True) << waiting              #   waiting⟨¬s(f), r⟩ = waiting
        waiting(binary.minus) << plus_pair[INT64](f @ A)    #   waiting ⊖= f plus.pair A
    return s                                                # return s


def closure(A: Matrix) -> Matrix:
    """C(u, v) wherever a path of one edge or more leads from u to v."""
    n = A.nrows                                             # n = nrows(A)
    C = Matrix(BOOL, n, n)                                  # let C, F ∈ 𝔹^(n×n)
    F = unary.one[BOOL](A).new()                            # F⟨s(A)⟩ = true
    while F.nvals:                                          # while nvals(F) > 0
        C(F.S) << True                                      #   C⟨s(F)⟩ = true
        F(~C.S, replace=True) << any_pair[BOOL](F @ A)      #   F⟨¬s(C), r⟩ = F any.pair A
    return C                                                # return C


def reduction(A: Matrix) -> Matrix:
    """The edges of an acyclic graph that no longer path replaces."""
    Longer = any_pair[BOOL](A @ closure(A)).new(mask=A.S)   # Longer⟨s(A)⟩ = A any.pair closure(A)
    return A.dup(mask=~Longer.S)                            # R⟨¬s(Longer)⟩ = A
                                                            # return R
