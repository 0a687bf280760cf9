"""The two-way map between users' vertex labels and the indices 0..n-1 of matrices."""

from collections.abc import Hashable, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from ..errors import ArgumentError, TooLargeError, VertexNotFound
from ..resources import require_memory
from .columns import as_column, missing, read_only, same_values

MAX_VERTICES = 2**31 - 1
_MAX_SEARCHED = 50_000  # labels among which a near one is looked for, in about a second
_BYTES_PER_VERTEX = 48  # row pointers, degrees, labels and one result


def require_room(vertices: int, edges: int = 0) -> None:
    """Raise `TooLargeError` unless a graph of this size can be built."""
    purpose = f"a graph of {vertices:,} vertices and {edges:,} edges"
    require_memory(_BYTES_PER_VERTEX * vertices + 32 * edges, purpose)
    if vertices > MAX_VERTICES:
        raise TooLargeError(f"{purpose} passes the limit of {MAX_VERTICES:,} vertices")


class Labels:
    """Distinct labels by index. `Labels(n)` is 0..n-1; `Labels(array)` takes the array over."""

    def __init__(self, labels: int | np.ndarray) -> None:
        self._given = read_only(labels) if isinstance(labels, np.ndarray) else None
        self._count = len(labels) if isinstance(labels, np.ndarray) else int(labels)
        require_room(self._count)
        if self._given is not None and self._given.dtype.kind in "iu" and self.is_sorted:
            ends = self._given[:1].tolist() + self._given[-1:].tolist()
            if ends in ([], [0, self._count - 1]):
                self._given = None

    @classmethod
    def checked(cls, labels: Iterable[Hashable], count: int) -> "Labels":
        """Copy a user's labels for `count` vertices, in the order given."""
        array = _label_column(labels, "labels").copy()
        if len(array) != count:
            raise ArgumentError(f"labels has {len(array)} entries for {count} vertices")
        distinct, (indices,) = cls.encode(array)
        if len(distinct) != count:
            repeated = distinct[int(np.bincount(indices).argmax())]
            raise ArgumentError(f"labels must be distinct, but {repeated!r} is repeated")
        return cls(array)

    @classmethod
    def encode(cls, *sequences: Iterable[Hashable]) -> tuple["Labels", list[np.ndarray]]:
        """Collect the labels in the sequences, and return each sequence as uint32 indices.

        Labels are sorted, or in order of appearance if they cannot be compared.
        """
        columns = [_label_column(sequence, "vertex labels") for sequence in sequences]
        filled = [column for column in columns if len(column)]
        if filled and np.result_type(*filled).kind in "iu":
            labels, indices = _encode_integers(columns, filled)
        else:
            labels, indices = _encode_objects([column.tolist() for column in columns])
        return cls(labels), indices

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> Any:
        """The label at an index, as a Python object."""
        return int(index) if self._given is None else self._given.item(index)

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self._count if self._given is None else self._given,)

    @property
    def is_range(self) -> bool:
        """Whether every label equals its index."""
        return self._given is None

    @cached_property
    def array(self) -> np.ndarray:
        return read_only(np.arange(self._count)) if self._given is None else self._given

    @cached_property
    def is_sorted(self) -> bool:
        try:
            return self._given is None or bool((self._given[1:] > self._given[:-1]).all())
        except TypeError:
            return False

    @cached_property
    def order(self) -> np.ndarray:
        """The indices by ascending label; 0..n-1 if labels cannot be compared."""
        if not self.is_sorted:
            with suppress(TypeError):
                return np.argsort(self.array)
        return np.arange(self._count)

    @cached_property
    def _index_of(self) -> dict[Hashable, int]:
        return {label: index for index, label in enumerate(self.array.tolist())}

    def take(self, indices: np.ndarray) -> np.ndarray:
        """The labels at some indices, as a new array."""
        return indices.astype(np.int64) if self._given is None else self._given[indices]

    def find(self, label: Any) -> int | None:
        """The index of a label, or None."""
        if self._given is None and isinstance(label, int | np.integer):
            return int(label) if 0 <= label < self._count else None
        try:
            return self._index_of.get(label)
        except TypeError:  # unhashable
            return None

    def index(self, label: Any) -> int:
        """The index of a label, or `VertexNotFound`."""
        found = self.find(label)
        if found is None:
            hint = f", whose labels look like {self[0]!r}" if self._count else ", which is empty"
            error = VertexNotFound(label, "is not in the graph" + hint)
            if self._given is not None and self._count <= _MAX_SEARCHED:
                error.among = self._given
            raise error
        return found

    def indices(self, labels: Iterable[Hashable]) -> np.ndarray:
        if isinstance(labels, str) or not isinstance(labels, Iterable):
            raise ArgumentError(f"expected a list of vertices, such as [{labels!r}]")
        if isinstance(labels, np.ndarray) and labels.ndim == 1 and labels.dtype.kind == "i":
            return self._indices_of_integers(labels)
        return np.fromiter(map(self.index, labels), dtype=np.int64)

    def _indices_of_integers(self, labels: np.ndarray) -> np.ndarray:
        if self._count and self.array.dtype.kind == "i" and self.is_sorted:
            places = labels if self.is_range else np.searchsorted(self.array, labels)
            places = places.astype(np.int64).clip(0, self._count - 1)
            if np.array_equal(self.array[places], labels):
                return places
        return np.fromiter(map(self.index, labels.tolist()), dtype=np.int64)

    def places_of(self, other: "Labels") -> np.ndarray | None:
        """The index here of each of the other's labels; None unless both have the same labels."""
        if len(other) != len(self):
            return None
        if other is self or same_values(self.array, other.array):
            return np.arange(len(self))
        try:
            return self.indices(other.array)
        except VertexNotFound:
            return None


