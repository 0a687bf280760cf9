"""Measures of the distances in a whole graph, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import networkx as nx

import lagraph_py as lg

from .graph import Converted

if TYPE_CHECKING:
    from ..graph import Graph


def _is_strongly_connected(graph: Graph) -> bool:
    return (lg.strong_components if graph.directed else lg.connected_components)(graph).count == 1


def _connected(G: Converted) -> Graph:
    if not _is_strongly_connected(G.graph()):
        cause = "digraph is not strongly" if G.is_directed() else "graph is not"
        raise nx.NetworkXError(f"Found infinite path length because the {cause} connected")
    return G.graph()


def eccentricity(G: Converted, v: Any = None, sp: None = None, weight: None = None) -> Any:
    if v is None:
        return G.by_node(lg.eccentricity(_connected(G)))
    found = {}
    for node in G.original.nbunch_iter(v):
        levels = lg.bfs_levels(G.graph(), G.row(node))
        if len(levels) < len(G.nodes):
            _connected(G)
        found[node] = int(levels.array.max())
    return found[v] if v in G.original else found


def diameter(G: Converted, e: None = None, usebounds: bool = False, weight: None = None) -> int:
    return lg.diameter(_connected(G))


def radius(G: Converted, e: None = None, usebounds: bool = False, weight: None = None) -> int:
    return int(lg.eccentricity(_connected(G)).array.min())


def center(G: Converted, e: None = None, usebounds: bool = False, weight: None = None) -> list[Any]:
    values = lg.eccentricity(_connected(G)).array
    return G.nodes[values == values.min()].tolist()


def periphery(
    G: Converted, e: None = None, usebounds: bool = False, weight: None = None
) -> list[Any]:
    values = lg.eccentricity(_connected(G)).array
    return G.nodes[values == values.max()].tolist()


def _total_distance(G: Converted, weight: Hashable) -> float:
    graph = G.lengths(weight)
    closeness = lg.closeness(graph, weighted=True).array
    if closeness.max() == float("inf"):
        raise NotImplementedError("the distances are too small for their reciprocals")
    total = float(((len(graph) - 1) / closeness[closeness > 0]).sum())
    is_whole = graph.csr.values is None or graph.csr.values.dtype.kind == "i"
    if is_whole and total > 2**44:
        raise NotImplementedError("the sum of the distances would not be exact")
    return round(total) if is_whole else total


def average_shortest_path_length(
    G: Converted, weight: Hashable = None, method: None = None
) -> float:
    if not _is_strongly_connected(G.graph()):
        raise nx.NetworkXError(f"Graph is not {'strongly ' * G.is_directed()}connected.")
    size = len(G.nodes)
    return size - 1 and _total_distance(G, weight) / (size * (size - 1))


def wiener_index(G: Converted, weight: Hashable = None) -> float:
    if not _is_strongly_connected(G.graph()):
        return float("inf")
    total = _total_distance(G, weight)
    return total if G.is_directed() else total / 2


def global_efficiency(G: Converted) -> float:
    size = len(G.nodes)
    return size - 1 and float(lg.harmonic_centrality(G.graph()).array.sum()) / (size * (size - 1))


def harmonic_diameter(G: Converted, sp: None = None, weight: Hashable = None) -> float:
    size = len(G.nodes)
    total = float(lg.harmonic_centrality(G.lengths(weight), weighted=True).array.sum())
    return size * (size - 1) / total if total else float("inf" if size > 1 else "nan")
