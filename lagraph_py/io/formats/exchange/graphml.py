"""GraphML, as graph libraries, editors and databases write it. The labels are the node ids."""

from functools import partial
from typing import IO

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import DIRECTED, UNDIRECTED, UNSTATED, Fault
from .xml_reading import Attributes, Reader, has_root, refuse
from .xml_values import Key, boolean
from .xml_writing import Document, contents

_DIRECTIONS = {"directed": DIRECTED, "undirected": UNDIRECTED, "": UNSTATED}


def detect(text: Text, options: Options) -> bool:
    return has_root(text, options, "graphml")


def read(text: Text, options: Options) -> Graph:
    reader = _Reader(text, options)
    reader.run()
    reader.add_drawn_labels()
    return reader.graph()


def _default_direction(attributes: Attributes) -> int:
    default = attributes.get("edgedefault", "").strip().lower()
    if default not in _DIRECTIONS:
        raise Fault(f"edgedefault must be directed or undirected, not {default!r}")
    return _DIRECTIONS[default]


class _Reader(Reader):
    root = "graphml"

    def __init__(self, text: Text, options: Options) -> None:
        super().__init__(text, options)
        self.latest_keys: list[Key] = []
        self.ids: dict[int, str] = {}  # of the nodes, by row
        self.directions: dict[int, int] = {}  # the edgedefault inside each group, by its row
        self.drawn: dict[tuple[str, int], str] = {}  # yEd's labels, by owner and row
        self.handlers = {
            ("graph", "key"): self.start_key,  # where Prefuse puts them
            ("graphml", "key"): self.start_key,
            ("key", "default"): lambda _: self.on_text(self.set_default),
            ("graphml", "graph"): self.start_graph,
            ("graph", "node"): self.start_node,
            ("graph", "edge"): self.start_edge,
            ("node", "data"): self.start_data,
            ("edge", "data"): self.start_data,
            ("*", "nodelabel"): self.start_drawn_label,
            ("*", "edgelabel"): self.start_drawn_label,
            ("node", "graph"): self.start_group,
            ("edge", "graph"): refuse("a graph that is nested in an edge is not read"),
            ("graph", "hyperedge"): refuse("hyperedges are not read; make each one a node"),
            ("*", "locator"): refuse("a <locator> points to another file, which is not read"),
        }

    def start_key(self, attributes: Attributes) -> None:
        identifier = attributes.get("id", "")
        name = attributes.get("attr.name", identifier)
        kind = attributes.get("attr.type", "string")
        if attributes.get("attr.list", "false") != "false":
            kind = "lagraph_py list"
        scope = attributes.get("for", "all").lower()
        owners = ("node", "edge") if scope == "all" else (scope,)
        keys = [self.declare(owner, identifier, name, kind) for owner in owners]
        self.latest_keys = keys if scope in ("node", "edge", "all") else []

    def set_default(self, written: str) -> None:
        for key in self.latest_keys:
            key.set_default(written)

    def start_graph(self, attributes: Attributes) -> None:
        self.count_graph()
        self.listing.default_direction = _default_direction(attributes)

    def start_group(self, attributes: Attributes) -> None:
        self.directions[self.row] = _default_direction(attributes)

    def start_node(self, attributes: Attributes) -> None:
        row = self.listing.add_vertex(attributes.get("id"))
        self.ids[row] = attributes["id"]
        if self.owner:
            self.listing.add_to_group(row, self.ids[self.row])
        self.enter("node", row)

    def start_edge(self, attributes: Attributes) -> None:
        direction = self.directions[self.row] if self.owner else UNSTATED
        if "directed" in attributes:
            direction = DIRECTED if boolean(attributes["directed"]) else UNDIRECTED
        ends = attributes.get("source"), attributes.get("target")
        self.enter("edge", self.listing.add_edge(*ends, direction))

    def start_data(self, attributes: Attributes) -> None:
        self.on_text(partial(self.key(self.owner, attributes.get("key")).add, self.row))

    def start_drawn_label(self, attributes: Attributes) -> None:
        """yEd keeps the name of a node or an edge among its graphics. The first counts."""

        def keep(written: str) -> None:
            if written.strip() and self.owner:
                self.drawn.setdefault((self.owner, self.row), written.strip())

        self.on_text(keep)

    def add_drawn_labels(self) -> None:
        """They are the attribute "label", wherever the file gives that no value."""
        for owner in {owner for owner, _ in self.drawn}:
            column = self.columns(owner)["label"]
            labelled = set(column.rows)
            for (its_owner, row), label in self.drawn.items():
                if its_owner == owner and row not in labelled:
                    column.add(row, label)


def write(G: Graph, stream: IO[str]) -> None:
    document = Document(G)
    edge_fields = [document.weight] if document.weight else []
    edge_fields += document.edge_fields
    stream.write(document.prolog())
    stream.write('<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n')
    for owner, fields in (("node", document.vertex_fields), ("edge", edge_fields)):
        for field in fields:
            stream.write(
                f'  <key id="{field.identifier}" for="{owner}" attr.name="{field.name}" '
                f'attr.type="{field.type}"/>\n'
            )
    stream.write(f'  <graph edgedefault="{document.direction}">\n')
    template = '<data key="%s">%s</data>'
    values = contents(document.vertex_fields, len(G), template)
    for identifier, data in zip(document.ids, values, strict=True):
        stream.write(f'    <node id="{identifier}">{data}</node>\n')
    values = contents(edge_fields, G.num_edges, template)
    for ends, data in zip(document.ends(), values, strict=True):
        stream.write(f"    <edge {ends}>{data}</edge>\n")
    stream.write("  </graph>\n</graphml>\n")
