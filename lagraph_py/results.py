"""What algorithms return: read-only mappings that speak in vertex labels."""

import html
from collections.abc import Hashable, ItemsView, Iterable, Iterator, Mapping, ValuesView
from functools import cached_property
from itertools import islice
from typing import Any, Self

import numpy as np
from graphblas import Matrix, Vector

from .errors import ArgumentError, VertexNotFound, import_extra
from .graph.columns import read_only
from .graph.labels import Labels
from .resources import require_memory

_SHOWN = 6  # entries in a repr


class VertexMap(Mapping[Any, Any]):
    """A read-only mapping from vertex label to Python scalar. An unreached vertex is absent.

    `array` has a value for every row of the graph's matrix, meaningful where `present` (None if
    everywhere). With `names_vertices`, the values are rows too, and are shown as labels.
    Iterative algorithms set `iterations` and `converged`.
    """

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
    ) -> None:
        self.vertex_index, self.array, self.present = labels, read_only(array), present
        self.name, self.names_vertices = name, names_vertices
        self.iterations, self.converged = iterations, converged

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
        return Vector.from_coo(rows, _widened(self.array[rows]), size=len(self.array))

    def _rows(self) -> np.ndarray:
        return np.arange(len(self.array)) if self.present is None else np.flatnonzero(self.present)

    def _shown(self, rows: np.ndarray) -> np.ndarray:
        values = self.array[rows]
        return self.vertex_index.take(values) if self.names_vertices else _widened(values)

    def _pairs(self, rows: np.ndarray) -> Iterator[tuple[Any, Any]]:
        return zip(self.vertex_index.take(rows).tolist(), self._shown(rows).tolist(), strict=True)

    def __getitem__(self, label: Hashable) -> Any:
        row = self.vertex_index.index(label)
        if self.present is not None and not self.present[row]:
            raise VertexNotFound(label, "was not reached")
        value = self.array.item(row)
        return self.vertex_index[value] if self.names_vertices else value

    def __iter__(self) -> Iterator[Any]:
        return iter(self.vertex_index.take(self._rows()).tolist())

    def __len__(self) -> int:
        return len(self.array) if self.present is None else int(np.count_nonzero(self.present))

    def items(self) -> ItemsView[Any, Any]:
        return _Items(self)

    def values(self) -> ValuesView[Any]:
        return _Values(self)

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
        filled = _filled(len(self.array), values.dtype, np.nan if fill is None else fill)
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
        return _text(self, self._title(), self._pairs(self._rows()[:_SHOWN]))

    def _repr_html_(self) -> str:
        return _html(self, self._title(), ("vertex", self.name), self._pairs(self._rows()[:_SHOWN]))


class _Items(ItemsView[Any, Any]):
    _mapping: VertexMap

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return self._mapping._pairs(self._mapping._rows())


class _Values(ValuesView[Any]):
    _mapping: VertexMap

    def __iter__(self) -> Iterator[Any]:
        return iter(self._mapping._shown(self._mapping._rows()).tolist())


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


class PairMap(Mapping[tuple[Any, Any], Any]):
    """A read-only mapping from (source, target) to distance. An unreachable pair is absent.

    `array` has a row for each of `sources` (rows of the graph's matrix), and `absent` where there
    is no path.
    """

    def __init__(
        self, labels: Labels, sources: np.ndarray, array: np.ndarray, absent: float, name: str
    ) -> None:
        self.vertex_index, self._sources, self.name = labels, sources, name
        self.array, self._absent = read_only(array), absent
        self._row_of = {source: row for row, source in enumerate(sources.tolist())}

    @property
    def sources(self) -> np.ndarray:
        """The label of each row. The columns follow `G.labels`."""
        return self.vertex_index.take(self._sources)

    @cached_property
    def matrix(self) -> Matrix:
        """The distances as a GraphBLAS matrix, with one row per source."""
        if self.array.size == 0:
            return Matrix(_widened(self.array).dtype, *self.array.shape)
        require_memory(18 * self.array.size, "the distances as a GraphBLAS matrix")
        return Matrix.from_dense(_widened(self.array), missing_value=self._absent)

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
        return VertexMap(self.vertex_index, values, values != self._absent, name=self.name)

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        for row in self._row_of:
            source = self.vertex_index[row]
            yield from ((source, target) for target in self.row(source))

    def __len__(self) -> int:
        return sum(
            int(np.count_nonzero(self.array[r] != self._absent)) for r in self._row_of.values()
        )

    def to_numpy(self, fill: Any = np.inf) -> np.ndarray:
        """A new array with one row per source, and `fill` where there is no path."""
        require_memory(9 * self.array.size, "a copy of the distances")
        filled = _filled(self.array.shape, _widened(self.array[:0]).dtype, fill)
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
        return _text(self, self._title(), islice(self.items(), _SHOWN))

    def _repr_html_(self) -> str:
        return _html(self, self._title(), ("pair", self.name), islice(self.items(), _SHOWN))


def dense(vector: Vector) -> np.ndarray:
    """A vector of any length as an array, with 0 where it has no entry."""
    return vector.to_dense(0) if vector.size else np.zeros(0, vector.dtype.np_type)


def _widened(values: np.ndarray) -> np.ndarray:
    """Kernels count in 32 bits; users and GraphBLAS's fast paths get 64."""
    return values.astype(np.int64) if values.dtype in (np.int32, np.uint32) else values


def _filled(shape: int | tuple[int, ...], dtype: np.dtype, fill: Any) -> np.ndarray:
    numeric = isinstance(fill, int | float | np.number) and dtype.kind != "O"
    numeric = numeric and not (dtype.kind == "u" and fill < 0)
    return np.full(shape, fill, np.result_type(dtype, fill) if numeric else object)


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else repr(value)


def _text(result: Mapping[Any, Any], title: str, pairs: Iterable[tuple[Any, Any]]) -> str:
    shown = [f"{key!r}: {_short(value)}" for key, value in pairs]
    more = ", ..." if len(result) > len(shown) else ""
    return f"<{type(result).__name__}: {title} {{{', '.join(shown)}{more}}}>"


def _html(
    result: Mapping[Any, Any], title: str, heads: tuple[str, str], pairs: Iterable[tuple[Any, Any]]
) -> str:
    def row(cells: Iterable[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

    rows = [row((str(key), _short(value)), "td") for key, value in pairs]
    more = row("……", "td") if len(result) > len(rows) else ""
    return (
        f"<p><b>{type(result).__name__}</b>: {html.escape(title)}</p>"
        f"<table>{row(heads, 'th')}{''.join(rows)}{more}</table>"
    )
