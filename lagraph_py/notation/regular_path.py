"""Regular path queries: a breadth-first search of the graph and an automaton at once.

It is the method of Belyanin and Grigorev's single-source query. The frontier has a row for each
state and a column for each vertex, so the product of the two graphs is never built.
"""

from collections.abc import Sequence

from graphblas import Matrix, Vector, binary
from graphblas.dtypes import BOOL
from graphblas.semiring import any_pair

from .common import release


def reached(
    A: Sequence[Matrix], N: Sequence[Matrix], sources: Vector, final: Vector, steps: int
) -> tuple[Vector, bool]:
    """The ends of the matching paths of at most so many steps, and whether longer ones add none.

    A[a] has the edges of type a, and N[a](q, p) says that such an edge leads from state p to state
    q. State 0 is the start, and `final` has the states in which a path may end.
    """
    k, n = final.size, sources.size                         # k, n = size(final), size(sources)
    F, Next, Seen = (Matrix(BOOL, k, n) for _ in range(3))  # let F, Next, Seen ∈ 𝔹^(k×n)
    Moved = Matrix(BOOL, k, n)                              # let Moved ∈ 𝔹^(k×n)
    F[0, :] = sources                                       # F(0, :) = sources
    Seen << F                                               # Seen = F
    Seen.ss.config["sparsity_control"] = "bitmap"
    for _ in range(steps):                                  # for step = 1 to steps
        for a in range(len(A)):                             #   for a = 0 to size(A) - 1
            Moved << any_pair[BOOL](N[a] @ F)               #     Moved = N[a] any.pair F
            if Moved.nvals:                                 #     if nvals(Moved) > 0
                Next(~Seen.S, binary.any) << (              #       Next⟨¬s(Seen)⟩ any=
                    any_pair[BOOL](Moved @ A[a]))           #         Moved any.pair A[a]
        F, Next = Next, F                                   #   F = Next
        Next.clear()                                        #   let Next ∈ 𝔹^(k×n)
        if F.nvals == 0:                                    #   if nvals(F) == 0 then break
            break
        Seen(F.S) << True                                   #   Seen⟨s(F)⟩ = true
    ends = any_pair[BOOL](final @ Seen).new()               # ends = final any.pair Seen
    done = F.nvals == 0                                     # done = nvals(F) == 0
    release(F, Moved, Seen)
    return ends, done                                       # return ends, done
