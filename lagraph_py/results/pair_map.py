"""A distance for each source and target."""

from collections.abc import Hashable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import VertexNotFound, import_extra
from ..graph.columns import read_only
from ..graph.labels import Labels
from ..resources import require_memory
from .base import Result
from .values import SHOWN, as_html, as_text, filled_array, widened
from .vertex_map import VertexMap


class PairMap(Result[tuple[Any, Any]]):
    """A read-only mapping from (source, target) to distance. An unreachable pair is absent.

    `array` has a row for each of `sources` (rows of the graph's matrix), and `absent` where there
    is no path. `method` says what ran. NumPy sees the distances of the reachable pairs, in one
    dimension; `to_numpy` gives the whole table.
    """

    header = ("source", "target", "value")
    method: str | None = None  # None if no algorithm made it, or an older release did

    def __init__(
        self,
        labels: Labels,
        sources: np.ndarray,
        array: np.ndarray,
        absent: float,
        name: str,
        method: str | None = None,
    ) -> None:
        self.vertex_index = labels
        self.array = read_only(array)
        self.name = name
        self.method = method
        self._sources = sources
        self._absent = absent
        self._row_of = {source: row for row, source in enumerate(sources.tolist())}

    @property
    def sources(self) -> np.ndarray:
        """The label of each row. The columns follow `G.labels`."""
        return self.vertex_index.take(self._sources)

    @cached_property
    def matrix(self) -> Matrix:
        """The distances as a GraphBLAS matrix, with one row per source."""
        if self.array.size == 0:
            return Matrix(widened(self.array).dtype, *self.array.shape)
        require_memory(18 * self.array.size, "the distances as a GraphBLAS matrix")
        return Matrix.from_dense(widened(self.array), missing_value=self._absent)

    def __getitem__(self, pair: tuple[Hashable, Hashable]) -> Any:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise KeyError(f"expected a pair (source, target), not {pair!r}")
        source, target = pair
        row = self._row_of.get(self.vertex_index.index(source))
        if row is None:
            raise VertexNotFound(source, "is not among the sources")
        value = self.array.item(row, self.vertex_index.index(target))
        if value == self._absent:
            raise VertexNotFound(target, f"is not reachable from {source!r}")
        return value

    def row(self, source: Hashable) -> VertexMap:
        """The distances from one source."""
        self[source, source]  # raises unless it is a source
        values = self.array[self._row_of[self.vertex_index.index(source)]]
        reached = values != self._absent
        return VertexMap(self.vertex_index, values, reached, name=self.name, method=self.method)

    def _each_key(self) -> Iterator[tuple[Any, Any]]:
        for row in self._row_of:
            source = self.vertex_index[row]
            yield from ((source, target) for target in self.row(source))

    def __len__(self) -> int:
        return sum(
            int(np.count_nonzero(self.array[r] != self._absent)) for r in self._row_of.values()
        )

    def _distinct_rows(self) -> np.ndarray:
        """The rows in the order of iteration, in which a repeated source counts once."""
        return np.fromiter(self._row_of.values(), np.int64)

    def _distances(self, rows: np.ndarray) -> np.ndarray:
        require_memory(21 * self.array.size, "a copy of the distances")
        table = self.array[rows]
        return widened(table[table != self._absent])

    def _columns(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        require_memory(56 * self.array.size, "the distances as a table")
        places, targets = np.nonzero((self.array != self._absent)[rows])
        return self.sources[rows][places], self.vertex_index.take(targets), self._distances(rows)

    def _values(self) -> np.ndarray:
        return self._distances(self._distinct_rows())

    def _table(self) -> tuple[np.ndarray, ...]:
        return self._columns(np.arange(len(self.array)))  # as in a file: a source may repeat

    def columns(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The sources, the targets and the distances of the reachable pairs, as new arrays."""
        return self._columns(self._distinct_rows())

    def to_numpy(self, fill: Any = np.inf) -> np.ndarray:
        """A new array with one row per source, and `fill` where there is no path."""
        require_memory(9 * self.array.size, "a copy of the distances")
        filled = filled_array(self.array.shape, widened(self.array[:0]).dtype, fill)
        np.copyto(filled, self.array, where=self.array != self._absent)
        return filled

    def to_pandas(self) -> Any:
        """A DataFrame of sources by targets, with infinity where there is no path."""
        pandas = import_extra("pandas", "pandas")
        return pandas.DataFrame(
            self.to_numpy(),
            index=pandas.Index(self.sources, name="source", tupleize_cols=False),
            columns=pandas.Index(self.vertex_index.array, name="target", tupleize_cols=False),
        )

    def _title(self) -> str:
        return f"{self.name} from {len(self._sources):,} to {len(self.vertex_index):,} vertices"

    def __repr__(self) -> str:
        return as_text(self, self._title(), islice(self.items(), SHOWN))

    def _repr_html_(self) -> str:
        return as_html(self, self._title(), ("pair", self.name), islice(self.items(), SHOWN))
