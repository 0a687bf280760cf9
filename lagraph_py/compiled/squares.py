"""Square clustering, by counting the paths of two edges from each vertex."""

from collections.abc import Callable

import numpy as np
from numpy import ndarray as Array

from ..resources import in_parallel, row_chunks
from .runtime import Rows, kernel, signed, size_of, unsigned


def clustering(A: Rows, paths: int, advance: Callable[[int], object]) -> Array:
    """A is symmetric without loops, and `paths` is the sum of its squared degrees.

    `advance` is told of the entries done.
    """
    shares = np.zeros(size_of(A))
    fill = _fill.sized(size_of(A) + paths)

    def fill_rows(rows: tuple[int, int], tally: Array) -> None:
        fill(A.indptr, A.indices, tally, shares, *rows)
        advance(int(A.indptr[rows[1]] - A.indptr[rows[0]]))

    chunks = row_chunks(A.indptr, cost=2 * paths // len(A.indices) + 2)
    in_parallel(fill_rows, chunks, lambda: np.zeros(size_of(A), np.int64))
    return shares


@kernel
def _fill(
    indptr: Array, indices: Array, tally: Array, shares: Array, start: int, stop: int
) -> None:
    """The paths from v to w are `tally[w] - base`, if positive, so `tally` is never cleared."""
    for v in range(start, stop):
        base, degree = indptr[v], indptr[v + 1] - indptr[v]
        first, last = unsigned(base), unsigned(base + degree)
        squares, paths = 0, 0
        for e in range(first, last):
            u = indices[e]
            paths += indptr[signed(u) + 1] - indptr[u]
            for f in range(unsigned(indptr[u]), unsigned(indptr[signed(u) + 1])):
                w = indices[f]
                before = max(tally[w], base)
                squares += before - base
                tally[w] = before + 1
        squares -= degree * (degree - 1) // 2  # the paths that lead back to v
        if squares:
            possible = (degree - 1) * (paths - degree) - squares
            for e in range(first, last):
                possible -= max(tally[indices[e]] - base, 0)
            shares[v] = squares / possible
