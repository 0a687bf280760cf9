"""The rows of any edge table as arrays, before repeated edges are merged."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..graph.labels import Labels
from ..graph.sides import split_ends


@dataclass
class Records:
    """What `Graph.from_records` takes."""

    labels: Labels
    sources: np.ndarray  # indices into `labels`
    targets: np.ndarray
    weights: np.ndarray | None
    data: dict[Any, np.ndarray]
    directed: bool | None
    duplicates: str | None
    has_totals: bool = False  # whether each record has its whole edge's weight, not its own
    named: np.ndarray = field(default_factory=lambda: np.zeros(0, int))  # labels apart from edges

    def keep(self, rows: np.ndarray) -> None:
        """Keep some rows, in the order given."""
        self.sources, self.targets = self.sources[rows], self.targets[rows]
        self.weights = None if self.weights is None else self.weights[rows]
        self.data = {name: column[rows] for name, column in self.data.items()}

    def add_vertices(self, vertices: np.ndarray | list[int | str]) -> None:
        self.labels, (_, index) = Labels.encode(vertices, self.labels.array)
        self.sources, self.targets = index[self.sources], index[self.targets]


def split_sides(listed: Records, sides: tuple[Labels | None, ...] = (None, None)) -> None:
    """Give sources the prefix L and targets R. `sides` may list all the vertices of each.

    Vertices that were named apart from any edge keep their labels.
    """
    listed.labels, listed.sources, listed.targets = split_ends(
        listed.labels, listed.sources, listed.targets, everyone=sides
    )
    if any(listed.labels.find(label) is None for label in listed.named.tolist()):
        listed.add_vertices(listed.named)
