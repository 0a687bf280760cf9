"""A graph with the vertices and the data of a table that has a row per vertex."""

from typing import Any

import numpy as np

from ..errors import ArgumentError, warn
from ..tables.labels import Origin
from ..tables.sources import as_table, is_table
from ..tables.vertices import VertexTable, join
from .columns import as_column, missing
from .csr import CSR
from .vertex_data import VertexData, spread


def with_vertex_table(G: Any, given: Any) -> Any:
    """`given` is a `VertexTable` from a file, or any table in memory. Edges keep their order."""
    table = given if isinstance(given, VertexTable) else _in_memory(given)
    joined = join(table, G.vertex_index)
    size = len(joined.labels)
    csr = G.csr
    if size > csr.size:
        degrees = np.zeros(size, np.int64)
        degrees[joined.moved] = csr.degrees()
        csr = CSR(np.r_[0, np.cumsum(degrees)], joined.moved.take(csr.indices), csr.values)
    if replaced := [name for name in joined.data if name in G.vertex_data]:
        warn(f"the columns {replaced} of {table.origin.name} replace the graph's own vertex data")
    columns = {name: spread(old, joined.moved, size) for name, old in G.vertex_data.items()}
    for name, column in joined.data.items():
        columns[name] = _placed(name, column, joined.rows, size)
    return G.from_csr(csr, joined.labels, G.directed, G.edge_data, VertexData(columns))


def _placed(name: str, column: np.ndarray, rows: np.ndarray, size: int) -> np.ndarray:
    """The type comes from the values that are present, so numbers with gaps can be compared."""
    if column.dtype == object and (known := ~missing(column)).any():
        return spread(as_column(column[known], name), rows[known], size)
    return spread(column, rows, size)


def _in_memory(given: Any) -> VertexTable:
    if not is_table(given):
        raise ArgumentError(
            f"vertex_table must be a table with a row per vertex, not a {type(given).__name__}; "
            "read takes a file's name"
        )

    def error(row: int, cause: str) -> Exception:
        return ArgumentError(f"the vertex table, row {row}: {cause}")

    return VertexTable.of(as_table(given), Origin("the vertex table", error=error))
