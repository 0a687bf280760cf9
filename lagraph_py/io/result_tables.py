"""A result as the CSV, or the bare number, that `lagraph run` and `write` give."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from datetime import timedelta
from itertools import chain
from numbers import Real
from typing import IO, Any, cast

import numpy as np

from ..errors import ArgumentError
from ..graph.columns import is_missing, missing
from ..graph.labels import Labels
from ..results import EdgeMap, PairMap, VertexMap
from .formats.tabular.parquet import write_table
from .output import check_labels, check_suffix, write_header, write_rows
from .source import File

Result = (
    VertexMap
    | PairMap
    | EdgeMap
    | Mapping[str, VertexMap]
    | Mapping[Any, float]
    | np.ndarray
    | tuple[VertexMap, ...]
    | list[Any]
    | Set[Any]
    | Counter[Any]
    | Iterator[Any]
    | float
)
Table = tuple[Sequence[str], Iterable[Sequence[np.ndarray]]]  # the header, and blocks of columns

PAIR = ("source", "target")
DELIMITERS = {"csv": ",", "tsv": "\t"}
TABLE_SUFFIXES = (".csv", ".tsv", ".parquet")


def delimiter_for(path: File) -> str:
    """A tab for .tsv, else a comma. A name that promises another format is refused."""
    return "\t" if check_suffix(path, "this result", (".csv", ".tsv")) == ".tsv" else ","


def is_result(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim == 2
    is_open_file = hasattr(value, "write")  # an iterator too, if the arguments were swapped
    results = VertexMap | PairMap | EdgeMap | dict | tuple | list | Set | Iterator | Real
    return isinstance(value, results) and not is_open_file


def has_numbers(result: object) -> bool:
    """Whether it is a plain dict of numbers, which is a table of two columns."""
    is_plain = isinstance(result, dict) and not isinstance(result, Counter)
    return is_plain and all(isinstance(value, Real) for value in cast(Any, result).values())


def by_column(
    array: np.ndarray, labels: Labels, names: Sequence[str], stem: str
) -> tuple[VertexMap, ...]:
    """An array with a row for each vertex. Without names, its columns are numbered after `stem`."""
    names = names or [f"{stem}_{number}" for number in range(array.shape[1])]
    return tuple(
        VertexMap(labels, column, name=name) for name, column in zip(names, array.T, strict=True)
    )


def write_result(
    stream: IO[str],
    result: Any,
    columns: Sequence[str] = (),
    delimiter: str = ",",
    top: int | None = None,
) -> None:
    """`columns` names the parts of a tuple, a set's pairs, a dict's items, or a Counter's keys.

    `top` keeps so many rows, those of greatest value. A tuple goes by its first part.
    """
    if isinstance(result, Real):
        print(result, file=stream)
        return
    header, blocks = _top_rows(result, columns, top)
    write_header(stream, header, delimiter)
    for block in blocks:
        write_rows(stream, block, delimiter)


def write_parquet_result(
    stream: IO[str], result: Any, columns: Sequence[str] = (), top: int | None = None
) -> None:
    """The same table in typed columns. A number is one row of the column value."""
    if isinstance(result, Real):
        write_table(stream, ["value"], [[np.array([result])]])
    else:
        write_table(stream, *_top_rows(result, columns, top))


def _top_rows(result: Any, columns: Sequence[str], top: int | None) -> Table:
    header, blocks = _table(result, columns)
    if top is None or not blocks:
        return header, blocks
    (block,) = blocks
    values = block[1 if isinstance(result, tuple) else -1]
    known = np.flatnonzero(~missing(values))[::-1]  # backwards, so that ties keep their order
    rows = known[np.argsort(values[known], kind="stable")][::-1][:top]
    return header, [[column[rows] for column in block]]


def _table(result: Any, columns: Sequence[str]) -> Table:
    if isinstance(result, VertexMap | EdgeMap):
        return result.header, [result.columns()]
    if isinstance(result, PairMap):
        return result.header, _rows_by_source(result)
    if isinstance(result, Counter):
        return _survey(result, columns or getattr(result, "columns", ()))
    if has_numbers(result):
        block = [_labels(result), np.fromiter(result.values(), object)]
        return columns or ("key", "value"), [block] if result else []
    if isinstance(result, dict):
        return _side_by_side(list(result), list(result.values()))
    if isinstance(result, tuple):
        return _side_by_side(columns or _own_names(result), result)
    if isinstance(result, list):
        return ("vertex",), [[_labels(result)]]
    if isinstance(result, Set):
        return _members(result, columns)
    return _triangles(result)


def _own_names(results: tuple[Any, ...]) -> list[str]:
    names = [getattr(result, "name", "value") for result in results]
    if len(set(names)) == len(names):
        return names
    return [f"{name}{place}" for place, name in enumerate(names, 1)]


def _side_by_side(names: Sequence[str], results: Sequence[Any]) -> Table:
    """A row for each vertex of the graph, with an empty cell where a result has no value."""
    if not results:
        raise ArgumentError("a table needs at least one result")
    if "vertex" in names:
        raise ArgumentError("the first column is named 'vertex'; give the result another name")
    block = []
    for name, result in zip(names, results, strict=True):
        if not isinstance(result, VertexMap):
            raise ArgumentError(
                f"the column {name!r} must be a VertexMap, not a {type(result).__name__}"
            )
        places = result.vertex_index.places_of(results[0].vertex_index)
        if places is None:
            raise ArgumentError(
                f"{names[0]!r} and {name!r} are results of different graphs: their vertices differ"
            )
        values = result.columns()[1]
        if len(values) < len(places):  # as objects, so that integers stay integers
            known, values = values, np.full(len(places), None)
            values[result.present] = known
        block.append(values[places])
    return ("vertex", *names), [[results[0].vertex_index.array, *block]]


def _labels(labels: Iterable[Any]) -> np.ndarray:
    column = np.fromiter(labels, object)
    check_labels(column)
    return column


def _members(members: Set[Any], names: Sequence[str]) -> Table:
    """Labels or pairs of labels, sorted, because a set's own order differs from run to run."""
    if members and all(isinstance(member, tuple) and len(member) == 2 for member in members):
        pairs = sorted(members, key=lambda pair: [_sort_key(end) for end in pair])
        return names or PAIR, [[_labels(ends) for ends in zip(*pairs, strict=True)]]
    return names or ("vertex",), [[_labels(sorted(members, key=_sort_key))]]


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
