"""A graph's labels and columns as XML text, for the writers of GraphML and GEXF."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....errors import ArgumentError, warn
from ....graph import Graph
from ....graph.columns import as_column, missing
from ....graph.sides import sides_note
from ...output import check_labels
from .attributed import INTEGER
from .xml_reading import INSTRUCTION

_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TYPES = {"b": "boolean", "i": "long", "u": "long", "f": "double"}
_SPECIAL = {"nan": "NaN", "inf": "INF", "-inf": "-INF"}  # as XML Schema spells them
_ROWS_AT_ONCE = 1 << 16


def escape(text: str) -> str:
    if _FORBIDDEN.search(text):
        raise ArgumentError(f"XML cannot hold the control character in {text!r}")
    return text.translate(_ESCAPES)


@dataclass
class Field:
    """A column, and how the file declares it."""

    identifier: str
    name: str  # escaped
    values: np.ndarray
    absent: np.ndarray
    kind: str  # NumPy's letter for the values that are present

    @classmethod
    def of(cls, identifier: str, name: str, values: np.ndarray, gaps: bool = True) -> "Field":
        absent = missing(values) if gaps else np.zeros(len(values), bool)
        kind = values.dtype.kind
        if kind == "O" and not absent.all():
            present = as_column(values[~absent], name)
            kind = present.dtype.kind
            if kind == "O" and all(type(value) is int for value in present):
                kind = "i"
        return cls(identifier, escape(str(name)), values, absent, kind)

    @property
    def type(self) -> str:
        return "string" if self.exceeds_long else _TYPES.get(self.kind, "string")

    @property
    def exceeds_long(self) -> bool:
        """Only text holds such integers exactly."""
        if self.kind not in "iu":
            return False
        present = self.values[~self.absent]
        return int(present.min(initial=0)) < -(2**63) or int(present.max(initial=0)) >= 2**63

    def cells(self) -> Iterator[str | None]:
        """Each value as text, or None where it is missing."""
        for start in range(0, len(self.values), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            values = self.values[part]
            listed = values.tolist() if values.dtype.kind in _TYPES else values
            for value, absent in zip(listed, self.absent[part].tolist(), strict=True):
                yield None if absent else self._spell(value)

    def _spell(self, value: Any) -> str:
        if self.kind == "b":
            return "true" if value else "false"
        if self.kind == "f":
            written = repr(float(value))
            return _SPECIAL.get(written, written)
        return escape(str(value))


class Document:
    """What both formats write of a graph."""

    def __init__(self, G: Graph) -> None:
        check_labels(G.labels)
        labels = G.labels.tolist()
        self.ids = [escape(str(label)) for label in labels]
        self.marks = ["all-columns"]
        texts = sum(isinstance(label, str) for label in labels)
        if len(set(self.ids)) < len(labels):
            raise ArgumentError("XML cannot tell labels such as 1 and '1' apart; write CSV")
        if 0 < texts < len(labels):
            warn("the labels mix integers and text, and will all be read back as text")
        if texts and all(map(INTEGER.fullmatch, self.ids)):
            self.marks.append("text-labels")
        if sides := sides_note(G.vertex_index):  # a label must not end the instruction
            self.marks.append("sides " + json.dumps(sides, default=int).replace(">", r"\u003e"))
        if G.edge_data.starts is not None:
            warn("a repeated edge is written once, with the data that it shows; CSV keeps it all")
        self.edges = G.edge_csr()
        self.direction = "directed" if G.directed else "undirected"
        weights = self.edges.values
        self.weight = None if weights is None else Field.of("weight", "weight", weights, False)
        self.vertex_fields = _fields("v", G.vertex_data)
        self.edge_fields = _fields("e", G.edge_data)
        fields = self.vertex_fields + self.edge_fields
        self.marks += [f"date {field.identifier}" for field in fields if field.kind == "M"]
        numbers = [self.weight, *fields] if self.weight else fields
        self.marks += [f"integer {field.identifier}" for field in numbers if field.exceeds_long]
        if weights is None and any(field.name.lower() == "weight" for field in self.edge_fields):
            self.marks.append("unweighted")

    def prolog(self) -> str:
        marks = "".join(f"<?{INSTRUCTION} {mark}?>\n" for mark in self.marks)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{marks}'

    def ends(self) -> Iterator[str]:
        """The attributes source and target of each edge."""
        ids = self.ids
        for source, target in zip(self.edges.rows(), self.edges.indices, strict=True):
            yield f'source="{ids[source]}" target="{ids[target]}"'


def _fields(prefix: str, columns: Mapping[str, np.ndarray]) -> list[Field]:
    return [Field.of(f"{prefix}{i}", *column) for i, column in enumerate(columns.items())]


def contents(fields: list[Field], count: int, template: str) -> Iterator[str]:
    """For each of `count` rows, `template` filled with each id and value that the row has."""
    columns = [(field.identifier, field.cells()) for field in fields]
    for _ in range(count):
        cells = ((identifier, next(column)) for identifier, column in columns)
        yield "".join(template % cell for cell in cells if cell[1] is not None)
