"""FastRP in single precision, on panels of columns that are narrow enough for the cache."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from graphblas import Matrix

from ...resources import in_parallel
from .panels import add_product, lanes, share, side_by_side

WIDTH = 32
_ROWS = 1024  # are scaled at a time, so that they stay in the cache
_SHORTEST = 1e-6  # as in the literal form


def fastrp(
    P: Matrix, R: np.ndarray, weights: Sequence[float], advance: Callable[[int], object]
) -> np.ndarray:
    """What the literal form gives, for an FP32 matrix P. `advance` counts the steps."""
    share(P)
    N = np.hsplit(R, range(WIDTH, R.shape[1], WIDTH))       # N = R
    E = np.zeros(R.shape, np.float32)
    count = min(lanes(len(R)), len(N))
    spares = [np.empty(0, np.float32) for _ in range(count)]  # fresh memory is slow

    def multiply(place: int) -> None:
        panel, total = np.ascontiguousarray(N[place], np.float32), spares[place % count]
        if total.shape != panel.shape:
            total = np.empty_like(panel)
        total.fill(0)
        N[place], spares[place % count] = add_product(total, P, panel)

    def add(weight: float, first: int) -> None:
        rows = np.hstack([panel[first : first + _ROWS] for panel in N])
        length = np.sqrt(np.einsum("ij,ij->i", rows, rows))
        rows *= np.float32(weight) / np.where(length > _SHORTEST, length, np.inf)[:, None]
        E[first : first + _ROWS] += rows

    for weight in weights:                                  # for weight in weights
        for start in range(0, len(N), count):               #   N = P ⊕.⊗ N
            side_by_side(multiply, range(len(N))[start : start + count])
        if weight:                                          #   E ⊕= diag(weight ⊘ length) ⊕.⊗ N
            in_parallel(partial(add, weight), range(0, len(R), _ROWS))
        advance(1)
    return E
