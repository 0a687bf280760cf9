"""LDBC Graphalytics: name.v lists the vertices, name.e the edges, and name.properties the rest."""

import re
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ....errors import FormatError
from ....graph import Graph
from ....tables.column_names import data_name, is_weight
from ...options import Options
from ...source import PACKINGS, Source, open_source
from ...text.decoding import Text
from ...text.numbers import parse_numbers
from ...text.table import WHITESPACE, Dialect, Table, is_comment, read_table, split
from . import edge_list

VERTEX_ROWS = Dialect(WHITESPACE, 1, 1)
_PARTS = (".v", ".e", ".properties")


def _sibling(text: Text, part: str) -> Path | None:
    if (path := text.source.path) is None or text.source.suffix not in _PARTS:
        return None
    stem = path.name[: path.name.lower().rindex(text.source.suffix)]
    names = (stem + part + packing for packing in ("", *PACKINGS))
    return next((path.with_name(name) for name in names if path.with_name(name).is_file()), None)


def detect(text: Text, options: Options) -> bool:
    if text.source.suffix == ".e":
        beside = (_sibling(text, part) for part in (".v", ".properties"))
        return bool(text.source.companions) or any(beside)
    return text.source.suffix in _PARTS


def read(text: Text, options: Options) -> Graph:
    with ExitStack() as stack:
        files = open_files(stack, text, options)
        options = files.options(options)
        vertices = None
        if files.vertices:
            vertices = parse_vertices(read_table(files.vertices, VERTEX_ROWS))
        if files.has_rows():
            G = edge_list.read(files.edges, options, vertices)
        else:
            G = Graph.from_edges([], [], directed=bool(options.directed), vertices=vertices)
    if vertices is not None and len(G) > len(np.unique(vertices)):
        raise files.stray(next(iter(set(G.labels.tolist()) - set(vertices.tolist()))))
    files.check_counts(len(G), G.num_edges, G.directed)
    return G


@dataclass
class Files:
    edges: Text
    vertices: Text | None
    described: Text | None
    properties: dict[str, str]

    def options(self, given: Options) -> Options:
        """The caller's options, with the direction and the columns that the properties give."""
        if given.directed is None and "directed" in self.properties:
            given = replace(given, directed=self.properties["directed"].lower() == "true")
        return _with_columns(given, self.properties, self.edges)

    def has_rows(self) -> bool:
        """False for a graph without edges, which only its list of vertices can give."""
        return not self.vertices or any(line.strip() for _, line in self.edges.lines())

    def stray(self, label: object) -> FormatError:
        listing = self.vertices.name if self.vertices else "the list of vertices"
        return self.edges.error(None, f"vertex {label!r} is not in {listing}")

    def check_counts(self, vertices: int, edges: int, directed: bool) -> None:
        if self.properties.get("directed", "").lower() == "true" and not directed:
            return  # mutual arcs have merged
        found = ("vertices", self.vertices, vertices), ("edges", self.edges, edges)
        for kind, file, count in found:
            promised = self.properties.get(f"meta.{kind}", "")
            is_short = re.fullmatch("[0-9]{1,18}", promised) and count < int(promised)
            if self.described and file and is_short:
                cause = f"{self.described.name} promises {promised} {kind}, and there are {count}"
                raise file.error(None, f"the file is truncated: {cause}")


def open_files(stack: ExitStack, text: Text, options: Options) -> Files:
    """Any of the three files names the graph. Only the edges are required."""
    files = {
        part: Text(source, options.encoding if part == ".e" else None)
        for part, source in _sources(stack, text).items()
    }
    if text.source.companions:
        files[".e"] = text
    if ".e" not in files:
        raise text.error(None, "a Graphalytics graph needs its path, and its .e file beside it")
    described = files.get(".properties")
    return Files(
        files[".e"], files.get(".v"), described, _properties(described) if described else {}
    )


def _sources(stack: ExitStack, text: Text) -> dict[str, Source]:
    paths = {part: _sibling(text, part) for part in _PARTS}
    opened = {part: stack.enter_context(open_source(path)) for part, path in paths.items() if path}
    return opened | text.source.companions


def _with_columns(options: Options, properties: dict[str, str], edges: Text) -> Options:
    """An edge's properties follow its ends, in the order of edge-properties.names."""
    names = re.findall(r"[^,\s]+", properties.get("edge-properties.names", ""))
    if not names or options.describes_a_table:
        return options
    for number, line in edges.lines():
        if line.strip() and not is_comment(line):
            if (found := len(split(line, WHITESPACE)) - 2) != len(names):
                cause = f"the properties name {names} after an edge's ends, but {found} follow"
                raise edges.error(number, f"{cause}; name the columns in columns=")
            break
    weight = properties.get("sssp.weight-property")
    if weight not in names:
        is_one_real = properties.get("edge-properties.types", "real") == "real" and len(names) == 1
        weight = names[0] if is_one_real else next(filter(is_weight, names), None)
    roles = ["weight" if name == weight else data_name(name) for name in names]
    return replace(options, columns=["source", "target", *roles], header=False)


def _properties(text: Text) -> dict[str, str]:
    """The values of graph.NAME.KEY, by the keys that matter here."""
    keys = r"directed|meta\.\w+|edge-properties\.\w+|sssp\.weight-property"
    pattern = re.compile(rf"\s*graph\..*\.({keys})\s*[=:](.*)")
    matches = (pattern.fullmatch(line) for _, line in text.lines())
    return {match[1]: match[2].strip() for match in matches if match}


def parse_vertices(table: Table) -> np.ndarray:
    return parse_numbers(table.pop(0), WHITESPACE, ".", table.error)
