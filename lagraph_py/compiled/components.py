"""Connected components by union-find, for small and for deep graphs.

It is Afforest (Sutton, Ben-Nun and Barak): join each vertex to two neighbours, which nearly
finishes the largest component, then visit only the edges of the vertices outside it.
"""

import numpy as np
from numba.extending import register_jitable
from numpy import ndarray as Array

from .runtime import Rows, kernel, prefetch, signed, size_of, steps_in, unsigned

_BLOCK = 1 << 20  # vertices between two chances for Ctrl-C


def components(A: Rows, AT: Rows, group: Array | None = None) -> Array:
    """Each vertex's weak component, or its component within its `group`, numbered in order."""
    size = size_of(A)
    parent = np.arange(size, dtype=np.uint32)
    link, flatten = _link.sized(steps_in(A)), _flatten.sized(steps_in(A))
    sampling = group is None and len(A.indices) > 3 * size
    lower = AT is A and not sampling

    def join(side: Rows, vertices: Array | None, most: int) -> None:
        count = size if vertices is None else len(vertices)
        for first in range(0, count, _BLOCK):
            last = min(first + _BLOCK, count)
            link(side.indptr, side.indices, parent, vertices, most, lower, group, first, last)

    join(A, None, 2 if sampling else size)
    if sampling:
        flatten(parent, False)
        roots, counts = np.unique(parent[:: size // 256 + 1], return_counts=True)
        outside = np.flatnonzero(parent != roots[counts.argmax()])
        join(A, outside, size)
        if AT is not A:
            join(AT, outside, size)
    flatten(parent, True)
    return parent


@register_jitable
def _root(parent: Array, v: int) -> int:
    above = parent[v]
    while parent[above] != above:
        parent[v] = parent[above]
        v, above = above, parent[above]
    return above


@kernel
def _link(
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
def _flatten(parent: Array, renumber: bool) -> None:
    """Point every vertex at its root, or with `renumber` give it its tree's number, from 0.

    One pass does, since a parent comes before its children.
    """
    trees = 0
    for v in range(unsigned(len(parent))):
        is_root = parent[v] == v
        parent[v] = trees if renumber and is_root else parent[parent[v]]
        trees += signed(is_root)
