"""Count the rows of a stream of columns, in NumPy, with memory for the distinct rows alone."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from ...graph.columns import python_values

Counted = tuple[list[np.ndarray], np.ndarray]  # distinct rows as columns, and their counts


class Tally:
    def __init__(self) -> None:
        self._objects: Counter[Any] = Counter()
        self._parts: dict[tuple[Any, ...], list[Counted]] = {}  # by the columns' types
        self._waiting, self._merged = 0, 0

    def add(self, columns: Sequence[np.ndarray], as_tuples: bool) -> None:
        if any(column.dtype.kind not in "biufMm" for column in columns):
            self._objects.update(_keys(columns, as_tuples))
            return
        counted = _count(columns, None)
        self._parts.setdefault((as_tuples, *(c.dtype for c in columns)), []).append(counted)
        self._waiting += len(counted[1]) + 64
        if self._waiting > max(self._merged, 1 << 20):
            self._merge()

    def absorb(self, other: "Tally") -> None:
        """Add the counts of another process, whose NaN is another object."""
        for key, count in other._objects.items():
            is_tuple = type(key) is tuple
            self._objects[tuple(map(_one_nan, key)) if is_tuple else _one_nan(key)] += count
        for types, parts in other._parts.items():
            self._parts.setdefault(types, []).extend(parts)
        self._merge()

    def _merge(self) -> None:
        for parts in self._parts.values():
            columns = [np.concatenate(c) for c in zip(*(part[0] for part in parts), strict=True)]
            parts[:] = [_count(columns, np.concatenate([part[1] for part in parts]))]
        self._waiting, self._merged = 0, sum(len(parts[0][1]) for parts in self._parts.values())

    def counter(self) -> Counter[Any]:
        self._merge()
        total = self._objects.copy()
        for (as_tuples, *_), [(columns, counts)] in self._parts.items():
            total.update(dict(zip(_keys(columns, as_tuples), counts.tolist(), strict=True)))
        return total


def _one_nan(value: Any) -> Any:
    return math.nan if isinstance(value, float) and value != value else value


def _keys(columns: Sequence[np.ndarray], as_tuples: bool) -> Any:
    lists = [python_values(column) for column in columns]
    for values, column in zip(lists, columns, strict=True):
        if column.dtype.kind == "f":  # one NaN object, so that all are one key
            for row in np.flatnonzero(np.isnan(column)):
                values[row] = math.nan
    return zip(*lists, strict=True) if as_tuples else lists[0]


def _count(columns: Sequence[np.ndarray], weights: np.ndarray | None) -> Counted:
    if len(columns) == 1 and weights is None:
        values, counts = np.unique(columns[0], return_counts=True)
        return [values], counts
    codes, span = _encode(columns[0])
    for column in columns[1:]:
        digits, base = _encode(column)
        codes, span = codes * base + digits, span * base
        if span > len(codes):
            codes, span = _encode(codes)
    counts = np.bincount(codes, weights, span).astype(np.int64)
    example = np.empty(span, np.int64)
    example[codes] = np.arange(len(codes))
    used = np.flatnonzero(counts)
    return [column[example[used]] for column in columns], counts[used]


def _encode(column: np.ndarray) -> tuple[np.ndarray, int]:
    """Equal values as equal numbers from 0, and a bound on those that is at most the length."""
    if column.dtype.kind in "bi":
        least, greatest = int(column.min()), int(column.max())
        if greatest - least < len(column):
            return np.subtract(column, least, dtype=np.int64), greatest - least + 1
    values, codes = np.unique(column, return_inverse=True)
    return codes, len(values)
