"""Louvain and label propagation: Algorithms 17 and 18."""

from collections.abc import Iterator, Sequence

import numpy as np
from graphblas import Matrix, Vector, binary, monoid, select
from graphblas.dtypes import FP64, INT64
from graphblas.semiring import any_pair, any_second, plus_first, plus_second, plus_times

from .common import release


def louvain(G: Matrix, resolution: float = 1.0, seed: int = 0) -> Matrix:
    """S(i, c) marks that vertex i is in community c. G is symmetric FP64, with loops doubled."""
    random = generator(seed)                                # random = generator(seed)
    S = identity(G.nrows)                                   # S = identity(nrows(G))
    while True:                                             # while true
        Level = sweep(G, resolution, random)                #   Level = sweep(G, resolution, random)
        used, _ = Level.reduce_columnwise().new().to_coo()  #   {used, sizes} ← [⊕ᵢ Level(i, :)]
        if len(used) == G.nrows:                            #   if size(used) == nrows(G)
            return S                                        #     return S
        Level = Level[:, used].new()                        #   Level = Level(:, used)
        G = plus_first(G @ Level).new()                     #   G = G plus.first Level
        G = plus_second(Level.T @ G).new()                  #   G = Levelᵀ plus.second G
        S = any_second(S @ Level).new()                     #   S = S any.second Level


def sweep(G: Matrix, resolution: float, random: np.random.Generator) -> Matrix:
    """Move vertices until none gains from moving (Algorithm 17)."""
    n = G.nrows                                             # n = nrows(G)
    k = G.reduce_rowwise().new()                            # k = [⊕ⱼ G(:, j)]
    m = k.reduce().get(0.0) / 2                             # m = [⊕ᵢ k(i)] / 2
    V, _ = k.to_coo()                                       # {V, x} ← k
    S = identity(n)                                         # S = identity(n)
    noise = 1e-12 * (1 + resolution)                        # noise = 1e-12 * (1 + resolution)
    vertices_changed = m > 0                                # vertices_changed = m > 0
    while vertices_changed:                                 # while vertices_changed
        vertices_changed = False                            #   vertices_changed = false
        for j in shuffled(V, random):                       #   for j in shuffled(V, random)
            v = G[j, :].new()                               #     v = G(j, :)
            sr = S[j, :].new()                              #     sr = S(j, :)
            t_q = sr.dup()                                  #     t_q = sr
            t_q(binary.any) << any_pair[FP64](v @ S)        #     t_q any= v any.pair S
            c = resolution * k.get(j) / (2 * m)             #     c = resolution * k(j) / (2 * m)
            q = binary.times(k, -c).new()                   #     q = -c ⊗ k
            q(binary.plus) << v                             #     q ⊕= v
            q[j] = 0.0                                      #     q(j) = 0  // as if S(j, :) = ∅
            q_1 = plus_first(q @ S).new(mask=t_q.S)         #     q_1⟨s(t_q), r⟩ = q plus.first S
            best = q_1.reduce(monoid.max).value             #     best = [maxᵢ q_1(i)]
            staying = plus_first(q_1 @ sr).value            #     staying = q_1 plus.first sr
            if best - staying > noise * k.get(j):           #     if best - staying > noise * k(j)
                t, _ = select.valueeq(q_1, best).new().to_coo()  #       {t, x} ← q_1⟨q_1 == best⟩
                S[j, :] = Vector.from_coo(                  #       S(j, :) =
                    [one_of(t, random)], 1.0, size=n)       #         {one_of(t, random), 1}
                vertices_changed = True                     #       vertices_changed = true
    return S                                                # return S


def general_louvain(G: Matrix, L: Matrix, R: Matrix, seed: int = 0) -> Matrix:
    """As `louvain`, where chance puts the weights L Rᵀ on the pairs. L and R are full.

    Directed modularity has G = A + Aᵀ, L = [out, in] and R = γ [in, out] / m. In the constant
    Potts model, L is a column of ones and R = γ L.
    """
    random = generator(seed)                                # random = generator(seed)
    S = identity(G.nrows)                                   # S = identity(nrows(G))
    while True:                                             # while true
        P = general_sweep(G, L, R, random)                  #   P = general_sweep(G, L, R, random)
        used, _ = P.reduce_columnwise().new().to_coo()      #   {used, sizes} ← [⊕ᵢ P(i, :)]
        if len(used) == G.nrows:                            #   if size(used) == nrows(G)
            return S                                        #     return S
        P = P[:, used].new()                                #   P = P(:, used)
        G = plus_first(G @ P).new()                         #   G = G plus.first P
        G = plus_second(P.T @ G).new()                      #   G = Pᵀ plus.second G
        L = plus_second(P.T @ L).new()                      #   L = Pᵀ plus.second L
        R = plus_second(P.T @ R).new()                      #   R = Pᵀ plus.second R
        S = any_second(S @ P).new()                         #   S = S any.second P


