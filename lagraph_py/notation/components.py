"""Connected components: Algorithm 11."""

from graphblas import Matrix, Vector, binary
from graphblas.dtypes import INT64
from graphblas.semiring import min_second

from .common import index_vector


def fastsv(A: Matrix) -> Vector:
    """The least vertex of each vertex's component, for a symmetric matrix (Algorithm 11)."""
    n = A.nrows                                             # n = nrows(A)
    f = index_vector(n)                                     # let f ∈ ℤ^n
                                                            # f(:) = [0, 1, …, n - 1]
    gf, dup, mngf = f.dup(), f.dup(), f.dup()               # gf, dup, mngf = f, f, f
    _, x = f.to_coo()                                       # {i, x} ← f
    while True:                                             # repeat
        mngf(binary.min) << min_second[INT64](A @ gf)       #   mngf min= A min.second gf
        f(binary.min) << Vector.from_coo(                   #   f(x) min= mngf  // x has repeats
            x, mngf.to_coo()[1], size=n, dup_op=binary.min)
        f(binary.min) << mngf                               #   f min= mngf
        f(binary.min) << gf                                 #   f min= gf
        _, x = f.to_coo()                                   #   {i, x} ← f
        gf << f[x]                                          #   gf = f(x)
        diff = binary.ne(dup & gf).new(INT64)               #   diff = dup ≠ gf
        dup << gf                                           #   dup = gf
        if diff.reduce().get(0) == 0:                       # until [⊕ᵢ diff(i)] == 0
            return gf                                       # return gf
