"""Boundary moves for the ratio cut. Each depends on the last, so no bulk operation makes them."""

from numpy import ndarray as Array

from .runtime import kernel


@kernel
def move(
    indptr: Array, indices: Array, weights: Array, clusters: Array, cut: Array, size: Array,
    joined: Array, vertices: Array,
) -> int:  # fmt: skip
    """Move each of `vertices` to the neighbouring cluster that lowers RCut most; count the moves.

    `cut` and `size` are the clusters' own, and kept up to date. `joined` is 0 before and after.
    """
    moves = 0
    for v in vertices:
        own, degree = clusters[v], 0.0
        if size[own] == 1:
            continue
        for e in range(indptr[v], indptr[v + 1]):
            joined[clusters[indices[e]]] += weights[e]
            degree += weights[e]
        left = cut[own] - degree + 2 * joined[own]
        saving = cut[own] / size[own] - left / (size[own] - 1)
        best, least, best_cut = own, saving - 1e-12 * cut[own] / size[own], 0.0
        joined[own] = 0.0
        for e in range(indptr[v], indptr[v + 1]):
            c = clusters[indices[e]]
            if joined[c] > 0:
                grown, joined[c] = cut[c] + degree - 2 * joined[c], 0.0
                cost = grown / (size[c] + 1) - cut[c] / size[c]
                if cost < least:
                    best, least, best_cut = c, cost, grown
        if best != own:
            clusters[v], cut[own], cut[best] = best, left, best_cut
            size[own] -= 1
            size[best] += 1
            moves += 1
    return moves
