"""`read`: open a file, tell its format, and hand it to that format's reader."""

from typing import Any

from ..errors import ArgumentError
from ..graph import Graph
from ..resources import allocating
from . import formats
from .formats.tabular import parquet, workbook
from .options import Columns, Options
from .source import File, open_source
from .text.decoding import Text
from .vertex_tables import add_vertex_table


def read(
    path: File,
    *,
    directed: bool | None = None,
    format: str | None = None,
    columns: Columns | None = None,
    duplicates: str | None = None,
    pattern: bool = False,
    bipartite: bool = False,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    header: bool | None = None,
    skip_lines: int = 0,
    sheet: str | int | None = None,
    network: str | int | None = None,
    vertex_table: Any = None,
    vertex_sheet: str | int | None = None,
) -> Graph:
    """Read a graph from a path or an open file, plain or compressed, telling the format by content.

    `directed=None` follows the file. `columns` names an edge list's columns in order, as in
    `["source", "target", "time"]`, or picks from its header, as in `{"weight": "Rating"}`.
    `duplicates` merges repeated edges, as in `Graph.from_edges`. `pattern` drops the weights, and
    `bipartite` makes rows and columns separate vertices. `sheet` is the name of a workbook's sheet,
    or its position from 0, and `network` chooses likewise in a Pajek project. The other arguments
    settle what a file leaves ambiguous; a `FormatError` names the one that is needed.

    `vertex_table` is a second file, or a table in memory, with a row per vertex: its label, then
    its `vertex_data`. A row without edges is an isolated vertex. `vertex_sheet` chooses its sheet.

    >>> from io import StringIO
    >>> read(StringIO("from;to;weight\\nAnn;Bo;1,5\\nBo;Cy;2"))
    <Graph: undirected, weighted, 3 vertices, 2 edges>
    """
    options = Options(
        directed=directed,
        columns=columns,
        duplicates=duplicates,
        pattern=pattern,
        bipartite=bipartite,
        encoding=encoding,
        delimiter=delimiter,
        decimal=decimal,
        dayfirst=dayfirst,
        header=header,
        skip_lines=skip_lines,
        sheet=sheet,
        network=network,
    )
    if format is not None and format not in formats.BY_NAME:
        raise ArgumentError(f"unknown format {format!r}; choose from {', '.join(formats.BY_NAME)}")
    if vertex_table is None and vertex_sheet is not None:
        raise ArgumentError("vertex_sheet= needs the workbook as vertex_table=")
    with allocating("reading the graph"):
        G = _read_edges(path, format, options)
        if vertex_table is None:
            return G
        return add_vertex_table(G, vertex_table, options, vertex_sheet)


def _read_edges(path: File, format: str | None, options: Options) -> Graph:
    with open_source(path) as source:
        text = Text(source, options.encoding)
        if workbook.detect(text, options):
            _check_network(text, options, "xlsx")
            return workbook.read(text, options, _table_format(format, "xlsx"))
        if options.sheet is not None:
            raise text.error(None, "this is not an .xlsx workbook, so it takes no sheet=")
        if parquet.detect(text, options):
            _check_network(text, options, "parquet")
            return parquet.read(text, options, _table_format(format, "parquet"))
        text.skip_to(1 + options.skip_lines)
        chosen = formats.BY_NAME[format] if format else formats.detect(text, options)
        _check_network(text, options, chosen.name)
        return chosen.read(text, options)


def _check_network(text: Text, options: Options, format: str) -> None:
    if options.network is not None and format != "pajek":
        raise text.error(None, "this is not a Pajek project, so it takes no network=")


def _table_format(format: str | None, container: str) -> str | None:
    """A sheet or a Parquet file holds an edge list or an adjacency table, or None to find out."""
    if format not in (None, container, "edgelist", "adjacency"):
        raise ArgumentError(
            f"this {container} file takes format='edgelist' or 'adjacency', not {format!r}"
        )
    return None if format == container else format


def detect_format(text: Text, options: Options) -> str:
    """The name of the file's format, for callers that read the rows themselves."""
    found = formats.detect(text, options)
    if not found.name:
        found.read(text, options)  # raises, with advice
    return found.name
