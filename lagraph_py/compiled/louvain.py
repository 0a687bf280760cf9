"""Louvain's vertex moves, for which the paper's sweep leaves GraphBLAS's bulk operations.

The contraction also measures over twice as fast as SᵀGS. `weights` is None where all are 1.
`joined` is all -1 before and after each call, and `touched` is scratch.
"""

from numpy import ndarray as Array

from .runtime import kernel, prefetch, signed, unsigned


@kernel
def move(
    indptr: Array, indices: Array, weights: Array | None, strength: Array, community: Array,
    total: Array, awake: Array, joined: Array, touched: Array, vertices: Array, scale: float,
) -> float:  # fmt: skip
    """Move each of `vertices` to its best neighbouring community, and wake those it leaves.

    `scale` is the resolution over 2m. Returns the rise in modularity, times m.
    """
    gain = 0.0
    for i in range(len(vertices)):
        if i + 8 < len(vertices):
            prefetch(indices, indptr[vertices[i + 8]])
            ahead = vertices[i + 3]
            for e in range(indptr[ahead], min(indptr[ahead + 1], indptr[ahead] + 16)):
                prefetch(community, indices[unsigned(e)])
        v = vertices[i]
        first, last, own = unsigned(indptr[v]), unsigned(indptr[v + 1]), community[v]
        awake[v], joined[own], count = False, 0.0, 0
        for e in range(first, last):
            c = community[indices[e]]
            before = joined[c]
            touched[unsigned(count)] = c
            count += signed(before < 0)
            joined[c] = max(before, 0.0) + (indices[e] != v) * (
                1.0 if weights is None else weights[e]
            )
        pull = strength[v] * scale
        staying = joined[own] - pull * (total[own] - strength[v])
        best, highest = own, staying + 1e-12 * (strength[v] + pull * total[own])
        for j in range(count):
            c = touched[j]
            value, joined[c] = joined[c] - pull * total[c], -1.0
            if value > highest:
                best, highest = c, value
        joined[own] = -1.0
        if best != own:
            gain += highest - staying
            total[own] -= strength[v]
            total[best] += strength[v]
            community[v] = best
            for e in range(first, last):
                awake[indices[e]] |= community[indices[e]] != best
    return gain


@kernel
def contract(
    indptr: Array, indices: Array, weights: Array | None, community: Array, members: Array,
    starts: Array, lengths: Array, heads: Array, sums: Array, joined: Array, start: int, stop: int,
) -> int:  # fmt: skip
    """Write rows `start:stop` of the graph of communities, unsorted and without loops.

    Community c is `members[starts[c]:starts[c + 1]]`. Returns the number of entries.
    """
    size = 0
    for c in range(start, stop):
        before, joined[c] = size, 0.0
        for i in range(starts[c], starts[c + 1]):
            if i + 8 < len(members):
                prefetch(indptr, members[i + 8])
                prefetch(indices, indptr[members[i + 4]])
            v = members[i]
            for e in range(unsigned(indptr[v]), unsigned(indptr[v + 1])):
                other = community[indices[e]]
                so_far = joined[other]
                heads[unsigned(size)] = other
                size += signed(so_far < 0)
                joined[other] = max(so_far, 0.0) + (1.0 if weights is None else weights[e])
        for e in range(unsigned(before), unsigned(size)):
            sums[e], joined[heads[e]] = joined[heads[e]], -1.0
        joined[c], lengths[c] = -1.0, size - before
    return size
