"""What all results share: NumPy and Arrow see their values, and never their labels."""

import sys
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np

from ..errors import ArgumentError
from ..graph.columns import arrow_column, read_only

Key = TypeVar("Key")

_CACHED = ("vector", "matrix", "_sorted")

# These want an array, but loop over it and never ask for `__array__`. No protocol tells them from
# a loop over keys, so they are known by name. Otherwise a bar chart would show integer labels.
_LOOPS_OVER_VALUES = {
    ("matplotlib.axes._axes", "_convert_dx"),  # bar and barh
    ("pandas.core.common", "convert_to_list_like"),  # Categorical and MultiIndex.from_arrays
}


class Result(Mapping[Key, Any]):
    """A mapping that is, as an array, its values in the order of iteration.

    Without `__array__`, NumPy and all that builds on it would take the keys.
    """

    header: ClassVar[tuple[str, ...]]  # the names of `columns()` in a table
    array: np.ndarray
    name: str

    @abstractmethod
    def columns(self) -> tuple[np.ndarray, ...]:
        """The labels and then the values, as new arrays in the order of iteration."""

    @abstractmethod
    def _values(self) -> np.ndarray:
        """The last of `columns()`, without the work of making the others."""

    @abstractmethod
    def _each_key(self) -> Iterator[Key]:
        """The labels, or the pairs of labels, one at a time."""

    def __iter__(self) -> Iterator[Key]:
        caller = sys._getframe(1)
        if (caller.f_globals.get("__name__"), caller.f_code.co_name) in _LOOPS_OVER_VALUES:
            return iter(self._values())
        return self._each_key()

    def _table(self) -> tuple[np.ndarray, ...]:
        return self.columns()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        if copy is False:
            raise ValueError(f"a {type(self).__name__} gives its values only as a copy")
        return np.asarray(self._values(), dtype)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        written = inputs[:1] if method == "at" else options.get("out", ())
        if any(isinstance(target, Result) for target in written):
            raise ArgumentError("a result is read-only; np.array(result) is a copy to write to")
        results = [operand for operand in inputs if isinstance(operand, Result)]
        if method == "__call__" and not all(results[0]._lines_up(x) for x in results[1:]):
            raise ArgumentError(
                "these results do not have the same keys in the same order, so their values do "
                "not line up; .to_pandas() matches them by label"
            )
        options = {name: _unwrapped(option) for name, option in options.items()}
        return getattr(ufunc, method)(*map(_unwrapped, inputs), **options)

    def _lines_up(self, other: "Result[Any]") -> bool:
        if self.header != other.header:
            return False
        return all(map(np.array_equal, self.columns()[:-1], other.columns()[:-1]))

    def __arrow_array__(self, type: Any = None) -> Any:
        values = arrow_column(self._values())
        return values if type is None else values.cast(type)

    def to_arrow(self) -> Any:
        """The PyArrow table that `write` would save: a row for each key, with its value."""
        import pyarrow

        return pyarrow.table(list(map(arrow_column, self._table())), list(self.header))

    def __getstate__(self) -> dict[str, Any]:
        return {name: held for name, held in vars(self).items() if name not in _CACHED}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        read_only(self.array)


def _unwrapped(operand: Any) -> Any:
    return np.asarray(operand) if isinstance(operand, Result) else operand
