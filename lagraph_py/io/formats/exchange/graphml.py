"""GraphML, as Gephi, Cytoscape, yEd, igraph and NetworkX write it. The labels are the node ids."""

from functools import partial
from typing import IO

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import DIRECTED, UNDIRECTED, UNSTATED, Fault
from .xml_reading import Attributes, Key, Reader, boolean, has_root, refuse
from .xml_writing import Document, contents

_DIRECTIONS = {"directed": DIRECTED, "undirected": UNDIRECTED, "": UNSTATED}
_NESTED = refuse("nested graphs (groups) are not read; ungroup the nodes and save again")


def detect(text: Text, options: Options) -> bool:
    return has_root(text, options, "graphml")


def read(text: Text, options: Options) -> Graph:
    reader = _Reader(text, options)
    reader.run()
    return reader.graph()


class _Reader(Reader):
    root = "graphml"

    def __init__(self, text: Text, options: Options) -> None:
        super().__init__(text, options)
        self.latest_keys: list[Key] = []
        self.owner = "node"
        self.handlers = {
            ("graphml", "key"): self.start_key,
            ("key", "default"): lambda _: self.on_text(self.set_default),
            ("graphml", "graph"): self.start_graph,
            ("graph", "node"): self.start_node,
            ("graph", "edge"): self.start_edge,
            ("node", "data"): self.start_data,
            ("edge", "data"): self.start_data,
            ("*", "nodelabel"): lambda _: self.on_text(self.add_drawn_label),
            ("node", "graph"): _NESTED,
            ("edge", "graph"): _NESTED,
            ("graph", "hyperedge"): refuse("hyperedges are not read; make each one a node"),
            ("*", "locator"): refuse("a <locator> points to another file, which is not read"),
        }

    def start_key(self, attributes: Attributes) -> None:
        identifier = attributes.get("id", "")
        name = attributes.get("attr.name", identifier)
        kind = attributes.get("attr.type", "string")
        scope = attributes.get("for", "all").lower()
        owners = [owner for owner in ("node", "edge") if scope in (owner, "all")]
        self.latest_keys = [self.declare(owner, identifier, name, kind) for owner in owners]

    def set_default(self, written: str) -> None:
        for key in self.latest_keys:
            key.set_default(written)

    def start_graph(self, attributes: Attributes) -> None:
        self.count_graph()
        default = attributes.get("edgedefault", "").strip().lower()
        if default not in _DIRECTIONS:
            raise Fault(f"edgedefault must be directed or undirected, not {default!r}")
        self.listing.default_direction = _DIRECTIONS[default]

    def start_node(self, attributes: Attributes) -> None:
        self.owner = "node"
        self.row = self.listing.add_vertex(attributes.get("id"))

    def start_edge(self, attributes: Attributes) -> None:
        direction = UNSTATED
        if "directed" in attributes:
            direction = DIRECTED if boolean(attributes["directed"]) else UNDIRECTED
        self.owner = "edge"
        ends = attributes.get("source"), attributes.get("target")
        self.row = self.listing.add_edge(*ends, direction)

    def start_data(self, attributes: Attributes) -> None:
        self.on_text(partial(self.key(self.owner, attributes.get("key")).add, self.row))

    def add_drawn_label(self, written: str) -> None:
        """yEd keeps a node's name among its graphics. Of several, the first counts."""
        if written.strip() and self.owner == "node" and self.listing.declared:
            column = self.listing.vertex_columns["label"]
            if not column.rows or column.rows[-1] != self.row:
                column.add(self.row, written.strip())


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
