"""The ways to make a Graph from what users hold: matrices, sequences, tables and NetworkX."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Self

import numpy as np

from ..errors import ArgumentError, check_flag
from ..tables.column_names import RESERVED
from ..tables.kinds import is_frame, is_table
from . import conversions
from .assembly import assemble, matrix_rule
from .columns import as_edge_column, as_weights
from .dense import warn_if_edge_list
from .derived import Derived
from .labels import Labels, require_room
from .sides import numbered_sides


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
        if bipartite or is_table(A):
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
        from . import from_tables  # PyArrow is imported on first use

        if is_table(table):
            return from_tables.of_matrix_or_list(
                cls, table, directed, labels, duplicates, bipartite
            )
        (height, width), rows, columns, weights = conversions.matrix_entries(table)
        entries = numbered_sides(height, width), rows, columns.astype(np.int64) + height, weights
        return from_tables.of_cells(cls, entries, directed, duplicates, bipartite, labels)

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
        """As `from_table`, for a DataFrame whose labels are to stay exactly as they are.

        So "Bob " and "Bob", or 2 and "2", are two vertices, of which a warning tells.
        """
        from . import from_tables

        check_flag("bipartite", bipartite)
        if not is_frame(frame):
            raise ArgumentError(
                f"expected a pandas DataFrame, not {type(frame).__name__}; Graph.from_table takes "
                "the tables of other libraries"
            )
        names = source, target, weight
        return from_tables.of_table(
            cls, frame, names, directed, vertices, duplicates, bipartite, cleans_labels=False
        )

    @classmethod
    def from_table(
        cls,
        edges: Any,
        source: Hashable | None = None,
        target: Hashable | None = None,
        weight: Hashable | None = None,
        *,
        directed: bool | None = None,
        vertices: Iterable[Hashable] | None = None,
        duplicates: str | None = None,
        bipartite: bool = False,
        vertex_table: Any = None,
    ) -> Self:
        """Copy a table of pandas, polars, PyArrow or DuckDB that has a row for each edge.

        The rules are those of `read` for CSV. Unless named, the ends are found by their names, else
        they are the first two columns, counting a frame's named index. Other columns become
        `edge_data`. Labels are trimmed, and are integers if all are written as integers.

        It is undirected unless `directed`, the notes of `to_pandas` or `to_arrow`, or Gephi's Type
        column say otherwise. An adjacency table is recognised. `bipartite` makes its rows and
        columns, or the two ends, separate vertices. O(m log m).

        `vertex_table` has a row for each vertex: its label, then its `vertex_data`. A row without
        edges is an isolated vertex.

        >>> import pyarrow as pa
        >>> from lagraph_py import Graph
        >>> Graph.from_table(pa.table({"from": ["a", "b"], "to": ["b", "c"], "weight": [2, 3]}))
        <Graph: undirected, weighted, 3 vertices, 2 edges>
        """
        from . import from_tables, vertex_tables

        check_flag("bipartite", bipartite)
        names = source, target, weight
        G = from_tables.of_table(
            cls, edges, names, directed, vertices, duplicates, bipartite, cleans_labels=True
        )
        return G if vertex_table is None else vertex_tables.with_vertex_table(G, vertex_table)
