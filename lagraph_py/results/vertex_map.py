"""A value for each vertex."""

from collections.abc import Hashable, ItemsView, Iterator, ValuesView
from functools import cached_property
from itertools import islice
from typing import Any, Self

import numpy as np
from graphblas import Vector

from ..errors import ArgumentError, NoPathError, VertexNotFound, import_extra
from ..graph.columns import read_only
from ..graph.labels import Labels
from .masks import Comparable
from .routes import Routes
from .values import SHOWN, as_html, as_text, filled_array, widened


class VertexMap(Comparable[Any]):
    """A read-only mapping from vertex label to Python scalar. An unreached vertex is absent.

    `array` has a value for every row of the graph's matrix, meaningful where `present` (None if
    everywhere). With `names_vertices`, the values are rows too, and are shown as labels.
    Iterative algorithms set `iterations` and `converged`. `method` says what ran.

    NumPy sees the values, without the absent vertices. Comparing with a number gives a VertexMap
    of Booleans, which `Graph.subgraph` takes.

    >>> ages = VertexMap(Labels(3), np.array([30, 40, 80]))
    >>> float(np.mean(ages)), dict((ages > 35) & (ages < 50))
    (50.0, {0: False, 1: True, 2: False})
    """

    header = ("vertex", "value")
    _is_comparison = False
    method: str | None = None  # None if no algorithm made it, or an older release did
    routes: Routes | None = None  # on the result of a search

    def __init__(
        self,
        labels: Labels,
        array: np.ndarray,
        present: np.ndarray | None = None,
        *,
        name: str = "value",
        names_vertices: bool = False,
        iterations: int | None = None,
        converged: bool = True,
        method: str | None = None,
        routes: Routes | None = None,
    ) -> None:
        self.vertex_index = labels
        self.array = read_only(array)
        self.present = present
        self.name = name
        self.names_vertices = names_vertices
        self.iterations = iterations
        self.converged = converged
        self.method = method
        self.routes = routes

    @classmethod
    def from_vector(cls, labels: Labels, vector: Vector, **details: Any) -> Self:
        """Label a GraphBLAS vector: `VertexMap.from_vector(G.vertex_index, v)`."""
        indices, values = vector.to_coo()
        if len(indices) == len(labels):
            return cls(labels, values, **details)
        array, present = np.zeros(len(labels), values.dtype), np.zeros(len(labels), bool)
        array[indices], present[indices] = values, True
        return cls(labels, array, present, **details)

    @cached_property
    def vector(self) -> Vector:
        """The values as a GraphBLAS vector over the graph's rows."""
        rows = self._rows()
        return Vector.from_coo(rows, widened(self.array[rows]), size=len(self.array))

    def _rows(self) -> np.ndarray:
        return np.arange(len(self.array)) if self.present is None else np.flatnonzero(self.present)

    def _shown(self, rows: np.ndarray) -> np.ndarray:
        values = self.array[rows]
        return self.vertex_index.take(values) if self.names_vertices else widened(values)

    def _pairs(self, rows: np.ndarray) -> Iterator[tuple[Any, Any]]:
        return zip(self.vertex_index.take(rows).tolist(), self._shown(rows).tolist(), strict=True)

    def __getitem__(self, label: Hashable) -> Any:
        row = self.vertex_index.index(label)
        if self.present is not None and not self.present[row]:
            raise VertexNotFound(label, "was not reached")
        value = self.array.item(row)
        return self.vertex_index[value] if self.names_vertices else value

    def _each_key(self) -> Iterator[Any]:
        return iter(self.vertex_index.take(self._rows()).tolist())

    def __len__(self) -> int:
        return len(self.array) if self.present is None else int(np.count_nonzero(self.present))

    def items(self) -> ItemsView[Any, Any]:
        return _Items(self)

    def values(self) -> ValuesView[Any]:
        return _Values(self)

    def _values(self) -> np.ndarray:
        return self._shown(self._rows())

    def _kind(self) -> str:
        return "vertices"

    def _codes(self, places: np.ndarray | None = None) -> np.ndarray:
        return self._rows() if places is None else places[self._rows()]

    def _with_booleans(
        self, holds: np.ndarray, name: str, codes: np.ndarray | None = None
    ) -> "VertexMap":
        rows = self._rows() if codes is None else codes
        array, present = np.zeros(len(self.array), bool), np.zeros(len(self.array), bool)
        array[rows], present[rows] = holds, True
        mask = VertexMap(
            self.vertex_index,
            array,
            None if present.all() else present,
            name=name,
            converged=self.converged,
            method=self.method,
        )
        mask._is_comparison = True
        return mask

    def _is_mask(self) -> bool:
        return self._is_comparison  # `if frontier:` asks of any other whether it is empty

    def path_to(self, vertex: Hashable) -> list[Any]:
        """The labels on a shortest route from the search's source to `vertex`, or `NoPathError`."""
        if self.routes is None:
            raise ArgumentError(
                f"this {self.name} has no routes; shortest_paths, bfs_levels and bfs_parents do"
            )
        route = self.routes.to(self.vertex_index.index(vertex))
        if route is None:
            raise NoPathError(self.vertex_index[self.routes.start], vertex)
        return self.vertex_index.take(route).tolist()

    def top(self, k: int = 10) -> list[tuple[Any, Any]]:
        """The k pairs (label, value) of greatest value. Ties keep the order of `G.labels`."""
        if not isinstance(k, int | np.integer) or k < 0:
            raise ArgumentError(f"k must be an integer, 0 or more, not {k!r}")
        rows = self._rows()[::-1]
        return list(self._pairs(rows[np.argsort(self.array[rows], kind="stable")[::-1][:k]]))

    def to_numpy(self, fill: Any = None) -> np.ndarray:
        """A new array in the order of `G.labels`. Absent vertices get `fill`, by default NaN."""
        rows = self._rows()
        values = self._shown(rows)
        if len(rows) == len(self.array):
            return values
        filled = filled_array(len(self.array), values.dtype, np.nan if fill is None else fill)
        filled[rows] = values
        return filled

    def columns(self) -> tuple[np.ndarray, np.ndarray]:
        """The labels and the values as new arrays, without the absent vertices."""
        rows = self._rows()
        return self.vertex_index.take(rows), self._shown(rows)

    def to_pandas(self) -> Any:
        """A Series indexed by label, without the absent vertices."""
        pandas, (labels, values) = import_extra("pandas", "pandas"), self.columns()
        index = pandas.Index(labels, name="vertex", tupleize_cols=False)
        return pandas.Series(values, index=index, name=self.name)

    def _title(self) -> str:
        return f"{self.name} of {len(self):,} vertices{'' if self.converged else ', not converged'}"

    def __repr__(self) -> str:
        return as_text(self, self._title(), self._pairs(self._rows()[:SHOWN]))

    def _repr_html_(self) -> str:
        return as_html(
            self, self._title(), ("vertex", self.name), self._pairs(self._rows()[:SHOWN])
        )


class _Items(ItemsView[Any, Any]):
    _mapping: VertexMap

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return self._mapping._pairs(self._mapping._rows())


class _Values(ValuesView[Any]):
    _mapping: VertexMap

    def __iter__(self) -> Iterator[Any]:
        return iter(self._mapping._values().tolist())


class Partition(VertexMap):
    """A VertexMap from every vertex to its cluster."""

    @cached_property
    def count(self) -> int:
        """The number of clusters."""
        return int(np.count_nonzero(np.bincount(self.array)))

    def groups(self) -> list[set[Any]]:
        """The clusters as sets of labels, largest first."""
        members = iter(self.vertex_index.take(np.argsort(self.array, kind="stable")).tolist())
        groups = [set(islice(members, size)) for size in np.bincount(self.array).tolist() if size]
        return sorted(groups, key=len, reverse=True)

    def _title(self) -> str:
        return f"{super()._title()}, {self.count:,} distinct"
