"""A NetworkX graph as our Graph, whose vertex i is the graph's i-th node."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, wraps
from itertools import chain
from operator import methodcaller
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

import lagraph_py as lg

if TYPE_CHECKING:
    from ..graph import Graph
    from ..results import VertexMap


class Converted:
    """What NetworkX keeps in its cache, and passes to our functions."""

    __networkx_backend__ = "lagraph"

    def __init__(self, original: Any) -> None:
        self.original = original
        self.nodes = np.fromiter(original, object, len(original))
        self._graphs: dict[Hashable, Graph] = {}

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
        if weight not in self._graphs:
            self._graphs[weight] = self._convert(weight)
        return self._graphs[weight]

    def _convert(self, weight: Hashable) -> Graph:
        import scipy.sparse

        from ..graph.csr import CSR
        from ..graph.labels import Labels

        size = len(self.nodes)
        rows = list(map(self.original._adj.__getitem__, self.nodes))
        indptr = np.r_[0, np.cumsum(np.fromiter(map(len, rows), np.int64, size))]
        ends: Iterable[Any] = chain.from_iterable(rows)
        if set(map(type, self.nodes)) != {int} or self.nodes.tolist() != list(range(size)):
            ends = map(self.index.__getitem__, ends)
        values = None if weight is None else _weights(rows, weight)
        data = np.ones(indptr[-1], bool) if values is None else values
        A = scipy.sparse.csr_array(
            (data, np.fromiter(ends, np.int32, len(data)), indptr), (size, size)
        )
        A.sort_indices()
        csr = CSR(A.indptr, A.indices, None if values is None else A.data)
        return lg.Graph.from_csr(csr, Labels(size), self.is_directed())

    def by_node(self, values: np.ndarray | VertexMap) -> dict[Any, Any]:
        array = values if isinstance(values, np.ndarray) else values.array
        return dict(zip(self.original, array.tolist(), strict=True))

    def groups(self, clusters: VertexMap) -> list[set[Any]]:
        """Sets of nodes, in the order of their first nodes."""
        members = self.nodes[np.argsort(clusters.array, kind="stable")].tolist()
        ends = np.cumsum(np.bincount(clusters.array)).tolist()
        return [set(members[start:end]) for start, end in zip([0, *ends], ends, strict=False)]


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


def with_their_errors(function: Callable[..., Any]) -> Callable[..., Any]:
    """Raise NetworkX's exceptions. On NotImplementedError, automatic dispatch falls back to it."""

    @wraps(function)
    def translated(*arguments: Any, **options: Any) -> Any:
        try:
            return function(*arguments, **options)
        except lg.NegativeCycleError:
            raise nx.NetworkXUnbounded("Negative cycle detected.") from None
        except lg.ArgumentError as error:
            raise NotImplementedError(str(error)) from None

    return translated