def general_sweep(G: Matrix, L: Matrix, R: Matrix, random: np.random.Generator) -> Matrix:
    """As `sweep`, against the weights L Rᵀ. A vertex may also leave for an empty community."""
    n = G.nrows                                             # n = nrows(G)
    V, _ = G.reduce_rowwise().new().to_coo()                # {V, x} ← [⊕ⱼ G(:, j)]
    S = identity(n)                                         # S = identity(n)
    vertices_changed = True                                 # vertices_changed = true
    while vertices_changed:                                 # while vertices_changed
        vertices_changed = False                            #   vertices_changed = false
        for j in shuffled(V, random):                       #   for j in shuffled(V, random)
            v = G[j, :].new()                               #     v = G(j, :)
            v[j] = 0.0                                      #     v(j) = 0
            p = plus_times(R @ L[j, :]).new()               #     p = R plus.times L(j, :)
            p[j] = 0.0                                      #     p(j) = 0
            q = binary.times(p, -1).new()                   #     q = -1 ⊗ p
            q(binary.plus) << v                             #     q ⊕= v
            q_1 = Vector(FP64, n)                           #     let q_1 ∈ ℚ^n
            q_1[:] = 0.0                                    #     q_1(:) = 0
            q_1(binary.plus) << plus_first(q @ S)           #     q_1 ⊕= q plus.first S
            best = q_1.reduce(monoid.max).value             #     best = [maxᵢ q_1(i)]
            staying = plus_first(q_1 @ S[j, :]).value       #     staying = q_1 plus.first S(j, :)
            noise = 1e-12 * v.reduce().value                #     noise = 1e-12 * [⊕ᵢ v(i)]
            if best - staying > noise:                      #     if best - staying > noise
                t, _ = select.valueeq(q_1, best).new().to_coo()  #       {t, x} ← q_1⟨q_1 == best⟩
                S[j, :] = Vector.from_coo(                  #       S(j, :) =
                    [one_of(t, random)], 1.0, size=n)       #         {one_of(t, random), 1}
                vertices_changed = True                     #       vertices_changed = true
    return S                                                # return S


def identity(n: int) -> Matrix:
    """Each vertex in a community of its own."""
    ones = Vector(FP64, n)                                  # let ones ∈ ℚ^n
    ones[:] = 1.0                                           # ones(:) = 1
    return ones.diag()                                      # return diag(ones)


def generator(seed: int) -> np.random.Generator:
    """The source of chance, for which the notation has no sign."""
    return np.random.default_rng(seed)


def shuffled(vertices: np.ndarray, random: np.random.Generator) -> list[int]:
    """The vertices in a random order."""
    return random.permutation(vertices).tolist()


def one_of(communities: np.ndarray, random: np.random.Generator) -> int:
    """One of the communities, drawn at random."""
    return int(random.choice(communities))


def cdlp(sides: Sequence[Matrix], labels: np.ndarray) -> Iterator[np.ndarray]:
    """Yield the labels after each round of `cdlp_rounds`. The listing is that of one round."""
    while True:
        labels = cdlp_rounds(sides, labels, 1)              # labels = cdlp_rounds(sides, labels, 1)
        yield labels                                        # return labels


def cdlp_rounds(sides: Sequence[Matrix], labels: np.ndarray, t: int) -> np.ndarray:
    """The labels after t rounds (Algorithm 18). `sides` is [A], or [A, Aᵀ] if A is directed."""
    for _ in range(t):                                      # for k = 1 to t
        L = Vector.from_dense(labels, dtype=INT64).diag()   #   L = diag(labels)
        F = []                                              #   F = []
        for A in sides:                                     #   for A in sides
            F.append(any_second[INT64](A @ L).new())        #     F[size(F)] = A any.second L
        labels = min_modes(F, labels)                       #   labels = min_modes(F, labels)
        release(*F)
    return labels                                           # return labels


def min_modes(F: Sequence[Matrix], labels: np.ndarray) -> np.ndarray:
    """The least of the commonest values in each row of the matrices, found by a sort.

    A row that is empty in all of them keeps its label.
    """
    n, pairs = len(labels), []
    for Side in F:
        i, _, x = Side.to_coo(columns=False)
        pairs.append(i.astype(np.int64) * n + x)
    runs, lengths = np.unique(np.concatenate(pairs), return_counts=True)
    i, x = np.divmod(runs, n)
    modes = Vector.from_coo(i, lengths * n + (n - 1 - x), size=n, dup_op=binary.max)
    rows, best = modes.to_coo()
    labels = labels.copy()
    labels[rows] = n - 1 - best % n
    return labels
