"""Louvain and label propagation: Algorithms 17 and 18."""

from collections.abc import Iterator, Sequence

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_pair, any_second, plus_first, plus_second


def louvain(G: Matrix, resolution: float = 1.0, seed: int = 0) -> Matrix:
    """S(i, c) marks that vertex i is in community c. G is symmetric FP64, with loops doubled."""
    random = np.random.default_rng(seed)
    S = Vector.from_scalar(1.0, G.nrows).diag()
    while True:
        Level = sweep(G, resolution, random)
        used, _ = Level.reduce_columnwise().new().to_coo()
        if len(used) == G.nrows:
            return S
        Level = Level[:, used].new()
        G = plus_second(Level.T @ plus_first(G @ Level).new()).new()  # G = Sᵀ G S
        S = any_pair[FP64](S @ Level).new()


def sweep(G: Matrix, resolution: float, random: np.random.Generator) -> Matrix:
    """Move vertices until none gains from moving (Algorithm 17)."""
    n = G.nrows
    k = G.reduce_rowwise().new()                            # k = [⊕ⱼ G(:, j)]
    m = k.reduce().get(0.0) / 2                             # m = [⊕ᵢ k(i)] / 2
    S = Vector.from_scalar(1.0, n).diag()                   # S ← I
    vertices_changed = m > 0
    while vertices_changed:                                 # while vertices_changed > 0
        vertices_changed = False
        for j in random.permutation(k.to_coo()[0]).tolist():  # for j ∈ V
            v = G[j, :].new()                               #   v = G(j, :)
            sr = S[j, :].new()                              #   sr = S(j, :)
            t_q = sr.dup()
            t_q(binary.any) << any_pair[FP64](v @ S)        #   t_q = sr ∪ (v any.pair S)
            q = binary.times(k, -resolution * k.get(j) / (2 * m)).new()  # q = -k ⊗ k(j) / 2m
            q(binary.plus) << v                             #   q ⊕= v
            q[j] = 0.0                                      #   as if S(j, :) = empty
            q_1 = plus_first(q @ S).new(mask=t_q.S)         #   q₁⟨s(t_q)⟩ = q ⊕.⊗ S
            best, staying = q_1.reduce(monoid.max).value, plus_first(q_1 @ sr).value
            if best - staying > 1e-12 * (1 + resolution) * k.get(j):  # a real gain
                t, _ = select.valueeq(q_1, best).new().to_coo()  # t = (q₁ == [maxᵢ q₁(i)])
                S[j, :] = Vector.from_coo([random.choice(t)], 1.0, size=n)  # S(j, :) = one of t
                vertices_changed = True
    return S


def cdlp(sides: Sequence[Matrix], labels: np.ndarray) -> Iterator[np.ndarray]:
    """Yield each round's labels (Algorithm 18). `sides` is [A], or [A, Aᵀ] if A is directed."""
    n = len(labels)
    while True:                                             # for k = 1 to t
        L = Vector.from_dense(labels, dtype=INT64).diag()   #   L ← diag(labels)
        pairs = []
        for A in sides:
            F = any_second[INT64](A @ L).new()              #   F = A any.second L
            i, _, x = F.to_coo(columns=False)               #   {i, _, x} ← F
            pairs.append(i.astype(np.int64) * n + x)
            F.clear()
        runs, lengths = np.unique(                          #   merge_sort_pairs(i, x)
            np.concatenate(pairs), return_counts=True)
        i, x = np.divmod(runs, n)
        modes = Vector.from_coo(                            #   labels = each row's min mode
            i, lengths * n + (n - 1 - x), size=n, dup_op=binary.max)
        rows, best = modes.to_coo()
        labels = labels.copy()
        labels[rows] = n - 1 - best % n
        yield labels
