"""Components, triangles and communities, with NetworkX's signatures and conventions."""

from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted, with_their_errors


def connected_components(G: Converted) -> Iterator[set[Any]]:
    return iter(G.groups(lg.connected_components(G.graph())))


def number_connected_components(G: Converted) -> int:
    return lg.connected_components(G.graph()).count


def is_connected(G: Converted) -> bool:
    if len(G.nodes) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return number_connected_components(G) == 1


weakly_connected_components = connected_components
number_weakly_connected_components = number_connected_components
is_weakly_connected = is_connected


def node_connected_component(G: Converted, n: Any) -> set[Any]:
    return set(G.nodes[lg.bfs_levels(G.graph(), G.index[n]).present].tolist())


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


@with_their_errors
def k_truss(G: Converted, k: int) -> Any:
    if G.graph().num_loops:
        raise nx.NetworkXNotImplemented("Input graph has self loops which is not permitted.")
    kept, original = lg.k_truss(G.graph(), k), G.original
    truss, edges = type(original)(), kept.edges()
    truss.graph.update(original.graph)
    nodes = G.nodes[kept.csr.degrees() > 0]
    truss.add_nodes_from((node, original._node[node]) for node in nodes)
    ends = zip(G.nodes[edges["source"]], G.nodes[edges["target"]], strict=True)
    truss.add_edges_from((u, v, original._adj[u][v]) for u, v in ends)
    return truss


@with_their_errors
def louvain_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Any]]:
    number = int(seed.randint(0, 2**31 - 2))
    return G.groups(lg.louvain(G.graph(weight), resolution=resolution, seed=number))


@with_their_errors
def modularity(
    G: Converted, communities: Any, weight: Hashable = "weight", resolution: float = 1
) -> float:
    graph = G.graph(weight)
    if not (0 <= graph.weight_range[0] <= graph.weight_range[1] < np.inf and resolution >= 0):
        # Said now, since `communities` may be an iterator that NetworkX still needs.
        raise NotImplementedError("some weights, or the resolution, are negative or not finite")
    groups = list(communities)
    if not nx.community.is_partition(G.original, groups, backend="networkx"):
        raise nx.community.quality.NotAPartition(G.original, groups)
    if graph.num_edges == 0 or graph.weight_range[1] == 0:
        raise ZeroDivisionError("division by zero")
    rows = [{G.index[node] for node in group if node in G.index} for group in groups]
    return lg.modularity(graph, rows, resolution=resolution)
