"""Triangles, cores, trusses and spanning trees, with NetworkX's signatures."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted

if TYPE_CHECKING:
    from ..graph import Graph


def triangles(G: Converted, nodes: Any = None) -> Any:
    return G.chosen(lg.triangles_per_vertex(G.graph()).array, nodes)


def clustering(G: Converted, nodes: Any = None, weight: None = None) -> Any:
    if not G.is_directed():
        return G.chosen(lg.local_clustering(G.graph()).array, nodes)
    # Fagiolo's: a triangle counts once for each way of choosing an arc on each of its sides.
    A = G.graph().to_scipy()
    pairs, closed = lg.Graph(A + A.T, directed=False), np.zeros(len(G.nodes))
    for batch in lg.triangles(pairs):
        for corner in (batch.p, batch.q, batch.r):
            np.add.at(closed, corner, batch.pq * batch.pr * batch.qr)
    arcs = A.sum(axis=0) + A.sum(axis=1) - 2 * A.diagonal()
    mutual = arcs - pairs.neighbour_counts
    return G.chosen(closed / np.maximum(arcs * (arcs - 1) - 2 * mutual, 1), nodes)


def average_clustering(
    G: Converted, nodes: Any = None, weight: None = None, count_zeros: bool = True
) -> float:
    values = [value for value in clustering(G, nodes).values() if count_zeros or value]
    return sum(values) / len(values)


def transitivity(G: Converted) -> float:
    count, around = lg.triangle_count(G.graph()), G.graph().neighbour_counts.astype(np.int64)
    return count and 6 * count / int((around * (around - 1)).sum())


def square_clustering(G: Converted, nodes: Any = None) -> Any:
    return G.chosen(lg.square_clustering(G.graph()).array, nodes)


def generalized_degree(G: Converted, nodes: Any = None) -> Any:
    arcs = G.graph().csr
    common = lg.similarity(G.only(G.graph(), arcs.rows() != arcs.indices), measure="common")
    size, counts = len(G.nodes), np.tile(common.array.astype(np.int64), 2)
    keys, edges = np.unique(
        np.concatenate(common.ends) * np.int64(size) + counts, return_counts=True
    )
    tallies = np.fromiter((Counter() for _ in range(size)), object, size)
    found = tallies[keys // size], (keys % size).tolist(), edges.tolist()
    for tally, count, number in zip(*found, strict=True):
        tally[count] = number
    return G.chosen(tallies, nodes)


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


def k_corona(G: Converted, k: int | None, core_number: None = None) -> Any:
    cores = lg.core_number(_without_loops(G)).array
    least = cores.max() if k is None else k
    inside = G.graph().csr.scipy_view() @ (cores >= least)
    return _induced(G, (cores == least) & (inside == least))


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
