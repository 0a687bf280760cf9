"""A graph as an Arrow table, which is also what a Parquet file holds."""

import json
from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import ArgumentError
from ..graph.columns import arrow_column, as_column
from ..graph.csr import CSR
from ..graph.edge_data import EdgeData

OURS = b"lagraph"  # what the rows cannot say: isolated vertices, and how to merge repeats
PANDAS_ATTRS = b"PANDAS_ATTRS"  # the frame's `attrs`, in which `from_pandas` finds the direction


def edge_table(labels: np.ndarray, edges: CSR, data: EdgeData, directed: bool) -> pa.Table:
    """A row for each record of an edge. Only the last has the weight, so the column adds up."""
    try:
        names = pa.array(as_column(labels, "labels"))
    except (pa.ArrowException, OverflowError, UnicodeError):
        raise ArgumentError(
            "in Parquet and Arrow the labels must be all text or all 64-bit integers; CSV holds "
            "any mixture"
        ) from None
    ends = {"source": edges.rows(), "target": edges.indices}
    table = {name: names.take(data.per_record(indices)) for name, indices in ends.items()}
    touched = edges.degrees() > 0
    touched[edges.indices] = True
    ours: dict[str, Any] = {"isolated": names.take(np.flatnonzero(~touched)).to_pylist()}
    if edges.values is not None and data.starts is not None:
        table["weight"] = np.zeros(data.starts[-1], edges.values.dtype)
        table["weight"][data.starts[1:] - 1] = edges.values
        ours["duplicates"] = "last"
    elif edges.values is not None:
        table["weight"] = edges.values
    table |= data.records
    notes = {OURS: ours, PANDAS_ATTRS: {"directed": directed}}
    metadata = {key: json.dumps(note, default=str) for key, note in notes.items()}
    columns = list(map(arrow_column, table.values()))
    return pa.table(columns, list(map(str, table)), metadata=metadata)
