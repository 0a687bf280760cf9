"""Which degrees the edges join: Newman's assortativity (2002, 2003), and the rich club."""

from graphblas import Matrix, Vector, binary
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import plus_first, plus_pair, plus_second, plus_times


def correlation(A: Matrix, x: Vector, y: Vector) -> tuple[float, float]:
    """Pearson's correlation of x(i) and y(j) over the entries A(i, j), as a fraction.

    x and y are full, and FP64. They are centred first, so that no large sums cancel.
    """
    m = A.nvals                                             # m = nvals(A)
    sx = plus_first[FP64](x @ A).new().reduce().get(0.0)    # sx = [⊕ⱼ (x plus.first A)(j)]
    sy = plus_second[FP64](A @ y).new().reduce().get(0.0)   # sy = [⊕ᵢ (A plus.second y)(i)]
    x = binary.minus(binary.times(x, m).new(), sx).new()    # x = m ⊗ x ⊖ sx
    y = binary.minus(binary.times(y, m).new(), sy).new()    # y = m ⊗ y ⊖ sy
    xx = plus_first[FP64](binary.times(x & x).new() @ A)    # xx = (x ⊗ x) plus.first A
    yy = plus_second[FP64](A @ binary.times(y & y).new())   # yy = A plus.second (y ⊗ y)
    s = plus_second[FP64](A @ y).new()                      # s = A plus.second y
    xy = plus_times[FP64](x @ s).get(0.0)                   # xy = x ⊕.⊗ s
    spread = xx.new().reduce().get(0.0)                     # spread = [⊕ⱼ xx(j)]
    spread *= yy.new().reduce().get(0.0)                    # spread *= [⊕ᵢ yy(i)]
    return xy, spread**0.5                                  # return xy, sqrt(spread)


def edges_by_degree(Q: Matrix, S: Matrix) -> Vector:
    """How many edges have each degree at their lesser end.

    Q is the DODGr, whose edges leave that end. S(i, k) marks that vertex i has degree k.
    """
    ones = Vector(INT64, Q.ncols)                           # let ones ∈ ℤ^ncols(Q)
    ones[:] = 1                                             # ones(:) = 1
    leaving = plus_pair[INT64](Q @ ones).new()              # leaving = Q plus.pair ones
    return plus_first[INT64](leaving @ S).new()             # return leaving plus.first S
