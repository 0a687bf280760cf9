"""A NetworkX graph as our Graph, whose vertex i is the graph's i-th node."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import chain
from operator import methodcaller
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results import VertexMap


def is_view(graph: Any) -> bool:
    return hasattr(graph, "_graph") or not isinstance(graph._adj, dict)


class Converted:
    """What NetworkX keeps in its cache, and passes to our functions.

    NetworkX clears that cache when a graph's nodes or edges change, but not always when their
    attributes do, and never when a view's base does. So weights are read again for each call, and
    a view is converted again.
    """

    __networkx_backend__ = "lagraph"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._weighted: dict[Hashable, Graph] = {}
        self._checked: set[Hashable] = set()

    def current(self) -> Converted:
        """This conversion or a new one, for one call."""
        self._checked = set()
        return Converted(self.original) if is_view(self.original) else self

    @property
    def is_ready(self) -> bool:
        return "_pattern" in vars(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Converted, (None,), {"original": self.original}  # a copy converts for itself

    @cached_property
    def nodes(self) -> np.ndarray:
        return np.fromiter(self.original, object, len(self.original))

    def is_directed(self) -> bool:
        return self.original.is_directed()

    def is_multigraph(self) -> bool:
        return False

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return dict(zip(self.original, range(len(self.nodes)), strict=True))

    def row(self, node: Any, role: str | None = "Source") -> int:
        """Without a `role`, the error is the one that NetworkX's traversals raise."""
        if node in self.original:
            return self.index[node]
        if role is None:
            raise nx.NetworkXError(f"The node {node} is not in the graph.")
        raise nx.NodeNotFound(f"{role} {node} is not in G")

    def graph(self, weight: Hashable = None) -> Graph:
        """With that attribute as the weights, 1 where it is missing; None is unweighted."""
        if weight is None:
            return self._pattern[0]
        if weight not in self._checked:
            graph, old = self._with_weights(weight), self._weighted.get(weight)
            if old is None or not _same_weights(old.csr.values, graph.csr.values):
                self._weighted[weight] = graph
            self._checked.add(weight)
        return self._weighted[weight]

    def lengths(self, weight: Hashable, least: float = 0) -> Graph:
        """As `graph`, but it declines weights that are not finite or are below `least`."""
        graph = self.graph(weight)
        if not (least <= graph.weight_range[0] > -np.inf and graph.weight_range[1] < np.inf):
            raise NotImplementedError("some weights are not finite, or too low for this function")
        return graph

    @cached_property
    def rows(self) -> list[Any]:
        """Each node's dict of neighbours."""
        rows = map(self.original._adj.__getitem__, self.nodes)
        return list(map(dict, rows) if is_view(self.original) else rows)

    @cached_property
    def _pattern(self) -> tuple[Graph, np.ndarray]:
        """The graph without weights, and where each of its entries stands in `rows`."""
        import scipy.sparse

        from ..graph.csr import CSR
        from ..graph.labels import Labels

        size = len(self.nodes)
        indptr = np.r_[0, np.cumsum(np.fromiter(map(len, self.rows), np.int64, size))]
        ends: Iterable[Any] = chain.from_iterable(self.rows)
        if set(map(type, self.nodes)) != {int} or self.nodes.tolist() != list(range(size)):
            ends = map(self.index.__getitem__, ends)
        entries = np.arange(indptr[-1]), np.fromiter(ends, np.int32, indptr[-1]), indptr
        A = scipy.sparse.csr_array(entries, (size, size))
        A.sort_indices()
        return self._checked_graph(CSR(A.indptr, A.indices), Labels(size)), A.data

    def _with_weights(self, weight: Hashable) -> Graph:
        pattern, places = self._pattern
        values = _weights(self.rows, weight)
        if values is None:
            return pattern
        return self._checked_graph(pattern.csr.with_values(values[places]), pattern.vertex_index)

    def _checked_graph(self, csr: Any, labels: Any) -> Graph:
        if is_view(self.original) and not self.is_directed() and not csr.equals(csr.transposed()):
            raise NotImplementedError("this undirected view differs in its two directions")
        return lg.Graph.from_csr(csr, labels, self.is_directed())

    def part(self, nodes: Iterable[Any], edges: Graph) -> Any:
        """A NetworkX graph of these nodes and our edges, with copies of their attributes."""
        part = type(self.original)()
        part.graph.update(self.original.graph)
        part.add_nodes_from((node, self.original._node[node]) for node in nodes)
        part.add_edges_from(self.edges_of(edges))
        return part

    def edges_of(self, graph: Graph) -> list[tuple[Any, Any, Any]]:
        """Our edges, with their attributes' own dicts."""
        edges, adjacency = graph.edges(), self.original._adj
        ends = zip(self.nodes[edges["source"]], self.nodes[edges["target"]], strict=True)
        return [(u, v, adjacency[u][v]) for u, v in ends]

    def by_node(self, values: np.ndarray | VertexMap) -> dict[Any, Any]:
        array = values if isinstance(values, np.ndarray) else values.array
        return dict(zip(self.original, array.tolist(), strict=True))

    def groups(self, clusters: VertexMap) -> list[set[Any]]:
        """Sets of nodes, in the order of their first nodes."""
        members = self.nodes[np.argsort(clusters.array, kind="stable")].tolist()
        ends = np.cumsum(np.bincount(clusters.array)).tolist()
        return [set(members[start:end]) for start, end in zip([0, *ends], ends, strict=False)]


def _same_weights(first: np.ndarray | None, second: np.ndarray | None) -> bool:
    if first is None or second is None:
        return first is second
    return first.dtype == second.dtype and np.array_equal(first, second)


def _weights(rows: list[Any], weight: Hashable) -> np.ndarray | None:
    """The attribute as int64 or float64; None if no edge has an attribute."""

    def attributes() -> Iterable[Any]:
        return chain.from_iterable(map(methodcaller("values"), rows))

    if not any(attributes()):
        return None
    values = list(map(methodcaller("get", weight, 1), attributes()))
    kinds = set(map(type, values))
    if not all(issubclass(kind, int | float | np.integer) for kind in kinds):
        raise NotImplementedError("weights must be integers or 64-bit floats")
    try:
        floats = np.array(values, np.float64)
    except OverflowError:
        raise NotImplementedError("the weights are too large for 64 bits") from None
    if any(issubclass(kind, float) for kind in kinds):
        large = np.flatnonzero(abs(floats) >= 2**53).tolist()
        if any(not isinstance(values[i], float) for i in large):
            raise NotImplementedError("these integer weights would not be exact as floats")
        return floats
    if abs(floats).sum() >= 2**53:
        raise NotImplementedError("sums of these integer weights would not be exact")
    return floats.astype(np.int64)
