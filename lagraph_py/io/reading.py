"""`read`: open a file, tell its format, and hand it to that format's reader."""

from ..errors import ArgumentError
from ..graph import Graph
from ..resources import allocating
from . import formats
from .formats.tabular import parquet, workbook
from .options import Columns, Options
from .source import File, open_source
from .text.decoding import Text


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
) -> Graph:
    """Read a graph from a path or an open file, plain or compressed, telling the format by content.

    `directed=None` follows the file. `columns` names an edge list's columns in order, as in
    `["source", "target", "time"]`, or picks from its header, as in `{"weight": "Rating"}`.
    `duplicates` merges repeated edges, as in `Graph.from_edges`. `pattern` drops the weights, and
    `bipartite` makes rows and columns separate vertices. `sheet` is the name of a workbook's sheet,
    or its position from 0, and `network` chooses likewise in a Pajek project. The other arguments
    settle what a file leaves ambiguous; a `FormatError` names the one that is needed.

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
    with allocating("reading the graph"), open_source(path) as source:
        text = Text(source, encoding)
        if workbook.detect(text, options):
            return workbook.read(text, options, _table_format(format, "xlsx"))
        if sheet is not None:
            raise text.error(None, "this is not an .xlsx workbook, so it takes no sheet=")
        if parquet.detect(text, options):
            return parquet.read(text, options, _table_format(format, "parquet"))
        text.skip_to(1 + skip_lines)
        chosen = formats.BY_NAME[format] if format else formats.detect(text, options)
        return chosen.read(text, options)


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
