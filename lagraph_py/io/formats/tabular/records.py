"""An edge list's rows, before repeated edges are merged."""

from dataclasses import dataclass

import numpy as np

from ....graph import Graph
from ....graph.labels import Labels


@dataclass
class Records:
    labels: Labels
    sources: np.ndarray  # indices into `labels`
    targets: np.ndarray
    weights: np.ndarray | None
    data: dict[str, np.ndarray]
    directed: bool | None
    duplicates: str | None
    has_totals: bool = False  # whether each record has its whole edge's weight, not its own

    def keep(self, rows: np.ndarray) -> None:
        """Keep some rows, in the order given."""
        self.sources, self.targets = self.sources[rows], self.targets[rows]
        self.weights = None if self.weights is None else self.weights[rows]
        self.data = {name: column[rows] for name, column in self.data.items()}

    def add_vertices(self, vertices: np.ndarray | list[int | str]) -> None:
        self.labels, (_, index) = Labels.encode(vertices, self.labels.array)
        self.sources, self.targets = index[self.sources], index[self.targets]

    def to_graph(self) -> Graph:
        G = Graph.from_indices(
            self.labels,
            self.sources,
            self.targets,
            self.weights,
            directed=self.directed,
            edge_data=self.data,
            duplicates=self.duplicates,
        )
        if self.has_totals and self.duplicates != "count":
            return Graph.from_csr(G.csr, G.vertex_index, G.directed, G.edge_data.without_weights())
        return G
