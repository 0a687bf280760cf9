"""Shortest paths as lists of nodes, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import reduce
from itertools import pairwise
from operator import add
from typing import TYPE_CHECKING, Any

import networkx as nx

import lagraph_py as lg

from .graph import Converted
from .paths import Lengths, distances_from, in_levels, is_whole, nearest_first, reverse, signed
from .rounding import has_exact_sums

if TYPE_CHECKING:
    from ..graph import Graph

Paths = dict[Any, list[Any]]


def _tree(G: Converted, graph: Graph, source: Any, cutoff: Any = None) -> tuple[Lengths, Paths]:
    start = G.row(source)
    try:  # all pairs are found lazily, after the call has returned
        found = lg.shortest_paths(graph, start)
    except lg.NegativeCycleError:
        raise nx.NetworkXUnbounded("Negative cycle detected.") from None
    lengths = {source: 0} | nearest_first(G, found, cutoff, is_whole(graph))
    lengths[source] = 0
    assert found.routes is not None
    parents, nodes, paths = found.routes.parents.tolist(), G.nodes.tolist(), {start: [source]}
    rows = list(map(G.index.__getitem__, lengths))
    for row in rows:
        climb = []
        while row not in paths:
            climb.append(row)
            row = parents[row]
        for child in reversed(climb):
            paths[child] = [*paths[parents[child]], nodes[child]]
    return lengths, dict(zip(lengths, map(paths.__getitem__, rows), strict=True))


def _route(G: Converted, graph: Graph, source: Any, target: Any) -> list[Any]:
    if source == target:
        return [source]
    start, end = G.row(source), G.row(target)
    if has_exact_sums(graph):
        return G.nodes[lg.shortest_path(graph, start, end)].tolist()
    # A search from both ends adds in another order, and may settle a near tie the other way.
    return G.nodes[lg.shortest_paths(graph, start).path_to(end)].tolist()


def _measured(G: Converted, weight: Hashable, path: list[Any]) -> tuple[Any, list[Any]]:
    weights = (G.original._adj[u][v].get(weight, 1) for u, v in pairwise(path))
    return reduce(add, weights, 0), path  # from Python 3.12 on, `sum` rounds otherwise


def _backwards(paths: Paths) -> Paths:
    return {node: path[::-1] for node, path in paths.items()}


def has_path(G: Converted, source: Any, target: Any) -> bool:
    return G.row(target) in lg.bfs_levels(G.graph(), G.row(source))


def bidirectional_shortest_path(G: Converted, source: Any, target: Any) -> list[Any]:
    return _route(G, G.graph(), source, target)


def single_source_shortest_path(G: Converted, source: Any, cutoff: Any = None) -> Paths:
    return _tree(G, G.graph(), source, in_levels(G, cutoff))[1]


def single_target_shortest_path(G: Converted, target: Any, cutoff: Any = None) -> Paths:
    return _backwards(_tree(G, reverse(G.graph()), target, in_levels(G, cutoff))[1])


def all_pairs_shortest_path(G: Converted, cutoff: Any = None) -> Iterator[Any]:
    graph = G.graph()
    return ((node, _tree(G, graph, node, in_levels(G, cutoff))[1]) for node in G.nodes)


def bidirectional_dijkstra(
    G: Converted, source: Any, target: Any, weight: Hashable = "weight"
) -> tuple[Any, list[Any]]:
    return _measured(G, weight, _route(G, G.lengths(weight), source, target))


def dijkstra_path(G: Converted, source: Any, target: Any, weight: Hashable = "weight") -> list[Any]:
    return bidirectional_dijkstra(G, source, target, weight)[1]


def dijkstra_path_length(
    G: Converted, source: Any, target: Any, weight: Hashable = "weight"
) -> Any:
    return bidirectional_dijkstra(G, source, target, weight)[0]


def single_source_dijkstra(
    G: Converted, source: Any, target: Any = None, cutoff: Any = None, weight: Hashable = "weight"
) -> Any:
    if target is None:
        return _tree(G, G.lengths(weight), source, cutoff)
    length, path = bidirectional_dijkstra(G, source, target, weight)
    if cutoff is not None and length > cutoff and source != target:
        raise nx.NetworkXNoPath(f"No path to {target}.")
    return length, path


def single_source_dijkstra_path(
    G: Converted, source: Any, cutoff: Any = None, weight: Hashable = "weight"
) -> Paths:
    return _tree(G, G.lengths(weight), source, cutoff)[1]


def all_pairs_dijkstra(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    graph = G.lengths(weight)
    return ((node, _tree(G, graph, node, cutoff)) for node in G.nodes)


def all_pairs_dijkstra_path(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    return ((node, paths) for node, (_, paths) in all_pairs_dijkstra(G, cutoff, weight))


def single_source_bellman_ford(
    G: Converted, source: Any, target: Any = None, weight: Hashable = "weight"
) -> Any:
    graph = signed(G, weight, source)
    if target is None:
        return _tree(G, graph, source)
    return _measured(G, weight, _route(G, graph, source, target))


def single_source_bellman_ford_path(
    G: Converted, source: Any, weight: Hashable = "weight"
) -> Paths:
    return single_source_bellman_ford(G, source, None, weight)[1]


def bellman_ford_path(G: Converted, source: Any, target: Any, weight: Hashable = "weight") -> Any:
    return single_source_bellman_ford(G, source, target, weight)[1]


def bellman_ford_path_length(
    G: Converted, source: Any, target: Any, weight: Hashable = "weight"
) -> Any:
    return single_source_bellman_ford(G, source, target, weight)[0]


def all_pairs_bellman_ford_path(G: Converted, weight: Hashable = "weight") -> Iterator[Any]:
    graph = signed(G, weight)
    return ((node, _tree(G, graph, node)[1]) for node in G.nodes)


def johnson(G: Converted, weight: Hashable = "weight") -> dict[Any, Paths]:
    return dict(all_pairs_bellman_ford_path(G, weight))


def _for_method(G: Converted, weight: Hashable, method: str, source: Any, target: Any) -> Graph:
    """The graph to search: reversed, if there is only a target."""
    if method not in ("dijkstra", "bellman-ford"):
        raise ValueError(f"method not supported: {method}")
    backwards = source is None and target is not None
    if method == "bellman-ford":
        return signed(G, weight, target if backwards else source, backwards)
    return reverse(G.lengths(weight)) if backwards else G.lengths(weight)


def shortest_path(
    G: Converted,
    source: Any = None,
    target: Any = None,
    weight: Hashable = None,
    method: str = "dijkstra",
) -> Any:
    graph = _for_method(G, weight, method, source, target)
    if source is None and target is None:
        return ((node, _tree(G, graph, node)[1]) for node in G.nodes)
    if source is None:
        return _backwards(_tree(G, graph, target)[1])
    return _tree(G, graph, source)[1] if target is None else _route(G, graph, source, target)


def shortest_path_length(
    G: Converted,
    source: Any = None,
    target: Any = None,
    weight: Hashable = None,
    method: str = "dijkstra",
) -> Any:
    graph = _for_method(G, weight, method, source, target)
    if source is None and target is None:
        return ((node, distances_from(G, graph, node, None)) for node in G.nodes)
    if source is None:
        return distances_from(G, graph, target, None)
    if target is None:
        return distances_from(G, graph, source, None)
    return _measured(G, weight, _route(G, graph, source, target))[0]
