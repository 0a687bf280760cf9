"""Maximal matchings."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ...compiled.matching import greedy
from ...graph import Graph
from ...notation.matching import local_minima
from .. import choice
from ..checks import check_integer
from ..registry import algorithm


@algorithm(
    "edges of which no two share an end, and to which none can be added",
    cost="m log n",
    methods=("graphblas", "compiled"),
)
def maximal_matching(G: Graph, *, seed: int = 0, method: str = "auto") -> set[tuple[Any, Any]]:
    """A set of edges of which no two share an end, while every other edge touches one of them.

    Each pair is in the order of `G.labels`. The set depends on `seed` and on the method, and is at
    least half as large as the largest. Ignores directions, weights and loops. O(n + m), which
    "graphblas" takes in each of about log n rounds.

    >>> maximal_matching(Graph.from_edges([1, 2, 3], [2, 3, 4])) in ({(2, 3)}, {(1, 2), (3, 4)})
    True
    """
    check_integer("seed", seed, 0)
    if G.num_edges == 0:
        return set()
    U, random = G.to_undirected(), np.random.default_rng(seed)
    if method == "auto" and not U.is_shallow:
        method = "graphblas"  # with few edges to a vertex, either method mostly builds the set
    if choice.for_peeling(U, method) == "compiled":
        mate = greedy(U.csr, random)
    else:
        noise = random.integers(1 << 32, size=len(G), dtype=np.uint32)
        mate = local_minima(U.A, noise, G.num_loops > 0)
    first = np.flatnonzero(mate > np.arange(len(G)))
    ends = (G.vertex_index.take(rows) for rows in (first, mate[first]))
    # A subclass of set could not put this off, since `set(m)` would then see it empty.
    return set(zip(*map(_python_values, ends), strict=True))


def _python_values(labels: np.ndarray) -> Iterable[Any]:
    """A memory view spares a list, which the garbage collector would walk as the pairs are made."""
    return labels.data if labels.dtype == np.int64 else labels.tolist()
