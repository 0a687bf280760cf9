"""Triangles, cores, trusses and spanning trees, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted

if TYPE_CHECKING:
    from ..graph import Graph


def _chosen(G: Converted, values: np.ndarray, nodes: Any) -> Any:
    if nodes is None:
        return G.by_node(values)
    if nodes in G.original:
        return values.item(G.index[nodes])
    return {node: values.item(G.index[node]) for node in G.original.nbunch_iter(nodes)}


def triangles(G: Converted, nodes: Any = None) -> Any:
    return _chosen(G, lg.triangles_per_vertex(G.graph()).array, nodes)


def clustering(G: Converted, nodes: Any = None, weight: None = None) -> Any:
    if not G.is_directed():
        return _chosen(G, lg.local_clustering(G.graph()).array, nodes)
    # Fagiolo's: a triangle counts once for each way of choosing an arc on each of its sides.
    A = G.graph().to_scipy()
    pairs, closed = lg.Graph(A + A.T, directed=False), np.zeros(len(G.nodes))
    for batch in lg.triangles(pairs):
        for corner in (batch.p, batch.q, batch.r):
            np.add.at(closed, corner, batch.pq * batch.pr * batch.qr)
    arcs = A.sum(axis=0) + A.sum(axis=1) - 2 * A.diagonal()
    mutual = arcs - pairs.neighbour_counts
    return _chosen(G, closed / np.maximum(arcs * (arcs - 1) - 2 * mutual, 1), nodes)


def average_clustering(
    G: Converted, nodes: Any = None, weight: None = None, count_zeros: bool = True
) -> float:
    values = [value for value in clustering(G, nodes).values() if count_zeros or value]
    return sum(values) / len(values)


def transitivity(G: Converted) -> float:
    count, around = lg.triangle_count(G.graph()), G.graph().neighbour_counts.astype(np.int64)
    return count and 6 * count / int((around * (around - 1)).sum())


def square_clustering(G: Converted, nodes: Any = None) -> Any:
    return _chosen(G, lg.square_clustering(G.graph()).array, nodes)


def _without_loops(G: Converted) -> Graph:
    if G.graph().num_loops:
        raise nx.NetworkXNotImplemented("Input graph has self loops which is not permitted.")
    return G.graph()


def k_truss(G: Converted, k: int) -> Any:
    kept = lg.k_truss(_without_loops(G), k)
    return G.part(G.nodes[kept.row_lengths > 0], kept)


def core_number(G: Converted) -> dict[Any, int]:
    return G.by_node(lg.core_number(_without_loops(G)))


def _induced(G: Converted, chosen: np.ndarray) -> Any:
    return G.part(G.nodes[chosen], G.graph().subgraph(chosen))


def k_core(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    cores = lg.core_number(_without_loops(G)).array
    return _induced(G, cores >= (cores.max() if k is None else k))


def k_shell(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    cores = lg.core_number(_without_loops(G)).array
    return _induced(G, cores == (cores.max() if k is None else k))


def k_crust(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    cores = lg.core_number(_without_loops(G)).array
    return _induced(G, cores <= (cores.max() - 1 if k is None else k))


def _forest(G: Converted, weight: Hashable, sign: int) -> Graph:
    graph = G.lengths(weight, -np.inf)
    return lg.minimum_spanning_forest(lg.Graph(-graph.to_scipy()) if sign < 0 else graph)


def _spanning_tree(sign: int, G: Converted, weight: Hashable = "weight", **_: Any) -> Any:
    return G.part(G.nodes, _forest(G, weight, sign))


def _spanning_edges(
    sign: int, G: Converted, weight: Hashable = "weight", data: bool = True, **_: Any
) -> Iterator[Any]:
    edges = G.edges_of(_forest(G, weight, sign))
    edges.sort(key=lambda edge: sign * edge[2].get(weight, 1))  # the order of Kruskal's method
    return (edge if data else edge[:2] for edge in edges)


minimum_spanning_tree = partial(_spanning_tree, 1)
maximum_spanning_tree = partial(_spanning_tree, -1)
minimum_spanning_edges = partial(_spanning_edges, 1)
maximum_spanning_edges = partial(_spanning_edges, -1)
