"""Topological orders, closures and condensation, with NetworkX's signatures."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .components import is_directed_acyclic_graph, strongly_connected_components
from .graph import Converted
from .paths import is_whole
from .rounding import summable, with_root

if TYPE_CHECKING:
    from ..graph import Graph

_UNFEASIBLE = "Graph contains a cycle or graph changed during iteration"


def _directed(G: Converted) -> Graph:
    if not G.is_directed():
        raise nx.NetworkXError("Topological sort not defined on undirected graphs.")
    return G.graph()


def _acyclic(G: Converted) -> Graph:
    if has_cycle(G):
        raise nx.NetworkXUnfeasible(_UNFEASIBLE)
    return G.graph()


def _on_cycles(graph: Graph) -> np.ndarray:
    parts = lg.strong_components(graph).array
    return (np.bincount(parts)[parts] > 1) | (graph.csr.loops() > 0)


def has_cycle(G: Converted) -> bool:
    return bool(_on_cycles(_directed(G)).any())


def topological_generations(G: Converted) -> Iterator[list[Any]]:
    """As in NetworkX, the nodes that no cycle leads to come before the error."""
    graph = _directed(G)
    if (cycles := _on_cycles(graph)).any():
        behind = lg.bfs_levels(with_root(graph, np.flatnonzero(cycles)), len(graph))
        graph = graph.subgraph(behind.to_numpy(fill=-1)[:-1] < 0)
    levels = lg.topological_levels(graph).array
    rows, start = graph.labels[np.argsort(levels, kind="stable")].tolist(), 0
    for size in np.bincount(levels).tolist():
        yield [_unedited(G, row) for row in rows[start : start + size]]
        start += size
    if cycles.any():
        raise nx.NetworkXUnfeasible(_UNFEASIBLE)


def _unedited(G: Converted, row: int) -> Any:
    """The node, if its edges are as they were. NetworkX reads them only when its turn comes."""
    node = G.snapshot.nodes[row]
    now = G.original._adj.get(node)
    if now is not None and G.snapshot.has_row(row, now):
        return node
    if now is not None and len(now) < G.graph().row_lengths[row]:
        raise nx.NetworkXUnfeasible(_UNFEASIBLE)
    raise RuntimeError("Graph changed during iteration")


def topological_sort(G: Converted) -> Iterator[Any]:
    return chain.from_iterable(topological_generations(G))


def dag_longest_path_length(G: Converted, weight: Hashable = "weight", **_: Any) -> Any:
    pattern, graph = _acyclic(G), summable(G.graph(weight))
    if not graph.weighted:
        return int(lg.topological_levels(pattern).array.max())
    negated = with_root(lg.Graph(-graph.to_scipy(), directed=True), np.arange(len(graph)))
    longest = abs(float(lg.shortest_paths(negated, len(graph)).array.min()))
    return int(longest) if is_whole(graph) else longest


def _arcs(G: Converted, graph: Graph) -> Iterator[tuple[Any, Any]]:
    edges = graph.edge_csr()
    return zip(G.nodes[edges.rows()], G.nodes[edges.indices], strict=True)


def transitive_closure(G: Converted, reflexive: bool | None = False) -> Any:
    if reflexive not in (None, True, False):
        raise nx.NetworkXError("Incorrect value for the parameter `reflexive`")
    closure = lg.transitive_closure(G.graph(), reflexive=reflexive)
    is_new = np.ones(closure.csr.entries, bool)
    is_new[closure.csr.locate(G.graph().csr)] = False
    result = G.original.copy()
    result.add_edges_from(_arcs(G, G.only(closure, is_new)))
    return result


def transitive_closure_dag(G: Converted, topo_order: None = None) -> Any:
    _acyclic(G)
    return transitive_closure(G, None)


def transitive_reduction(G: Converted) -> Any:
    if not is_directed_acyclic_graph(G):
        raise nx.NetworkXError("Directed Acyclic Graph required for transitive_reduction")
    result = nx.DiGraph()
    result.add_nodes_from(G.snapshot.nodes)
    result.add_edges_from(_arcs(G, lg.transitive_reduction(G.graph())))
    return result


def condensation(G: Converted, scc: Any = None) -> Any:
    parts = list(strongly_connected_components(G) if scc is None else scc)
    clusters = G.clusters(parts)
    links = lg.quotient(G.graph(), clusters, loops=False).csr
    result = nx.DiGraph(mapping=G.by_node(clusters))
    result.add_nodes_from((number, {"members": part}) for number, part in enumerate(parts))
    result.add_edges_from(zip(links.rows().tolist(), links.indices.tolist(), strict=True))
    return result


def is_semiconnected(G: Converted) -> bool:
    """So it is if one path passes through all the strong components."""
    links = lg.quotient(G.graph(), lg.strong_components(G.graph()), loops=False)
    return int(lg.topological_levels(links).array.max()) == len(links) - 1
