"""A result as the CSV, or the bare number, that `lagraph run` and `write` give."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from itertools import chain
from numbers import Real
from typing import IO, Any

import numpy as np

from ..errors import ArgumentError
from ..graph.columns import is_missing
from ..results import PairMap, VertexMap
from .output import suffix_of, write_header, write_rows
from .source import File

Result = VertexMap | PairMap | Counter[Any] | Iterator[Any] | float
Table = tuple[Sequence[str], Iterable[Sequence[np.ndarray]]]  # the header, and blocks of columns

DELIMITERS = {"csv": ",", "tsv": "\t"}
_OTHER_FORMATS = ".html .jpg .json .mtx .npy .npz .ods .parquet .pdf .png .svg .xls .xlsx .zip"


def delimiter_for(path: File) -> str:
    """A tab for .tsv, else a comma. A name that promises another format is refused."""
    if (suffix := suffix_of(path)) in _OTHER_FORMATS.split():
        raise ArgumentError(f"this result is written as .csv or .tsv, not as {suffix}")
    return "\t" if suffix == ".tsv" else ","


def is_result(value: object) -> bool:
    is_open_file = hasattr(value, "write")  # an iterator too, if the arguments were swapped
    return isinstance(value, VertexMap | PairMap | Counter | Iterator | Real) and not is_open_file


def write_result(
    stream: IO[str], result: Any, columns: Sequence[str] = (), delimiter: str = ","
) -> None:
    """`columns` names the parts of a Counter's keys, as the Counter's own `.columns` does."""
    if isinstance(result, Real):
        print(result, file=stream)
        return
    header, blocks = _table(result, columns)
    write_header(stream, header, delimiter)
    for block in blocks:
        write_rows(stream, block, delimiter)


def _table(result: Any, columns: Sequence[str]) -> Table:
    if isinstance(result, VertexMap):
        return ("vertex", "value"), [result.columns()]
    if isinstance(result, PairMap):
        return ("source", "target", "value"), _rows_by_source(result)
    if isinstance(result, Counter):
        return _survey(result, columns or getattr(result, "columns", ()))
    return _triangles(result)


def _rows_by_source(distances: PairMap) -> Iterator[Sequence[np.ndarray]]:
    sources = distances.sources
    for position, source in enumerate(sources):
        targets, values = distances.row(source).columns()
        yield np.repeat(sources[position : position + 1], len(targets)), targets, values


def _survey(counts: Counter[Any], names: Sequence[str]) -> Table:
    """A row for each key, in order. Tuples of one length get a column for each of their parts."""
    widths = {len(key) if isinstance(key, tuple) else 0 for key in counts}
    width = widths.pop() if len(widths) == 1 else 0
    if not names or (counts and len(names) != max(width, 1)):
        names = [f"key{part + 1}" for part in range(width)] or ["key"]
    rows = [(*key, count) if width else (key, count) for key, count in counts.items()]
    rows.sort(key=lambda row: [_sort_key(cell) for cell in row])
    # Arrays of objects, so that no number becomes text and no text becomes a number.
    block = [np.fromiter(column, object) for column in zip(*rows, strict=True)]
    return (*names, "count"), [block] if rows else []


def _sort_key(value: Any) -> tuple[int, Any]:
    """Numbers and durations by size, then the rest by its text, then what is missing."""
    if is_missing(value):
        return 3, ""
    if isinstance(value, timedelta | np.timedelta64):
        return 1, value
    return (0, value) if isinstance(value, Real) else (2, str(value))


def _triangles(batches: Iterator[Any]) -> Table:
    tables = map(_columns_of, batches)
    first = next(tables, None)
    if first is None:
        return ("p", "q", "r", "pq", "pr", "qr"), []
    return list(first), (list(table.values()) for table in chain([first], tables))


def _columns_of(batch: Any) -> dict[str, np.ndarray]:
    if not hasattr(batch, "pq"):
        raise ArgumentError(f"expected batches of triangles, not a {type(batch).__name__}")
    return batch.columns()
