"""Link prediction and bipartite projection, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .dispatch import their_function
from .graph import Converted

if TYPE_CHECKING:
    from ..graph import Graph

Scored = Iterator[tuple[tuple[Any, Any], Any]]  # pairs of nodes, each with its score


def _scores(graph: Graph, pairs: np.ndarray, measure: str) -> list[Any]:
    """A score for each row of `pairs`, in the order given and with its repeats."""
    from ..graph.pairs import pair_keys

    first, second = pairs.T
    if measure == "degrees":
        degrees = lg.degree(graph).array.astype(np.int64)
        return (degrees[first] * degrees[second]).tolist()
    found = lg.similarity(graph, zip(*pairs.T.tolist(), strict=True), measure=measure)
    keys = pair_keys(*found.ends, directed=False)
    order = np.argsort(keys)
    places = np.searchsorted(keys, pair_keys(first, second, directed=False), sorter=order)
    return found.array[order[places]].tolist()


def _of_pairs(G: Converted, ebunch: Any, measure: str) -> Scored:
    asked = [(u, v) for u, v in ebunch]
    rows = np.array([G.row(node, "Node") for pair in asked for node in pair], np.int64)
    return zip(asked, _scores(G.graph(), rows.reshape(-1, 2), measure), strict=True)


def _of_non_edges(G: Converted, measure: str) -> Scored:
    """They come node by node, so one row of scores is held at a time."""
    graph, everyone = G.graph(), np.arange(len(G.nodes))

    @lru_cache(maxsize=1)
    def scores_of(row: int) -> list[Any]:
        return _scores(graph, np.c_[np.full_like(everyone, row), everyone], measure)

    return (((u, v), scores_of(G.index[u])[G.index[v]]) for u, v in nx.non_edges(G.original))


def _predicted(
    name: str, measure: str, G: Converted, ebunch: Any = None
) -> Iterator[tuple[Any, Any, Any]]:
    """NetworkX scores a pair only when it is asked for, and the caller may edit the graph first.

    So its own code scores a pair whose neighbours have changed. It also scores a node with itself,
    where it may divide by zero.
    """
    scored = _of_non_edges(G, measure) if ebunch is None else _of_pairs(G, ebunch, measure)
    adjacency, index, has_row = G.original._adj, G.index, G.snapshot.has_row
    uses_common_degrees = measure in ("adamic_adar", "resource_allocation")

    def is_unchanged(node: Any) -> bool:
        return node in adjacency and has_row(index[node], adjacency[node])

    def holds(u: Any, v: Any) -> bool:
        if u == v or not (is_unchanged(u) and is_unchanged(v)):
            return False
        common = adjacency[u].keys() & adjacency[v].keys() if uses_common_degrees else ()
        return all(map(is_unchanged, common))

    def theirs(u: Any, v: Any) -> tuple[Any, Any, Any]:
        return next(their_function(name).orig_func(G.original, [(u, v)]))

    return ((u, v, score) if holds(u, v) else theirs(u, v) for (u, v), score in scored)


jaccard_coefficient = partial(_predicted, "jaccard_coefficient", "jaccard")
adamic_adar_index = partial(_predicted, "adamic_adar_index", "adamic_adar")
resource_allocation_index = partial(_predicted, "resource_allocation_index", "resource_allocation")
preferential_attachment = partial(_predicted, "preferential_attachment", "degrees")


def _projection(G: Converted, nodes: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The two ends of each edge to be, as rows, and their numbers of common neighbours."""
    edges = lg.project(G.graph(), set(np.flatnonzero(G.side(nodes)).tolist())).edges()
    return edges["source"], edges["target"], edges.get("weight", np.ones_like(edges["source"]))


def _graph_of(
    G: Converted, nodes: Any, u: np.ndarray, v: np.ndarray, weights: np.ndarray | None = None
) -> Any:
    result = nx.Graph()
    result.graph.update(G.original.graph)
    result.add_nodes_from((node, G.original._node[node]) for node in nodes)
    if weights is None:
        result.add_edges_from(zip(G.nodes[u], G.nodes[v], strict=True))
    else:
        result.add_weighted_edges_from(zip(G.nodes[u], G.nodes[v], weights.tolist(), strict=True))
    return result


def projected_graph(G: Converted, nodes: Any, multigraph: bool = False) -> Any:
    u, v, _ = _projection(G, nodes)
    return _graph_of(G, nodes, u, v)


def weighted_projected_graph(G: Converted, nodes: Any, ratio: bool = False) -> Any:
    u, v, common = _projection(G, nodes)
    return _graph_of(G, nodes, u, v, common / (len(G.nodes) - len(nodes)) if ratio else common)


def overlap_weighted_projected_graph(G: Converted, nodes: Any, jaccard: bool = True) -> Any:
    u, v, common = _projection(G, nodes)
    degrees = G.graph().csr.degrees()
    whole = degrees[u] + degrees[v] - common if jaccard else np.minimum(degrees[u], degrees[v])
    return _graph_of(G, nodes, u, v, common / whole)
