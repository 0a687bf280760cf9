"""Single-source shortest paths.

`auto` is delta-stepping that sizes each bucket from the distances still waiting, so it needs no
knowledge of the weights' scale. Large buckets are relaxed on all cores. With negative weights it
is Bellman-Ford from a queue, which finds a negative cycle as soon as the parents form one.
"""

import math
from collections.abc import Hashable
from contextlib import suppress

import numpy as np

from ...compiled import shortest_paths as kernels
from ...errors import ArgumentError, NegativeCycleError
from ...graph import Graph
from ...graph.csr import CSR
from ...notation import shortest_paths as notation
from ...resources import get_threads, in_parallel
from ...results import VertexMap
from ..checks import check_call, check_number, describe_entry, float_matrix, usable_weights
from ..registry import algorithm
from .bfs import search

_LARGE_BUCKET = 1 << 16  # edges that repay starting threads


@algorithm(
    "weighted distances from a source",
    cost="about n + m",
    methods=("graphblas", "compiled", "bellman_ford", "delta_stepping"),
    options={"delta": "the width of a bucket of distances"},
)
def shortest_paths(
    G: Graph,
    source: Hashable,
    *,
    weighted: bool = True,
    delta: float | None = None,
    method: str = "auto",
) -> VertexMap:
    """The distance, as a float, from `source` to each vertex that it reaches.

    Follows edge directions. Weights may be negative: only a negative cycle that the source reaches
    raises `NegativeCycleError`, and an undirected negative edge is such a cycle. `delta` fixes the
    bucket width. About O(n + m); O(nm) at worst with negative weights. Methods: "bellman_ford",
    "delta_stepping" (no negative weights).

    >>> dict(shortest_paths(Graph.from_edges([1, 2, 1], [2, 3, 3], [1.5, 1, 4]), 1))
    {1: 0.0, 2: 1.5, 3: 2.5}
    """
    check_call(G, method, "bellman_ford", "delta_stepping")
    start = G.vertex_index.index(source)
    if delta is not None:
        check_number("delta", delta, 0, math.inf, "(]")
    A = path_weights(G, weighted)
    negative = A.values is not None and G.weight_range[0] < 0
    if negative and not G.directed:
        reject_negative_edges(G, search(G, start) >= 0)
    if method == "bellman_ford":
        with suppress(NegativeCycleError):  # it may be rounding, which `correct_labels` can tell
            vector = notation.bellman_ford(float_matrix(G, weighted), start)
            return VertexMap.from_vector(G.vertex_index, vector, name="distance")
    if method == "delta_stepping":
        usable_weights(G, weighted, "delta_stepping (unlike bellman_ford)")
        vector = notation.delta_stepping(float_matrix(G, weighted), start, delta or _delta(A))
        return VertexMap.from_vector(G.vertex_index, vector, name="distance")
    if A.values is None:
        levels = search(G, start)
        return VertexMap(G.vertex_index, levels.astype(np.float64), levels >= 0, name="distance")
    if negative:
        distance = correct_labels(G, np.array([start]), rounding_error(A))
    else:
        distance = step_buckets(A, start, float(delta or 0), get_threads())
    return VertexMap(G.vertex_index, distance, distance < np.inf, name="distance")


def path_weights(G: Graph, weighted: bool) -> CSR:
    """The weights, of either sign, and so small that no distance can overflow."""
    A = usable_weights(G, weighted, "shortest paths", negative=True)
    if A.values is not None and max(map(abs, G.weight_range)) * 2 * A.size == math.inf:
        with np.errstate(over="ignore"):
            if abs(A.values).sum() == math.inf:
                entry = describe_entry(G, int(abs(A.values).argmax()))
                raise ArgumentError(f"{entry}, so distances could overflow; pass weighted=False")
    return A


def reject_negative_edges(G: Graph, reached: np.ndarray) -> None:
    """In an undirected graph, going along a negative edge and back is a negative cycle."""
    culprits = (np.asarray(G.csr.values) < 0) & reached[G.csr.indices]
    if culprits.any():
        raise NegativeCycleError(
            f"{describe_entry(G, int(culprits.argmax()))}, and an undirected negative edge is a "
            "negative cycle; pass weighted=False to ignore weights"
        )


def _delta(A: CSR) -> float:
    """A width under which a vertex has about eight light edges, going by a sample of weights."""
    if A.values is None or A.entries == 0:
        return 1.0
    sample = A.values[:: A.entries // 4096 + 1]
    share = 8 * A.size / A.entries
    return float(np.quantile(sample, min(share, 1.0)) * max(share, 1.0)) or 1.0


def step_buckets(A: CSR, start: int, delta: float, threads: int) -> np.ndarray:
    """Distances by index for weights of 0 or more; infinity where unreached."""
    distance, waiting = np.full(A.size, np.inf), np.zeros(A.size, dtype=np.uint8)
    pile, bucket = np.empty((2, A.size + 1), dtype=np.uint32)
    distance[start], waiting[start], pile[0] = 0.0, 1, start
    shared = A.indptr, A.indices, A.values, distance, waiting
    large = max(_LARGE_BUCKET, A.size // 4) if threads > 1 else A.entries
    size, allowance = 1, 32 * (A.entries + A.size)
    while size:
        size, visited, taken = kernels.step_buckets(*shared, pile, bucket, size, delta, large)
        if taken:
            waiting[bucket[:taken]] = 0
            parts = np.array_split(bucket[:taken], 4 * threads)
            in_parallel(lambda part: kernels.relax(*shared, part), parts)
            left = np.flatnonzero(waiting.view(bool))
            size = len(left)
            pile[:size] = left
        allowance -= visited
        if allowance < 0 < size:
            # Some weights make any bucket method quadratic. A heap has no such case.
            from scipy.sparse.csgraph import dijkstra

            return dijkstra(A.scipy_view(), indices=start)
    return distance


def rounding_error(A: CSR) -> float:
    """A bound on the relative error of a weight and of adding it; 0 if sums are exact."""
    weights = np.asarray(A.values)
    return 0.0 if abs(weights).sum() < 2**52 and (weights == np.rint(weights)).all() else 2.0**-51


def correct_labels(G: Graph, starts: np.ndarray, rounding: float) -> np.ndarray:
    """Distances from the nearest of the distinct `starts`, for weights of any sign."""
    A = G.float_csr
    distance, waiting = np.full(A.size, np.inf), np.zeros(A.size, dtype=np.uint8)
    parent, queue = np.full(A.size + 1, A.size), np.empty(A.size, dtype=np.uint32)
    distance[starts], waiting[starts], queue[: len(starts)] = 0.0, 1, starts
    shared = A.indptr, A.indices, A.values, distance, distance.copy(), parent, waiting, queue
    head, size = 0, len(starts)
    while size:
        head, size = kernels.correct_labels(*shared, head, size, rounding, 32 * A.size)
        ancestor = parent
        for _ in range(A.size.bit_length() if size else 0):
            ancestor = ancestor[ancestor]
        if size and ancestor.min() < A.size:  # n steps up, and still not at the root
            vertex = G.vertex_index[ancestor.min()]
            raise NegativeCycleError(f"a negative cycle through vertex {vertex!r} is reachable")
    return distance
