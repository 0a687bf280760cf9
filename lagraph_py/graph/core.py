"""What a Graph holds: its arrays, labels and data, and how to look them up."""

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from ..errors import check_flag
from .assembly import assemble, matrix_rule
from .csr import CSR
from .edge_data import EdgeData
from .labels import Labels
from .sides import SidedLabels
from .structure import Structure
from .vertex_data import VertexData

if TYPE_CHECKING:
    from ..tables.records import Records


class Core(Structure):
    """The part of a Graph on which its constructors, derived graphs and exports build."""

    edge_data: EdgeData  # named columns, one value for each of `edges()`
    vertex_data: VertexData  # named columns, one value for each of `labels`
    vertex_index: Labels  # between labels and the rows of `A`

    @classmethod
    def from_csr(
        cls,
        csr: CSR,
        labels: Labels,
        directed: bool,
        edge_data: EdgeData | None = None,
        vertex_data: VertexData | None = None,
    ) -> Self:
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
    ) -> Self:
        """As `from_edges`, for valid indices into `labels`. For readers and generators."""
        csr, data = assemble(
            labels,
            rows,
            columns,
            weights,
            edge_data or {},
            directed,
            duplicates,
            may_be_totals=True,
        )
        return cls.from_csr(csr, labels, bool(directed), data)

    @classmethod
    def from_cells(
        cls,
        labels: Labels,
        rows: np.ndarray,
        columns: np.ndarray,
        weights: np.ndarray | None,
        directed: bool | None,
        duplicates: str | None,
    ) -> Self:
        """As `Graph(A)`, for the entries of A as valid indices into `labels`. For readers."""
        check_flag("directed", directed)
        one_way = directed is None or bool(directed)
        weights, rule = matrix_rule(len(rows), weights, duplicates)
        csr, data = assemble(labels, rows, columns, weights, {}, one_way, rule)
        if directed is None:
            directed = not csr.equals(csr.transposed())
        return cls.from_csr(csr, labels, bool(directed), data)

    @classmethod
    def from_records(cls, records: "Records") -> Self:
        """The graph of an edge table's rows. For readers."""
        G = cls.from_indices(
            records.labels,
            records.sources,
            records.targets,
            records.weights,
            directed=records.directed,
            edge_data=records.data,
            duplicates=records.duplicates,
        )
        if records.has_totals and records.duplicates != "count":
            return cls.from_csr(G.csr, G.vertex_index, G.directed, G.edge_data.without_weights())
        return G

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

    @property
    def sides(self) -> np.ndarray | None:
        """0 or 1 for each of `labels` if the graph was made as a bipartite one, else None.

        Rows and sources are side 0. Columns and targets are side 1.

        >>> from lagraph_py import Graph
        >>> Graph.from_biadjacency([[1, 0, 1], [0, 1, 1]]).sides.tolist()
        [0, 0, 1, 1, 1]
        """
        return self.vertex_index.sides if isinstance(self.vertex_index, SidedLabels) else None

    @property
    def names(self) -> np.ndarray:
        """Each of `labels` as it was written, which in a bipartite graph both sides may share.

        It has no L or R before it, and a matrix's rows and columns each count from 0.
        """
        index = self.vertex_index
        return index.names if isinstance(index, SidedLabels) else index.array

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

    def __len__(self) -> int:
        return self.num_vertices

    def __contains__(self, label: object) -> bool:
        return self.vertex_index.find(label) is not None
