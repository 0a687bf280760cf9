"""Graphs from a graph: parts of it, other directions, and other vertex data."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Self

import numpy as np

from . import records, selection
from .assembly import assemble
from .core import Core
from .csr import CSR
from .sides import some_labels
from .structure import cached
from .windows import in_window


class Derived(Core):
    """The methods of a Graph that return another."""

    @cached
    def _undirected(self) -> Self:
        entries = self.csr.rows(), self.csr.indices, self.csr.values
        csr, _ = assemble(self.vertex_index, *entries, {}, False, "max")
        return self.from_csr(csr, self.vertex_index, False, None, self.vertex_data)

    def to_undirected(self) -> Self:
        """The undirected view, cached: a mutual pair has its greater weight, and no edge data."""
        return self._undirected if self.directed else self

    def with_vertex_data(self, /, **columns: Any) -> Self:
        """The graph with columns of `vertex_data` added or replaced. None removes one.

        Each is a result, a mapping by label, or a sequence in the order of `labels`. A vertex
        without a value gets NaN among numbers, and otherwise None.

        >>> from lagraph_py import Graph
        >>> Graph.from_edges(["a"], ["b"]).with_vertex_data(age={"b": 7}).vertex_data["age"]
        array([nan,  7.])
        """
        return self._with_columns(columns)

    def _with_columns(self, columns: Mapping[str, Any]) -> Self:
        graph = type(self).__new__(type(self))
        data = self.vertex_data.updated(self.vertex_index, columns)
        vars(graph).update(vars(self), vertex_data=data)
        graph.clear_cache("_undirected")  # the only cache that holds vertex data
        return graph

    def subgraph(self, vertices: Iterable[Hashable]) -> Self:
        """The given vertices and the edges among them, with their weights and data. O(n + m).

        `vertices` lists labels, has a Boolean for each of `labels`, or is a VertexMap of Booleans
        such as `ranks > 0.01`. Their order here is kept.

        >>> from lagraph_py import Graph
        >>> Graph.from_edges(["a", "b"], ["b", "c"]).subgraph(["c", "b"]).labels
        array(['b', 'c'], dtype=object)
        """
        return self._induced(selection.chosen_vertices(self.vertex_index, vertices))

    def largest_component(self) -> Self:
        """The subgraph of the component with the most vertices, ignoring directions. O(n + m).

        Of several that are equally large, it is the first in `labels`.

        >>> from lagraph_py import Graph
        >>> Graph.from_edges([1, 3, 4], [2, 4, 5]).largest_component().labels
        array([3, 4, 5])
        """
        sides = (self.A, self.AT) if self.directed else (self.A,)
        return self._induced(selection.in_largest_component(*sides))

    def _induced(self, vertices: np.ndarray) -> Self:
        if vertices.all():
            return self
        csr, keep = self.csr.induced(vertices)
        data = None
        if self.edge_data:
            is_edge = slice(None) if self.directed else self.csr.rows() <= self.csr.indices
            data = self.edge_data.select(keep[is_edge])
        rows = np.flatnonzero(vertices)
        labels = some_labels(self.vertex_index, rows)
        return self.from_csr(csr, labels, self.directed, data, self.vertex_data.take(rows))

    def filter_edges(self, mask: Any) -> Self:
        """All the vertices, and the edges where `mask` is true, with their weights and data.

        `mask` has a Boolean for each row of `edges()`, or is an EdgeMap of Booleans. A Series goes
        by its index, and a missing value is not selected. A row shows one record of a repeated
        edge, so a mask on edge data may miss others: that warns, and `between` sees all. O(n + m).

        >>> from lagraph_py import Graph
        >>> G = Graph.from_edges(["a", "b"], ["b", "c"], [1, 5])
        >>> G.filter_edges(G.edges()["weight"] > 2)
        <Graph: undirected, weighted, 3 vertices, 1 edge>
        """
        edges = self.edge_csr()
        keep = selection.chosen_edges(self.vertex_index, edges, self.directed, mask)
        if not hasattr(mask, "ends"):
            records.warn_if_blind(keep, edges.values, self.edge_data)
        return self._with_edges(edges, keep)

    def _with_edges(self, edges: CSR, keep: np.ndarray) -> Self:
        csr = edges.select(keep) if self.directed else edges.select(keep).mirrored()
        data = self.edge_data.select(keep)
        return self.from_csr(csr, self.vertex_index, self.directed, data, self.vertex_data)

    def between(self, start: Any = None, end: Any = None, *, by: str = "time") -> Self:
        """All the vertices, and the records whose column `by` has start ≤ value < end.

        Repeated edges are merged again by the graph's `duplicates`, so counts and sums are those
        of the window. A bound is None, a number, a date or datetime, or ISO 8601 text; a time
        without a zone is UTC. A record without a value is in no window. O(n + r log r) for r
        records.

        >>> from lagraph_py import Graph
        >>> log = {"sources": list("aaab"), "targets": list("bbbc")}
        >>> G = Graph.from_edges(**log, edge_data={"time": [1, 2, 8, 9]}, duplicates="count")
        >>> G.between(0, 5).edges()["weight"]
        array([2])
        """
        edges, data = self.edge_csr(), self.edge_data
        name = records.column_named(data, by)
        inside = in_window(data.records[name], name, start, end)
        keep = data.on_any_record(inside)
        if np.array_equal(data.per_record(keep), inside):  # no edge is cut, so each has its weight
            return self._with_edges(edges, keep)
        csr, data = records.merged_again(self.vertex_index, edges, data, self.directed, inside)
        return self.from_csr(csr, self.vertex_index, self.directed, data, self.vertex_data)

    def reverse(self) -> Self:
        """Every edge turned round, with its weight and data; the graph itself if undirected.

        >>> from lagraph_py import Graph
        >>> Graph.from_edges(["a"], ["b"], directed=True).reverse().neighbors("b")
        ['a']
        """
        if not self.directed:
            return self
        data = None
        if self.edge_data:
            positions = self.csr.with_values(np.arange(self.csr.entries)).transposed().values
            data = self.edge_data.take(np.asarray(positions))
        return self.from_csr(self.csr_transpose, self.vertex_index, True, data, self.vertex_data)
