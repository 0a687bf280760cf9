"""Single-source shortest paths."""

import math
from collections.abc import Hashable
from contextlib import suppress

import numpy as np

from ...compiled import negative_weights
from ...compiled import shortest_paths as compiled
from ...errors import ArgumentError, NegativeCycleError
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.shape import light_limit
from ...notation import shortest_paths as notation
from ...notation.tuned import shortest_paths as tuned
from ...notation.tuned.common import TooDeep
from ...results import VertexMap
from ...results.routes import Routes
from .. import choice
from ..checks import check_number, describe_entry, float_matrix, usable_weights
from ..registry import algorithm
from .bfs import search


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
    raises `NegativeCycleError`, and an undirected negative edge is such a cycle. Where sums of the
    weights are rounded, a directed cycle may count as 0 if its weight is within about 1e-15 of
    the weights on it, or on a cycle of weight near 0 that it touches. `delta` is the width of a
    bucket, and the greatest weight of a light edge. About O(n + m); O(nm) at worst with negative
    weights, which the method "delta_stepping" refuses.

    >>> dict(shortest_paths(Graph.from_edges([1, 2, 1], [2, 3, 3], [1.5, 1, 4]), 1))
    {1: 0.0, 2: 1.5, 3: 2.5}
    """
    start = G.vertex_index.index(source)
    if delta is not None:
        check_number("delta", delta, 0, math.inf, "(]")
    A = path_weights(G, weighted)
    negative = A.values is not None and G.weight_range[0] < 0
    if negative and not G.directed:
        reject_negative_edges(G, search(G, start, "auto")[0] >= 0)
    if method == "bellman_ford":
        try:
            distance = notation.bellman_ford(float_matrix(G, weighted), start).to_dense(np.inf)
        except NegativeCycleError:  # it may be rounding, which the loop can tell
            distance, method = with_negative_weights(G, np.array([start]), "compiled")
    elif method == "delta_stepping":
        usable_weights(G, weighted, "delta_stepping (unlike bellman_ford)")
        vector = notation.delta_stepping(float_matrix(G, weighted), start, delta or light_limit(A))
        distance = vector.to_dense(np.inf)
    elif A.values is None:
        levels, method = search(G, start, method)
        distance = np.where(levels < 0, np.inf, levels)
    elif negative:
        distance, method = with_negative_weights(G, np.array([start]), method)
    else:
        distance, method = distances_from(G, start, method, delta)
    if negative:
        negative_weights.reject_hidden_cycles(G.float_csr, distance, G.vertex_index.__getitem__)
    routes = Routes(start, edges=A, distance=distance)
    return VertexMap(
        G.vertex_index, distance, distance < np.inf, name="distance", method=method, routes=routes
    )


def distances_from(
    G: Graph, start: int, method: str, delta: float | None = None
) -> tuple[np.ndarray, str]:
    """Distances for weights of 0 or more, and the method that ran."""
    if choice.for_search(G, method) == "graphblas":
        with suppress(TooDeep):
            return _on_graphblas(G, start, choice.deepest(method), delta), "graphblas"
    return compiled.distances(G.float_csr, start, float(delta or 0)), "compiled"


def _on_graphblas(G: Graph, start: int, deepest: float, delta: float | None) -> np.ndarray:
    if not G.is_shallow:
        return tuned.from_each(G.float_adjacency, np.array([start]), deepest, True)
    graph = G.whole_adjacency or G.float_adjacency
    infinity = tuned.BEYOND if G.whole_adjacency else math.inf
    light = G.light_edges if delta is None else tuned.light_edges(graph, float(delta))
    return tuned.light_then_heavy(graph, light, start, deepest, infinity)


def with_negative_weights(G: Graph, start: np.ndarray, method: str) -> tuple[np.ndarray, str]:
    """Distances from one start, and the method that ran.

    GraphBLAS would take n rounds to be sure of a negative cycle, so the loop looks for it.
    """
    if choice.for_search(G, method) == "graphblas":
        with suppress(TooDeep):
            return tuned.from_each(G.float_adjacency, start, choice.deepest("auto")), "graphblas"
    distance = negative_weights.distances(G.float_csr, start, G.vertex_index.__getitem__)
    if method == "graphblas":
        with suppress(TooDeep):  # in a cycle that only rounding makes negative
            return tuned.from_each(G.float_adjacency, start, len(G)), "graphblas"
    return distance, "compiled"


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
