"""A maximum flow by shortest augmenting paths (Edmonds and Karp, 1972)."""

from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import INT64

from .bfs import parents


def edmonds_karp(C: Matrix, source: int, target: int) -> Matrix:
    """The room R that a maximum flow leaves of the INT64 capacities C. The flow is C ⊖ R."""
    n = C.nrows                                             # n = nrows(C)
    t = Vector(INT64, n)                                    # let t ∈ ℤ^n
    t[target] = 1                                           # t(target) = 1
    R = C.dup()                                             # R ← C
    while True:                                             # while true
        Open = select.valuegt(R, 0).new()                   #   Open = R⟨R > 0⟩
        parent = parents(Open, source)                      #   parent = parents(Open, source)
        Open.clear()
        if binary.times(parent & t).new().nvals == 0:       #   if nvals(parent ⊗ t) == 0
            return R                                        #     return R
        Path = Matrix(INT64, n, n)                          #   let Path ∈ ℤ^(n×n)
        v = target                                          #   v = target
        while v != source:                                  #   while v ≠ source
            u = parent.get(v)                               #     u = parent(v)
            Path[u, v] = R.get(u, v)                        #     Path(u, v) = R(u, v)
            v = u                                           #     v = u
        amount = Path.reduce_scalar(monoid.min).value       #   amount = [minᵢⱼ Path(i, j)]
        Path(Path.S) << amount                              #   Path⟨s(Path)⟩ = amount
        R(binary.minus) << Path                             #   R ⊖= Path
        R(binary.plus) << Path.T                            #   R ⊕= Pathᵀ
