"""Cytoscape's Simple Interaction Format: a vertex, an interaction, and one or more vertices."""

import numpy as np

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from .named_rows import NamedRows, filled_lines


def detect(text: Text, options: Options) -> bool:
    return text.source.suffix == ".sif" and not options.describes_a_table


def read(text: Text, options: Options) -> Graph:
    """If the file has a tab anywhere, only tabs part the fields, and names may have spaces."""
    lines = [item for item in filled_lines(text) if not item[1].startswith("# ")]
    delimiter = options.delimiter or ("\t" if any("\t" in line for _, line in lines) else None)
    rows = NamedRows(text)
    interactions = []
    for number, line in lines:
        cells = [cell.strip() for cell in line.split(delimiter) if cell.strip()]
        if len(cells) in (0, 2):
            cause = f"expected a vertex, an interaction and a vertex, not {line[:60]!r}"
            raise text.error(number, cause)
        for target in cells[2:] or [""]:
            rows.add(number, cells[0], target)
        interactions += cells[1:2] * len(cells[2:])
    listed = rows.records(options)
    listed.data["interaction"] = np.array(interactions, dtype=object)
    return Graph.from_records(listed)
