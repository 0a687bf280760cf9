"""Union-find for connected components. It measures over twice as fast as FastSV in GraphBLAS."""

from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import kernel, prefetch, signed, unsigned


@register_jitable
def _root(parent: Array, v: int) -> int:
    above = parent[v]
    while parent[above] != above:
        parent[v] = parent[above]
        v, above = above, parent[above]
    return above


@kernel
def link(
    indptr: Array, indices: Array, parent: Array, vertices: Array | None, most: int,
    lower: bool, group: Array | None, start: int, stop: int,
) -> None:  # fmt: skip
    """Join each of `vertices[start:stop]` to its first `most` neighbours, if in the same `group`.

    `vertices` None is all of them. With `lower`, only lesser neighbours count, which is enough in a
    symmetric matrix. A tree's root is its least vertex.
    """
    for i in range(start, stop):
        if i + 16 < stop:
            prefetch(indices, indptr[unsigned(i + 16 if vertices is None else vertices[i + 16])])
        u = unsigned(i if vertices is None else vertices[i])
        root = _root(parent, u)
        for e in range(
            unsigned(indptr[u]), unsigned(min(indptr[u + unsigned(1)], indptr[u] + most))
        ):
            if lower and indices[e] >= u:
                break
            if group is None or group[indices[e]] == group[u]:
                other = _root(parent, indices[e])
                low, high = min(root, other), max(root, other)
                parent[high] = root = low


@kernel
def flatten(parent: Array, renumber: bool) -> None:
    """Point every vertex at its root, or with `renumber` give it its tree's number, from 0.

    One pass does, since a parent comes before its children.
    """
    trees = 0
    for v in range(unsigned(len(parent))):
        is_root = parent[v] == v
        parent[v] = trees if renumber and is_root else parent[parent[v]]
        trees += signed(is_root)
