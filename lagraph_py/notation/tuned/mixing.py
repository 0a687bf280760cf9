"""Assortativity from one product and exact integers, so that no digit is lost to cancellation."""

import math

import numpy as np
from graphblas import Matrix

from .blocks import neighbour_sums

Sums = tuple[int, int]


def products(A: Matrix, x: np.ndarray, y: np.ndarray) -> int:
    """The sum of x(i) y(j) over the entries A(i, j), for degrees x and y."""
    s = neighbour_sums(A, y)                                # s = A plus.second y
    return exact_dot(x, s, 2 * A.nvals)                     # return x ⊕.⊗ s


def powers(counts: np.ndarray, x: np.ndarray, m: int) -> Sums:
    """The sums of x and x² over m entries, of which each vertex has `counts`."""
    weighted = counts * x
    return int(weighted.sum()), exact_dot(x, weighted, 2 * m)


def exact_dot(u: np.ndarray, v: np.ndarray, total: int) -> int:
    """u · v for integers of 0 or more, where u adds up to at most `total`.

    v is taken a few bits at a time, if that is needed to keep the sum within 63 bits.
    """
    bits = 63 - total.bit_length()
    if v.max() >> bits == 0:
        return int(np.einsum("i,i", u, v))
    return exact_dot(u, v & (1 << bits) - 1, total) + (exact_dot(u, v >> bits, total) << bits)


def correlation(m: int, xy: int, x: Sums, y: Sums) -> float:
    """Pearson's correlation of m pairs, from their sums; NaN if either side does not vary."""
    spread = (m * x[1] - x[0] ** 2) * (m * y[1] - y[0] ** 2)
    if spread == 0:
        return math.nan
    return ((m * xy - x[0] * y[0]) << 64) / math.isqrt(spread << 128)
