"""The Graph: an immutable adjacency matrix with labels and data, and the ways to make one."""

import html
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse
from graphblas import Matrix

from ..errors import ArgumentError, check_flag, import_extra
from ..resources import require_memory
from ..tables import frames
from ..tables.column_names import RESERVED
from . import conversions, selection
from .assembly import assemble, matrix_rule
from .columns import as_edge_column, as_weights
from .csr import CSR
from .dense import warn_if_edge_list
from .edge_data import EdgeData
from .labels import Labels, require_room
from .structure import Structure, cached
from .vertex_data import VertexData

if TYPE_CHECKING:
    from ..results.edge_map import EdgeMap
    from ..results.vertex_map import VertexMap


class Graph(Structure):
    """An immutable graph, from a GraphBLAS matrix, any SciPy sparse matrix or a 2-D array.

    A stored entry is an edge, also when it is 0; in a dense array 0, NaN and masked cells are no
    edges. `directed=None` means undirected if the matrix is symmetric. Repeated entries add, unless
    `duplicates` says otherwise. The data is copied. The cached GraphBLAS objects are shared:
    `.dup()` one before you change it.

    A DataFrame is an adjacency table: its axes give the labels, and are aligned by name. With
    `bipartite`, the rows and the columns of a table or a matrix are different vertices.

    >>> G = Graph([[0, 2], [2, 0]], labels=["a", "b"])
    >>> G
    <Graph: undirected, weighted, 2 vertices, 1 edge>
    >>> G.A[0, 1].value
    2
    """

    edge_data: EdgeData  # named columns, one value for each of `edges()`
    vertex_data: VertexData  # named columns, one value for each of `labels`
    vertex_index: Labels  # between labels and the rows of `A`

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
            vars(self).update(vars(Graph._from_table(A, directed, labels, duplicates, bipartite)))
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
        graph = Graph.from_cells(index, rows, columns, weights, directed, duplicates)
        vars(self).update(vars(graph))

    @classmethod
    def _from_table(
        cls,
        table: Any,
        directed: bool | None,
        labels: Iterable[Hashable] | None,
        duplicates: str | None,
        bipartite: bool,
    ) -> "Graph":
        if frames.is_frame(table):
            grid = frames.Grid.of_frame(table)
            grid = grid if labels is None else grid.for_relabelling()
            index, rows, columns, weights = grid.entries(bipartite)
        else:
            (height, width), rows, columns, weights = conversions.matrix_entries(table)
            index = Labels(height + width)
            columns = columns.astype(np.int64) + height
        index = index if labels is None else Labels.checked(labels, len(index))
        if bipartite and directed is None:
            directed = False
        return cls.from_cells(index, rows, columns, weights, directed, duplicates)

    @classmethod
    def from_cells(
        cls,
        labels: Labels,
        rows: np.ndarray,
        columns: np.ndarray,
        weights: np.ndarray | None,
        directed: bool | None,
        duplicates: str | None,
    ) -> "Graph":
        """As `Graph(A)`, for the entries of A as valid indices into `labels`. For readers."""
        check_flag("directed", directed)
        one_way = directed is None or bool(directed)
        weights, rule = matrix_rule(len(rows), weights, duplicates)
        csr, data = assemble(labels, rows, columns, weights, {}, one_way, rule)
        if directed is None:
            directed = not csr.equals(csr.transposed())
        return cls.from_csr(csr, labels, bool(directed), data)

    @classmethod
    def from_csr(
        cls,
        csr: CSR,
        labels: Labels,
        directed: bool,
        edge_data: EdgeData | None = None,
        vertex_data: VertexData | None = None,
    ) -> "Graph":
        """Wrap finished arrays, unchecked. For readers and algorithms."""
        graph = cls.__new__(cls)
        vars(graph).update(csr=csr, vertex_index=labels, directed=directed)
        vars(graph).update(
            edge_data=edge_data or EdgeData(), vertex_data=vertex_data or VertexData()
        )
        return graph

    @classmethod
    def from_indices(
        cls,
        labels: Labels,
        rows: np.ndarray,
        columns: np.ndarray,
        weights: np.ndarray | None = None,
        *,
        directed: bool | None = False,
        edge_data: Mapping[str, np.ndarray] | None = None,
        duplicates: str | None = None,
    ) -> "Graph":
        """As `from_edges`, for valid indices into `labels`. For readers and generators."""
        csr, data = assemble(labels, rows, columns, weights, edge_data or {}, directed, duplicates)
        return cls.from_csr(csr, labels, bool(directed), data)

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
    ) -> "Graph":
        """Build from parallel sequences. `vertices` (labels, or a count) adds isolated ones.

        A repeated edge is one edge. If its weights differ, `duplicates` decides ("sum", "min",
        "max", "first", "last" or "error"); unset, the last stays, with a warning. "count" weighs
        an edge by how often it is listed, and so does "sum" if there are no weights.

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
        return cls.from_indices(
            labels, rows, columns, values, directed=directed, edge_data=data, duplicates=duplicates
        )

    @classmethod
    def from_biadjacency(cls, B: Any) -> "Graph":
        """The bipartite graph of an m × n matrix: rows are vertices 0..m-1, columns m..m+n-1."""
        (height, width), rows, columns, weights = conversions.matrix_entries(B)
        ends = rows.astype(np.int64), columns.astype(np.int64) + height
        weights, rule = matrix_rule(len(rows), weights, None)
        return cls.from_indices(Labels(height + width), *ends, weights, duplicates=rule)

    @classmethod
    def from_networkx(
        cls, graph: Any, *, weight: str | None = "weight", duplicates: str | None = None
    ) -> "Graph":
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
    ) -> "Graph":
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

    @property
    def num_vertices(self) -> int:
        return self.csr.size

    @property
    def weighted(self) -> bool:
        return self.csr.values is not None

    @property
    def labels(self) -> np.ndarray:
        """The label of each row of `A`, read-only."""
        return self.vertex_index.array

    @cached
    def _undirected(self) -> "Graph":
        entries = self.csr.rows(), self.csr.indices, self.csr.values
        csr, _ = assemble(self.vertex_index, *entries, {}, False, "max")
        return Graph.from_csr(csr, self.vertex_index, False, None, self.vertex_data)

    def to_undirected(self) -> "Graph":
        """The undirected view, cached: a mutual pair has its greater weight, and no edge data."""
        return self._undirected if self.directed else self

    def with_vertex_data(self, /, **columns: Any) -> "Graph":
        """The graph with columns of `vertex_data` added or replaced. None removes one.

        Each is a result, a mapping by label, or a sequence in the order of `labels`. A vertex
        without a value gets NaN among numbers, and otherwise None.

        >>> Graph.from_edges(["a"], ["b"]).with_vertex_data(age={"b": 7}).vertex_data["age"]
        array([nan,  7.])
        """
        return self._with_columns(columns)

    def _with_columns(self, columns: Mapping[str, Any]) -> "Graph":
        graph = type(self).__new__(type(self))
        data = self.vertex_data.updated(self.vertex_index, columns)
        vars(graph).update(vars(self), vertex_data=data)
        graph.clear_cache("_undirected")  # the only cache that holds vertex data
        return graph

    def subgraph(self, vertices: Iterable[Hashable]) -> "Graph":
        """The given vertices and the edges among them, with their weights and data. O(n + m).

        `vertices` lists labels, has a Boolean for each of `labels`, or is a VertexMap of Booleans
        such as `ranks > 0.01`. Their order here is kept.

        >>> Graph.from_edges(["a", "b"], ["b", "c"]).subgraph(["c", "b"]).labels
        array(['b', 'c'], dtype=object)
        """
        return self._induced(selection.chosen_vertices(self.vertex_index, vertices))

    def largest_component(self) -> "Graph":
        """The subgraph of the component with the most vertices, ignoring directions. O(n + m).

        Of several that are equally large, it is the first in `labels`.

        >>> Graph.from_edges([1, 3, 4], [2, 4, 5]).largest_component().labels
        array([3, 4, 5])
        """
        sides = (self.A, self.AT) if self.directed else (self.A,)
        return self._induced(selection.in_largest_component(*sides))

    def _induced(self, vertices: np.ndarray) -> "Graph":
        if vertices.all():
            return self
        csr, keep = self.csr.induced(vertices)
        data = None
        if self.edge_data:
            is_edge = slice(None) if self.directed else self.csr.rows() <= self.csr.indices
            data = self.edge_data.select(keep[is_edge])
        rows = np.flatnonzero(vertices)
        labels = Labels(self.vertex_index.take(rows))
        return Graph.from_csr(csr, labels, self.directed, data, self.vertex_data.take(rows))

    def filter_edges(self, mask: Any) -> "Graph":
        """All the vertices, and the edges where `mask` is true, with their weights and data.

        `mask` has a Boolean for each row of `edges()`, or is an EdgeMap of Booleans. O(n + m).

        >>> G = Graph.from_edges(["a", "b"], ["b", "c"], [1, 5])
        >>> G.filter_edges(G.edges()["weight"] > 2)
        <Graph: undirected, weighted, 3 vertices, 1 edge>
        """
        edges = self.edge_csr()
        keep = selection.chosen_edges(self.vertex_index, edges, self.directed, mask)
        csr = edges.select(keep) if self.directed else edges.select(keep).mirrored()
        data = self.edge_data.select(keep)
        return Graph.from_csr(csr, self.vertex_index, self.directed, data, self.vertex_data)

    def reverse(self) -> "Graph":
        """Every edge turned round, with its weight and data; the graph itself if undirected.

        >>> Graph.from_edges(["a"], ["b"], directed=True).reverse().neighbors("b")
        ['a']
        """
        if not self.directed:
            return self
        data = None
        if self.edge_data:
            positions = self.csr.with_values(np.arange(self.csr.entries)).transposed().values
            data = self.edge_data.take(np.asarray(positions))
        return Graph.from_csr(self.csr_transpose, self.vertex_index, True, data, self.vertex_data)

    def neighbors(self, vertex: Hashable) -> list[Any]:
        """The labels that the edges of `vertex` lead to, in the order of `labels`."""
        return self.vertex_index.take(self.csr.row(self.vertex_index.index(vertex))).tolist()

    def has_edge(self, u: Hashable, v: Hashable) -> bool:
        """Whether an edge leads from u to v. As in NetworkX, False if either is no vertex."""
        row, column = self.vertex_index.find(u), self.vertex_index.find(v)
        if row is None or column is None:
            return False
        columns = self.csr.row(row)
        place = columns.searchsorted(np.uint32(column))
        return bool(place < len(columns) and columns[place] == column)

    def by_label(self, x: Any, *, name: str = "value") -> "VertexMap | EdgeMap":
        """A copy of a GraphBLAS Vector as a VertexMap, or of a Matrix as an EdgeMap.

        `x` is indexed as `A` is, and each of its entries gets a key. The EdgeMap is undirected only
        if the graph is and the matrix is exactly symmetric, so no entry is lost.

        >>> G = Graph.from_edges(["a", "b"], ["b", "c"], [2, 3])
        >>> dict(G.by_label(G.A.reduce_rowwise())), G.by_label(G.A)["c", "b"]
        ({'a': 2, 'b': 5, 'c': 3}, 3)
        """
        # Results know labels and arrays but no Graph. Loading those runs this package's __init__.
        from ..results.labelling import labelled

        return labelled(self.vertex_index, self.directed, x, name)

    def edge_csr(self) -> CSR:
        """Each edge once, in the order of `edge_data`: the upper triangle if undirected."""
        return self.csr if self.directed else self.csr.select(self.csr.rows() <= self.csr.indices)

    def edges(self) -> dict[str, np.ndarray]:
        """New columns with one row per edge: source, target, weight if any, and the edge data."""
        edges, take = self.edge_csr(), self.vertex_index.take
        table = {"source": take(edges.rows()), "target": take(edges.indices)}
        if edges.values is not None:
            table["weight"] = edges.values.copy()
        return table | {name: column.copy() for name, column in self.edge_data.items()}

    def to_scipy(self) -> scipy.sparse.csr_array:
        return self.csr.scipy_view().copy()

    def to_graphblas(self) -> Matrix:
        """A copy of `A` that is yours to change."""
        return self.csr.to_graphblas()

    def to_numpy(self) -> np.ndarray:
        """The dense adjacency matrix, in which an edge of weight 0 cannot be told from none."""
        size = self.num_vertices
        require_memory(8 * size * size, f"a dense {size:,} × {size:,} matrix")
        return self.csr.scipy_view().toarray()

    def to_networkx(self) -> Any:
        return conversions.networkx_graph(
            self.labels, self.vertex_data, self.edges(), self.directed
        )

    def to_pandas(self) -> Any:
        """`edges()` as a DataFrame. Isolated vertices have no row."""
        frame = import_extra("pandas", "pandas").DataFrame(self.edges())
        frame.attrs["directed"] = self.directed
        return frame

    def to_arrow(self) -> Any:
        """The PyArrow table that `write` saves as Parquet: a row for each record of an edge.

        The direction and the isolated vertices are in its metadata. O(n + m).

        >>> Graph.from_edges(["a"], ["b"], [2]).to_arrow().to_pylist()
        [{'source': 'a', 'target': 'b', 'weight': 2}]
        """
        from ..tables.arrow import edge_table  # PyArrow is imported on first use

        return edge_table(self.labels, self.edge_csr(), self.edge_data, self.directed)

    def __len__(self) -> int:
        return self.num_vertices

    def __contains__(self, label: object) -> bool:
        return self.vertex_index.find(label) is not None

    def __eq__(self, other: object) -> bool:
        """The same labels, edges, weights and data, whatever the order of the labels."""
        if not isinstance(other, Graph) or hash(self) != hash(other):
            return False
        place = self.vertex_index.places_of(other.vertex_index)
        if place is None or self.vertex_data.take(place) != other.vertex_data:
            return False
        if not np.array_equal(place, np.arange(len(self))):
            edges = other.edge_csr()
            ends, data = (place[edges.rows()], place[edges.indices]), dict(other.edge_data)
            other = Graph.from_indices(
                self.vertex_index, *ends, edges.values, directed=other.directed, edge_data=data
            )
        return (
            self.directed == other.directed
            and self.csr.equals(other.csr)
            and self.edge_data == other.edge_data
        )

    def __hash__(self) -> int:
        return hash((self.directed, self.csr.size, self.csr.entries))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot set {name!r}: a Graph is immutable")

    def __reduce__(self) -> tuple[Any, ...]:
        data = self.edge_data, self.vertex_data
        return Graph.from_csr, (self.csr, self.vertex_index, self.directed, *data)

    def __str__(self) -> str:
        vertices, edges = self.num_vertices, self.num_edges
        return (
            f"{'directed' if self.directed else 'undirected'}, "
            f"{'weighted, ' if self.weighted else ''}"
            f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'}, "
            f"{edges:,} {'edge' if edges == 1 else 'edges'}"
        )

    def __repr__(self) -> str:
        return f"<Graph: {self}>"

    def _repr_html_(self) -> str:
        first = ", ".join(repr(self.vertex_index[i]) for i in range(min(len(self), 8)))
        lines = [str(self), f"labels: {first}{', …' if len(self) > 8 else ''}"]
        if self.edge_data:
            lines.append(f"edge data: {', '.join(map(str, self.edge_data))}")
        if self.vertex_data:
            lines.append(f"vertex data: {', '.join(map(str, self.vertex_data))}")
        return f"<p><b>Graph</b>: {'<br>'.join(map(html.escape, lines))}</p>"
