"""Parquet: a row for each edge, in typed columns. Arrow's reader is imported on first use."""

import json
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import IO, Any

import numpy as np
import pyarrow as pa

from ....errors import ArgumentError, LAGraphError
from ....graph import Graph
from ....graph.columns import arrow_column
from ....resources import require_memory
from ....tables.adjacency_tables import Verdict
from ....tables.arrow import OURS, PANDAS_ATTRS
from ....tables.frames import Grid, is_index, listed_edges, with_sides
from ....tables.roles import assign_roles
from ...options import Options
from ...output import check_labels
from ...text.decoding import Text
from ..matrices.adjacency import CHOICE

_BYTES_PER_CELL = 24
_SAMPLE = 200


def detect(text: Text, options: Options) -> bool:
    """The mark is followed by a Thrift field, which tells it from the gene PAR1."""
    start = text.source.stream.peek(5)[:5]
    return len(start) == 5 and start[:4] == b"PAR1" and start[4] < 32 and start[4] not in b"\t\n\r"


def read(text: Text, options: Options, format: str | None = None) -> Graph:
    """`format` says whether the table is an edge list or an adjacency table."""
    names, columns, notes = _load(text)
    try:
        if format == "adjacency" or (format is None and _may_be_table(options, notes)):
            grid = _grid(names, columns, notes)
            verdict = Verdict.MATRIX if format == "adjacency" else grid.verdict()
            if verdict is Verdict.EITHER:
                raise text.error(None, CHOICE)
            if verdict is Verdict.MATRIX:
                return _from_grid(grid, options)
        return _from_rows(names, columns, notes, options)
    except ArgumentError as error:
        raise text.error(None, str(error)) from None


def _load(text: Text) -> tuple[list[str], list[np.ndarray], dict[str, Any]]:
    import pyarrow.parquet

    content = pa.py_buffer(text.source.stream.read())
    try:
        about = pyarrow.parquet.read_metadata(pa.BufferReader(content))
        groups = [about.row_group(group) for group in range(about.num_row_groups)]
        rows = max(about.num_rows, sum(abs(group.num_rows) for group in groups))
        size = _BYTES_PER_CELL * rows * about.num_columns
        size += sum(abs(group.total_byte_size) for group in groups)
        require_memory(size, f"{text.name}, which declares {rows:,} rows,")
        # As dictionaries, so that a long text that fills many rows is held once.
        texts = [field.name for field in about.schema.to_arrow_schema() if _is_text(field.type)]
        table = pyarrow.parquet.ParquetFile(
            pa.BufferReader(content), read_dictionary=texts, page_checksum_verification=True
        ).read()
        table.validate(full=True)
        return table.column_names, list(map(_to_numpy, table.columns)), _notes(about.metadata or {})
    except LAGraphError:
        raise
    except (pa.ArrowException, OSError, ValueError, TypeError, LookupError, OverflowError) as error:
        raise text.error(None, f"this is not a sound Parquet file ({error})") from None


def _notes(metadata: dict[bytes, bytes]) -> dict[str, Any]:
    attrs, pandas, ours = (
        dict(json.loads(metadata.get(key, "{}"))) for key in (PANDAS_ATTRS, b"pandas", OURS)
    )
    return {
        "directed": attrs.get("directed"),
        "index": [name for name in pandas.get("index_columns", ()) if isinstance(name, str)],
        "isolated": list(ours.get("isolated", ())),
        "duplicates": ours.get("duplicates"),
    }


def _is_text(kind: pa.DataType) -> bool:
    return pa.types.is_string(kind) or pa.types.is_large_string(kind)


def _to_numpy(column: pa.ChunkedArray) -> np.ndarray:
    kind = column.type
    if pa.types.is_dictionary(kind):
        parts = [np.zeros(0, object)]
        for chunk in column.chunks:
            values = np.array([*chunk.dictionary.to_pylist(), None], object)
            parts.append(values[chunk.indices.cast(pa.int64()).fill_null(-1).to_numpy()])
        return np.concatenate(parts)
    if pa.types.is_decimal(kind):
        return _to_numpy(column.cast(pa.float64() if kind.scale else pa.int64()))
    if pa.types.is_nested(kind) or (pa.types.is_integer(kind) and column.null_count):
        return np.fromiter(column.to_pylist(), object)  # floats would round large integers
    return column.to_numpy()


def _may_be_table(options: Options, notes: dict[str, Any]) -> bool:
    return options.columns is None and notes["directed"] is None


def _grid(names: list[str], columns: list[np.ndarray], notes: dict[str, Any]) -> Grid:
    table = dict(zip(names, columns, strict=True))
    indices = [table.pop(name) for name in notes["index"] if name in table]
    side = indices[0].tolist() if indices else None
    return Grid.of(list(table), list(table.values()), side, len(columns[0]) if columns else 0)


def _from_grid(grid: Grid, options: Options) -> Graph:
    labels, rows, columns, weights = grid.entries(options.bipartite)
    directed = bool(options.directed) if options.bipartite else options.directed
    weights = None if options.pattern else weights
    return Graph.from_cells(labels, rows, columns, weights, directed, options.duplicates)


def _from_rows(
    names: list[str], columns: list[np.ndarray], notes: dict[str, Any], options: Options
) -> Graph:
    kept = [i for i, name in enumerate(names) if not (name in notes["index"] and is_index(name))]
    names, columns = [names[i] for i in kept], [columns[i] for i in kept]
    if len(names) < 2:
        raise ArgumentError(f"expected a source and a target, but the columns are {names}")
    if names == ["vertex", "value"] and options.columns is None:
        raise ArgumentError("this is a result, not a graph; if it is an edge list, pass columns=")
    sample = [list(map(str, row)) for row in zip(*(c[:_SAMPLE] for c in columns), strict=True)]
    roles = assign_roles(names, sample, len(names), options.columns)
    table = {role: column for role, column in zip(roles, columns, strict=True) if role}
    if options.pattern:
        table.pop("weight", None)
    edges, lone = listed_edges(table, options.directed, notes["directed"])
    vertices = [*lone.tolist(), *notes["isolated"]]
    edges = with_sides(edges) if options.bipartite else edges
    duplicates = options.duplicates or notes["duplicates"]
    return Graph.from_edges(**edges, vertices=vertices, duplicates=duplicates)


def write(G: Graph, stream: IO[str]) -> None:
    check_labels(G.labels)
    table = G.to_arrow()
    write_table(stream, table.column_names, [table.columns], table.schema.metadata)


def write_table(
    stream: IO[str],
    names: Sequence[str],
    blocks: Iterable[Sequence[Any]],
    metadata: dict[bytes, bytes] | None = None,
) -> None:
    """Write blocks of columns to the bytes beneath a text stream. The first sets the types."""
    import pyarrow.parquet

    if not hasattr(stream, "buffer"):
        raise ArgumentError("Parquet is binary: pass a path, or a file opened with 'wb'")
    names = list(map(str, names))
    with ExitStack() as stack:
        writer = None
        for block in blocks:
            table = pa.table(list(map(arrow_column, block)), names, metadata=metadata)
            writer = writer or stack.enter_context(
                pyarrow.parquet.ParquetWriter(stream.buffer, table.schema, write_page_checksum=True)
            )
            try:
                writer.write_table(table.cast(writer.schema))
            except pa.ArrowException as error:
                raise ArgumentError(f"a column changes its type ({error}); write CSV") from None
        if writer is None:
            pyarrow.parquet.write_table(pa.table([pa.nulls(0)] * len(names), names), stream.buffer)
