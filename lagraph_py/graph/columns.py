"""Turn the sequences that users pass into one-dimensional arrays, without changing a value."""

import dataclasses
import datetime
import numbers
from collections import deque
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import scipy.sparse

from ..errors import ArgumentError

_SEQUENCES = (list, tuple, deque)
_SCALARS = (str, bytes, numbers.Number, np.bool_, datetime.date, datetime.timedelta)


def read_only(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array


def as_column(values: Iterable[Any], name: str) -> np.ndarray:
    """Return numbers or dates as a typed array and anything else as objects. It may be a view.

    A result stands for its vertices, so it gives its keys, as any mapping does.
    """
    values = chosen_keys(values)
    if getattr(getattr(values, "dtype", None), "tz", None) is not None:  # pandas, with a time zone
        return np.asarray(values, dtype="datetime64[ns]")
    if isinstance(values, range):
        return np.arange(values.start, values.stop, values.step)
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise ArgumentError(f"{name} must be a sequence, not {type(values).__name__}")
    if is_array_like(values):
        array = np.asarray(values)
        if array.ndim != 1:
            raise ArgumentError(f"{name} must have one dimension, not {array.ndim}")
        if array.dtype.kind != "O":
            return array.astype(object) if array.dtype.kind in "UST" else array
        values = array
    return _narrowest(np.fromiter(values, dtype=object))


def is_array_like(values: Any) -> bool:
    """Whether it holds values by position. A result is an array to NumPy, but goes by label."""
    return hasattr(values, "__array__") and not isinstance(values, Mapping)


def chosen_keys(vertices: Any) -> Any:
    """The labels at which a VertexMap of Booleans is true. Anything else comes back as it is."""
    # A VertexMap is known by its attributes, because results/ builds on this module.
    if not (isinstance(vertices, Mapping) and hasattr(vertices, "present")):
        return vertices
    result: Any = vertices
    if result.array.dtype != bool:
        return result
    labels, is_chosen = result.columns()
    return labels[is_chosen]


def as_edge_column(values: Iterable[Any], name: str) -> np.ndarray:
    """As `as_column`, for a value per listed edge. A mapping would give its keys."""
    if isinstance(values, Mapping):
        raise ArgumentError(
            f"{name} must be a sequence in the order of the edges, not a mapping; look the values "
            "up, as in [result[edge] for edge in zip(sources, targets)]"
        )
    return as_column(values, name)


def arrow_column(column: Any) -> Any:
    """A column as an Arrow array. One that has no single type in Arrow becomes text."""
    import pyarrow as pa

    if isinstance(column, pa.Array | pa.ChunkedArray):
        return column
    try:
        return pa.array(column, from_pandas=column.dtype.kind == "O")
    except (pa.ArrowException, OverflowError, UnicodeError):
        texts = [str(value).encode(errors="backslashreplace").decode() for value in column]
        return pa.array(texts, pa.string(), mask=missing(column))


def _narrowest(objects: np.ndarray) -> np.ndarray:
    kinds = set(map(type, objects))
    if kinds and kinds <= {bool, np.bool_}:
        return objects.astype(bool)
    if all(issubclass(kind, int | np.integer) for kind in kinds):
        low, high = int(objects.min(initial=0)), int(objects.max(initial=0))
        if low >= -(2**63) and high < 2**63:
            return objects.astype(np.int64)
        return objects.astype(np.uint64) if low >= 0 and high < 2**64 else objects
    if all(issubclass(kind, int | float | np.integer | np.floating) for kind in kinds):
        floats = objects.astype(np.float64)
        return floats if ((floats == objects) | np.isnan(floats)).all() else objects
    if kinds == {np.datetime64}:
        return np.array(objects.tolist())
    if kinds == {datetime.date}:
        return objects.astype("datetime64[D]")
    if kinds == {datetime.datetime} and all(moment.tzinfo is None for moment in objects):
        return objects.astype("datetime64[us]")
    return objects


def missing(column: np.ndarray) -> np.ndarray:
    """Mark None, NaN, NaT and pandas.NA."""
    if column.dtype.kind != "O":
        return column != column
    return np.fromiter(map(is_missing, column), dtype=bool, count=len(column))


def is_missing(value: Any) -> bool:
    if value is None or type(value).__name__ == "NAType":
        return True
    differs = value != value
    return differs is True or differs is np.True_


def as_weights(values: Iterable[Any]) -> np.ndarray | None:
    """Return weights as int64, float64 or (past 2^63) uint64; None if they are all `True`."""
    weights = as_column(values, "weights")
    if weights.dtype.kind == "O":
        weights = np.where(missing(weights), np.nan, weights)
        for value in weights:
            if not isinstance(value, numbers.Number) or isinstance(value, complex):
                raise ArgumentError(
                    f"weights must be real numbers, not {value!r}; other data goes in edge_data="
                )
        try:
            return weights.astype(np.float64)
        except OverflowError:
            raise ArgumentError("a weight is too large for a 64-bit float") from None
    if weights.dtype.kind not in "biuf":
        raise ArgumentError(
            f"weights must be real numbers, not {weights.dtype}; of a complex matrix A, pass the "
            "pattern A != 0 or abs(A)"
        )
    if weights.dtype.kind == "b" and weights.all():
        return None
    if weights.dtype == np.uint64 and weights.max(initial=0) >= 2**63:
        return weights
    return weights.astype(np.float64 if weights.dtype.kind == "f" else np.int64, copy=False)


def python_values(column: np.ndarray) -> list[Any]:
    """As `tolist`, which would turn times in nanoseconds into integers."""
    return list(column) if column.dtype.str[1:] in ("M8[ns]", "m8[ns]") else column.tolist()


def as_compared(column: Any) -> np.ndarray:
    """One value for each row, also where the values are arrays of unequal lengths."""
    if getattr(column, "ndim", None) == 1:
        return np.asarray(column)
    return as_column(list(column) if isinstance(column, Iterable) else [column], "a column")


def same_values(first: np.ndarray, second: np.ndarray) -> bool:
    """Whether two columns are equal, a missing value being equal to a missing value."""
    if len(first) != len(second):
        return False
    absent = missing(first)
    if not np.array_equal(absent, missing(second)):
        return False
    first, second = first[~absent], second[~absent]
    if _holds_scalars(first) and _holds_scalars(second):
        return np.array_equal(first, second)
    return all(map(_same_value, first, second))


def _holds_scalars(column: np.ndarray) -> bool:
    if column.dtype.kind != "O":
        return True
    return all(issubclass(kind, _SCALARS) for kind in set(map(type, column)))


def _same_value(first: Any, second: Any) -> bool:
    """As `==`, but with one answer for arrays too, however deep they lie in a value."""
    if first is second:
        return True
    if is_missing(first) or is_missing(second):
        return is_missing(first) and is_missing(second)
    if scipy.sparse.issparse(first) and scipy.sparse.issparse(second):
        return first.shape == second.shape and (first != second).nnz == 0
    if _is_array(first) and _is_array(second):
        first, second = np.asarray(first), np.asarray(second)
        return first.shape == second.shape and same_values(first.ravel(), second.ravel())
    if _is_array(first) or _is_array(second):
        return False
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        same_keys = first.keys() == second.keys()
        return same_keys and all(_same_value(first[key], second[key]) for key in first)
    for sequence in _SEQUENCES:
        if isinstance(first, sequence) and isinstance(second, sequence):
            return len(first) == len(second) and all(map(_same_value, first, second))
    if dataclasses.is_dataclass(first) and type(first) is type(second):
        names = [field.name for field in dataclasses.fields(first) if field.compare]
        return all(_same_value(getattr(first, name), getattr(second, name)) for name in names)
    if isinstance(first, _SEQUENCES) or isinstance(second, _SEQUENCES):
        return False  # a NumPy scalar would compare itself with each element
    return bool(first == second)


def _is_array(value: Any) -> bool:
    is_dense = is_array_like(value) and not isinstance(value, np.generic)
    return is_dense or scipy.sparse.issparse(value)


class NamedColumns(Mapping[str, np.ndarray]):
    """A mapping from names to columns, equal to any mapping that holds the same values."""

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Mapping)
            and set(self) == set(other)
            and all(same_values(self[name], as_compared(other[name])) for name in self)
        )

    def __repr__(self) -> str:
        columns = ", ".join(f"{name!r}: {column.dtype}" for name, column in self.items())
        return f"{type(self).__name__}({columns})"
