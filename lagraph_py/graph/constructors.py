"""The ways to make a Graph from what users hold: matrices, sequences, tables and NetworkX."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Self

import numpy as np

from ..errors import ArgumentError, check_flag
from ..tables import frames
from ..tables.column_names import RESERVED
from . import conversions
from .assembly import assemble, matrix_rule
from .columns import as_edge_column, as_weights
from .dense import warn_if_edge_list
from .derived import Derived
from .labels import Labels, require_room
from .sides import SidedLabels, numbered_sides


class Constructors(Derived):
    """The methods that make a Graph."""

    def __init__(
        self,
        A: Any,
        *,
        directed: bool | None = None,
        labels: Iterable[Hashable] | None = None,
        duplicates: str | None = None,
        bipartite: bool = False,
    ) -> None:
        check_flag("bipartite", bipartite)
        if bipartite or frames.is_frame(A):
            vars(self).update(vars(self._from_table(A, directed, labels, duplicates, bipartite)))
            return
        (size, width), rows, columns, weights = conversions.matrix_entries(A)
        if size != width:
            raise ArgumentError(
                f"an adjacency matrix must be square, not {size} × {width}; "
                "Graph.from_biadjacency takes it as a bipartite graph, and Graph.from_edges "
                "takes a list of edges"
            )
        warn_if_edge_list(A)
        index = Labels(size) if labels is None else Labels.checked(labels, size)
        graph = self.from_cells(index, rows, columns, weights, directed, duplicates)
        vars(self).update(vars(graph))

    @classmethod
    def _from_table(
        cls,
        table: Any,
        directed: bool | None,
        labels: Iterable[Hashable] | None,
        duplicates: str | None,
        bipartite: bool,
    ) -> Self:
        if frames.is_frame(table):
            grid = frames.Grid.of_frame(table)
            grid = grid if labels is None else grid.for_relabelling()
            index, rows, columns, weights = grid.entries(bipartite)
        else:
            (height, width), rows, columns, weights = conversions.matrix_entries(table)
            index = numbered_sides(height, width)
            columns = columns.astype(np.int64) + height
        if labels is not None:
            given = Labels.checked(labels, len(index))
            index = SidedLabels(given, index.sides) if isinstance(index, SidedLabels) else given
        if bipartite and directed is None:
            directed = False
        return cls.from_cells(index, rows, columns, weights, directed, duplicates)

    @classmethod
    def from_edges(
        cls,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        weights: Iterable[float] | None = None,
        *,
        directed: bool = False,
        vertices: Iterable[Hashable] | int | None = None,
        edge_data: Mapping[str, Iterable[Any]] | None = None,
        duplicates: str | None = None,
    ) -> Self:
        """Build from parallel sequences. `vertices` (labels, or a count) adds isolated ones.

        A repeated edge is one edge. If its weights differ, `duplicates` decides ("sum", "min",
        "max", "first", "last" or "error"); unset, the last stays, with a warning. "count" weighs
        an edge by how often it is listed, and so does "sum" if there are no weights.

        >>> from lagraph_py import Graph
        >>> Graph.from_edges(["a", "b"], ["b", "c"], directed=True)
        <Graph: directed, 3 vertices, 2 edges>
        """
        if isinstance(vertices, int | np.integer):
            require_room(int(vertices))
            vertices = range(vertices)
        labels, (_, rows, columns) = Labels.encode(
            () if vertices is None else vertices, sources, targets
        )
        data = {name: as_edge_column(column, name) for name, column in (edge_data or {}).items()}
        if reserved := set(RESERVED) & set(data):
            raise ArgumentError(f"edge_data cannot have a column named {reserved.pop()!r}")
        weights = None if weights is None else as_edge_column(weights, "weights")
        for name, column in {"targets": columns, "weights": weights, **data}.items():
            if column is not None and len(column) != len(rows):
                raise ArgumentError(f"{name} has {len(column)} entries for {len(rows)} sources")
        values = None if weights is None else as_weights(weights)
        csr, merged = assemble(labels, rows, columns, values, data, directed, duplicates)
        return cls.from_csr(csr, labels, bool(directed), merged)

    @classmethod
    def from_biadjacency(cls, B: Any) -> Self:
        """The bipartite graph of an m × n matrix: rows are vertices 0..m-1, columns m..m+n-1."""
        (height, width), rows, columns, weights = conversions.matrix_entries(B)
        ends = rows.astype(np.int64), columns.astype(np.int64) + height
        weights, rule = matrix_rule(len(rows), weights, None)
        return cls.from_indices(numbered_sides(height, width), *ends, weights, duplicates=rule)

    @classmethod
    def from_networkx(
        cls, graph: Any, *, weight: str | None = "weight", duplicates: str | None = None
    ) -> Self:
        """Copy a NetworkX graph. Its attributes become weights, `edge_data` and `vertex_data`."""
        G = cls.from_edges(**conversions.networkx_edges(graph, weight), duplicates=duplicates)
        return G._with_columns(conversions.networkx_vertex_data(graph))

    @classmethod
    def from_pandas(
        cls,
        frame: Any,
        source: Hashable | None = None,
        target: Hashable | None = None,
        weight: Hashable | None = None,
        *,
        directed: bool | None = None,
        vertices: Iterable[Hashable] | None = None,
        duplicates: str | None = None,
        bipartite: bool = False,
    ) -> Self:
        """Copy a DataFrame with one row per edge. Other columns become `edge_data`.

        Unless named, the ends are found as in `read`: by their names, else the first two. It is
        undirected unless `directed`, the frame's `attrs` (which `to_pandas` sets) or Gephi's Type
        column say otherwise. An adjacency table is recognised, and taken as by `Graph(frame)`.
        `bipartite` makes the rows and columns of a table, or the two ends, separate vertices.
        """
        check_flag("bipartite", bipartite)
        is_list = any(given is not None for given in (source, target, weight, vertices))
        if not is_list and frames.is_adjacency_table(frame):
            return cls._from_table(frame, directed, None, duplicates, bipartite)
        edges, lone = frames.pandas_edges(frame, source, target, weight, directed)
        if len(lone):
            given = range(vertices) if isinstance(vertices, int | np.integer) else vertices
            vertices = [*(() if given is None else given), *lone.tolist()]
        edges = frames.with_sides(edges) if bipartite else edges
        return cls.from_edges(**edges, vertices=vertices, duplicates=duplicates)
