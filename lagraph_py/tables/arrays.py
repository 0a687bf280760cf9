"""Between Arrow columns and NumPy arrays, without importing pandas as Arrow's own methods do."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa

from ..resources import get_threads, in_parallel
from .grouping import group_texts

Column = np.ndarray | pa.Array | pa.ChunkedArray

_LEAST_SHARE = 1 << 18  # cells that repay a thread
_LEAST_IN_BLOCKS = 1 << 17
_BLOCK = 1 << 16


def is_text(kind: pa.DataType) -> bool:
    kind = kind.value_type if pa.types.is_dictionary(kind) else kind
    return kind in (pa.string(), pa.large_string(), pa.string_view())


def from_numbers(numbers: np.ndarray) -> pa.Array:
    buffers = [None, pa.py_buffer(np.ascontiguousarray(numbers))]
    return pa.Array.from_buffers(pa.from_numpy_dtype(numbers.dtype), len(numbers), buffers)


def from_strings(cells: Sequence[str]) -> pa.Array:
    encoded = [cell.encode() for cell in cells]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int64)
    buffers = pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))
    return pa.LargeStringArray.from_buffers(len(cells), *buffers)


def to_numbers(column: pa.Array | pa.ChunkedArray) -> np.ndarray:
    """A column of numbers or Booleans without nulls. It may be a read-only view."""
    if pa.types.is_boolean(column.type):
        return to_numbers(column.cast(pa.uint8())).view(bool)
    parts = [np.from_dlpack(chunk) for chunk in chunks_of(column)]
    if not parts:
        return np.zeros(0, column.type.to_pandas_dtype())
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def to_objects(column: pa.Array | pa.ChunkedArray) -> np.ndarray:
    return np.fromiter(column.to_pylist(), object, len(column))


def chunks_of(column: pa.Array | pa.ChunkedArray) -> list[pa.Array]:
    chunks = column.chunks if isinstance(column, pa.ChunkedArray) else [column]
    return [chunk for chunk in chunks if len(chunk)]


def distinct_texts(
    *columns: pa.Array | pa.ChunkedArray, threads: int | None = None
) -> tuple[pa.Array, list[np.ndarray]]:
    """The distinct cells of some columns as text, and each row's position among them.

    The texts are in order of appearance, unless a column is a dictionary. One may be null.
    """
    share = max(-(-sum(map(len, columns)) // (threads or get_threads())), _LEAST_SHARE)
    shares = [_shares(column, share) for column in columns]
    parts = in_parallel(_encode, list(chain(*shares)))
    codes = [np.empty(len(column), np.int32) for column in columns]
    if not parts:
        return from_strings([]), codes
    if len(parts) == len(columns) == 1 and not pa.types.is_dictionary(columns[0].type):
        codes[0][:] = parts[0][1]
        return parts[0][0], codes
    texts, merged = _encode(pa.chunked_array([own for own, _ in parts]))
    tables = _cut(merged, [own for own, _ in parts])
    places = list(chain(*map(_cut, codes, shares)))
    in_parallel(lambda i: renumbered(parts[i][1], tables[i], places[i]), range(len(parts)))
    return texts, codes


def _cut(array: np.ndarray, pieces: Sequence[Any]) -> list[np.ndarray]:
    """Views of an array that are as long as the pieces."""
    return np.split(array, np.cumsum(list(map(len, pieces)), dtype=int))[:-1]


def renumbered(codes: np.ndarray, table: np.ndarray, out: np.ndarray | None = None) -> np.ndarray:
    """`table[codes]`, written over the 32-bit codes unless there is an `out`."""
    out = codes.view(table.dtype) if out is None else out
    for start in range(0, len(codes), _BLOCK):  # NumPy widens the codes that it is given
        out[start : start + _BLOCK] = table.take(codes[start : start + _BLOCK])
    return out


def _shares(column: pa.Array | pa.ChunkedArray, share: int) -> list[pa.Array | pa.ChunkedArray]:
    if pa.types.is_dictionary(column.type):
        return chunks_of(column)
    return [column[at : at + share] for at in range(0, len(column), share)]


def _encode(column: pa.Array | pa.ChunkedArray) -> tuple[pa.Array, np.ndarray]:
    if pa.types.is_dictionary(column.type):
        values = column.dictionary.cast(pa.large_string())
        if not column.null_count:
            codes = to_numbers(column.indices)
            is_used = np.zeros(len(values), bool)
            is_used[codes] = True
            if is_used.all():
                return values, codes
        used, codes = _dictionary(column.indices)
        return values.take(used), codes
    if column.type not in (pa.string(), pa.large_string()):
        column = column.cast(pa.large_string())
    values, codes = _in_blocks(column) if _repays_blocks(column) else _dictionary(column)
    return values.cast(pa.large_string()), codes


def _repays_blocks(column: pa.Array | pa.ChunkedArray) -> bool:
    """Whether there are many different texts. A few stay in the cache, in Arrow's own table."""
    if len(column) < _LEAST_IN_BLOCKS or column.null_count:
        return False
    sample = column[len(column) // 2 :][:4096]
    return len(sample.unique()) > len(sample) // 2


def _in_blocks(column: pa.Array | pa.ChunkedArray) -> tuple[pa.Array, np.ndarray]:
    chunks = chunks_of(column)
    if (groups := group_texts(chunks)) is None:
        return _dictionary(column)
    firsts, codes = groups
    starts = np.cumsum([0, *map(len, chunks)])
    own = np.split(firsts, np.searchsorted(firsts, starts[1:-1]))
    taken = (
        c.take(from_numbers(rows - at)) for c, rows, at in zip(chunks, own, starts, strict=False)
    )
    return pa.concat_arrays([part.cast(pa.large_string()) for part in taken]), codes


def _dictionary(column: pa.Array | pa.ChunkedArray) -> tuple[pa.Array, np.ndarray]:
    chunks = chunks_of(column.dictionary_encode(null_encoding="encode"))
    return chunks[-1].dictionary, to_numbers(pa.chunked_array([c.indices for c in chunks]))
