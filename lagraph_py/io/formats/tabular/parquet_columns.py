"""The columns of a Parquet file or folder, read by row groups so that a text is held once."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from ....errors import FormatError, LAGraphError
from ....resources import get_threads, in_parallel, require_memory
from ....tables.arrays import (
    chunks_of,
    distinct_texts,
    from_numbers,
    from_strings,
    is_text,
    to_numbers,
)
from ....tables.grouping import LONGEST
from ....tables.sources import Table, of_arrow
from ...folders import partition_of
from ...text.decoding import Text

_BAD_METADATA = (ValueError, TypeError, LookupError, OverflowError, AttributeError)
_BYTES_PER_CELL = 24
_LEAST_PLAIN = 1 << 19  # rows
_MOST_PENDING = 1 << 20  # texts of row groups that wait to be merged with those before them


def load_table(text: Text) -> Table:
    """A file on disk is read in place. Only a stream or a compressed file is held whole."""
    source = text.source
    name = text.name
    try:
        if source.path and source.parts:
            tables = []
            for part in source.parts:
                name = str(part)
                tables.append(_load(name, name))
            return _joined(tables, source.parts, source.path)
        if source.path and source.path.is_file() and not source.packed:
            return _load(str(source.path), name)
        return _load(pa.py_buffer(source.stream.read()), name)
    except LAGraphError:
        raise
    except (pa.ArrowException, OSError, *_BAD_METADATA) as error:
        raise FormatError(name, None, f"this is not a sound Parquet file ({error})") from None


def _load(content: str | pa.Buffer, name: str) -> Table:
    import pyarrow.parquet

    def opened(**options: Any) -> Any:
        stream = pa.OSFile(content) if isinstance(content, str) else pa.BufferReader(content)
        return pyarrow.parquet.ParquetFile(stream, page_checksum_verification=True, **options)

    file = opened()
    about, schema = file.metadata, file.schema_arrow
    groups = [about.row_group(group) for group in range(about.num_row_groups)]
    rows = max(about.num_rows, sum(abs(group.num_rows) for group in groups))
    size = _BYTES_PER_CELL * rows * about.num_columns
    size += sum(abs(group.total_byte_size) for group in groups)
    require_memory(size, f"{name}, which declares {rows:,} rows,")
    texts = [field.name for field in schema if is_text(field.type)]
    texts = _texts_to_keep_coded(opened(metadata=about, read_dictionary=texts), texts)
    reader = partial(opened, metadata=about, read_dictionary=texts)
    columns = in_parallel(partial(_column, schema), range(len(schema)), reader)
    # Spark's times have nanoseconds, which 64 bits hold only from 1678 to 2261.
    spark_times = {column.path for column in file.schema if column.physical_type == "INT96"}
    for place, field in enumerate(schema):
        if field.name in spark_times:
            coarse = _column(schema, place, opened(coerce_int96_timestamp_unit="us"))
            if (abs(coarse.drop_null().cast(pa.int64()).to_numpy()) >= 2**63 // 1000).any():
                columns[place] = coarse
    height = pa.table(columns, schema.names).num_rows  # raises if their lengths differ
    pa.default_memory_pool().release_unused()
    return of_arrow(schema.names, columns, height, about.metadata)


def _texts_to_keep_coded(file: Any, texts: list[str]) -> list[str]:
    """The columns to read as dictionaries, so that a long text that fills many rows is held once.

    A writer gives up its dictionary when there are many texts. Arrow would build it again, slowly.
    """
    import pyarrow.compute as pc

    about = file.metadata
    if about.num_rows < _LEAST_PLAIN:
        return texts
    groups = range(about.num_row_groups)
    leaves = {column.path: leaf for leaf, column in enumerate(file.schema)}

    def is_plain(name: str) -> bool:
        size = sum(about.row_group(g).column(leaves[name]).total_uncompressed_size for g in groups)
        if size < 6 * about.num_rows:  # a code takes at most 4 bytes
            return False
        for group in groups:  # its first row comes with the whole dictionary
            for batch in islice(file.iter_batches(1, [group], [name], use_threads=False), 1):
                stored = batch.column(0).dictionary
                if len(stored) and to_numbers(pc.binary_length(stored)).max() > LONGEST:
                    return False
        return True

    return [name for name in texts if not is_plain(name)]


def _column(schema: pa.Schema, place: int, file: Any) -> pa.ChunkedArray:
    field = schema.field(place)
    namesakes = schema.get_all_field_indices(field.name).index(place)

    def read(group: int) -> pa.ChunkedArray:
        table = file.read_row_group(group, [field.name], use_threads=False)
        column = table.column(table.schema.get_all_field_indices(field.name)[namesakes])
        column.validate(full=True)
        return column

    chunks = (chunk for group in range(file.num_row_groups) for chunk in chunks_of(read(group)))
    if is_text(field.type):
        return _as_one_dictionary(chunks, file.metadata.num_rows)
    return pa.chunked_array(list(chunks) or [pa.nulls(0, field.type)])


def _as_one_dictionary(chunks: Iterable[pa.Array], rows: int) -> pa.ChunkedArray:
    """Merge the row groups' own dictionaries as they come: together they repeat most texts."""
    known = from_strings([])
    codes = np.empty(rows, np.int32)
    done = 0
    pending: list[pa.Array] = []
    for chunk in chain(chunks, [None]):
        pending += [] if chunk is None else [chunk]
        waiting = sum(len(getattr(part, "dictionary", part)) for part in pending)
        if pending and (chunk is None or waiting > max(_MOST_PENDING, 3 * len(known))):
            known, part = _continued(known, pa.chunked_array(pending))
            codes[done : done + len(part)] = part
            done += len(part)
            pending.clear()
    return pa.chunked_array([pa.DictionaryArray.from_arrays(from_numbers(codes[:done]), known)])


