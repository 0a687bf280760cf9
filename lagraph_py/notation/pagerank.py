"""PageRank: Algorithm 7."""

from graphblas import Matrix, Vector, binary, select, unary
from graphblas.dtypes import FP64
from graphblas.semiring import plus_first, plus_second, plus_times

from .common import release


def pagerank(
    AT: Matrix,
    outdegrees: Vector,
    alpha: float = 0.85,
    iterations: int = 100,
    tol: float = 0.0,
    teleport: Vector | None = None,
    weighted: bool = False,
) -> tuple[Vector, int, float]:
    """Return the ranks, the rounds run and the last L1 change (Algorithm 7).

    `outdegrees` is full: A's row sums if `weighted`, else its row counts. `teleport` is full and
    sums to 1; the paper's is uniform. The loop ends early at a change below `tol`.
    """
    n = AT.nrows                                            # n = nrows(AT)
    out, pr, old, importance = (                            # let out, pr, old, importance ∈ ℚ^n
        Vector(FP64, n) for _ in range(4))
    out << outdegrees                                       # out ← outdegrees
    dangling = select.valueeq(out, 0.0).new()               # dangling = out⟨out == 0⟩
    share = binary.truediv(alpha, out).new()                # share = alpha ⊘ out
    share(dangling.S) << 0.0                                # share⟨s(dangling)⟩ = 0
    pr[:] = 1 / n                                           # pr(:) = 1 / n
    k, change = 0, float("inf")                             # k, change = 0, ∞
    while k < iterations and not change < tol:              # while k < iterations and
                                                            #     not change < tol
        importance << binary.times(pr & share)              #   importance = pr ⊗ share
        lost = plus_first(pr @ dangling).get(0.0)           #   lost = pr plus.first dangling
        restart = 1 - alpha + alpha * lost                  #   restart = 1 - alpha + alpha * lost
        pr, old = old, pr                                   #   old ← pr
        if teleport is None:                                #   if teleport == ∅
            pr << restart / n                               #     pr(:) = restart / n
        else:                                               #   else
            pr << binary.times(teleport, restart)           #     pr = restart ⊗ teleport
        if weighted:                                        #   if weighted
            pr(binary.plus) << (                            #     pr ⊕=
                plus_times[FP64](AT @ importance))          #       AT ⊕.⊗ importance
        else:                                               #   else
            pr(binary.plus) << (                            #     pr ⊕=
                plus_second[FP64](AT @ importance))         #       AT plus.second importance
        old(binary.minus) << pr                             #   old = minus(old ∩ pr)
        old << unary.abs(old)                               #   old = abs(old)
        k, change = k + 1, old.reduce().get(0.0)            #   k, change = k + 1, [⊕ᵢ old(i)]
    release(out, dangling, share, importance, old)
    return pr, k, change                                    # return pr, k, change
