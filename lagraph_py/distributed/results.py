"""A value for each vertex, kept on the vertex's own rank."""

from dataclasses import dataclass, field

import numpy as np

from ..algorithms.structure.components import number_roots
from ..io.output import text_output
from ..io.result_tables import delimiter_for, write_result
from ..io.source import File
from ..results import Partition, VertexMap
from .faults import agreed
from .graph import DistributedGraph


@dataclass
class DistributedMap:
    """`piece` has the values of `graph.placement.own`. All ranks must call each method."""

    graph: DistributedGraph
    piece: np.ndarray
    # An unreached vertex has the "level" -1, or an infinite "distance". A "cluster" and a
    # "component" are vertices' indices.
    name: str
    iterations: int | None = None
    converged: bool = True
    seconds: dict[str, float] = field(default_factory=dict)  # on this rank, by phase
    mteps: float | None = None  # of a search: millions of traversed edges per second

    def _held(self) -> tuple[np.ndarray, np.ndarray]:
        placement = self.graph.placement
        return placement.own[placement.real], self.piece[placement.real]

    def _reached(self, values: np.ndarray) -> np.ndarray | None:
        is_search = self.name in ("level", "distance")
        return (values >= 0 if self.name == "level" else values < np.inf) if is_search else None

    def local(self) -> tuple[np.ndarray, np.ndarray]:
        """The labels and values on this rank. A component goes by the label of its first vertex."""
        (vertices, values), take = self._held(), self.graph.labels.take
        if (reached := self._reached(values)) is not None:
            return take(vertices[reached]), values[reached]
        return take(vertices), take(values) if self.name in ("cluster", "component") else values

    def gather(self) -> VertexMap | None:
        """On rank 0, what the function of the same name gives on one process; elsewhere None."""
        everyone, labels = self.graph.grid.everyone, self.graph.labels.gather()
        vertices, values = map(everyone.gather, self._held())
        if everyone.rank:
            return None
        array = np.empty_like(values)
        array[vertices] = values
        kind = Partition if self.name in ("cluster", "component") else VertexMap
        return kind(
            labels,
            number_roots(array) if self.name == "component" else array,
            self._reached(array),
            name=self.name,
            names_vertices=self.name == "cluster",
            iterations=self.iterations,
            converged=self.converged,
            method="graphblas",
        )

    def write(self, path: File) -> None:
        """Write CSV as `lagraph run` does, from rank 0. The file appears whole or not at all."""
        result = self.gather()
        with agreed(self.graph.grid.everyone):
            if result is not None:
                with text_output(path) as stream:
                    write_result(stream, result, delimiter=delimiter_for(path))
