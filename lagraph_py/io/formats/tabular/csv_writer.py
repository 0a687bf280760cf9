"""A graph as CSV or TSV that reads back equal, and in which pandas finds the same edges."""

import json
from typing import IO, Any

import numpy as np

from ....errors import ArgumentError
from ....graph import Graph
from ...output import TEXT_MARK, check_labels, safe_text, write_header, write_rows
from ...text.dates import is_date
from ...text.numbers import MISSING, is_number

_LONGEST_CELL = 32_767  # in Excel


def write(G: Graph, stream: IO[str], delimiter: str = ",") -> None:
    """A row for each record of each edge. Its weight is on its last record, and 0 on the others.

    An isolated vertex is a row without a target. Empty cells make pandas read integers as floats,
    so where that would change labels or values, a last column lists those vertices instead.
    """
    check_labels(G.labels)
    edges = G.edge_csr()
    data = G.edge_data
    take = G.vertex_index.take
    names = ["source", "target"]
    columns = [data.per_record(take(edges.rows())), data.per_record(take(edges.indices))]
    count = len(columns[0])
    if edges.values is not None:
        weights = np.zeros(count, edges.values.dtype)
        weights[slice(None) if data.starts is None else data.starts[1:] - 1] = edges.values
        names.append("weight")
        columns.append(weights)
    kind = "directed" if G.directed else "undirected"
    names += [*data, "type"]
    columns += [*data.records.values(), _repeated(kind, count)]
    touched = edges.degrees() > 0
    touched[edges.indices] = True
    alone = take(np.flatnonzero(~touched)) if len(G) else _repeated(None, 1)
    if count and len(alone) and _needs_integers(columns):
        lists = _spread(alone.tolist(), count)
        if max(map(len, lists)) <= _LONGEST_CELL:
            names.append("isolated")
            columns.append(lists)
            alone = alone[:0]
    write_header(stream, names, delimiter, marked_name)
    write_rows(stream, columns, delimiter, marked_cell)
    blanks = [_repeated(None, len(alone))] * (len(columns) - 2)
    write_rows(stream, [alone, *blanks, _repeated(kind, len(alone))], delimiter, marked_cell)


def _repeated(value: Any, count: int) -> np.ndarray:
    return np.full(count, value, dtype=object)


def _needs_integers(columns: list[np.ndarray]) -> bool:
    """Whether the targets are integers, or another column has some that a float cannot hold."""
    if columns[1].dtype.kind != "O" or not any(isinstance(label, str) for label in columns[1]):
        return True
    integers = (column for column in columns if column.dtype.kind in "iu")
    return any(max(int(column.max()), -int(column.min())) > 2**53 for column in integers)


def _spread(labels: list[Any], rows: int) -> np.ndarray:
    """The labels as a JSON list for each row, all as short as can be."""
    cells = _repeated("[]", rows)
    size = -(-len(labels) // rows)
    for row, start in enumerate(range(0, len(labels), size)):
        cells[row] = json.dumps(labels[start : start + size], separators=(",", ":"), default=int)
    return cells


def marked_cell(text: str) -> str:
    """Mark text that would be read as something else."""
    if "\0" in text or not (text.isascii() or text.encode(errors="replace").decode() == text):
        raise ArgumentError(f"CSV cannot hold {text!r}; Matrix Market can, if it is a label")
    looks_typed = text.lower() in MISSING or text.lower() in ("true", "false")
    return TEXT_MARK + text if looks_typed or is_number(text) or is_date(text) else safe_text(text)


def marked_name(text: str) -> str:
    return TEXT_MARK + text if is_number(text) or is_date(text) else safe_text(text)
