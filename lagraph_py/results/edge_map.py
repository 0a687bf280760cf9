"""A value for each edge, or for each of some pairs of vertices."""

import operator
from collections.abc import Callable, Hashable, ItemsView, Iterator, Mapping, ValuesView
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from graphblas import Matrix

from ..errors import ArgumentError, import_extra
from ..graph.columns import read_only
from ..graph.labels import Labels
from ..graph.pairs import pair_keys
from .values import SHOWN, as_html, as_text, widened


class EdgeMap(Mapping[tuple[Any, Any], Any]):
    """A read-only mapping from (u, v) to Python scalar.

    If undirected, an edge counts once and is found in either order. `ends` holds the two vertex
    indices of each distinct pair, and `array` its value. `method` says what ran. Comparing with a
    number gives an EdgeMap of Booleans, which `Graph.filter_edges` takes.

    >>> ends = np.array([0, 1]), np.array([1, 2])
    >>> lengths = EdgeMap(Labels(3), *ends, np.array([5, 1]), directed=False)
    >>> lengths[1, 0], dict(lengths > 2)
    (5, {(0, 1): True, (1, 2): False})
    """

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the comparison to us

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

    def __getstate__(self) -> dict[str, Any]:
        return {name: x for name, x in vars(self).items() if name not in ("matrix", "_sorted")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        for array in (*self.ends, self.array):
            read_only(array)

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
        keys = pair_keys(*self.ends, self.directed)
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

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return self._keys()

    def __len__(self) -> int:
        return len(self.array)

    def items(self) -> ItemsView[Any, Any]:
        return _Items(self)

    def values(self) -> ValuesView[Any]:
        return _Values(self)

    def _compared(self, compare: Callable[[Any, Any], Any], sign: str, bound: float) -> "EdgeMap":
        if not isinstance(bound, Real):
            return NotImplemented
        holds, name = compare(self.array, bound), f"{self.name} {sign} {bound}"
        return EdgeMap(
            self.vertex_index,
            *self.ends,
            holds,
            directed=self.directed,
            name=name,
            method=self.method,
        )

    def __lt__(self, bound: float) -> "EdgeMap":
        return self._compared(operator.lt, "<", bound)

    def __le__(self, bound: float) -> "EdgeMap":
        return self._compared(operator.le, "<=", bound)

    def __gt__(self, bound: float) -> "EdgeMap":
        return self._compared(operator.gt, ">", bound)

    def __ge__(self, bound: float) -> "EdgeMap":
        return self._compared(operator.ge, ">=", bound)

    def __bool__(self) -> bool:
        if self.array.dtype == bool and len(self):  # `1 < x < 3` would silently mean `x < 3`
            raise ArgumentError(
                "an EdgeMap of Booleans is neither true nor false; combine the arrays, as in "
                "(x.array > 1) & (x.array < 3)"
            )
        return len(self) > 0

    def top(self, k: int = 10) -> list[tuple[Any, Any]]:
        """The k items ((u, v), value) of greatest value. Ties keep the order of the pairs."""
        if not isinstance(k, int | np.integer) or k < 0:
            raise ArgumentError(f"k must be an integer, 0 or more, not {k!r}")
        from_last = np.argsort(self.array[::-1], kind="stable")[::-1][:k]
        return list(self._pairs(len(self) - 1 - from_last))

    def columns(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The sources, the targets and the values, as new arrays."""
        sources, targets = map(self.vertex_index.take, self.ends)
        return sources, targets, widened(self.array.copy())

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
