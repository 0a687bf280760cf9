"""Communities and cuts, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted
from .paths import is_whole
from .rounding import has_exact_sums, may_cancel

if TYPE_CHECKING:
    from ..graph import Graph


def louvain_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-7,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Any]]:
    graph = G.lengths(weight)
    return G.groups(lg.louvain(graph, resolution=resolution, seed=_number(seed), directed=True))


def leiden_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Any]]:
    return G.groups(lg.leiden(G.lengths(weight), resolution=resolution, seed=_number(seed)))


def _number(seed: Any) -> int:
    return int(seed.randint(0, 2**31 - 2))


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


def _summable(G: Converted, weight: Hashable) -> Graph:
    graph = G.lengths(weight, -np.inf)
    if may_cancel(graph) or (is_whole(graph) and not has_exact_sums(graph)):
        raise NotImplementedError("sums of these weights depend on the order of adding them")
    return graph


def _volume(G: Converted, rows: np.ndarray, weight: Hashable) -> Any:
    graph = _summable(G, weight)
    total = lg.degree(graph, weighted=True).array[rows].sum().item()
    return total if graph.weighted and graph.A.dtype == float else int(total)


def volume(G: Converted, S: Any, weight: Hashable = None) -> Any:
    return _volume(G, _rows(G, S), weight)


def cut_size(G: Converted, S: Any, T: Any = None, weight: Hashable = None) -> Any:
    graph, (one, other) = _summable(G, weight), _sides(G, S, T)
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
