"""What `networkx.write_edgelist` writes by default: `u v {'weight': 4}`."""

import ast
import re
from functools import lru_cache
from itertools import islice
from typing import Any

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.columns import as_column, as_weights
from ..options import Options
from ..text.cells import parse_labels
from ..text.decoding import Text
from ..text.table import Table, from_strings, is_comment

_ROW = re.compile(r"\s*([^{]+?)([\s,;])(\{(?:'.*)?\})\s*")


def detect(text: Text, options: Options) -> bool:
    if options.describes_a_table:
        return False
    lines = (line for _, line in text.lines() if line.strip() and not is_comment(line))
    return bool(_ROW.fullmatch(next(islice(lines, 1), "")))


@lru_cache(maxsize=1024)
def _attributes(written: str) -> Any:
    try:
        return ast.literal_eval(re.sub(r"\bnp\.(?:float|int|uint)\d+(?=\()", "", written))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def read(text: Text, options: Options) -> Graph:
    lines = []
    ends = []
    attributes = []
    for first, block in text.blocks():
        for number, line in enumerate(block.decode().split("\n"), first):
            if not line.strip() or is_comment(line):
                continue
            row = _ROW.fullmatch(line)
            pair = row[1].split(row[2].strip(" ") or None) if row else []
            if row is None or len(pair) != 2 or not all(map(str.strip, pair)):
                raise text.error(number, f"expected two vertices and a dict, not {line[:60]!r}")
            if not isinstance(data := _attributes(row[3]), dict):
                raise text.error(number, f"{row[3][:60]} is not a dict of plain values")
            lines.append(number)
            ends.append(pair)
            attributes.append(data)
    table = Table(text.name, [[], []])
    table.append([from_strings(list(side)) for side in zip(*ends, strict=True)], lines)
    labels, (rows, columns) = parse_labels(table, (0, 1), marked=False)
    names = dict.fromkeys(name for data in attributes for name in data)
    weights = None
    if "weight" in names and not options.pattern:
        try:
            weights = as_weights([data.get("weight", 1) for data in attributes])
        except ArgumentError as error:
            raise text.error(None, f"{error}, or pass pattern=True") from None
    edge_data = {
        f"{name}_data" if name in ("source", "target") else str(name): as_column(
            [data.get(name) for data in attributes], "an attribute"
        )
        for name in names
        if name != "weight"
    }
    return Graph.from_indices(
        labels,
        rows,
        columns,
        weights,
        directed=options.directed,
        edge_data=edge_data,
        duplicates=options.duplicates,
    )
