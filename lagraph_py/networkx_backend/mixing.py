"""Which kinds of node the edges join, with NetworkX's signatures."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted
from .rounding import summable

if TYPE_CHECKING:
    from ..graph import Graph

_DIRECTIONS = {"out": "out", "in": "in", "in+out": "both"}


def triadic_census(G: Converted, nodelist: None = None) -> dict[str, int]:
    return lg.triad_census(G.graph())


def rich_club_coefficient(G: Converted, **_: Any) -> dict[int, float]:
    return lg.rich_club(G.without_loops())


def degree_assortativity_coefficient(
    G: Converted, x: str = "out", y: str = "in", **_: Any
) -> float:
    if math.isnan(correlation := lg.assortativity(G.graph(), x=x, y=y)):
        raise NotImplementedError("the degrees at one end of the edges are all equal")
    return correlation


degree_pearson_correlation_coefficient = degree_assortativity_coefficient


def attribute_assortativity_coefficient(G: Converted, attribute: Hashable, **_: Any) -> float:
    numbers: dict[Any, int] = {}
    values = (G.original._node[node].get(attribute) for node in G.snapshot.nodes)
    kinds = np.array([numbers.setdefault(value, len(numbers)) for value in values])
    arcs = G.graph().csr
    tails, heads = kinds[arcs.rows()], kinds[arcs.indices]
    leaving, entering = (np.bincount(ends, minlength=len(numbers)) for ends in (tails, heads))
    alike, by_chance = int((tails == heads).sum()) * len(tails), int(leaving @ entering)
    if by_chance == len(tails) ** 2:
        raise NotImplementedError("the values at the ends of the edges are all equal")
    return (alike - by_chance) / (len(tails) ** 2 - by_chance)


def _degrees(graph: Graph, direction: str = "in+out") -> np.ndarray:
    return lg.degree(graph, weighted=True, direction=_DIRECTIONS[direction]).array


def _around(graph: Graph, values: np.ndarray, direction: str = "out") -> np.ndarray:
    """For each vertex, the weighted sum of `values` over its neighbours in that direction."""
    A = graph.float_csr.scipy_view()
    return np.sum([(A if way == "out" else A.T) @ values for way in direction.split("+")], axis=0)


def _checked(G: Converted, weight: Hashable, default: str, *directions: str) -> Graph:
    if not all(way in (tuple(_DIRECTIONS) if G.is_directed() else [default]) for way in directions):
        raise nx.NetworkXError("source and target must be 'in', 'out' or 'in+out', if directed")
    return summable(G.graph(weight))


def average_neighbor_degree(
    G: Converted, source: str = "out", target: str = "out", weight: Hashable = None, **_: Any
) -> dict[Any, float]:
    graph = _checked(G, weight, "out", source, target)
    sums, own = _around(graph, _degrees(G.graph(), target), source), _degrees(graph, source)
    return G.by_node(np.divide(sums, own, out=np.zeros(len(graph)), where=own != 0))


def average_degree_connectivity(
    G: Converted, source: str = "in+out", target: str = "in+out", weight: Hashable = None, **_: Any
) -> dict[int, float]:
    graph = _checked(G, weight, "in+out", source, target)
    sums = _around(graph, _degrees(G.graph(), target), "in" if source == "in" else "out")
    degrees = _degrees(G.graph(), source)
    total, own = np.bincount(degrees, sums), np.bincount(degrees, _degrees(graph, source))
    means = (total / np.where(own == 0, 1, own)).tolist()
    return {degree: means[degree] for degree in dict.fromkeys(degrees.tolist())}


def s_metric(G: Converted) -> float:
    degrees, edges = _degrees(G.graph()).astype(np.int64), G.graph().edge_csr()
    around = edges.scipy_view(np.int64) @ degrees
    return float(sum((degrees * around).tolist()))


def isolates(G: Converted) -> Iterator[Any]:
    return iter(G.nodes[_degrees(G.graph()) == 0].tolist())


def number_of_isolates(G: Converted) -> int:
    return int((_degrees(G.graph()) == 0).sum())


def reciprocity(G: Converted, nodes: Any = None) -> Any:
    graph, pairs = G.graph(), G.graph().to_undirected()
    if nodes is None:
        return 2 * (graph.num_edges - pairs.num_edges) / graph.num_edges
    arcs = _degrees(graph)
    shares = (2 * (arcs - pairs.row_lengths) / np.maximum(arcs, 1)).astype(object)
    shares[arcs == 0] = None
    if (found := G.chosen(shares, nodes)) is None:
        raise nx.NetworkXError("Not defined for isolated nodes.")
    return found
