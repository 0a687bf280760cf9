"""Searches and shortest paths, with NetworkX's signatures."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted, with_their_errors

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results import VertexMap

Lengths = dict[Any, Any]


def _reversed(graph: Graph) -> Graph:
    return lg.Graph.from_csr(graph.csr_transpose, graph.vertex_index, graph.directed)


def _with_root(graph: Graph, rows: np.ndarray) -> Graph:
    """The graph's arcs, and arcs from one more vertex to `rows`."""
    A = graph.to_scipy().tocoo()
    tails, heads = np.r_[A.row, np.full(len(rows), len(graph))], np.r_[A.col, rows]
    weights = np.r_[A.data, np.ones(len(rows))]
    return lg.Graph.from_edges(tails, heads, weights, directed=True, vertices=len(graph) + 1)


def _nearest_first(G: Converted, found: VertexMap, cutoff: float | None, whole: bool) -> Lengths:
    rows, lengths = found.columns()
    if cutoff is not None:
        near = lengths <= cutoff
        rows, lengths = rows[near], lengths[near]
    order = np.argsort(lengths, kind="stable")
    lengths = lengths[order].astype(np.int64 if whole else np.float64)
    return dict(zip(G.nodes[rows[order]].tolist(), lengths.tolist(), strict=True))


def _levels(G: Converted, graph: Graph, source: Any, cutoff: float | None) -> Lengths:
    deepest = None if cutoff is None else max(np.ceil(cutoff), 0)
    return _nearest_first(G, lg.bfs_levels(graph, G.row(source)), deepest, whole=True)


def single_source_shortest_path_length(G: Converted, source: Any, cutoff: Any = None) -> Lengths:
    return _levels(G, G.graph(), source, cutoff)


def single_target_shortest_path_length(G: Converted, target: Any, cutoff: Any = None) -> Lengths:
    G.row(target, "Target")
    return _levels(G, _reversed(G.graph()), target, cutoff)


def all_pairs_shortest_path_length(G: Converted, cutoff: Any = None) -> Iterator[Any]:
    return ((node, _levels(G, G.graph(), node, cutoff)) for node in G.nodes)


def bfs_layers(G: Converted, sources: Any) -> Iterator[list[Any]]:
    starts = [sources] if sources in G.original else sources
    rows = np.array([G.row(node, None) for node in starts], np.int64)
    if len(rows) == 1:
        reached, levels = lg.bfs_levels(G.graph(), rows[0]).columns()
    else:
        reached, levels = lg.bfs_levels(_with_root(G.graph(), rows), len(G.nodes)).columns()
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
    return _reached(G, _reversed(G.graph()), source)


def _weighted(G: Converted, weight: Hashable, negative: bool) -> Graph:
    graph = G.graph(weight)
    if not all(map(math.isfinite, graph.weight_range)):
        raise NotImplementedError("some weights are not finite")
    if graph.weight_range[0] < 0 and not negative:
        raise NotImplementedError("what Dijkstra's method makes of negative weights is undefined")
    return graph


@with_their_errors
def _distances(G: Converted, graph: Graph, source: Any, cutoff: float | None) -> Lengths:
    whole = graph.csr.values is None or graph.csr.values.dtype.kind == "i"
    return {source: 0} | _nearest_first(G, lg.shortest_paths(graph, G.row(source)), cutoff, whole)


def single_source_dijkstra_path_length(
    G: Converted, source: Any, cutoff: Any = None, weight: Hashable = "weight"
) -> Lengths:
    G.row(source)
    return _distances(G, _weighted(G, weight, negative=False), source, cutoff)


def single_source_bellman_ford_path_length(
    G: Converted, source: Any, weight: Hashable = "weight"
) -> Lengths:
    G.row(source)
    return _distances(G, _weighted(G, weight, negative=True), source, None)


def all_pairs_dijkstra_path_length(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    graph = _weighted(G, weight, negative=False)
    return ((node, _distances(G, graph, node, cutoff)) for node in G.nodes)


def all_pairs_bellman_ford_path_length(G: Converted, weight: Hashable = "weight") -> Iterator[Any]:
    graph = _weighted(G, weight, negative=True)
    return ((node, _distances(G, graph, node, None)) for node in G.nodes)


@with_their_errors
def floyd_warshall_numpy(
    G: Converted, nodelist: Any = None, weight: Hashable = "weight"
) -> np.ndarray:
    if nodelist is not None and not len(nodelist) == len(G.nodes) == len(set(nodelist)):
        raise nx.NetworkXError("nodelist must contain every node in G with no repeats.")
    rows = [G.row(node, None) for node in (G.nodes if nodelist is None else nodelist)]
    try:
        distances = lg.all_pairs_shortest_paths(G.graph(weight)).array
    except lg.NegativeCycleError:
        raise NotImplementedError("with a negative cycle the distances are undefined") from None
    return distances[np.ix_(rows, rows)]


def floyd_warshall(G: Converted, weight: Hashable = "weight") -> dict[Any, Lengths]:
    rows = floyd_warshall_numpy(G, weight=weight)
    return {
        node: defaultdict(partial(float, "inf"), G.by_node(row))
        for node, row in zip(G.nodes, rows, strict=True)
    }


@with_their_errors
def negative_edge_cycle(G: Converted, weight: Hashable = "weight", heuristic: bool = True) -> bool:
    graph = _weighted(G, weight, negative=True)
    if graph.weight_range[0] >= 0:
        return False
    try:
        lg.shortest_paths(_with_root(graph, np.arange(len(graph))), len(graph))
    except lg.NegativeCycleError:
        return True
    return False
