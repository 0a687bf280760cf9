"""Flows, cuts and connectivity, with NetworkX's signatures.

`flow_func` only chooses NetworkX's method, so it has no effect here.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from itertools import chain, combinations, pairwise
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .graph import Converted
from .rounding import has_exact_sums

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results.flow import Flow


def _flow(graph: Graph, start: int, end: int) -> Flow:
    if start == end:
        raise nx.NetworkXError("source and sink are the same node")
    return lg.maximum_flow(graph, start, end)


def _with_capacities(
    G: Converted, s: Any, t: Any, capacity: Hashable, exact: bool = False
) -> tuple[Flow, type]:
    """The flow, and the type that NetworkX gives its amounts. A missing capacity is infinite."""
    given = [data.get(capacity, math.inf) for data in G.snapshot.attributes()]
    graph = finite = G.with_weights(given)
    start, end = G.index[s], G.index[t]
    is_whole = not any(issubclass(kind, float) for kind in set(map(type, given)))
    if graph.weight_range[1] == math.inf:
        is_whole = not any(isinstance(value, float) and value < math.inf for value in given)
        unlimited = np.asarray(graph.csr.values) == math.inf
        finite = G.only(graph, ~unlimited)
        if start != end and end in lg.bfs_levels(G.only(graph, unlimited), start):
            raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    if exact and not has_exact_sums(finite):
        raise NotImplementedError("rounding may decide which cut NetworkX finds")
    return _flow(graph, start, end), int if is_whole else float


def maximum_flow(
    G: Converted, _s: Any, _t: Any, capacity: Hashable = "capacity", **_: Any
) -> tuple[Any, dict[Any, dict[Any, Any]]]:
    flow, number = _with_capacities(G, _s, _t, capacity)
    rows = zip(G.snapshot.nodes, G.snapshot.rows, strict=True)
    flows, used = {node: dict.fromkeys(row, 0) for node, row in rows}, flow.array > 0
    tails, heads = (G.nodes[ends[used]] for ends in flow.ends)
    for u, v, amount in zip(tails, heads, flow.array[used].tolist(), strict=True):
        flows[u][v] = number(amount)
    return number(flow.value), flows


def maximum_flow_value(
    G: Converted, _s: Any, _t: Any, capacity: Hashable = "capacity", **_: Any
) -> Any:
    flow, number = _with_capacities(G, _s, _t, capacity)
    return number(flow.value)


minimum_cut_value = maximum_flow_value


def minimum_cut(
    G: Converted, _s: Any, _t: Any, capacity: Hashable = "capacity", **_: Any
) -> tuple[Any, tuple[set[Any], set[Any]]]:
    flow, number = _with_capacities(G, _s, _t, capacity, exact=True)
    near = set(G.nodes[list(flow.source_side)].tolist())
    return number(flow.value), (near, G.index.keys() - near)


def minimum_st_edge_cut(G: Converted, s: Any, t: Any, **_: Any) -> set[tuple[Any, Any]]:
    tails, heads = _flow(G.graph(), G.index[s], G.index[t]).cut.ends
    return set(zip(G.nodes[tails], G.nodes[heads], strict=True))


def local_edge_connectivity(G: Converted, s: Any, t: Any, **_: Any) -> int:
    return int(_flow(G.graph(), G.index[s], G.index[t]).value)


def _split(graph: Graph) -> Graph:
    """Each vertex v becomes an arc from v to n + v, which only one path can take."""
    size, everyone = len(graph), np.arange(len(graph))
    tails, heads = (
        np.r_[everyone, size + graph.csr.rows()],
        np.r_[size + everyone, graph.csr.indices],
    )
    return lg.Graph.from_edges(tails, heads, directed=True, vertices=2 * size)


def local_node_connectivity(G: Converted, s: Any, t: Any, **_: Any) -> int:
    return int(_flow(_split(G.graph()), len(G.nodes) + G.index[s], G.index[t]).value)


def _is_local(G: Converted, s: Any, t: Any) -> bool:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    if s is None and G.graph().num_loops:
        raise NotImplementedError("NetworkX counts loops in the connectivity of a whole graph")
    return s is not None


def _least_flow(graph: Graph, network: Graph, pairs: Iterable[tuple[int, int]]) -> int:
    """The connectivity of `graph`, if it is its least degree or a flow between one of `pairs`."""
    if (lg.strong_components if graph.directed else lg.connected_components)(graph).count > 1:
        return 0
    least = int(graph.row_lengths.min())
    for start, end in pairs:
        if least == 1:
            break
        least = min(least, int(_flow(network, start, end).value))
    return least


def edge_connectivity(G: Converted, s: Any = None, t: Any = None, **_: Any) -> int:
    """A cut below the least degree parts any dominating set (Matula, 1987)."""
    if _is_local(G, s, t):
        return local_edge_connectivity(G, s, t)
    graph = G.graph()
    stops = [*range(len(graph)), 0] if graph.directed else lg.maximal_independent_set(graph)
    return _least_flow(graph, graph, pairwise(stops))


def node_connectivity(G: Converted, s: Any = None, t: Any = None, **_: Any) -> int:
    """A least cut parts any v from another vertex, or else two of v's neighbours."""
    if _is_local(G, s, t):
        return local_node_connectivity(G, s, t)
    graph, size = G.graph(), len(G.nodes)
    if graph.directed:
        raise NotImplementedError("a directed graph needs both s and t")
    v = int(graph.row_lengths.argmin())
    pairs = chain(((v, w) for w in range(size) if w != v), combinations(graph.neighbors(v), 2))
    apart = ((size + u, w) for u, w in pairs if not graph.has_edge(u, w))
    return _least_flow(graph, _split(graph), apart)
