"""The two sides of a bipartite graph, and a largest matching between them.

The matching grows along augmenting paths from all free vertices at once, as in Azad and Buluç,
"Distributed-memory algorithms for maximum cardinality matching in bipartite graphs" (2016).
"""

from graphblas import Matrix, Vector, binary
from graphblas.dtypes import BOOL, INT64
from graphblas.semiring import any_pair, ss

from .common import index_vector
from .components import fastsv


def sides(A: Matrix) -> Vector:
    """Whether each vertex is an odd number of steps from the least of its component.

    A is symmetric. In its double cover, every edge leads from one copy of the vertices to the
    other. An odd cycle joins the two copies, and then its whole component is false.
    """
    n = A.nrows                                             # n = nrows(A)
    Swap = Matrix(BOOL, 2, 2)                               # let Swap ∈ 𝔹^(2×2)
    Swap[0, 1] = True                                       # Swap(0, 1) = true
    Swap[1, 0] = True                                       # Swap(1, 0) = true
    f = fastsv(Swap.kronecker(A, binary.pair).new())        # f = fastsv(kron(Swap, A))
    own, twin = f[:n].new(), f[n:].new()                    # own = f([0, 1, …, n - 1])
                                                            # twin = f([n, n + 1, …, 2 * n - 1])
    return binary.gt(own & twin).new()                      # return own > twin


def matching(A: Matrix, left: Vector) -> Matrix:
    """M(v, u) for each u of side 0 and its mate v. `left` has an entry at each vertex of side 0.

    R has the matched edges from right to left, and the others from left to right. Each round grows
    a tree in R from every free vertex on the left, and turns round one path to a free end in each.
    """
    n = A.nrows                                             # n = nrows(A)
    R = any_pair[BOOL](left.diag() @ A).new()               # R = diag(left) any.pair A
    free = index_vector(n)                                  # let free ∈ ℤ^n
                                                            # free(:) = [0, 1, …, n - 1]
    while True:                                             # while true
        root, parent = Vector(INT64, n), Vector(INT64, n)   #   let root, parent ∈ ℤ^n
        root(left.S) << free                                #   root⟨s(left)⟩ = free
        f = root.dup()                                      #   f = root
        while f.nvals:                                      #   while nvals(f) > 0
            f(~root.S, replace=True) << (                   #     f⟨¬s(root), r⟩ =
                ss.min_firstj[INT64](f @ R))                #       f min.firstj R
            parent(f.S) << f                                #     parent⟨s(f)⟩ = f
            i, x = f.to_coo()                               #     {i, x} ← f
            root[i] << root[x].new()                        #     root(i) = root(x)
        ends = binary.first(root & free).new()              #   ends = first(root ∩ free)
        ends(~left.S, replace=True) << ends                 #   ends⟨¬s(left), r⟩ = ends
        if ends.nvals == 0:                                 #   if nvals(ends) == 0 then break
            break
        i, x = ends.to_coo()                                #   {i, x} ← ends
        Ends = Matrix.from_coo(x, i, i, nrows=n, ncols=n)   #   let Ends ∈ ℤ^(n×n)
                                                            #   Ends ← {x, i, i}
        first = Ends.reduce_rowwise(binary.min).new()       #   first = [minⱼ Ends(:, j)]
        _, x = first.to_coo()                               #   {i, x} ← first
        q = Vector.from_coo(x, True, size=n)                #   let q, on ∈ 𝔹^n
        on = Vector(BOOL, n)                                #   q ← {x, true}
        i, x = parent.to_coo()                              #   {i, x} ← parent
        Up = Matrix.from_coo(i, x, True, nrows=n, ncols=n)  #   let Up ∈ 𝔹^(n×n)
                                                            #   Up ← {i, x, true}
        while q.nvals:                                      #   while nvals(q) > 0
            on(q.S) << True                                 #     on⟨s(q)⟩ = true
            q << any_pair[BOOL](q @ Up)                     #     q = q any.pair Up
        Back = any_pair[BOOL](on.diag() @ Up).new()         #   Back = diag(on) any.pair Up
        Forth = Back.T.new()                                #   Forth = Backᵀ
        R(~Forth.S, replace=True) << binary.any(R | Back)   #   R⟨¬s(Forth), r⟩ = any(R ∪ Back)
        free(~on.S, replace=True) << free                   #   free⟨¬s(on), r⟩ = free
    return any_pair[BOOL](R @ left.diag()).new()            # return R any.pair diag(left)
