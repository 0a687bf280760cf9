"""`read`: open a file, tell its format, and hand it to that format's reader."""

from ..errors import ArgumentError
from ..graph import Graph
from . import formats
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
) -> Graph:
    """Read a graph from a path or an open file, plain or compressed, telling the format by content.

    `directed=None` follows the file. `columns` names an edge list's columns in order, as in
    `["source", "target", "time"]`, or picks from its header, as in `{"weight": "Rating"}`.
    `duplicates` merges repeated edges, as in `Graph.from_edges`. `pattern` drops the weights, and
    `bipartite` makes rows and columns separate vertices. The other arguments settle what a file
    leaves ambiguous; a `FormatError` names the one that is needed.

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
    )
    if format is not None and format not in formats.BY_NAME:
        raise ArgumentError(f"unknown format {format!r}; choose from {', '.join(formats.BY_NAME)}")
    with open_source(path) as source:
        text = Text(source, encoding)
        text.skip_to(1 + skip_lines)
        chosen = formats.BY_NAME[format] if format else formats.detect(text, options)
        return chosen.read(text, options)


def detect_format(text: Text, options: Options) -> str:
    """The name of the file's format, for callers that read the rows themselves."""
    found = formats.detect(text, options)
    if not found.name:
        found.read(text, options)  # raises, with advice
    return found.name
