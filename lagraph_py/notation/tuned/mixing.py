"""Assortativity from one product and exact integers, so that no digit is lost to cancellation."""

import math

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import INT64
from graphblas.semiring import plus_second

from .arrays import put, take

Sums = tuple[int, int]


def products(A: Matrix, x: np.ndarray, y: Vector, greatest: int) -> int:
    """The sum of x(i) y(j) over the entries A(i, j), for degrees up to `greatest`."""
    s = Vector(INT64, A.nrows)
    put(s, np.zeros(A.nrows, np.int64))                     # a full output takes the quickest path
    s(binary.plus) << plus_second[INT64](A @ y)             # s ⊕= A plus.second y
    return exact_dot(x, take(s), 2 * A.nvals, greatest**2)  # x ⊕.⊗ s


def powers(counts: np.ndarray, x: np.ndarray, m: int, greatest: int) -> Sums:
    """The sums of x and x² over m entries, of which each vertex has `counts`."""
    if m * greatest**2 < 2**63:
        return int(np.einsum("i,i", counts, x)), int(np.einsum("i,i,i", counts, x, x))
    return exact_dot(counts, x, m, greatest), exact_dot(counts, x * x, m, greatest**2)


def exact_dot(u: np.ndarray, v: np.ndarray, total: int, greatest: int) -> int:
    """u · v for integers of 0 or more, with u's sum up to `total`, and v up to `greatest`.

    v is taken some bits at a time, if that is needed to keep each sum within 63 bits.
    """
    if total * greatest < 2**63:
        return int(np.einsum("i,i", u, v))
    bits = 63 - total.bit_length()
    low, high = v & (1 << bits) - 1, v >> bits
    return int(np.einsum("i,i", u, low)) + (exact_dot(u, high, total, greatest >> bits) << bits)


def correlation(m: int, xy: int, x: Sums, y: Sums) -> float:
    """Pearson's correlation of m pairs, from their sums; NaN if either side does not vary."""
    spread = (m * x[1] - x[0] ** 2) * (m * y[1] - y[0] ** 2)
    if spread == 0:
        return math.nan
    return ((m * xy - x[0] * y[0]) << 64) / math.isqrt(spread << 128)
