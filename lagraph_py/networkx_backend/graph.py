"""A NetworkX graph as our Graph, whose vertex i is the graph's i-th node."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sized
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

from .edits import Snapshot, identical, is_view

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results import VertexMap


class Converted:
    """What NetworkX keeps in its cache, and passes to our functions.

    The one in the cache converts nothing. Each call asks it for the `current` conversion, which
    stands for one state of the nodes and edges. Weights are read again for each call.
    """

    __networkx_backend__ = "lagraph"
    snapshot: Snapshot

    def __init__(self, original: Any) -> None:
        self.original = original
        self._latest: Converted | None = None
        self._weighted: dict[Hashable, tuple[list[Any], Graph]] = {}  # as read, and as converted
        self._checked: set[Hashable] = set()

    def current(self) -> Converted:
        """The last conversion if the graph is still the same, or else a new one; for one call."""
        latest, snapshot = self._latest, Snapshot(self.original)
        if latest is None or not latest.snapshot.matches(snapshot):
            latest = Converted(self.original)
            latest.snapshot = snapshot
            self._latest = latest
        latest._checked = set()
        return latest

    def watch(self) -> Callable[[], bool]:
        """A test of whether the edges, and the weights that this call has read, are unchanged."""
        read = {name: self._weighted[name][0] for name in self._checked}

        def is_unchanged() -> bool:
            now = Snapshot(self.original)
            return self.snapshot.matches(now) and all(
                identical(values, now.weights(name)) for name, values in read.items()
            )

        return is_unchanged

    @property
    def is_ready(self) -> bool:
        return self._latest is not None and "_pattern" in vars(self._latest)

    def __reduce__(self) -> tuple[Any, ...]:
        return Converted, (None,), {"original": self.original}  # a copy converts for itself

    @cached_property
    def nodes(self) -> np.ndarray:
        return np.fromiter(self.snapshot.nodes, object, len(self.snapshot.nodes))

    def is_directed(self) -> bool:
        return self.original.is_directed()

    def is_multigraph(self) -> bool:
        return False

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return dict(zip(self.snapshot.nodes, range(len(self.nodes)), strict=True))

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
            values, old = self.snapshot.weights(weight), self._weighted.get(weight)
            if old is None or not identical(old[0], values):
                self._weighted[weight] = values, self.with_weights(values)
            self._checked.add(weight)
        return self._weighted[weight][1]

    def lengths(self, weight: Hashable, least: float = 0) -> Graph:
        """As `graph`, but it declines weights that are not finite or are below `least`."""
        graph = self.graph(weight)
        if not (least <= graph.weight_range[0] > -np.inf and graph.weight_range[1] < np.inf):
            raise NotImplementedError("some weights are not finite, or too low for this function")
        return graph

    def without_loops(self) -> Graph:
        if self.graph().num_loops:
            raise NotImplementedError("graphs with loops are not supported")
        return self.graph()

    @staticmethod
    def only(graph: Graph, keep: np.ndarray) -> Graph:
        """The graph of some of its stored entries."""
        return lg.Graph.from_csr(graph.csr.select(keep), graph.vertex_index, graph.directed)

    def mask(self, nodes: Iterable[Any]) -> np.ndarray:
        """True in the rows of these nodes. Any that are not in the graph are passed over."""
        mask = np.zeros(len(self.nodes), bool)
        mask[[self.index[node] for node in nodes if node in self.original]] = True
        return mask

    def next_to(self, mask: np.ndarray) -> np.ndarray:
        """True in the rows that an edge leads to from those of `mask`."""
        return self.graph().csr.scipy_view().T @ mask > 0

    def side(self, nodes: Any) -> np.ndarray:
        """As `mask`, but it declines nodes that are not one whole side of a bipartite graph."""
        mask, edges = self.mask(nodes), self.graph().csr
        if mask.sum() < len(nodes):
            raise NotImplementedError("nodes must hold distinct nodes of the graph")
        if (mask[edges.rows()] == mask[edges.indices]).any():
            raise NotImplementedError("nodes must be one whole side of a bipartite graph")
        return mask

    def clusters(self, groups: list[Any]) -> VertexMap:
        """Each node's place in `groups`. It declines an empty group, and what is no partition."""
        if not all(isinstance(group, Sized) and len(group) for group in groups):
            raise NotImplementedError("each part must be a collection, and not empty")
        rows = np.array([self.index.get(node, -1) for group in groups for node in group], np.int64)
        if not np.array_equal(np.sort(rows), np.arange(len(self.nodes))):
            raise NotImplementedError("each node must be in exactly one part")
        places = np.empty_like(rows)
        places[rows] = np.repeat(np.arange(len(groups)), list(map(len, groups)))
        return lg.Partition(self.graph().vertex_index, places, name="part", method="given")

    @cached_property
    def _pattern(self) -> tuple[Graph, np.ndarray]:
        """The graph without weights, and where each of its entries stands in the snapshot."""
        import scipy.sparse

        from ..graph.csr import CSR
        from ..graph.labels import Labels

        size, rows = len(self.nodes), self.snapshot.rows
        indptr = np.r_[0, np.cumsum(np.fromiter(map(len, rows), np.int64, size))]
        ends: Iterable[Any] = chain.from_iterable(rows)
        if set(map(type, self.nodes)) != {int} or self.nodes.tolist() != list(range(size)):
            ends = map(self.index.__getitem__, ends)
        entries = np.arange(indptr[-1]), np.fromiter(ends, np.int32, indptr[-1]), indptr
        A = scipy.sparse.csr_array(entries, (size, size))
        A.sort_indices()
        return self._checked_graph(CSR(A.indptr, A.indices), Labels(size)), A.data

    def with_weights(self, values: list[Any]) -> Graph:
        """With a value for each stored neighbour, in the order of the snapshot."""
        pattern, places = self._pattern
        if not values:
            return pattern
        csr = pattern.csr.with_values(_as_array(values)[places])
        return self._checked_graph(csr, pattern.vertex_index)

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
        return dict(zip(self.snapshot.nodes, array.tolist(), strict=True))

    def chosen(self, values: np.ndarray, nodes: Any) -> Any:
        """The values of all nodes, of some, or of one, as NetworkX's `nodes` argument asks."""
        if nodes is None:
            return self.by_node(values)
        if nodes in self.original:
            return values.item(self.index[nodes])
        return {node: values.item(self.index[node]) for node in self.original.nbunch_iter(nodes)}

    def groups(self, clusters: VertexMap) -> list[set[Any]]:
        """Sets of nodes, in the order of their first nodes."""
        members = self.nodes[np.argsort(clusters.array, kind="stable")].tolist()
        ends = np.cumsum(np.bincount(clusters.array)).tolist()
        return [set(members[start:end]) for start, end in zip([0, *ends], ends, strict=False)]


def seed_number(seed: Any) -> int:
    """Our seed, drawn from the generator that NetworkX makes of its own."""
    return int(seed.randint(0, 2**31 - 2))


def _as_array(values: list[Any]) -> np.ndarray:
    """The weights as int64 or float64."""
    kinds = set(map(type, values))
    if not all(issubclass(kind, int | float | np.integer) for kind in kinds):
        raise NotImplementedError("weights must be integers or 64-bit floats")
    try:
        floats = np.array(values, np.float64)
    except OverflowError:
        raise NotImplementedError("the weights are too large for 64 bits") from None
    fractional = {kind for kind in kinds if issubclass(kind, float)}
    if fractional == kinds:
        return floats
    # NetworkX adds integers exactly, also where other edges have floats.
    whole = floats[[not isinstance(value, float) for value in values]] if fractional else floats
    if abs(whole).sum() >= 2**53:
        raise NotImplementedError("sums of these integer weights would not be exact")
    return floats if fractional else floats.astype(np.int64)
