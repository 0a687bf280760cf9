"""Trivial Graph Format: lines of `id name`, a line with only `#`, then `id id label`."""

from itertools import islice

import numpy as np

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from ...text.numbers import is_number
from .named_rows import NamedRows, filled_lines

_LOOK_AHEAD = 1_000_000  # lines; an edge list gives itself away long before


def detect(text: Text, options: Options) -> bool:
    """Whether distinct IDs stand above a lone `#`, and the rows below it join them."""
    if options.describes_a_table:
        return False
    if text.source.suffix == ".tgf":
        return True
    lines = (words for _, line in islice(text.lines(), _LOOK_AHEAD) if (words := line.split()))
    ids: set[str] = set()
    names: set[str] = set()
    for first, *rest in lines:
        if first == "#" and not rest:
            break
        if not first.replace("_", "").isalnum() or first in ids or first in names:
            return False
        ids.add(first)
        names.update(name for name in rest[:1] if name != first)
    else:
        return False
    edges = list(islice(lines, 200))
    if not ids or (names and all(map(is_number, names))) or not (edges or "1" in ids):
        return False
    joined = sum(len(words) > 1 and ids.issuperset(words[:2]) for words in edges)
    return 2 * joined >= len(edges)


def read(text: Text, options: Options) -> Graph:
    """The names are the labels if they are distinct; else the IDs are, with the names as data."""
    lines = filled_lines(text)
    vertices: dict[str, tuple[int, str]] = {}
    for number, line in lines:
        if line.strip() == "#":
            break
        vertex, *name = line.strip().split(None, 1)
        if vertex in vertices:
            raise text.error(number, f"the ID {vertex[:40]!r} is repeated; is the line # missing?")
        vertices[vertex] = number, name[0] if name else vertex
    distinct = len({name for _, name in vertices.values()}) == len(vertices)
    label_of = {vertex: name if distinct else vertex for vertex, (_, name) in vertices.items()}
    rows = NamedRows(text)
    for vertex, (number, _) in vertices.items():
        rows.add(number, label_of[vertex])
    notes = []
    for number, line in lines:
        words = line.strip().split(None, 2)
        if len(words) < 2 or words[0] not in vertices or words[1] not in vertices:
            cause = "in Trivial Graph Format an edge joins two IDs from above the line #"
            raise text.error(number, f"{cause}, unlike {line[:60]!r}")
        rows.add(number, label_of[words[0]], label_of[words[1]])
        notes.append(words[2] if len(words) > 2 else None)
    listed = rows.records(options, directed=True)
    if any(notes):
        listed.data["label"] = np.array(notes, dtype=object)
    G = Graph.from_records(listed)
    if distinct:
        return G
    names = [vertices.get(str(label), (0, None))[1] for label in G.labels.tolist()]
    return G.with_vertex_data(label=np.array(names, dtype=object))
