"""The table of formats. A new format is one module in its family and one row of `FORMATS`.

A module has up to three entry points:

- `detect(text, options)` says whether the file is in this format. It only looks ahead.
- `read(text, options)` returns the Graph.
- `write(G, stream)` writes text that `read` takes back as an equal graph.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import IO

from ...graph import Graph
from ..options import Options
from ..text.decoding import Text
from . import foreign
from .exchange import gexf, gml, graphml, pajek
from .lists import adjacency_list, dimacs, metis, networkx_list, sif, tgf
from .matrices import adjacency, matrix_market, npz
from .tabular import edge_list, graphalytics, parquet, workbook


@dataclass(frozen=True)
class Format:
    name: str  # for `format=`; empty if it cannot be asked for
    detect: Callable[[Text, Options], bool] | None
    read: Callable[[Text, Options], Graph]
    write: Callable[[Graph, IO[str]], None] | None = None
    suffixes: tuple[str, ...] = ()  # the file names for which `write` chooses it
    holds_vertex_data: bool = False


# A file is in the first format that detects it, so the surest signs come first.
FORMATS = (
    Format("xlsx", workbook.detect, workbook.read),
    Format("parquet", parquet.detect, parquet.read, parquet.write, (".parquet",)),
    Format("npz", npz.detect, npz.read),
    # XML names its own encoding, so it comes before every format that decodes lines.
    Format("graphml", graphml.detect, graphml.read, graphml.write, (".graphml",), True),
    Format("gexf", gexf.detect, gexf.read, gexf.write, (".gexf",), True),
    Format(
        "mtx",
        matrix_market.detect,
        matrix_market.read,
        matrix_market.write,
        (".mtx", ".mm", ".mmio"),
    ),
    Format("gml", gml.detect, gml.read),
    Format("pajek", pajek.detect, pajek.read),
    Format("", foreign.detect, foreign.read),
    Format("sif", sif.detect, sif.read),
    Format("tgf", tgf.detect, tgf.read),
    Format("adjlist", adjacency_list.detect, adjacency_list.read),
    Format("graphalytics", graphalytics.detect, graphalytics.read),
    Format("dimacs", dimacs.detect, dimacs.read),
    Format("metis", metis.detect, metis.read),
    Format("networkx", networkx_list.detect, networkx_list.read),
    Format("adjacency", adjacency.detect, adjacency.read),
    Format("edgelist", edge_list.detect, edge_list.read),
    Format("csv", None, edge_list.read, edge_list.write, (".csv",)),
    Format("tsv", None, edge_list.read, partial(edge_list.write, delimiter="\t"), (".tsv",)),
)

BY_NAME = {row.name: row for row in FORMATS if row.name}
BY_SUFFIX = {suffix: row for row in FORMATS for suffix in row.suffixes}


def detect(text: Text, options: Options) -> Format:
    """The format that the file's start shows."""
    return next(row for row in FORMATS if row.detect and row.detect(text, options))
