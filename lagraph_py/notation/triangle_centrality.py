"""Burkhardt's triangle centrality (2021): C = (3A - 2Ť + I) T 1 / (1ᵀ T 1).

T counts the triangles on each edge, and Ť is its pattern. Here A and T hold each edge once, on the
DODGr Q, so a product with either is the sum of two.
"""

import numpy as np
from graphblas import Matrix

from .common import release
from .tuned.blocks import neighbour_sums
from .tuned.common import row_sums
from .tuned.oriented import support


def burkhardt(Q: Matrix) -> np.ndarray:
    """Each vertex's centrality; 0 everywhere if there is no triangle."""
    T = support(Q)                                          # T = A² ∘ A
    y = row_sums(T) + row_sums(T.T)                         # y = T 1
    Ay = neighbour_sums(Q, y) + neighbour_sums(Q.T, y)      # A y
    Ty = neighbour_sums(T, y) + neighbour_sums(T.T, y)      # Ť y
    release(T)
    return (3 * Ay - 2 * Ty + y) / max(y.sum(), 1)          # C = (3 A y - 2 Ť y + y) / 1ᵀy
