"""One shortest route between two vertices."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ...compiled import route as compiled
from ...errors import NoPathError
from ...graph import Graph
from ...notation.tuned.shortest_paths import from_each
from ...results.routes import Routes
from ..registry import algorithm
from .bfs import search
from .shortest_paths import path_weights, shortest_paths


@algorithm(
    "the vertices on a shortest route from a source to a target",
    cost="about n + m at worst",
    methods=("graphblas", "compiled", "bellman_ford", "delta_stepping"),
)
def shortest_path(
    G: Graph, source: Hashable, target: Hashable, *, weighted: bool = True, method: str = "auto"
) -> list[Any]:
    """The labels on a shortest route, both ends included, or `NoPathError`.

    Follows edge directions; weights are as in `shortest_paths`. The search stops at the target,
    unless some weights are negative. About O(n + m) at worst.

    >>> shortest_path(Graph.from_edges([1, 2, 1], [2, 3, 3], [1.5, 1, 4]), 1, 3)
    [1, 2, 3]
    """
    start, end = G.vertex_index.index(source), G.vertex_index.index(target)
    A = path_weights(G, weighted)
    negative = A.values is not None and G.weight_range[0] < 0
    if negative or method in ("bellman_ford", "delta_stepping"):
        return shortest_paths(G, source, weighted=weighted, method=method).path_to(target)
    route: Any
    if A.values is None:
        route = Routes(start, search(G, start, method, parents=True, target=end)[0]).to(end)
    elif method == "graphblas":
        distance = from_each(G.float_adjacency, np.array([start]), np.inf, True, end)
        distance[distance > distance[end]] = np.inf  # these are not final
        route = Routes(start, edges=A, distance=distance).to(end)
    else:
        route = compiled.route(A, G.float_csr_transpose, start, end)
    if route is None:
        raise NoPathError(source, target)
    return G.vertex_index.take(np.asarray(route)).tolist()
