"""A graph as an Arrow table, which is also what a Parquet file holds."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import ArgumentError
from ..graph.columns import arrow_column, as_column
from ..graph.csr import CSR
from ..graph.edge_data import EdgeData
from ..graph.labels import Labels
from ..graph.sides import sides_note

OURS = b"lagraph"  # what the rows cannot say: isolated vertices, sides, how to merge repeats
PANDAS_ATTRS = b"PANDAS_ATTRS"  # the frame's `attrs`, in which `from_pandas` finds the direction

_BLOCK = 1 << 19  # edges in a row group of Parquet


def edge_table(labels: Labels, edges: CSR, data: EdgeData, directed: bool) -> pa.Table:
    """A row for each record of an edge. Only the last has the weight, so the column adds up."""
    schema, blocks = edge_blocks(labels, edges, data, directed)
    return pa.concat_tables(pa.table(block, schema=schema) for block in blocks)


def edge_blocks(
    labels: Labels, edges: CSR, data: EdgeData, directed: bool
) -> tuple[pa.Schema, Iterator[list[pa.Array]]]:
    """The columns of `edge_table` in one or more blocks, each made when it is asked for."""
    names = _label_array(labels)
    columns = [c if _is_typed(c) else arrow_column(c) for c in data.records.values()]

    def block(start: int, stop: int) -> list[pa.Array]:
        places = np.arange(start, stop)
        bounds = (
            np.arange(start, stop + 1) if data.starts is None else data.starts[start : stop + 1]
        )
        rows = np.searchsorted(edges.indptr, places, side="right") - 1
        counts = np.diff(bounds)
        arrays = [names.take(np.repeat(end, counts)) for end in (rows, edges.indices[start:stop])]
        if edges.values is not None:
            weights = np.zeros(bounds[-1] - bounds[0], edges.values.dtype)
            weights[bounds[1:] - 1 - bounds[0]] = edges.values[start:stop]
            arrays.append(pa.array(weights))
        return arrays + [_block_of(column[bounds[0] : bounds[-1]]) for column in columns]

    headings = ["source", "target", *["weight"] * (edges.values is not None), *map(str, data)]
    notes = {OURS: _notes(labels, names, edges, data), PANDAS_ATTRS: {"directed": directed}}
    metadata = {key: json.dumps(note, default=str) for key, note in notes.items()}
    schema = pa.table(block(0, 0), headings, metadata=metadata).schema
    starts = range(0, max(edges.entries, 1), _BLOCK)
    return schema, (block(start, min(start + _BLOCK, edges.entries)) for start in starts)


def _label_array(labels: Labels) -> pa.Array:
    try:
        return pa.array(as_column(labels.array, "labels"))
    except (pa.ArrowException, OverflowError, UnicodeError):
        raise ArgumentError(
            "in Parquet and Arrow the labels must be all text or all 64-bit integers; CSV holds "
            "any mixture"
        ) from None


def _notes(labels: Labels, names: pa.Array, edges: CSR, data: EdgeData) -> dict[str, Any]:
    touched = edges.degrees() > 0
    touched[edges.indices] = True
    notes: dict[str, Any] = {"isolated": names.take(np.flatnonzero(~touched)).to_pylist()}
    if edges.values is not None and data.starts is not None:
        notes["duplicates"] = "last"
    if sides := sides_note(labels):
        notes["sides"] = sides
    return notes


def _is_typed(column: np.ndarray) -> bool:
    """Whether every block of the column has the same type in Arrow, so each can be made alone."""
    return column.dtype.kind != "O" or set(map(type, column)) - {type(None)} == {str}


def _block_of(cells: Any) -> pa.Array:
    array = arrow_column(cells)
    is_text = isinstance(cells, np.ndarray) and pa.types.is_null(array.type)
    return array.cast(pa.string()) if is_text else array
