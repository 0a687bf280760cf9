"""`write`: Matrix Market and CSV, in forms that `read` takes back as an equal graph."""

import json
from typing import IO, Any

import numpy as np

from ..errors import ArgumentError, warn
from ..graph import Graph
from ..results import PairMap, VertexMap
from .formats.matrix_market import DIRECTED_COMMENT, LABEL_COMMENT
from .output import TEXT_MARK, safe_text, suffix_of, text_output, write_header, write_rows
from .result_tables import write_result
from .source import File
from .text.dates import is_date
from .text.numbers import MISSING, is_number

FORMATS = {".mtx": "mtx", ".mm": "mtx", ".mmio": "mtx", ".csv": "csv", ".tsv": "tsv"}


def write(G: Graph | VertexMap | PairMap, path: File, *, format: str | None = None) -> None:
    """Write a graph as "mtx", "csv" or "tsv"; by default as the suffix says, .gz included.

    The file appears whole or not at all. Labels must be integers or strings. Only CSV and TSV hold
    edge data. A result is written as a table of vertices and values.

    >>> from io import StringIO
    >>> write(Graph.from_edges(["a"], ["b"], [2]), text := StringIO(), format="csv")
    >>> text.getvalue().split()
    ['source,target,weight,type', 'a,b,2,undirected']
    """
    if not isinstance(G, Graph | VertexMap | PairMap):
        raise ArgumentError(
            f"write takes a Graph or an algorithm's result first, not a {type(G).__name__}"
        )
    format = format or FORMATS.get(suffix_of(path))
    if format not in FORMATS.values():
        raise ArgumentError("end the name in .mtx, .csv or .tsv, or pass one of them as format=")
    delimiter = "\t" if format == "tsv" else ","
    if not isinstance(G, Graph):
        if format == "mtx":
            raise ArgumentError("a result is written as .csv or .tsv")
        with text_output(path) as stream:
            return write_result(stream, G, delimiter=delimiter)
    if G.labels.dtype.kind == "O":
        for label in G.labels:
            if not isinstance(label, int | np.integer | str) or isinstance(label, bool):
                raise ArgumentError(f"a file holds integers and strings as labels, not {label!r}")
    with text_output(path) as stream:
        if format == "mtx":
            return _write_matrix_market(G, stream)
        return _write_csv(G, stream, delimiter)


def _write_matrix_market(G: Graph, stream: IO[str]) -> None:
    if G.edge_data:
        warn(f"Matrix Market has no place for the edge data {list(G.edge_data)}; CSV would keep it")
    edges = G.edge_csr()
    kind = (
        "pattern" if edges.values is None else "real" if edges.values.dtype == float else "integer"
    )
    symmetry = "general" if G.directed else "symmetric"
    stream.write(f"%%MatrixMarket matrix coordinate {kind} {symmetry}\n")
    if G.directed:
        stream.write(f"{DIRECTED_COMMENT}\n")
    if not G.vertex_index.is_range:
        for label in G.labels.tolist():
            stream.write(f"{LABEL_COMMENT}{json.dumps(label, default=int)}\n")
    stream.write(f"{edges.size} {edges.size} {edges.entries}\n")
    ends = [edges.rows() + 1, edges.indices + 1][:: 1 if G.directed else -1]  # the lower triangle
    write_rows(stream, ends if edges.values is None else [*ends, edges.values], " ")


def _write_csv(G: Graph, stream: IO[str], delimiter: str) -> None:
    """A row for each record of each edge, then one without a target for each isolated vertex."""
    edges, data, take = G.edge_csr(), G.edge_data, G.vertex_index.take
    table = {"source": take(edges.rows()), "target": take(edges.indices)}
    table |= {} if edges.values is None else {"weight": edges.values}
    columns = [*map(data.per_record, table.values()), *data.records.values()]
    write_header(stream, [*table, *data, "type"], delimiter, _marked_name)
    kind = "directed" if G.directed else "undirected"

    def repeated(value: Any, count: int) -> np.ndarray:
        return np.full(count, value, dtype=object)

    write_rows(stream, [*columns, repeated(kind, len(columns[0]))], delimiter, _marked)
    touched = edges.degrees() > 0
    touched[edges.indices] = True
    alone = take(np.flatnonzero(~touched)) if len(G) else repeated(None, 1)
    blanks = [repeated(None, len(alone))] * (len(columns) - 1)
    write_rows(stream, [alone, *blanks, repeated(kind, len(alone))], delimiter, _marked)


def _marked(text: str) -> str:
    """Mark text that would be read as something else."""
    if "\0" in text or not (text.isascii() or text.encode(errors="replace").decode() == text):
        raise ArgumentError(f"CSV cannot hold {text!r}; Matrix Market can, if it is a label")
    looks_typed = text.lower() in MISSING or text.lower() in ("true", "false")
    return TEXT_MARK + text if looks_typed or is_number(text) or is_date(text) else safe_text(text)


def _marked_name(text: str) -> str:
    return TEXT_MARK + text if is_number(text) or is_date(text) else safe_text(text)
