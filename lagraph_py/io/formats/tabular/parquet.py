"""Parquet: a row for each edge, in typed columns. Arrow's reader is imported on first use."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from typing import IO, Any

import pyarrow as pa

from ....errors import ArgumentError
from ....graph import Graph
from ....graph.columns import arrow_column
from ....graph.csr import CSR
from ....graph.edge_data import EdgeData
from ....graph.from_tables import of_cells, of_edges
from ....tables.adjacency_tables import Verdict
from ....tables.arrow import edge_blocks
from ....tables.edges import edges_of
from ....tables.frames import Grid, verdict_on
from ....tables.labels import Origin
from ....tables.records import Records
from ....tables.sources import Table
from ....tables.typed_labels import Cleaning
from ....tables.typed_roles import by_columns
from ...options import Options
from ...output import check_labels
from ...text.decoding import Text
from ..matrices.adjacency import CHOICE
from .parquet_columns import load_table as load_table


def detect(text: Text, options: Options) -> bool:
    """The mark is followed by a Thrift field, which tells it from the gene PAR1."""
    start = text.source.stream.peek(5)[:5]
    return len(start) == 5 and start[:4] == b"PAR1" and start[4] < 32 and start[4] not in b"\t\n\r"


def read(text: Text, options: Options, format: str | None = None) -> Graph:
    """`format` says whether the table is an edge list or an adjacency table."""
    table = load_table(text)
    try:
        verdict = Verdict.MATRIX if format == "adjacency" else Verdict.LIST
        if format is None and options.columns is None:
            verdict = verdict_on(table)
        if verdict is Verdict.EITHER:
            raise text.error(None, CHOICE)
        if verdict is Verdict.LIST:
            return _from_rows(table, options, Origin(text.name))
        labels, rows, columns, weights = Grid.of_table(table).entries(options.bipartite)
        entries = labels, rows, columns, None if options.pattern else weights
        return of_cells(Graph, entries, options.directed, options.duplicates, options.bipartite)
    except ArgumentError as error:
        raise text.error(None, str(error)) from None


def _from_rows(table: Table, options: Options, origin: Origin) -> Graph:
    if len(table.names) < 2:
        raise ArgumentError(f"expected a source and a target, but the columns are {table.names}")
    if table.names == ["vertex", "value"] and options.columns is None:
        raise ArgumentError("this is a result, not a graph; if it is an edge list, pass columns=")
    columns = by_columns(table, options.columns)
    if options.pattern:
        columns.pop("weight", None)
    edges = edges_of(columns, table.notes, Cleaning.TEXT, options.directed, origin=origin)
    if table.notes.ours is not None and not (options.duplicates or options.bipartite):
        csr = _as_written(edges)
        if csr is not None:
            return Graph.from_csr(csr, edges.labels, bool(edges.directed), EdgeData(edges.data))
    return of_edges(Graph, edges, options.duplicates, options.bipartite)


def _as_written(edges: Records) -> CSR | None:
    """The matrix, without a copy of the arrays, if each edge is listed once and in order."""
    rows, columns = edges.sources, edges.targets
    if (rows[1:] < rows[:-1]).any() or not (edges.directed or (rows <= columns).all()):
        return None
    matrix = CSR.from_sorted(len(edges.labels), rows, columns, edges.weights)
    if not matrix.scipy_view(bool).has_canonical_format:
        return None
    return matrix if edges.directed else matrix.mirrored()


def write(G: Graph, stream: IO[str]) -> None:
    check_labels(G.labels)
    schema, blocks = edge_blocks(G.vertex_index, G.edge_csr(), G.edge_data, G.directed)
    write_table(stream, schema.names, blocks, schema.metadata)
    pa.default_memory_pool().release_unused()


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
