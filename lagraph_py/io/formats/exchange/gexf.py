"""GEXF 1.0 to 1.3, Gephi's own format, without times or hierarchies. Labels are the node ids."""

from collections.abc import Iterator
from functools import partial
from itertools import repeat
from typing import IO

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import DIRECTED, UNDIRECTED, UNSTATED, Column, Fault, number
from .xml_reading import Attributes, Reader, has_root, refuse
from .xml_writing import Document, contents

_DIRECTIONS = {"directed": DIRECTED, "undirected": UNDIRECTED, "mutual": UNDIRECTED, "": UNSTATED}
_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))
_DYNAMIC = refuse("dynamic graphs and attributes are not read; export one moment as a static graph")
_NESTED = refuse("nested graphs (hierarchies) are not read; ungroup the nodes and save again")


def detect(text: Text, options: Options) -> bool:
    return has_root(text, options, "gexf")


def read(text: Text, options: Options) -> Graph:
    reader = _Reader(text, options)
    reader.run()
    listing = reader.listing
    if "weighted" in reader.marks:  # also if there is no edge to show it
        listing.edge_columns.setdefault("weight", Column())
    shown = listing.vertex_columns.get("label")
    if shown is not None and "label-column" not in reader.marks:
        ids = listing.identifiers()
        says_more = (ids[row] != name for row, name in zip(shown.rows, shown.values, strict=True))
        if shown.values and not any(says_more):
            del listing.vertex_columns["label"]
    return reader.graph()


def _direction(written: str) -> int:
    if (direction := _DIRECTIONS.get(written.strip().lower())) is None:
        raise Fault(f"an edge's type must be directed, undirected or mutual, not {written!r}")
    return direction


def _require_static(attributes: Attributes) -> None:
    if not _TIMES.isdisjoint(attributes):
        _DYNAMIC()


class _Reader(Reader):
    root = "gexf"

    def __init__(self, text: Text, options: Options) -> None:
        super().__init__(text, options)
        self.owner = "node"
        self.label_names = {"node": "label", "edge": "label"}
        self.handlers = {
            ("gexf", "graph"): self.start_graph,
            ("graph", "attributes"): self.start_attributes,
            ("attributes", "attribute"): self.start_attribute,
            ("attribute", "default"): lambda _: self.on_text(self.latest_key.set_default),
            ("nodes", "node"): self.start_node,
            ("edges", "edge"): self.start_edge,
            ("*", "attvalue"): self.start_value,
            ("node", "position"): partial(self.add_drawing, {"x": "x", "y": "y", "z": "z"}),
            ("node", "size"): partial(self.add_drawing, {"value": "size"}),
            ("node", "color"): partial(self.add_drawing, {"r": "r", "g": "g", "b": "b"}),
            ("node", "nodes"): _NESTED,
            ("node", "edges"): _NESTED,
            ("parents", "parent"): _NESTED,
            ("*", "spell"): _DYNAMIC,
            ("*", "slice"): _DYNAMIC,
        }

    def start_graph(self, attributes: Attributes) -> None:
        self.count_graph()
        self.listing.default_direction = _direction(attributes.get("defaultedgetype", ""))

    def start_attributes(self, attributes: Attributes) -> None:
        self.owner = attributes.get("class", "node").lower()

    def start_attribute(self, attributes: Attributes) -> None:
        if self.owner not in self.label_names:
            raise Fault(f"attributes belong to the class node or edge, not {self.owner!r}")
        identifier = attributes.get("id", "")
        name = attributes.get("title", identifier)
        self.latest_key = self.declare(self.owner, identifier, name, attributes.get("type", ""))
        if name == "label":
            self.label_names[self.owner] = "viz.label"

    def start_node(self, attributes: Attributes) -> None:
        _require_static(attributes)
        if "pid" in attributes:
            _NESTED()
        self.owner = "node"
        self.row = self.listing.add_vertex(attributes.get("id"))
        if "label" in attributes:
            self.listing.vertex_columns[self.label_names["node"]].add(self.row, attributes["label"])

    def start_edge(self, attributes: Attributes) -> None:
        _require_static(attributes)
        direction = _direction(attributes["type"]) if "type" in attributes else UNSTATED
        self.owner = "edge"
        ends = attributes.get("source"), attributes.get("target")
        self.row = self.listing.add_edge(*ends, direction)
        columns = self.listing.edge_columns
        if "weight" in attributes:
            columns["weight"].add(self.row, number(attributes["weight"]))
        if attributes.get("label"):
            columns[self.label_names["edge"]].add(self.row, attributes["label"])
        if "kind" in attributes:
            columns["kind"].add(self.row, attributes["kind"])

    def start_value(self, attributes: Attributes) -> None:
        _require_static(attributes)
        if "value" not in attributes or not self.is_inside(self.owner):
            raise Fault("an <attvalue> needs a value, and a node or an edge around it")
        identifier = attributes.get("for", attributes.get("id"))  # GEXF 1.0 says id
        if self.owner == "edge" and identifier == "weight" and ("edge", "weight") not in self.keys:
            self.declare("edge", "weight", "weight", "double")  # Gephi takes it as declared
        self.key(self.owner, identifier).add(self.row, attributes["value"])

    def add_drawing(self, names: dict[str, str], attributes: Attributes) -> None:
        _require_static(attributes)
        for written, name in names.items():
            if written in attributes and self.owner == "node":
                column = self.listing.vertex_columns[f"viz.{name}"]
                column.add(self.row, number(attributes[written]))


def write(G: Graph, stream: IO[str]) -> None:
    """A text column "label" of the vertex data is what Gephi shows; without one, the id is."""
    document = Document(G)
    label = next((field for field in document.vertex_fields if field.name == "label"), None)
    shown: Iterator[str | None] = iter(document.ids) if label is None else repeat(None)
    if label is not None:
        document.marks.append("label-column")
        if label.kind == "O" and not label.absent.all():
            document.vertex_fields = [f for f in document.vertex_fields if f is not label]
            shown = label.cells()
    if G.weighted:
        document.marks.append("weighted")
    stream.write(document.prolog())
    stream.write('<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n')
    stream.write(f'  <graph mode="static" defaultedgetype="{document.direction}">\n')
    for owner, fields in (("node", document.vertex_fields), ("edge", document.edge_fields)):
        if fields:
            stream.write(f'    <attributes class="{owner}" mode="static">\n')
            for field in fields:
                stream.write(
                    f'      <attribute id="{field.identifier}" title="{field.name}" '
                    f'type="{field.type}"/>\n'
                )
            stream.write("    </attributes>\n")
    template = '<attvalue for="%s" value="%s"/>'
    stream.write("    <nodes>\n")
    values = contents(document.vertex_fields, len(G), template)
    for identifier, name, data in zip(document.ids, shown, values, strict=False):
        stream.write(_element("node", f'id="{identifier}"', "label", name, data))
    stream.write("    </nodes>\n    <edges>\n")
    values = contents(document.edge_fields, G.num_edges, template)
    weights = document.weight.cells() if document.weight else repeat(None)
    for row, (ends, weight, data) in enumerate(zip(document.ends(), weights, values, strict=False)):
        stream.write(_element("edge", f'id="{row}" {ends}', "weight", weight, data))
    stream.write("    </edges>\n  </graph>\n</gexf>\n")


def _element(tag: str, attributes: str, optional: str, value: str | None, data: str) -> str:
    if value is not None:
        attributes += f' {optional}="{value}"'
    if not data:
        return f"      <{tag} {attributes}/>\n"
    return f"      <{tag} {attributes}><attvalues>{data}</attvalues></{tag}>\n"
