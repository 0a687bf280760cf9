"""GEXF 1.0 to 1.3, Gephi's own format. The labels are the node ids."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from itertools import repeat
from typing import IO, Any

import numpy as np

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .attributed import DIRECTED, MUTUAL, UNDIRECTED, UNSTATED, Column, Fault, number, unused_name
from .xml_reading import Attributes, Reader, has_root
from .xml_values import Key, amount
from .xml_writing import Document, contents

_DIRECTIONS = {"directed": DIRECTED, "undirected": UNDIRECTED, "mutual": MUTUAL, "": UNSTATED}
_STARTS = ("start", "startopen", "timestamp")
_ENDS = ("end", "endopen", "timestamp")
_TIMES = frozenset((*_STARTS, *_ENDS, "timestamps", "intervals"))
_COLOUR = re.compile(r"#?([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})", re.IGNORECASE)


def detect(text: Text, options: Options) -> bool:
    return has_root(text, options, "gexf")


def read(text: Text, options: Options) -> Graph:
    reader = _Reader(text, options)
    reader.run()
    listing = reader.listing
    if "weighted" in reader.marks:  # also if there is no edge to show it
        listing.edge_columns.setdefault("weight", Column())
    ids = listing.identifiers()
    shown = listing.vertex_columns.get("label")
    if shown is not None and "label-column" not in reader.marks:
        says_more = (ids[row] != name for row, name in zip(shown.rows, shown.values, strict=True))
        if shown.values and not any(says_more):
            del listing.vertex_columns["label"]
    return reader.graph(ids)


def _direction(written: str) -> int:
    if (direction := _DIRECTIONS.get(written.strip().lower())) is None:
        raise Fault(f"an edge's type must be directed, undirected or mutual, not {written!r}")
    return direction


def _time(written: str) -> Any:
    """A number or a date, in UTC if it has a time zone. Anything else stays text."""
    try:
        return number(written)
    except Fault:
        pass
    try:
        moment = datetime.fromisoformat(written)
        if moment.tzinfo is not None:
            moment = moment.astimezone(UTC).replace(tzinfo=None)
    except (ValueError, OverflowError):
        return written
    return np.datetime64(moment)


def _spell(attributes: Attributes) -> tuple[Any, Any]:
    """When something starts and ends. None stands for no limit."""
    start, end = (
        next((_time(attributes[name]) for name in names if attributes.get(name)), None)
        for names in (_STARTS, _ENDS)
    )
    return start, end


def _channels(written: str) -> Attributes:
    """Red, green and blue, from a colour such as #FF7700 or #F70."""
    if not (colour := _COLOUR.fullmatch(written.strip())):
        raise Fault(f"{written[:60]!r} is not a colour such as #FF7700")
    digits = colour[1] if len(colour[1]) > 3 else "".join(2 * digit for digit in colour[1])
    return dict(zip("rgb", map(str, bytes.fromhex(digits)), strict=False))


