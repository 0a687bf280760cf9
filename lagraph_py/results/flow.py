"""A maximum flow, with its value and the minimum cut that proves it."""

from functools import cached_property
from typing import Any

import numpy as np

from ..graph.columns import read_only
from .edge_map import EdgeMap


class Flow(EdgeMap):
    """A directed EdgeMap of the flow on each arc, with `value`, `source_side` and `cut`."""

    def __init__(self, flows: EdgeMap, value: float, on_source_side: np.ndarray) -> None:
        labels, ends, method = flows.vertex_index, flows.ends, flows.method
        super().__init__(labels, *ends, flows.array, directed=True, name=flows.name, method=method)
        self.value = value
        self._side = read_only(on_source_side)

    @property
    def flows(self) -> EdgeMap:
        """The flow on each arc, 0 included. An undirected edge is an arc each way."""
        return self._on(slice(None))

    @cached_property
    def source_side(self) -> set[Any]:
        """The source's side of a minimum cut: all that cannot send any more to the target."""
        return set(self.vertex_index.take(np.flatnonzero(self._side)).tolist())

    @property
    def cut(self) -> EdgeMap:
        """The arcs that leave `source_side`. They are full, and add up to `value`."""
        return self._on(self._side[self.ends[0]] > self._side[self.ends[1]])

    def _on(self, chosen: np.ndarray | slice) -> EdgeMap:
        rows, columns, values = (array[chosen] for array in (*self.ends, self.array))
        labels, name, method = self.vertex_index, self.name, self.method
        return EdgeMap(labels, rows, columns, values, directed=True, name=name, method=method)

    def _title(self) -> str:
        return f"flow of {self.value:,} on {np.count_nonzero(self.array):,} of {len(self):,} arcs"
