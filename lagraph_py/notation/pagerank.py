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
    n = AT.nrows
    semiring = (plus_times if weighted else plus_second)[FP64]
    outdegrees = outdegrees.dup(FP64)
    dangling = select.valueeq(outdegrees, 0.0).new()
    share = binary.truediv(alpha, outdegrees).new()         # share = α ⊘ outdegrees
    share(dangling.S) << 0.0
    importance, previous = Vector(FP64, n), Vector(FP64, n)
    pr = Vector.from_scalar(1 / n, n)                       # pr(:) = 1 / n
    k, change = 0, float("inf")
    while k < iterations and not change < tol:              # for k = 1 to numIterations
        importance << binary.times(pr & share)              #   importance = α ⊗ pr ⊘ outdegrees
        lost = plus_first(pr @ dangling).get(0.0)           #   lost = [⊕ᵢ pr⟨¬outdegrees⟩(i)]
        restart = 1 - alpha + alpha * lost
        pr, previous = previous, pr
        if teleport is None:
            pr << restart / n                               #   pr(:) = (1 - α + α lost) / n
        else:
            pr << binary.times(teleport, restart)
        pr(binary.plus) << semiring(AT @ importance)        #   pr ⊕= importance ⊕.⊗ A
        previous(binary.minus) << pr
        previous << unary.abs(previous)
        k, change = k + 1, previous.reduce().get(0.0)       #   change = ‖pr - previous‖₁
    release(outdegrees, dangling, share, importance, previous)
    return pr, k, change