class _Reader(Reader):
    root = "gexf"

    def __init__(self, text: Text, options: Options) -> None:
        super().__init__(text, options)
        self.attribute_class = "node"
        self.titles: defaultdict[str, set[str]] = defaultdict(set)  # of each class's attributes
        self.label_names = {"node": "label", "edge": "label"}
        self.ids: dict[int, str] = {}  # of the nodes, by row
        self.handlers = {
            ("gexf", "graph"): self.start_graph,
            ("graph", "attributes"): self.start_attributes,
            ("attributes", "attribute"): self.start_attribute,
            ("attribute", "default"): self.start_default,
            ("nodes", "node"): self.start_node,
            ("edges", "edge"): self.start_edge,
            ("*", "attvalue"): self.start_value,
            ("node", "position"): partial(self.add_drawing, {"x": "x", "y": "y", "z": "z"}),
            ("node", "size"): partial(self.add_drawing, {"value": "size"}),
            ("node", "color"): self.add_colour,
            ("parents", "parent"): self.add_parent,
            ("*", "spell"): self.add_spell,
            ("*", "slice"): self.add_spell,  # its name in GEXF 1.1
        }
        self.latest_key: Key | None = None

    def start_graph(self, attributes: Attributes) -> None:
        self.count_graph()
        default = attributes.get("defaultedgetype", "")
        is_mixed = self.listing.may_mix_directions = default.strip().lower() == "mixed"
        self.listing.default_direction = UNDIRECTED if is_mixed else _direction(default)

    def start_attributes(self, attributes: Attributes) -> None:
        self.attribute_class = attributes.get("class", "node").lower()

    def start_attribute(self, attributes: Attributes) -> None:
        owner = self.attribute_class
        if owner not in ("node", "edge", "graph"):
            raise Fault(f"attributes belong to the class node or edge, not {owner!r}")
        identifier = attributes.get("id", "")
        name = attributes.get("title", identifier)
        key = self.declare(owner, identifier, name, attributes.get("type", ""))
        self.latest_key = None if owner == "graph" else key
        self.titles[owner].add(name)
        if name == "label":
            self.label_names[owner] = "viz.label"

    def start_default(self, attributes: Attributes) -> None:
        if self.latest_key is not None:
            self.on_text(self.latest_key.set_default)

    def start_node(self, attributes: Attributes) -> None:
        row = self.listing.add_vertex(attributes.get("id"))
        self.ids[row] = attributes["id"]
        if self.owner == "node":
            self.listing.add_to_group(row, self.ids[self.row])
        if attributes.get("pid"):
            self.listing.add_to_group(row, attributes["pid"])
        self.enter("node", row)
        self.add_times(attributes)
        if "label" in attributes:
            self.listing.vertex_columns[self.label_names["node"]].add(row, attributes["label"])

    def add_parent(self, attributes: Attributes) -> None:
        if self.owner == "node" and "for" in attributes:
            self.listing.add_to_group(self.row, attributes["for"])

    def start_edge(self, attributes: Attributes) -> None:
        direction = _direction(attributes["type"]) if "type" in attributes else UNSTATED
        ends = attributes.get("source"), attributes.get("target")
        self.enter("edge", self.listing.add_edge(*ends, direction))
        self.add_times(attributes)
        columns = self.listing.edge_columns
        if attributes.get("weight"):
            columns["weight"].add(self.row, amount(attributes["weight"]))
        if attributes.get("label"):
            columns[self.label_names["edge"]].add(self.row, attributes["label"])
        if "kind" in attributes:
            columns["kind"].add(self.row, attributes["kind"])

    def start_value(self, attributes: Attributes) -> None:
        if not self.owner and self.is_inside("attvalues") and not self.listing.rows:
            return  # of the whole graph
        if "value" not in attributes or not self.owner:
            raise Fault("an <attvalue> needs a value, and a node or an edge around it")
        identifier = attributes.get("for", attributes.get("id"))  # GEXF 1.0 says id
        if self.owner == "edge" and identifier == "weight" and ("edge", "weight") not in self.keys:
            self.declare("edge", "weight", "weight", "double")  # Gephi takes it as declared
        written = attributes["value"]
        if _TIMES.isdisjoint(attributes):
            self.key(self.owner, identifier).add(self.row, written)
            return
        key = self.keys.get((self.owner, identifier or ""))
        value = key.parse(written) if key and key.parse and written.strip() else written
        name = key.name if key else identifier
        self.timed_column(f"{name}.spells").append(self.row, (*_spell(attributes), value))

    def timed_column(self, name: str) -> Column:
        self.listing.has_times = True
        return self.columns(self.owner)[unused_name(name, self.titles[self.owner])]

    def add_times(self, attributes: Attributes) -> None:
        if _TIMES.isdisjoint(attributes):
            return
        times = dict(zip(("start", "end"), _spell(attributes), strict=True))
        times |= {name: attributes.get(name) for name in ("timestamps", "intervals")}
        for name, value in times.items():
            if value is not None:
                self.timed_column(name).add(self.row, value)

    def add_spell(self, attributes: Attributes) -> None:
        if self.owner:
            self.timed_column("spells").append(self.row, _spell(attributes))

    def add_colour(self, attributes: Attributes) -> None:
        if "hex" in attributes:
            attributes = _channels(attributes["hex"]) | attributes
        self.add_drawing({"r": "r", "g": "g", "b": "b"}, attributes)

    def add_drawing(self, names: dict[str, str], attributes: Attributes) -> None:
        for written, name in names.items():
            if attributes.get(written):
                column = self.listing.vertex_columns[f"viz.{name}"]
                column.add(self.row, amount(attributes[written]))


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
