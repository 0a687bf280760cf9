"""`write`: hand a graph to its format's writer, or a result to `result_tables`."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from graphblas import Matrix, Vector

from ..errors import ArgumentError, warn
from ..graph import Graph
from ..graph.labels import Labels
from . import formats
from .output import suffix_of, text_output, text_outputs
from .result_tables import (
    DELIMITERS,
    Result,
    by_column,
    has_numbers,
    is_result,
    write_parquet_result,
    write_result,
)
from .source import File
from .vertex_tables import table_suffix, write_vertex_table


def write(
    G: Graph | Result,
    path: File,
    *,
    format: str | None = None,
    vertex_table: File | None = None,
    labels: Iterable[Hashable] | None = None,
    columns: Sequence[str] = (),
) -> None:
    """Write a graph as "mtx", "csv", "tsv", "parquet", "graphml" or "gexf".

    By default the suffix says which, .gz included. The file appears whole or not at all. Labels
    must be integers or strings. Matrix Market holds no edge data. GraphML and GEXF hold vertex
    data; beside any format, `vertex_table` names a second file for it, with a row per vertex, as
    CSV, TSV or Parquet. Both files appear, or neither.

    An algorithm's result is written, as CSV, TSV or Parquet, as the table that `lagraph run`
    prints: a value for each vertex, edge or pair, the vertices of a route or a set, the counts of a
    survey, a row for each triangle, or a bare number. A dict of VertexMaps, such as
    `{"rank": r, "group": p}`, is one table with a row per vertex, and an empty cell for no value.
    A dict of numbers has a row for each key. An array has one for each of `labels`, which it
    requires. `columns` names the columns of these two, as in `columns=graphlets.columns`.

    >>> from io import StringIO
    >>> write(Graph.from_edges(["a"], ["b"], [2]), text := StringIO(), format="csv")
    >>> text.getvalue().split()
    ['source,target,weight,type', 'a,b,2,undirected']
    """
    if not isinstance(G, Graph) and not is_result(G):
        advice = "; G.by_label(x) makes a result of it" if isinstance(G, Vector | Matrix) else ""
        raise ArgumentError(
            f"write takes a Graph or an algorithm's result first, not a {type(G).__name__}{advice}"
        )
    columns = columns if isinstance(columns, str) else list(columns)
    G = _named(G, labels, columns)
    chosen = formats.BY_NAME.get(format) if format else formats.BY_SUFFIX.get(suffix_of(path))
    if chosen is None or chosen.write is None:
        *others, last = (row.suffixes[0] for row in formats.FORMATS if row.suffixes)
        raise ArgumentError(
            f"end the name in {', '.join(others)} or {last}, or pass one of them as format="
        )
    if not isinstance(G, Graph) and chosen.name not in (*DELIMITERS, "parquet"):
        raise ArgumentError("a result is written as .csv or .tsv, or as .parquet")
    if vertex_table is not None:
        if not isinstance(G, Graph):
            raise ArgumentError("vertex_table= goes with a Graph, not with a result")
        suffix = table_suffix(vertex_table)
        with text_outputs(path, vertex_table) as (edges, vertices):
            chosen.write(G, edges)
            write_vertex_table(G, vertices, suffix)
        return
    if isinstance(G, Graph) and G.vertex_data and not chosen.holds_vertex_data:
        warn(
            f"a graph's {chosen.name} file has no place for the vertex data {list(G.vertex_data)}; "
            "keep it in GraphML or GEXF, or in a second file: write(G, path, vertex_table=path)"
        )
    with text_output(path) as stream:
        if isinstance(G, Graph):
            chosen.write(G, stream)
        elif chosen.name == "parquet":
            write_parquet_result(stream, G, columns)
        else:
            write_result(stream, G, columns, DELIMITERS[chosen.name])


def _named(result: Any, labels: Iterable[Hashable] | None, columns: Sequence[str]) -> Any:
    """Check the names of the rows and columns. An array becomes a VertexMap for each column."""
    is_array = isinstance(result, np.ndarray)
    if len(columns):
        if not is_array and not has_numbers(result):
            raise ArgumentError("columns= goes with an array or a dict of numbers")
        width = result.shape[1] if is_array else 2
        if isinstance(columns, str) or not len(columns) == len(set(columns)) == width:
            raise ArgumentError(f"columns must be {width} distinct names, not {columns!r:.80}")
    if not is_array:
        if labels is not None:
            raise ArgumentError("labels= goes with an array; all else knows its own")
        return result
    if labels is None:
        raise ArgumentError(
            "an array does not know its vertices; pass labels=G.labels, or if it is an adjacency "
            "matrix, write Graph(array)"
        )
    return by_column(result, Labels.checked(labels, len(result)), columns, "value")
