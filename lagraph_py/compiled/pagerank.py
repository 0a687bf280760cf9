"""A round of PageRank in one pass.

Algorithm 7 makes five passes over vectors besides its product, which reads 64-bit indices. This
loop measures over twice as fast on small graphs, where SciPy beats Algorithm 7, and less on large.
"""

from numpy import ndarray as Array

from .runtime import kernel, prefetch, unsigned


@kernel
def step(
    indptr: Array, indices: Array, weights: Array | None, share: Array, teleport: Array | None,
    ranks: Array, given: Array, giving: Array, restart: float, horizon: int | None,
    start: int, stop: int,
) -> tuple[float, float]:  # fmt: skip
    """Update `ranks[start:stop]` from what in-neighbours have `given`, and note their `giving`.

    A vertex gives each edge its `share` of its rank. Entries before `horizon` prefetch, and it must
    be 48 short of the last. Returns the change, and the rank at dead ends.
    """
    change = lost = 0.0
    for v in range(unsigned(start), unsigned(stop)):
        rank = restart if teleport is None else restart * teleport[v]
        for e in range(unsigned(indptr[v]), unsigned(indptr[v + unsigned(1)])):
            if horizon is not None and e < unsigned(horizon):
                prefetch(given, indices[e + unsigned(48)])
            rank += given[indices[e]] if weights is None else given[indices[e]] * weights[e]
        change += abs(rank - ranks[v])
        lost += rank * (share[v] == 0)
        ranks[v], giving[v] = rank, rank * share[v]
    return change, lost
