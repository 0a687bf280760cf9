"""Communities and cuts, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .dispatch import IS_RECENT
from .graph import Converted, seed_number
from .rounding import summable


def louvain_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Any]]:
    graph = G.lengths(weight)
    return G.groups(lg.louvain(graph, resolution=resolution, seed=seed_number(seed), directed=True))


def leiden_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: None = None,
    seed: Any = None,
    metric: Any = "cpm" if IS_RECENT else "modularity",
    theta: float = 0.01,
) -> list[set[Any]]:
    graph, number = G.lengths(weight), seed_number(seed)
    return G.groups(lg.leiden(graph, resolution=resolution, seed=number, quality=metric))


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
    if graph.weight_range[1] == 0:
        return nx.community.modularity.orig_func(G.original, groups, weight, resolution)
    rows = [{G.index[node] for node in group if node in G.index} for group in groups]
    return lg.modularity(graph, rows, resolution=resolution, directed=True)


def partition_quality(G: Converted, partition: Any) -> tuple[float, float]:
    graph, clusters = G.graph(), G.clusters([part for part in partition if len(part)])
    between = lg.quotient(graph, clusters, loops=False).edges().get("weight", np.zeros(0))
    crossing, size, sizes = int(between.sum()), len(graph), np.bincount(clusters.array)
    inside, ways = graph.num_edges - crossing, 1 if graph.directed else 2
    apart = (size**2 - int(sizes @ sizes)) // ways - crossing
    return inside / graph.num_edges, (inside + apart) / (size * (size - 1) // ways)


def quotient_graph(
    G: Converted, partition: Any, weight: Hashable = "weight", relabel: bool = False, **_: Any
) -> Any:
    parts = list(partition.values() if isinstance(partition, dict) else partition)
    clusters, blocks = G.clusters(parts), [frozenset(part) for part in parts]
    names = np.fromiter(range(len(blocks)) if relabel else blocks, object, len(blocks))
    counts = lg.quotient(G.graph(), clusters).to_scipy().diagonal().tolist()
    result = type(G.original)()
    for name, block, edges in zip(names, blocks, counts, strict=True):
        size, view = len(block), G.original.subgraph(block)
        density = edges and size - 1 and edges / (size * (size - 1)) * (2 - G.is_directed())
        result.add_node(name, graph=view, nnodes=size, nedges=int(edges), density=density)
    sums = lg.quotient(summable(G.graph(weight)), clusters, loops=False)
    if links := sums.num_edges and sums.edges():
        u, v, weights = links["source"], links["target"], links["weight"]
        if G.is_directed():  # NetworkX adds the arcs that go back
            weights = weights + sums.to_scipy()[v, u]
        result.add_weighted_edges_from(zip(names[u], names[v], weights.tolist(), strict=True))
    return result


def _rows(G: Converted, nodes: Any) -> np.ndarray:
    if nodes in G.original or len(set(nodes)) < len(nodes) or not set(nodes) <= G.index.keys():
        raise NotImplementedError("a side must hold distinct nodes of the graph")
    return np.array([G.index[node] for node in nodes], np.int64)


def _sides(G: Converted, S: Any, T: Any) -> tuple[np.ndarray, np.ndarray]:
    one = _rows(G, S)
    other = np.setdiff1d(np.arange(len(G.nodes)), one) if T is None else _rows(G, T)
    if np.isin(one, other).any():
        raise NotImplementedError("the two sides overlap")
    return one, other


def _volume(G: Converted, rows: np.ndarray, weight: Hashable) -> Any:
    graph = summable(G.graph(weight))
    total = lg.degree(graph, weighted=True).array[rows].sum().item()
    return total if graph.weighted and graph.A.dtype == float else int(total)


def volume(G: Converted, S: Any, weight: Hashable = None) -> Any:
    return _volume(G, _rows(G, S), weight)


def cut_size(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> Any:
    graph, (one, other) = summable(G.graph(weight)), _sides(G, S, T)
    crossing = graph.A[one, other].new()
    return crossing.reduce_scalar().get(0) if graph.weighted else crossing.nvals


def normalized_cut_size(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> float:
    one, other = (_volume(G, side, weight) for side in _sides(G, S, T))
    return cut_size(G, S, T, weight) * (1 / one + 1 / other)


def conductance(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> float:
    return cut_size(G, S, T, weight) / min(_volume(G, side, weight) for side in _sides(G, S, T))


def edge_expansion(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> float:
    return cut_size(G, S, T, weight) / min(map(len, _sides(G, S, T)))


def mixing_expansion(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> float:
    return cut_size(G, S, T, weight) / (2 * G.graph().num_edges)


def node_boundary(G: Converted, nbunch1: Any, nbunch2: Any = None) -> set[Any]:
    inside = G.mask(nbunch1)
    beyond = ~inside if nbunch2 is None else ~inside & G.mask(nbunch2)
    return set(G.nodes[G.next_to(inside) & beyond].tolist())


def edge_boundary(G: Converted, nbunch1: Any, nbunch2: Any = None, **_: Any) -> Iterator[Any]:
    inside, arcs = G.mask(nbunch1), G.graph().csr
    beyond = ~inside if nbunch2 is None else G.mask(nbunch2)
    if (inside & beyond).any():
        raise NotImplementedError("the two sides overlap")
    crossing = arcs.select(inside[arcs.rows()] & beyond[arcs.indices])
    return zip(G.nodes[crossing.rows()], G.nodes[crossing.indices], strict=True)


def node_expansion(G: Converted, S: Any) -> float:
    return int(G.next_to(G.mask(G.nodes[_rows(G, S)])).sum()) / len(S)


def boundary_expansion(G: Converted, S: Any) -> float:
    return len(node_boundary(G, S)) / len(S)
