"""`write`: hand a graph to its format's writer, or a result to `result_tables`."""

from ..errors import ArgumentError, warn
from ..graph import Graph
from . import formats
from .output import suffix_of, text_output, text_outputs
from .result_tables import DELIMITERS, Result, is_result, write_parquet_result, write_result
from .source import File
from .vertex_tables import table_suffix, write_vertex_table


def write(
    G: Graph | Result, path: File, *, format: str | None = None, vertex_table: File | None = None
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

    >>> from io import StringIO
    >>> write(Graph.from_edges(["a"], ["b"], [2]), text := StringIO(), format="csv")
    >>> text.getvalue().split()
    ['source,target,weight,type', 'a,b,2,undirected']
    """
    if not isinstance(G, Graph) and not is_result(G):
        raise ArgumentError(
            f"write takes a Graph or an algorithm's result first, not a {type(G).__name__}"
        )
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
            write_parquet_result(stream, G)
        else:
            write_result(stream, G, delimiter=DELIMITERS[chosen.name])
