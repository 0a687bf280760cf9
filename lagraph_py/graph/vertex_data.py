"""Named columns of data on a graph's vertices."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..errors import ArgumentError
from .columns import NamedColumns, as_column, missing, read_only
from .labels import Labels


class VertexData(NamedColumns):
    """A read-only mapping from column name to one value per vertex, in the order of `G.labels`.

    A vertex without a value has NaN among numbers, and otherwise None. `partitions` names the
    columns that came from a Partition, whose numbers are names of clusters and not amounts.
    """

    def __init__(
        self, columns: Mapping[str, np.ndarray] | None = None, partitions: Iterable[str] = ()
    ) -> None:
        self._columns = {name: read_only(column) for name, column in (columns or {}).items()}
        self.partitions = frozenset(partitions)

    def __getitem__(self, name: str) -> np.ndarray:
        if name not in self._columns:
            raise KeyError(self._lack_of(name))
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __reduce__(self) -> tuple[Any, ...]:
        return VertexData, (self._columns, self.partitions)

    def _lack_of(self, name: str) -> str:
        return f"the graph has no vertex column {name!r} (it has {list(self) or 'none'})"

    def named(self, name: str) -> np.ndarray:
        """The column that an argument names, or `ArgumentError`."""
        if name not in self._columns:
            raise ArgumentError(f"{self._lack_of(name)}; add one with with_vertex_data")
        return self._columns[name]

    def take(self, rows: np.ndarray) -> "VertexData":
        """The data of some vertices, in the order given."""
        return VertexData({name: column[rows] for name, column in self.items()}, self.partitions)

    def updated(self, labels: Labels, given: Mapping[str, Any]) -> "VertexData":
        """With copies of the given columns added or replaced. None removes a column."""
        columns = dict(self._columns)
        for name, values in given.items():
            if values is None:
                self.named(name)
                del columns[name]
            else:
                columns[name] = with_gaps(_column(labels, values, name))
        partitions = {name for name, values in given.items() if hasattr(values, "groups")}
        return VertexData(columns, self.partitions - given.keys() | partitions)


def with_gaps(column: np.ndarray) -> np.ndarray:
    """With NaN for a missing number and None for another missing object, never pandas.NA."""
    if column.dtype.kind != "O" or not (absent := missing(column)).any():
        return column
    known = as_column(column[~absent], "a column")
    known = known if known.dtype.kind in "iuf" else column[~absent]
    return spread(known, np.flatnonzero(~absent), len(column))


def _column(labels: Labels, values: Any, name: str) -> np.ndarray:
    # Results are known by their attributes, because results/ builds on this package.
    if hasattr(values, "vertex_index"):
        if not hasattr(values, "present"):
            raise ArgumentError(
                f"{name} must have a value for each vertex, unlike this {type(values).__name__}"
            )
        places = labels.places_of(values.vertex_index)
        if places is None:
            raise ArgumentError(
                f"{name} is a result of another graph, with other vertices; to match them by "
                "label, pass a dict of those that this graph has"
            )
        rows = places if values.present is None else places[values.present]
        return spread(values.columns()[1], rows, len(labels))
    if hasattr(values, "items"):
        known = dict(values.items())
        return spread(as_column(known.values(), name), labels.indices(known), len(labels))
    if isinstance(values, set | frozenset):
        raise ArgumentError(f"{name} is a set, which has no order; pass a mapping or a sequence")
    column = as_column(values, name)
    if len(column) != len(labels):
        raise ArgumentError(f"{name} has {len(column)} values for {len(labels)} vertices")
    return column.copy()


def spread(values: np.ndarray, rows: np.ndarray, size: int) -> np.ndarray:
    """A new column with the values at distinct rows, and a missing value elsewhere."""
    kind = values.dtype.kind
    if len(rows) == size:
        column = np.empty(size, values.dtype)
    elif kind == "f" or (kind in "iu" and (abs(values.astype(np.float64)) < 2**53).all()):
        column = np.full(size, np.nan)
    else:
        column = np.full(size, None, values.dtype if kind in "Mm" else object)
    column[rows] = values
    return column
