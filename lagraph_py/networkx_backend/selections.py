"""Colours, sides, matchings and independent sets, with NetworkX's signatures."""

from __future__ import annotations

from typing import Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .dispatch import IS_RECENT
from .graph import Converted, seed_number


def greedy_color(G: Converted, **_: Any) -> dict[Any, int]:
    """The loop of `coloring`, in NetworkX's order, which leaves equal degrees as they come."""
    from ..compiled.coloring import greedy

    order = np.argsort(-lg.degree(G.graph()).array, kind="stable")
    return dict(zip(G.nodes[order], greedy(G.graph().csr, order)[order].tolist(), strict=True))


def _independent_with(G: Converted, nodes: set[Any], seed: int = 0) -> list[Any]:
    """`nodes`, and a maximal independent set of what is not next to them."""
    graph, given = G.graph(), G.mask(nodes)
    free = ~(given | G.next_to(given))
    rest = lg.maximal_independent_set(graph if free.all() else graph.subgraph(free), seed=seed)
    return [*nodes, *G.nodes[sorted(rest)]]


def maximal_independent_set(G: Converted, nodes: Any = None, seed: Any = None) -> Any:
    G.without_loops()
    nodes = set(nodes or ())
    if not nodes <= G.index.keys():
        raise nx.NetworkXUnfeasible(f"{nodes} is not a subset of the nodes of G")
    if (G.next_to(given := G.mask(nodes)) & given).any():
        raise nx.NetworkXUnfeasible(f"{nodes} is not an independent set of G")
    chosen = _independent_with(G, nodes, seed_number(seed))
    return set(chosen) if IS_RECENT else chosen


def dominating_set(G: Converted, start_with: Any = None) -> set[Any]:
    if start_with is not None and start_with not in G.original:
        raise nx.NetworkXError(f"node {start_with} is not in G")
    return set(_independent_with(G, {start_with} - {None}))


def is_dominating_set(G: Converted, nbunch: Any) -> bool:
    return bool((G.next_to(given := G.mask(nbunch)) | given).all())


def maximal_matching(G: Converted) -> set[tuple[Any, Any]]:
    nodes = G.snapshot.nodes
    return {(nodes[u], nodes[v]) for u, v in lg.maximal_matching(G.graph())}


def _sides(G: Converted) -> np.ndarray:
    try:
        return lg.bipartition(G.graph()).array
    except lg.CycleError:
        raise nx.NetworkXError("Graph is not bipartite.") from None


def is_bipartite(G: Converted) -> bool:
    try:
        _sides(G)
    except nx.NetworkXError:
        return False
    return True


def _colours(G: Converted) -> np.ndarray:
    """In each component, the first node that an edge leaves has colour 1. An isolated one has 0."""
    sides, parts = _sides(G), lg.connected_components(G.graph())
    starts = np.flatnonzero(G.graph().row_lengths)
    numbers, first = np.unique(parts.array[starts], return_index=True)
    top = np.full(parts.count, -1)
    top[numbers] = sides[starts[first]]
    return sides == top[parts.array]


def color(G: Converted) -> dict[Any, int]:
    return G.by_node(_colours(G).astype(np.int64))


def _check_connected(G: Converted) -> None:
    if lg.connected_components(G.graph()).count > 1:
        raise nx.AmbiguousSolution("Disconnected graph: Ambiguous solution for bipartite sets.")


def sets(G: Converted, top_nodes: None = None) -> tuple[set[Any], set[Any]]:
    _check_connected(G)
    top = _colours(G)
    return set(G.nodes[top].tolist()), set(G.nodes[~top].tolist())


def hopcroft_karp_matching(G: Converted, top_nodes: Any = None) -> dict[Any, Any]:
    if top_nodes is None:
        _check_connected(G)
    top = _colours(G) if top_nodes is None else G.side(top_nodes)
    pairs = np.array(sorted(lg.maximum_matching(G.graph())))
    left, right = np.where(top[pairs[:, :1]], pairs, pairs[:, ::-1]).T
    return dict(zip(G.nodes[np.r_[left, right]], G.nodes[np.r_[right, left]], strict=True))


eppstein_matching = hopcroft_karp_matching
