"""Searches and the lengths of shortest paths, with NetworkX's signatures."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .dispatch import IS_RECENT
from .graph import Converted
from .rounding import float_at_most, may_cancel, reaches_negative_cycle, with_root

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results import VertexMap

Lengths = dict[Any, Any]


def reverse(graph: Graph) -> Graph:
    return lg.Graph.from_csr(graph.csr_transpose, graph.vertex_index, graph.directed)


def signed(G: Converted, weight: Hashable, source: Any = None, backwards: bool = False) -> Graph:
    """Weights of any sign, unless rounding decides whether `source` reaches a negative cycle."""
    graph = G.lengths(weight, -np.inf)
    graph = reverse(graph) if backwards else graph
    if may_cancel(graph):
        reaches_negative_cycle(graph, None if source is None else G.row(source))
    return graph


def in_levels(G: Converted, cutoff: Any) -> int | None:
    return None if cutoff is None else math.ceil(min(max(cutoff, 0), len(G.nodes)))


def nearest_first(G: Converted, found: VertexMap, cutoff: float | None, whole: bool) -> Lengths:
    rows, lengths = found.columns()
    if cutoff is not None:
        near = lengths <= float_at_most(cutoff)
        rows, lengths = rows[near], lengths[near]
    order = np.argsort(lengths, kind="stable")
    lengths = lengths[order].astype(np.int64 if whole else np.float64)
    return dict(zip(G.nodes[rows[order]].tolist(), lengths.tolist(), strict=True))


def levels_from(G: Converted, graph: Graph, source: Any, cutoff: float | None) -> Lengths:
    deepest = in_levels(G, cutoff)
    return nearest_first(G, lg.bfs_levels(graph, G.row(source)), deepest, whole=True)


def single_source_shortest_path_length(G: Converted, source: Any, cutoff: Any = None) -> Lengths:
    return levels_from(G, G.graph(), source, cutoff)


def single_target_shortest_path_length(G: Converted, target: Any, cutoff: Any = None) -> Lengths:
    return levels_from(G, reverse(G.graph()), target, cutoff)


def all_pairs_shortest_path_length(G: Converted, cutoff: Any = None) -> Iterator[Any]:
    return ((node, levels_from(G, G.graph(), node, cutoff)) for node in G.nodes)


def bfs_layers(G: Converted, sources: Any) -> Iterator[list[Any]]:
    starts = [sources] if sources in G.original else sources
    rows = np.array([G.row(node, None) for node in starts], np.int64)
    if len(rows) == 1:
        reached, levels = lg.bfs_levels(G.graph(), rows[0]).columns()
    else:
        reached, levels = lg.bfs_levels(with_root(G.graph(), rows), len(G.nodes)).columns()
        reached, levels = reached[:-1], levels[:-1] - 1
    members, start = G.nodes[reached[np.argsort(levels, kind="stable")]].tolist(), 0
    for size in np.bincount(levels).tolist():
        yield members[start : (start := start + size)]


def descendants_at_distance(G: Converted, source: Any, distance: int) -> set[Any]:
    rows, levels = lg.bfs_levels(G.graph(), G.row(source, None)).columns()
    return set(G.nodes[rows[levels == distance]].tolist())


def _reached(G: Converted, graph: Graph, source: Any) -> set[Any]:
    rows, levels = lg.bfs_levels(graph, G.row(source, None)).columns()
    return set(G.nodes[rows[levels > 0]].tolist())


def descendants(G: Converted, source: Any) -> set[Any]:
    return _reached(G, G.graph(), source)


def ancestors(G: Converted, source: Any) -> set[Any]:
    return _reached(G, reverse(G.graph()), source)


def is_whole(graph: Graph) -> bool:
    return graph.csr.values is None or graph.csr.values.dtype.kind == "i"


def distances_from(G: Converted, graph: Graph, source: Any, cutoff: float | None) -> Lengths:
    try:  # all pairs are found lazily, after the call has returned
        found = lg.shortest_paths(graph, G.row(source))
    except lg.NegativeCycleError:
        raise nx.NetworkXUnbounded("Negative cycle detected.") from None
    lengths = {source: 0} | nearest_first(G, found, cutoff, is_whole(graph))
    lengths[source] = 0  # first, and an integer
    return lengths


def single_source_dijkstra_path_length(
    G: Converted, source: Any, cutoff: Any = None, weight: Hashable = "weight"
) -> Lengths:
    return distances_from(G, G.lengths(weight), source, cutoff)


def single_source_bellman_ford_path_length(
    G: Converted, source: Any, weight: Hashable = "weight"
) -> Lengths:
    return distances_from(G, signed(G, weight, source), source, None)


def all_pairs_dijkstra_path_length(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    graph = G.lengths(weight)
    return ((node, distances_from(G, graph, node, cutoff)) for node in G.nodes)


def all_pairs_bellman_ford_path_length(G: Converted, weight: Hashable = "weight") -> Iterator[Any]:
    graph = signed(G, weight)
    return ((node, distances_from(G, graph, node, None)) for node in G.nodes)


def floyd_warshall_numpy(
    G: Converted, nodelist: Any = None, weight: Hashable = "weight"
) -> np.ndarray:
    if nodelist is not None and not len(nodelist) == len(G.nodes) == len(set(nodelist)):
        raise nx.NetworkXError("nodelist must contain every node in G with no repeats.")
    rows = [G.row(node, None) for node in (G.nodes if nodelist is None else nodelist)]
    try:
        distances = lg.all_pairs_shortest_paths(signed(G, weight)).array
    except lg.NegativeCycleError:
        raise NotImplementedError("with a negative cycle the distances are undefined") from None
    return distances[np.ix_(rows, rows)]


def floyd_warshall(G: Converted, weight: Hashable = "weight") -> dict[Any, Lengths]:
    rows = floyd_warshall_numpy(G, weight=weight)
    # Before 3.7, NetworkX counts a missing weight as 1.0, which makes the sums floats.
    given = IS_RECENT or all(weight in data for data in G.snapshot.attributes())
    whole = given and is_whole(G.graph(weight))
    distances: dict[Any, Lengths] = {}
    for node, row in zip(G.nodes, rows, strict=True):
        values, reached = row.astype(object), row < np.inf
        if whole:
            values[reached] = row[reached].astype(np.int64).astype(object)
        distances[node] = defaultdict(partial(float, "inf"), G.by_node(values) | {node: 0})
    return distances


def negative_edge_cycle(G: Converted, weight: Hashable = "weight", heuristic: bool = True) -> bool:
    return reaches_negative_cycle(G.lengths(weight, -np.inf))
