"""A result as the CSV, or the bare number, that `lagraph run` writes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import IO, Any

import numpy as np

from ..errors import ArgumentError
from ..results import PairMap, VertexMap
from .output import suffix_of, write_header, write_rows
from .source import File

_OTHER_FORMATS = ".html .jpg .json .mtx .npy .npz .ods .parquet .pdf .png .svg .xls .xlsx .zip"


def delimiter_for(path: File) -> str:
    """A tab for .tsv, else a comma. A name that promises another format is refused."""
    if (suffix := suffix_of(path)) in _OTHER_FORMATS.split():
        raise ArgumentError(f"this result is written as .csv or .tsv, not as {suffix}")
    return "\t" if suffix == ".tsv" else ","


def write_result(
    stream: IO[str], result: Any, keys: Sequence[str] = (), delimiter: str = ","
) -> None:
    """`keys` names the parts of a Counter's keys."""
    if isinstance(result, int | float):
        print(result, file=stream)
    else:
        tables = _tables(result, keys)
        write_header(stream, next(tables), delimiter)
        for columns in tables:
            write_rows(stream, columns, delimiter)


def _tables(result: Any, keys: Sequence[str]) -> Iterator[Any]:
    """The column names, then the rows as lists of columns."""
    if isinstance(result, VertexMap):
        yield "vertex", "value"
        yield result.columns()
    elif isinstance(result, PairMap):
        yield "source", "target", "value"
        for position, source in enumerate(sources := result.sources):
            targets, values = result.row(source).columns()
            yield np.repeat(sources[position : position + 1], len(targets)), targets, values
    elif isinstance(result, Counter):
        yield *keys, "count"
        rows = np.array([(*key, count) for key, count in sorted(result.items())], np.int64)
        yield list(rows.reshape(-1, len(keys) + 1).T)
    else:
        yield "p", "q", "r", "pq", "pr", "qr"
        yield from (list(batch.columns().values()) for batch in result)