def _label_column(labels: Iterable[Hashable], name: str) -> np.ndarray:
    """An integer or object array. Whole floats, as pandas makes of integers, become integers."""
    column = as_column(labels, name)
    if column.dtype.kind in "iu" or (column.dtype.kind == "O" and set(map(type, column)) == {str}):
        return column
    absent = missing(column)
    if absent.any():
        position = int(absent.argmax())
        raise ArgumentError(f"{name} have a missing value at position {position}")
    if column.dtype.kind == "f" and ((np.floor(column) == column) & (abs(column) <= 2**53)).all():
        return column.astype(np.int64)
    if column.dtype.str[1:] in ("M8[ns]", "m8[ns]"):  # as objects, these would be integers
        coarse = column.astype(f"{column.dtype.kind}8[us]")
        return coarse.astype(object) if (coarse == column).all() else np.fromiter(column, object)
    return column.astype(object)


def _encode_integers(
    columns: list[np.ndarray], filled: list[np.ndarray]
) -> tuple[np.ndarray, list[np.ndarray]]:
    low, high = min(int(c.min()) for c in filled), max(int(c.max()) for c in filled)
    if low >= 0 and high < 4 * sum(map(len, filled)):  # a table is cheaper than a sort
        present = np.zeros(high + 1, dtype=bool)
        for column in filled:
            present[column] = True
        table = np.cumsum(present, dtype=np.uint32) - np.uint32(1)
        return np.flatnonzero(present), [table[c] if len(c) else table[:0] for c in columns]
    dtype = np.uint64 if high >= 2**63 else np.int64
    labels, inverse = np.unique(np.concatenate(filled).astype(dtype), return_inverse=True)
    return labels, np.split(inverse.astype(np.uint32), np.cumsum([len(c) for c in columns[:-1]]))


def _encode_objects(columns: list[list[Any]]) -> tuple[np.ndarray, list[np.ndarray]]:
    try:
        distinct = list(dict.fromkeys(chain(*columns)))
    except TypeError as error:
        raise ArgumentError(f"vertex labels must be hashable: {error}") from None
    try:
        distinct = sorted(distinct)
    except TypeError:
        # The last two sequences are sources and targets, which appear edge by edge.
        listed = chain.from_iterable(columns[:-2])
        by_edge = chain.from_iterable(zip(*columns[-2:], strict=False))
        distinct = list(dict.fromkeys(chain(listed, by_edge, chain.from_iterable(columns))))
    index_of = {label: index for index, label in enumerate(distinct)}
    indices = [np.fromiter(map(index_of.__getitem__, c), np.uint32, len(c)) for c in columns]
    return _label_column(distinct, "vertex labels"), indices
