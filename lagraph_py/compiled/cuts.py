"""Boundary moves that lower a cut. Each depends on the last, so no bulk operation makes them."""

from typing import NamedTuple

import numpy as np
from numpy import ndarray as Array

from .runtime import Rows, kernel, steps_in

_PASSES = 50


class _Clusters(NamedTuple):
    of: Array  # each vertex's cluster
    cut: Array  # the weight that leaves each cluster
    size: Array  # each cluster's mass
    members: Array  # and its number of vertices
    joined: Array  # all 0 between two vertices


def lower_cut(A: Rows, mass: Array, clusters: Array) -> Array:
    """Move vertices across borders while the sum of cut ÷ mass falls. A has weights, no loops."""
    clusters = clusters.copy()
    count = int(clusters.max()) + 1
    tails = np.repeat(np.arange(len(clusters)), np.diff(A.indptr))
    crossing = np.flatnonzero(clusters[tails] != clusters[A.indices])
    cut = np.bincount(clusters[tails[crossing]], np.asarray(A.values)[crossing], count)
    state = _Clusters(
        of=clusters,
        cut=cut.astype(np.float64),
        size=np.bincount(clusters, mass),
        members=np.bincount(clusters),
        joined=np.zeros(count),
    )
    move = _move.sized(steps_in(A))
    for _ in range(_PASSES):
        if not move(A.indptr, A.indices, A.values, mass, state, np.unique(tails[crossing])):
            break
        crossing = np.flatnonzero(clusters[tails] != clusters[A.indices])
    return clusters


@kernel
def _move(
    indptr: Array, indices: Array, weights: Array, mass: Array, state: _Clusters, vertices: Array
) -> int:
    """Move each of `vertices` to the neighbouring cluster that gains most; count the moves."""
    clusters, cut, size, members, joined = state
    moves = 0
    for v in vertices:
        own = clusters[v]
        degree = 0.0
        if members[own] == 1 or size[own] <= mass[v] * (1 + 1e-9):
            continue
        for e in range(indptr[v], indptr[v + 1]):
            joined[clusters[indices[e]]] += weights[e]
            degree += weights[e]
        left = cut[own] - degree + 2 * joined[own]
        saving = cut[own] / size[own] - left / (size[own] - mass[v])
        best = own
        least = saving - 1e-12 * cut[own] / size[own]
        best_cut = 0.0
        joined[own] = 0.0
        for e in range(indptr[v], indptr[v + 1]):
            c = clusters[indices[e]]
            if joined[c] > 0:
                grown = cut[c] + degree - 2 * joined[c]
                joined[c] = 0.0
                cost = grown / (size[c] + mass[v]) - cut[c] / size[c]
                if cost < least:
                    best, least, best_cut = c, cost, grown
        if best != own:
            clusters[v] = best
            cut[own], cut[best] = left, best_cut
            size[own] -= mass[v]
            size[best] += mass[v]
            members[own] -= 1
            members[best] += 1
            moves += 1
    return moves
