"""`read`: open a file, tell its format, and hand it to that format's reader."""

import re
from collections.abc import Callable
from itertools import islice

from ..errors import ArgumentError
from ..graph import Graph
from .formats import dimacs, edge_list, graphalytics, matrix_market, metis, networkx_list, npz
from .options import Columns, Options
from .source import File, open_source
from .text.decoding import Text

_READERS: dict[str, Callable[[Text, Options], Graph]] = {
    "mtx": matrix_market.read,
    "edgelist": edge_list.read,
    "csv": edge_list.read,
    "tsv": edge_list.read,
    "metis": metis.read,
    "dimacs": dimacs.read,
    "graphalytics": graphalytics.read,
    "networkx": networkx_list.read,
    "npz": lambda text, options: npz.read(text.source, options),
}
_VIA_NETWORKX = "read it with NetworkX and pass that graph to Graph.from_networkx"
# Files that would otherwise pass for an edge list of words.
_FOREIGN = {
    r"<(!doctype html|html)": "this is a web page; download the file itself",
    r"<(\?xml|graphml|gexf)": f"this is XML; {_VIA_NETWORKX}",
    r'(creator ".*\n(version.*\n)?)?graph\s*\[': f"this is GML; {_VIA_NETWORKX}",
    r"\*(vertices|network)\s": f"this is a Pajek file; {_VIA_NETWORKX}",
    r"(strict )?(di)?graph\b[^\n,]*\{": f"this is a DOT file; {_VIA_NETWORKX}",
    r'\{\s*"|\[\s*[\[{]': f"this is JSON; {_VIA_NETWORKX}",
    r"version https://git-lfs": "this is a Git LFS pointer; fetch the file itself",
}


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
        directed, columns, duplicates, pattern, bipartite,
        encoding, delimiter, decimal, dayfirst, header, skip_lines,
    )  # fmt: skip
    if format is not None and format not in _READERS:
        raise ArgumentError(f"unknown format {format!r}; choose from {', '.join(_READERS)}")
    with open_source(path) as source:
        text = Text(source, encoding)
        text.skip_to(1 + skip_lines)
        return _READERS[format or detect_format(text, options)](text, options)


def detect_format(text: Text, options: Options) -> str:
    if text.source.starts_with(b"PK\3\4"):
        return "npz"
    start = list(islice((line.strip() for _, line in text.lines() if line.strip()), 20))
    if any(map(matrix_market.BANNER.match, start)):
        return "mtx"
    for pattern, cause in _FOREIGN.items():
        if re.match(pattern, "\n".join(start), re.IGNORECASE):
            raise text.error(None, cause)
    if text.source.suffix == ".mtx":
        return "mtx"
    if graphalytics.detect(text):
        return "graphalytics"
    if options.columns is None and options.header is None:
        for name, module in (("dimacs", dimacs), ("metis", metis), ("networkx", networkx_list)):
            if module.detect(text):
                return name
    return "edgelist"
