"""Every kind of table as one kind: Arrow columns, led by a frame's named index."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import ArgumentError
from ..graph.columns import as_column
from .arrays import Column, from_numbers
from .arrow import OURS, PANDAS_ATTRS
from .column_names import is_index
from .kinds import is_frame
from .kinds import is_table as is_table


@dataclass
class Notes:
    """What a table's metadata says of its graph."""

    directed: bool | None = None
    ours: dict[str, Any] | None = None  # what `Graph.to_arrow` notes; None in others' tables


@dataclass
class Table:
    """Named columns. One that Arrow cannot hold, such as one of tuples, is a NumPy array."""

    names: list[Any]
    columns: list[Column]
    height: int
    notes: Notes = field(default_factory=Notes)
    index: int = 0  # how many leading columns come from a frame's index, or from folders' names
    row_names: Any = None  # a frame's index, named or not; None if it is 0, 1, 2, ...
    is_pivoted: bool = False  # whether the names are themselves values, as in a crosstab


def as_table(source: Any) -> Table:
    """A pandas DataFrame, or anything that gives an Arrow stream. The columns may be views."""
    if is_frame(source):
        return _of_frame(source)
    if not is_table(source):
        advice = "; call its collect() first" if hasattr(type(source), "collect") else ""
        raise ArgumentError(
            "expected a table of pandas, polars, PyArrow or DuckDB, not "
            f"{type(source).__name__}{advice}"
        )
    try:
        table = pa.RecordBatchReader.from_stream(source).read_all()
    except pa.ArrowException as error:
        raise ArgumentError(f"this {type(source).__name__} gives no table ({error})") from None
    return of_arrow(table.column_names, table.columns, table.num_rows, table.schema.metadata)


def _of_frame(frame: Any) -> Table:
    # set_index(drop=False) leaves a level among the columns too.
    levels = [
        frame.index.get_level_values(level)
        for level, name in enumerate(frame.index.names)
        if name is not None and name not in frame.columns.tolist()
    ]
    columns = [*levels, *(column for _, column in frame.items())]
    is_numbered = frame.index.nlevels == 1 and np.array_equal(frame.index, np.arange(len(frame)))
    return Table(
        names=[*(level.name for level in levels), *frame.columns.tolist()],
        columns=list(map(_of_series, columns)),
        height=len(frame),
        notes=Notes(frame.attrs.get("directed")),
        index=len(levels),
        row_names=None if is_numbered else frame.index,
        is_pivoted=frame.columns.nlevels > 1 or frame.columns.name is not None,
    )


def _of_series(series: Any) -> Column:
    """Only types that come back from Arrow as they were go there."""
    from pandas.api.types import infer_dtype

    is_typed = series.dtype.kind in "biufM" or hasattr(series.dtype, "pyarrow_dtype")
    if is_typed or infer_dtype(getattr(series.dtype, "categories", series)) == "string":
        with suppress(pa.ArrowException, TypeError, UnicodeError):
            column = pa.array(series, from_pandas=True)
            return column if isinstance(column, pa.ChunkedArray) else pa.chunked_array([column])
    return as_column(series, str(series.name))


def of_arrow(
    names: list[Any], columns: list[Column], height: int, metadata: Mapping[bytes, bytes] | None
) -> Table:
    """Arrow's columns, with the index and the names that pandas may have noted in the metadata."""
    metadata = metadata or {}
    attrs, pandas, ours = (
        dict(json.loads(metadata.get(key, "{}"))) for key in (PANDAS_ATTRS, b"pandas", OURS)
    )
    directed = attrs.get("directed", (pandas.get("attributes") or {}).get("directed"))
    names, columns = list(names), list(columns)
    levels: list[tuple[Any, Column]] = []
    for level in pandas.get("index_columns", ()):
        if isinstance(level, dict):
            steps = range(level["start"], level["stop"], level["step"])
            if len(steps) == height and (level["name"] is not None or steps != range(height)):
                numbers = from_numbers(as_column(steps, "the index"))
                levels.append((level["name"], pa.chunked_array([numbers])))
        elif level in names:
            place = names.index(level)
            levels.append((names.pop(place), columns.pop(place)))
    named = [
        (name, level)
        for name, level in levels
        if not (name is None or is_index(name) or str(name).startswith("__index") or name in names)
    ]
    axes = pandas.get("column_indexes") or [{}]
    if str(axes[0].get("numpy_type")).startswith(("int", "uint")):  # Arrow's names are text
        with suppress(ValueError):
            names = list(map(int, names))
    return Table(
        names=[*(name for name, _ in named), *names],
        columns=[*(level for _, level in named), *columns],
        height=height,
        notes=Notes(directed, ours if OURS in metadata else None),
        index=len(named),
        row_names=levels[0][1] if levels else None,
        is_pivoted=len(axes) > 1 or axes[0].get("name") is not None,
    )
