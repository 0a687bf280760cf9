"""A value for each edge, or for each of some pairs of vertices."""

from collections.abc import Hashable, ItemsView, Iterator, ValuesView
from functools import cached_property
from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import ArgumentError, import_extra
from ..graph.columns import read_only
from ..graph.labels import Labels
from ..graph.pairs import pair_keys
from .masks import Comparable
from .values import SHOWN, as_html, as_text, widened


class EdgeMap(Comparable[tuple[Any, Any]]):
    """A read-only mapping from (u, v) to Python scalar.

    If undirected, an edge counts once and is found in either order. `ends` holds the two vertex
    indices of each distinct pair, and `array` its value. `method` says what ran. Comparing with a
    number gives an EdgeMap of Booleans, which `Graph.filter_edges` takes. NumPy sees the values.

    >>> ends = np.array([0, 1]), np.array([1, 2])
    >>> lengths = EdgeMap(Labels(3), *ends, np.array([5, 1]), directed=False)
    >>> lengths[1, 0], dict(lengths > 2)
    (5, {(0, 1): True, (1, 2): False})
    """

    header = ("source", "target", "value")

    def __init__(
        self,
        labels: Labels,
        rows: np.ndarray,
        columns: np.ndarray,
        array: np.ndarray,
        *,
        directed: bool,
        name: str = "value",
        method: str | None = None,
    ) -> None:
        self.vertex_index = labels
        self.ends = read_only(rows.view()), read_only(columns.view())
        self.array = read_only(array)
        self.directed = directed
        self.name = name
        self.method = method

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        for end in self.ends:
            read_only(end)

    @cached_property
    def matrix(self) -> Matrix:
        """The values as a GraphBLAS matrix over the graph's rows; symmetric if undirected."""
        (rows, columns), values, size = self.ends, widened(self.array), len(self.vertex_index)
        if not self.directed:
            apart = rows != columns
            rows, columns = np.r_[rows, columns[apart]], np.r_[columns, rows[apart]]
            values = np.concatenate([values, values[apart]])
        return Matrix.from_coo(rows, columns, values, nrows=size, ncols=size)

    @cached_property
    def _sorted(self) -> tuple[np.ndarray, np.ndarray]:
        keys = self._codes()
        order = np.argsort(keys, kind="stable")
        return keys[order], order

    def __getitem__(self, pair: tuple[Hashable, Hashable]) -> Any:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise KeyError(f"expected a pair (u, v), not {pair!r}")
        u, v = map(self.vertex_index.index, pair)
        key = u << 32 | v if self.directed or u <= v else v << 32 | u
        keys, order = self._sorted
        place = keys.searchsorted(key)
        if place == len(keys) or keys[place] != key:
            raise KeyError(f"the pair {pair!r} has no {self.name}")
        return self.array.item(order[place])

    def _keys(self, chosen: np.ndarray | slice = slice(None)) -> Iterator[tuple[Any, Any]]:
        sources, targets = (self.vertex_index.take(end[chosen]).tolist() for end in self.ends)
        return zip(sources, targets, strict=True)

    def _pairs(self, chosen: np.ndarray | slice = slice(None)) -> Iterator[tuple[Any, Any]]:
        return zip(self._keys(chosen), self.array[chosen].tolist(), strict=True)

    def _each_key(self) -> Iterator[tuple[Any, Any]]:
        return self._keys()

    def __len__(self) -> int:
        return len(self.array)

    def items(self) -> ItemsView[Any, Any]:
        return _Items(self)

    def values(self) -> ValuesView[Any]:
        return _Values(self)

    def _values(self) -> np.ndarray:
        return widened(self.array.copy())

    def _kind(self) -> str:
        return "directed edges" if self.directed else "undirected edges"

    def _codes(self, places: np.ndarray | None = None) -> np.ndarray:
        rows, columns = self.ends if places is None else (places[end] for end in self.ends)
        return pair_keys(rows, columns, self.directed)

    def _with_booleans(
        self, holds: np.ndarray, name: str, codes: np.ndarray | None = None
    ) -> "EdgeMap":
        rows, columns = self.ends if codes is None else np.divmod(codes, 1 << 32)
        labels, directed, method = self.vertex_index, self.directed, self.method
        return EdgeMap(labels, rows, columns, holds, directed=directed, name=name, method=method)

    def top(self, k: int = 10) -> list[tuple[Any, Any]]:
        """The k items ((u, v), value) of greatest value. Ties keep the order of the pairs."""
        if not isinstance(k, int | np.integer) or k < 0:
            raise ArgumentError(f"k must be an integer, 0 or more, not {k!r}")
        from_last = np.argsort(self.array[::-1], kind="stable")[::-1][:k]
        return list(self._pairs(len(self) - 1 - from_last))

    def columns(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The sources, the targets and the values, as new arrays."""
        sources, targets = map(self.vertex_index.take, self.ends)
        return sources, targets, self._values()

    def to_numpy(self) -> np.ndarray:
        """The values as a new array, in the order of iteration. Matplotlib looks for this name."""
        return self._values()

    def to_pandas(self) -> Any:
        """A Series indexed by source and target."""
        pandas, (*ends, values) = import_extra("pandas", "pandas"), self.columns()
        index = pandas.MultiIndex.from_arrays(ends, names=["source", "target"])
        return pandas.Series(values, index=index, name=self.name)

    def _title(self) -> str:
        return f"{self.name} of {len(self):,} {'pair' if len(self) == 1 else 'pairs'}"

    def __repr__(self) -> str:
        return as_text(self, self._title(), self._pairs(slice(SHOWN)))

    def _repr_html_(self) -> str:
        return as_html(self, self._title(), ("pair", self.name), self._pairs(slice(SHOWN)))


class _Items(ItemsView[Any, Any]):
    _mapping: EdgeMap

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return self._mapping._pairs()


class _Values(ValuesView[Any]):
    _mapping: EdgeMap

    def __iter__(self) -> Iterator[Any]:
        return iter(self._mapping.array.tolist())
