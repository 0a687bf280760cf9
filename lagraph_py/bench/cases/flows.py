"""Maximum flows, with whole capacities from 1 to 255.

Between two vertices the least cut mostly lies round one of them. So a second case sends the flow
across the graph, from one end of a breadth-first order to the other.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np
import scipy.sparse

from ...graph import Graph
from ...graph.labels import Labels
from ...results import EdgeMap
from ..peers import Trial, edge_array
from ..problem import Problem
from ..verification import equals, require, require_all
from .case import Case
from .forms import Call

Network = tuple[Graph, list[tuple[int, int]]]  # and the source and target of each flow
Build = Callable[[Problem], Network]


@lru_cache(maxsize=1)
def between(problem: Problem) -> Network:
    G = problem.lengths
    whole = G.csr.with_values(np.asarray(G.csr.values, np.int64))
    return Graph.from_csr(whole, G.vertex_index, G.directed), list(problem.trips.items())


@lru_cache(maxsize=1)
def across(problem: Problem) -> Network:
    """A new source and a new target, each joined to a 50th of the capacity at its end."""
    from scipy.sparse.csgraph import breadth_first_order

    G, n = between(problem)[0], problem.size
    A = G.csr.scipy_view()
    order = breadth_first_order(A, problem.sources[0])[0]
    if not G.directed:
        order = breadth_first_order(A, order[-1])[0]
    first, supply = _head(order, A.sum(axis=1))
    last, demand = _head(order[::-1], A.sum(axis=0))
    edges, weights = edge_array(G)
    rows = np.r_[edges[:, 0], np.full(len(first), n), last]
    columns = np.r_[edges[:, 1], first, np.full(len(last), n + 1)]
    capacities = np.r_[weights, supply, demand]
    network = Graph.from_indices(Labels(n + 2), rows, columns, capacities, directed=G.directed)
    return network, [(n, n + 1)]


def _head(order: np.ndarray, capacity: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    sums = np.cumsum(capacity[order])
    head = order[: np.searchsorted(sums, sums[-1] // 50) + 1]
    return head, capacity[head]


def _value(result: Any, call: Call) -> Any:
    """A number stands for itself. A flow must keep within the capacities, and be conserved."""
    if not isinstance(result, EdgeMap):
        return result
    G, source, target = call.arguments
    F = scipy.sparse.csr_array((result.array, result.ends), shape=(len(G), len(G)))
    require(F.min() >= 0 and (G.csr.scipy_view() - F).min() >= 0, "a flow passes its capacity")
    gain = F.sum(axis=0) - F.sum(axis=1)
    value, gain[[source, target]] = gain[target], 0
    require_all(gain == 0, "the flow is not conserved at vertex {}")
    require(getattr(result, "value", value) == value, "the value is not that of the flow")
    return value


def with_scipy(build: Build, problem: Problem) -> Trial:
    from scipy.sparse.csgraph import maximum_flow

    G, ends = build(problem)
    A = G.csr.scipy_view().astype(np.int32)
    return Trial(lambda: [maximum_flow(A, *pair).flow_value for pair in ends], np.array)


def with_igraph(build: Build, problem: Problem) -> Trial:
    """Its quickest call, which gives only the value."""
    import igraph

    G, ends = build(problem)
    edges, weights = edge_array(G)
    graph, capacities = igraph.Graph(len(G), edges, G.directed), np.asarray(weights, float).tolist()
    return Trial(lambda: [graph.maxflow_value(*pair, capacities) for pair in ends], np.array)


def with_networkit(build: Build, problem: Problem) -> Trial:
    """Its Dinic takes only directed graphs."""
    import networkit as nk

    G, ends = build(problem)
    arcs = G.csr.rows().astype(np.uint64), G.csr.indices.astype(np.uint64)
    graph = nk.Graph(len(G), weighted=True, directed=True)
    graph.addEdges((np.asarray(G.csr.values, float), arcs))
    dinic = partial(nk.flow.Dinic, graph)
    return Trial(lambda: [dinic(*pair).run().getMaxFlow() for pair in ends], np.array)


def with_networkx(build: Build, problem: Problem) -> Trial:
    import networkx as nx

    G, ends = build(problem)
    value = partial(nx.maximum_flow_value, G.to_networkx(), capacity="weight", backend="networkx")
    return Trial(lambda: [value(*pair) for pair in ends], np.array)


_PEERS = {
    "scipy": with_scipy,
    "igraph": with_igraph,
    "networkit": with_networkit,
    "networkx": with_networkx,
}


def _case(name: str, build: Build) -> Case:
    return Case(
        name,
        equals(lambda problem: with_scipy(build, problem).run(), lambda _, i: f"flow {i + 1}"),
        "maximum_flow",
        inputs=lambda problem: build(problem)[:1],
        each=lambda problem: build(problem)[1],
        form=_value,
        peers={library: partial(peer, build) for library, peer in _PEERS.items()},
    )


CASES = [_case("maximum-flow", between), _case("maximum-flow-across", across)]
