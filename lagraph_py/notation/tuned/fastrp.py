"""FastRP in single precision, on panels of columns that are narrow enough for the cache."""

from collections.abc import Callable, Sequence

import numpy as np
from graphblas import Matrix

from .panels import add_product

WIDTH = 32
_SHORTEST = 1e-6  # as in the literal form


def fastrp(
    P: Matrix, R: np.ndarray, weights: Sequence[float], advance: Callable[[int], object]
) -> np.ndarray:
    """What the literal form gives, for an FP32 matrix P. `advance` counts multiplied columns."""
    spans = [slice(first, first + WIDTH) for first in range(0, R.shape[1], WIDTH)]
    N = [R[:, span].astype(np.float32, order="C") for span in spans]  # N = R
    E, spare = np.zeros(R.shape, np.float32), np.empty_like(N[0])
    for weight in weights:                                  # for weight in weights
        for place in range(len(N)):
            if spare.shape != N[place].shape:  # the last panel may be narrower
                spare = np.empty_like(N[place])
            spare.fill(0)
            N[place], spare = add_product(spare, P, N[place])  # N = P ⊕.⊗ N
            advance(spare.shape[1])
        if weight:
            length = np.sqrt(sum(np.einsum("ij,ij->i", panel, panel) for panel in N))
            scale = np.float32(weight) / np.where(length > _SHORTEST, length, np.float32("inf"))
            for span, panel in zip(spans, N, strict=True):
                E[:, span] += panel * scale[:, None]        #   E ⊕= diag(weight ⊘ length) N
    return E
