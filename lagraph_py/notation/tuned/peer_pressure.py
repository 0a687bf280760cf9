"""Peer pressure clustering: Algorithm 2 of Chen and Zou's slides, tuned."""

from collections.abc import Iterator

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64
from graphblas.semiring import (
    any_le,
    max_first,
    plus_first,
    ss,
)

from ..common import degrees, release
from .arrays import put, take
from .common import diagonal, indicator


def by_rows(A: Matrix, clusters: np.ndarray) -> Iterator[np.ndarray]:
    """The same as `peer_pressure`, tuned: all is transposed, so that every step runs along rows."""
    n = A.nrows
    AT = A.T.new()
    slack, ones = degrees(AT).to_dense(), Vector.from_scalar(1, n)
    m, v = Vector(INT64, n), Vector(INT64, n)
    try:
        while True:
            C = indicator(clusters, 1)                      # C(v, clusters(v)) = 1
            T = plus_first[INT64](AT @ C).new()             # T = Aᵀ C
            put(m, np.zeros(n, np.int64))
            m(binary.max) << max_first[INT64](T @ ones)     # m = [maxⱼ T(:, j)]
            Least = diagonal(take(m) - slack)
            Leads = any_le[INT64](Least @ T).new()          # Leads = (m ≤ T)
            Leads << select.valueeq(Leads, True)
            v << ss.min_secondi[INT64](Leads @ ones)        # v = the first column of each row
            release(C, T, Least, Leads)
            yield (clusters := take(v))
    finally:
        release(AT)
