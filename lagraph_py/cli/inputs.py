"""What a command reads: the graph, and the vertices that its options name."""

import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Hashable
from dataclasses import fields
from os.path import expanduser
from pathlib import Path
from typing import Any

from .. import datasets
from ..errors import ArgumentError
from ..graph import Graph
from ..io import read
from ..io.options import Options
from ..io.output import same_file
from ..resources import set_threads
from .flags import VERTICES

READING = ("format", *(field.name for field in fields(Options)))
VERTEX_TABLE = ("vertex_table", "vertex_sheet")


def reading_options(options: Namespace) -> dict[str, Any]:
    chosen = {name: getattr(options, name) for name in READING}
    chosen |= {name: given for name in VERTEX_TABLE if (given := getattr(options, name, None))}
    if options.columns and all("=" in column for column in options.columns):
        chosen["columns"] = dict(column.split("=", 1) for column in options.columns)
    if options.delimiter in ("\\t", "tab"):
        chosen["delimiter"] = "\t"
    return chosen


def load_graph(options: Namespace) -> Graph:
    """Read the graph, and say on standard error what was read."""
    if options.threads is not None:
        set_threads(options.threads)
    reading = reading_options(options)
    is_piped = options.graph == "-"
    G = read(sys.stdin.buffer, **reading) if is_piped else datasets.load(options.graph, **reading)
    data = f"; edge data: {', '.join(G.edge_data)}" if G.edge_data else ""
    data += f"; vertex data: {', '.join(map(str, G.vertex_data))}" if G.vertex_data else ""
    print(f"read {options.graph}: {G}{data}", file=sys.stderr)
    numeric = [name for name, column in G.edge_data.records.items() if column.dtype.kind in "iuf"]
    if numeric and not (G.weighted or options.columns or options.pattern):
        flag = shlex.quote(f"weight={numeric[0]}")
        print(f"no column is named weight; to choose one, pass --columns {flag}", file=sys.stderr)
    return G


def protect_inputs(output: str | None, *inputs: str | None) -> None:
    for name in inputs:
        is_piped = name == "-"  # perhaps from a file, as with `< graph.csv`
        if output and name and same_file(output, "/dev/stdin" if is_piped else name):
            raise ArgumentError(f"the output would replace the input {name}; name another file")


def files_read(options: Namespace) -> list[str]:
    """The graph's file and its vertex table. A folder stands for the files in it."""
    names = [name for name in (options.graph, options.vertex_table) if name]
    return [*names, *(str(part) for name in names for part in Path(expanduser(name)).rglob("*"))]


def _label(G: Any, typed: str) -> Hashable:
    return int(typed) if re.fullmatch(r"-?[0-9]{1,99}", typed) and typed not in G else typed


def with_labels(G: Any, arguments: dict[str, Any]) -> dict[str, Any]:
    """Turn the vertices, as they were typed, into labels."""
    labelled = dict(arguments)
    for name in arguments.keys() & VERTICES.keys():
        typed = arguments[name]
        is_one = isinstance(typed, str)
        labelled[name] = _label(G, typed) if is_one else [_label(G, word) for word in typed]
    return labelled


def read_pairs(file: str, G: Graph) -> list[tuple[Hashable, Hashable]]:
    """The edges of another file, as pairs of G's labels, be these numbers or text."""
    edges = read(file, directed=True, pattern=True).edges()
    sources, targets = (
        [end if end in G else _label(G, str(end)) for end in edges[column].tolist()]
        for column in ("source", "target")
    )
    return list(zip(sources, targets, strict=True))
