"""Components of both kinds, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted
from .rounding import summable


def connected_components(G: Converted) -> Iterator[set[Any]]:
    return iter(G.groups(lg.connected_components(G.graph())))


def number_connected_components(G: Converted) -> int:
    return lg.connected_components(G.graph()).count


def is_connected(G: Converted) -> bool:
    return number_connected_components(G) == 1


weakly_connected_components = connected_components
number_weakly_connected_components = number_connected_components
is_weakly_connected = is_connected


def node_connected_component(G: Converted, n: Any) -> set[Any]:
    return set(G.nodes[lg.bfs_levels(G.graph(), G.index[n]).present].tolist())


def strongly_connected_components(G: Converted) -> Iterator[set[Any]]:
    """As in NetworkX, a component comes after all those that it leads to."""
    from graphlib import TopologicalSorter

    parts = lg.strong_components(G.graph())
    groups, sorter = G.groups(parts), TopologicalSorter(dict.fromkeys(range(parts.count), ()))
    for tail, head in set(zip(*(ends.tolist() for ends in _links(G, parts.array)), strict=True)):
        sorter.add(tail, head)
    return (groups[part] for part in sorter.static_order())


def _links(G: Converted, part: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The components at the two ends of each edge between components."""
    edges = G.graph().csr
    tails, heads = part[edges.rows()], part[edges.indices]
    return tails[tails != heads], heads[tails != heads]


def number_strongly_connected_components(G: Converted) -> int:
    return lg.strong_components(G.graph()).count


def is_strongly_connected(G: Converted) -> bool:
    return number_strongly_connected_components(G) == 1


def attracting_components(G: Converted) -> Iterator[set[Any]]:
    parts = lg.strong_components(G.graph())
    groups = G.groups(parts)
    closed = np.setdiff1d(np.arange(parts.count), _links(G, parts.array)[0])
    return (groups[part] for part in closed.tolist())


def number_attracting_components(G: Converted) -> int:
    return sum(1 for _ in attracting_components(G))


is_attracting_component = is_strongly_connected


def is_aperiodic(G: Converted) -> bool:
    if not G.is_directed():
        raise nx.NetworkXError("is_aperiodic not defined for undirected graphs")
    if not is_strongly_connected(G):
        raise nx.NetworkXError("Graph is not strongly connected.")
    levels, arcs = lg.bfs_levels(G.graph(), 0).array, G.graph().csr
    return int(np.gcd.reduce(levels[arcs.rows()] + 1 - levels[arcs.indices])) == 1


def flow_hierarchy(G: Converted, weight: Hashable = None) -> float:
    if not G.is_directed():
        raise nx.NetworkXError("G must be a digraph in flow_hierarchy")
    sums = lg.quotient(summable(G.graph(weight)), lg.strong_components(G.graph())).to_scipy()
    return 1 - sums.trace().item() / sums.sum().item()


def is_directed_acyclic_graph(G: Converted) -> bool:
    if not G.is_directed() or G.graph().num_loops:
        return False
    return number_strongly_connected_components(G) == len(G.nodes)


def is_forest(G: Converted) -> bool:
    return G.graph().num_edges == len(G.nodes) - number_connected_components(G)


def is_tree(G: Converted) -> bool:
    return G.graph().num_edges == len(G.nodes) - 1 and is_connected(G)


def is_branching(G: Converted) -> bool:
    return is_forest(G) and int(lg.degree(G.graph(), direction="in").array.max()) <= 1


def is_arborescence(G: Converted) -> bool:
    return is_tree(G) and is_branching(G)