def _continued(known: pa.Array, more: pa.ChunkedArray) -> tuple[pa.Array, np.ndarray]:
    """The distinct texts, and the codes of `more`. The known come first, so they keep theirs."""
    threads = -(-get_threads() // 2)  # the sources and the targets are read side by side
    if pa.types.is_dictionary(more.type):
        texts, (_, codes) = distinct_texts(known, more, threads=threads)
        return texts, codes
    both = pa.chunked_array([known, *more.cast(known.type).chunks])
    texts, (codes,) = distinct_texts(both, threads=threads)
    return texts, codes[len(known) :]


def _joined(tables: list[Table], parts: list[Path], folder: Path) -> Table:
    """The parts' rows as one table, in which the names of their folders are columns."""
    first = tables[0]
    partitions = [partition_of(part, folder) for part in parts]
    for table, part, partition in zip(tables, parts, partitions, strict=True):
        if set(table.names) != set(first.names) or list(partition) != list(partitions[0]):
            cause = f"it has the columns {[*partition, *table.names]}, and {parts[0].name} has "
            raise FormatError(str(part), None, f"{cause}{[*partitions[0], *first.names]}")
        if table.notes != first.notes:
            cause = f"it was saved as another graph than {parts[0].name}; name one file"
            raise FormatError(str(part), None, cause)
    columns = [
        _stacked([table.columns[table.names.index(name)] for table in tables], name, folder)
        for name in first.names
    ]
    keys = [key for key in partitions[0] if key not in first.names]
    part_of_row = from_numbers(np.repeat(np.arange(len(tables)), [t.height for t in tables]))
    cells = [_key_column([p[key] for p in partitions], part_of_row) for key in keys]
    row_names = None
    if all(table.row_names is not None for table in tables):
        row_names = _stacked([table.row_names for table in tables], "index", folder)
    at = first.index
    return replace(
        first,
        names=[*first.names[:at], *keys, *first.names[at:]],
        columns=[*columns[:at], *cells, *columns[at:]],
        height=len(part_of_row),
        index=at + len(keys),
        row_names=row_names,
    )


def _stacked(columns: list[Any], name: Any, folder: Path) -> pa.ChunkedArray:
    try:
        tables = [pa.table([column], ["cells"]) for column in columns]
        filled = [table for table in tables if len(table)] or tables[:1]
        return pa.concat_tables(filled, promote_options="permissive").column(0)
    except pa.ArrowException as error:
        cause = f"the parts have different types in the column {name!r} ({error})"
        raise FormatError(str(folder), None, cause) from None


def _key_column(cells: list[str | None], part_of_row: pa.Array) -> pa.ChunkedArray:
    """A folder's name is text, but integers and dates are told by their spelling."""
    values = pa.array(cells, pa.large_string())
    for kind in (pa.int64(), pa.date32()):
        with suppress(pa.ArrowInvalid):
            if values.cast(kind).cast(pa.large_string()).equals(values):
                return pa.chunked_array([values.cast(kind).take(part_of_row)])
    return pa.chunked_array([values.take(part_of_row)])
