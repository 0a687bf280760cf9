"""LDBC Graphalytics: name.v lists the vertices, name.e the edges, and name.properties the rest."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from ...errors import FormatError
from ...graph import Graph
from ..options import Options
from ..source import open_source
from ..text.decoding import Text
from ..text.numbers import parse_numbers
from ..text.table import WHITESPACE, Dialect, read_table
from . import edge_list

_PARTS = (".v", ".e", ".properties")


def _sibling(text: Text, part: str) -> Path | None:
    if (path := text.source.path) is None or text.source.suffix not in _PARTS:
        return None
    stem = path.name[: path.name.lower().rindex(text.source.suffix)]
    names = (stem + part + packing for packing in ("", ".gz", ".bz2", ".xz"))
    return next((path.with_name(name) for name in names if path.with_name(name).is_file()), None)


def detect(text: Text, options: Options) -> bool:
    if text.source.suffix == ".e":
        return any(_sibling(text, part) for part in (".v", ".properties"))
    return text.source.suffix in _PARTS


def read(text: Text, options: Options) -> Graph:
    """Any of the three files names the graph. Only the edges are required."""
    vertex_file, edge_file, properties_file = (_sibling(text, part) for part in _PARTS)
    if edge_file is None:
        raise text.error(None, "a Graphalytics graph needs its path, and its .e file beside it")
    properties = _properties(properties_file) if properties_file else {}
    if options.directed is None and "directed" in properties:
        options = replace(options, directed=properties["directed"].lower() == "true")
    vertices = _vertices(vertex_file) if vertex_file else None
    with open_source(edge_file) as source:
        edges = Text(source, options.encoding)
        if vertices is not None and not any(line.strip() for _, line in edges.lines()):
            G = Graph.from_edges([], [], directed=bool(options.directed), vertices=vertices)
        else:
            G = edge_list.read(edges, options, vertices)
    if vertices is not None and len(G) > len(np.unique(vertices)):
        stray = next(iter(set(G.labels.tolist()) - set(vertices.tolist())))
        raise FormatError(str(edge_file), None, f"vertex {stray!r} is not in {vertex_file}")
    # Mutual arcs merge if a directed graph is read as undirected.
    merged = properties.get("directed", "").lower() == "true" and not G.directed
    for kind, file, count in (("vertices", vertex_file, len(G)), ("edges", edge_file, G.num_edges)):
        promised = properties.get(f"meta.{kind}", "")
        if file and not merged and re.fullmatch("[0-9]{1,18}", promised) and count < int(promised):
            cause = f"{properties_file} promises {promised} {kind}, and there are {count}"
            raise FormatError(str(file), None, f"the file is truncated: {cause}")
    return G


def _properties(path: Path) -> dict[str, str]:
    """The values of graph.NAME.KEY, by the keys that matter here."""
    pattern = re.compile(r"\s*graph\..*\.(directed|meta\.\w+)\s*[=:]\s*(.*?)\s*")
    with open_source(path) as source:
        matches = (pattern.fullmatch(line) for _, line in Text(source).lines())
        return {match[1]: match[2] for match in matches if match}


def _vertices(path: Path) -> np.ndarray:
    with open_source(path) as source:
        table = read_table(Text(source), Dialect(WHITESPACE, 1, 1))
    return parse_numbers(table.pop(0), WHITESPACE, ".", table.error)
