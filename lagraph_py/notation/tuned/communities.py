"""Label propagation: Algorithm 18, tuned."""

from collections.abc import Iterator, Sequence

import numpy as np
from graphblas import Matrix, Vector, binary
from graphblas.dtypes import INT64
from graphblas.semiring import max_plus, plus_second

from ..common import release
from .arrays import put, take
from .common import indicator


def propagate(sides: Sequence[Matrix], labels: np.ndarray) -> Iterator[np.ndarray]:
    """The same as `cdlp`, tuned: a product counts the labels, in place of the sort."""
    while True:                                             # for k = 1 to t
        labels = commonest(sides, labels, labels, len(labels))
        yield labels


def commonest(sides: Sequence[Matrix], labels: np.ndarray, own: np.ndarray, n: int) -> np.ndarray:
    """Each row's commonest among its columns' labels, which are below n, or else its `own`.

    A vote is worth n, and label c gets n - 1 - c more, so the lowest label wins a tie.
    """
    bonus, best = Vector(INT64, n), Vector(INT64, len(own))
    put(bonus, np.arange(n - 1, -1, -1))
    L = indicator(labels, n, n)                             # L(v, labels(v)) = n
    Votes = plus_second[INT64](sides[0] @ L).new()          # Votes = A plus.second L
    for AT in sides[1:]:
        Votes(binary.plus) << plus_second[INT64](AT @ L)    # Votes ⊕= Aᵀ plus.second L
    put(best, n - 1 - own.astype(np.int64))                 # without votes, a label stays
    best(binary.max) << max_plus[INT64](Votes @ bonus)      # best max= Votes max.plus bonus
    release(L, Votes, bonus)
    return (n - 1 - take(best) % n).astype(own.dtype)
