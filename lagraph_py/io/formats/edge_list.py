"""Edge lists: SNAP, KONECT, Graph Challenge, and CSV or TSV from Gephi, pandas or a spreadsheet."""

import re
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

import numpy as np
import pyarrow as pa

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.columns import missing
from ...graph.labels import Labels
from ..options import Options
from ..output import TEXT_MARK, check_labels, safe_text, write_header, write_rows
from ..text.cells import parse_data, parse_labels
from ..text.dates import is_date
from ..text.decoding import Text
from ..text.layout import Layout, detect_layout
from ..text.numbers import MISSING, distinct, is_number, parse_numbers
from ..text.table import Table, read_table

_KONECT_MULTIGRAPHS = ("positive", "multisigned", "multiweighted", "multiposweighted")
_GEPHI_TYPES = {"directed", "undirected"}


@dataclass
class Declarations:
    """What the comments above the rows say."""

    directed: bool | None = None
    bipartite: bool = False
    multigraph: bool = False
    rows: int = 0


@dataclass
class Records:
    """An edge list's rows, before repeated edges are merged."""

    labels: Labels
    sources: np.ndarray  # indices into `labels`
    targets: np.ndarray
    weights: np.ndarray | None
    data: dict[str, np.ndarray]
    directed: bool | None
    duplicates: str | None


def detect(text: Text, options: Options) -> bool:
    """Any text may be an edge list, so this format is asked last."""
    return True


def prepare(text: Text, options: Options) -> tuple[Layout, Declarations]:
    """Read what stands above the rows, and leave the text at the first row."""
    layout = detect_layout(text, options)
    if layout is None:
        raise text.error(None, "the file is empty, or has only comments")
    text.skip_to(layout.first_line)
    declared = Declarations()
    for position, comment in enumerate(layout.comments):
        words = " ".join(re.split(r'[\s,;"]+', comment.lower())).strip()
        if konect := re.match(r"%+ ?(sym|asym|bip) (\w+)", words):
            declared.directed = konect[1] == "asym"
            declared.bipartite = konect[1] == "bip"
            declared.multigraph = konect[2] in _KONECT_MULTIGRAPHS
            if options.columns is None and layout.roles[3:4] == ["column4"]:
                layout.roles[3] = "time"
        elif direction := re.match(r"[#%]+ ?(un)?directed\b", words):
            declared.directed = not direction[1]
        elif (count := re.match(r"# ?nodes: ?\d+ edges: ?(\d{1,18})$", words)) or (
            position == 1 and (count := re.match(r"% ?(\d{1,18}) \d+ \d+$", words))
        ):
            declared.rows = int(count[1])
    return layout, declared


def check_length(text: Text, declared: Declarations, rows: int) -> None:
    if rows < declared.rows:
        cause = f"the file is truncated: its comments promise {declared.rows:,} edges"
        raise text.error(None, f"{cause}, and {rows:,} follow; if that is meant, pass skip_lines=")


def read(text: Text, options: Options, vertices: np.ndarray | None = None) -> Graph:
    """`vertices` lists all the labels, if another file gives them."""
    layout, declared = prepare(text, options)
    table = read_table(text, layout.dialect)
    check_length(text, declared, table.rows)
    listed = parse_records(table, layout, declared, options)
    if vertices is not None:
        listed.labels, (_, index) = Labels.encode(vertices, listed.labels.array)
        listed.sources, listed.targets = index[listed.sources], index[listed.targets]
    return Graph.from_indices(
        listed.labels,
        listed.sources,
        listed.targets,
        listed.weights,
        directed=listed.directed,
        edge_data=listed.data,
        duplicates=listed.duplicates,
    )


def parse_records(
    table: Table, layout: Layout, declared: Declarations, options: Options
) -> Records:
    roles = layout.roles
    delimiter = layout.dialect.delimiter
    columns = {
        role: table.pop(i) for i, role in enumerate(roles) if role not in (None, "source", "target")
    }
    typed = _pop_edge_types(table, columns)
    marked = layout.marked
    labels, (rows, targets) = parse_labels(
        table, (roles.index("source"), roles.index("target")), marked
    )
    if layout.header and not marked and not labels.is_range and labels.array.dtype.kind == "O":
        one, other = (labels.find(layout.header[roles.index(end)]) for end in ("source", "target"))
        if None not in (one, other) and (again := (rows == one) & (targets == other)).any():
            cause = "the header is repeated here, as if files were joined; remove this line"
            raise table.error(int(again.argmax()), cause)
    is_edge = _edge_rows(table, rows, targets, len(labels), marked or typed is not None)
    if is_edge is not None:
        rows, targets = rows[is_edge], targets[is_edge]
        columns = {role: _filter(column, is_edge) for role, column in columns.items()}

    def fault(role: str, row: int, cause: str) -> Exception:
        row = row if is_edge is None else int(np.flatnonzero(is_edge)[row])
        return table.error(row, f"in the column {role!r}, {cause}")

    weights = None
    if (listed := columns.pop("weight", None)) is not None and not options.pattern:
        weights = parse_numbers(listed, delimiter, options.decimal, partial(fault, "weight"))
    data = {
        str(role): parse_data(column, delimiter, options, marked, partial(fault, str(role)))
        for role, column in columns.items()
    }
    del listed, columns
    for column, role in enumerate(roles):  # a delimiter at the end of each row makes no column
        unnamed = not (layout.header and layout.header[column]) and role == f"column{column + 1}"
        if unnamed and role in data and missing(data[role]).all():
            del data[role]
    directed = next(
        (d for d in (options.directed, typed, declared.directed) if d is not None), None
    )
    if declared.bipartite or options.bipartite:
        left, right = ([f"{side}{name}" for name in labels.array.tolist()] for side in "LR")
        sides = np.array(left, dtype=object)[rows], np.array(right, dtype=object)[targets]
        labels, (rows, targets) = Labels.encode(*sides)
    duplicates = options.duplicates
    if declared.multigraph and duplicates in (None, "sum") and not options.pattern:
        # Each line is one more edge, whichever way round it is written.
        duplicates = "sum"
        weights = np.ones(len(rows), np.int64) if weights is None else weights
        if not directed:
            rows, targets = np.minimum(rows, targets), np.maximum(rows, targets)
    return Records(labels, rows, targets, weights, data, directed, duplicates)


def _pop_edge_types(table: Table, columns: dict) -> bool | None:
    """Whether Gephi's Type column says that the graph is directed; None if there is none."""
    for role in reversed(columns):
        if re.fullmatch(r"type(_\d+)?", role.lower()) and not isinstance(columns[role], np.ndarray):
            texts, codes = distinct(columns[role])
            kinds = [text.strip().lower() for text in texts]
            if set(kinds) == _GEPHI_TYPES:
                row = int(np.argmax(np.array(kinds)[codes] != kinds[0]))
                cause = "directed and undirected edges are mixed; to read all alike, leave the "
                raise table.error(row, cause + "type out of columns= and pass directed=")
            if set(kinds) < _GEPHI_TYPES:
                del columns[role]
                return kinds[0] == "directed"
    return None


def _edge_rows(
    table: Table, sources: np.ndarray, targets: np.ndarray, empty: int, typed: bool
) -> np.ndarray | None:
    """Mark the edges, or None if every row is one. With a type, a row may be a lone vertex."""
    if len(sources) == 0 or max(sources.max(), targets.max()) < empty:
        return None
    lacking = (
        (sources == empty) & (targets != empty)
        if typed
        else (sources == empty) | (targets == empty)
    )
    if lacking.any():
        raise table.error(int(lacking.argmax()), "the row lacks its source or its target")
    return targets != empty


def _filter(column: np.ndarray | pa.ChunkedArray, keep: np.ndarray) -> np.ndarray | pa.ChunkedArray:
    if isinstance(column, np.ndarray):
        return column[keep]
    return column.filter(pa.array(keep)) if keep.any() else np.zeros(0, np.int64)


def write(G: Graph, stream: IO[str], delimiter: str = ",") -> None:
    """A row for each record of each edge, then one without a target for each isolated vertex."""
    check_labels(G.labels)
    edges = G.edge_csr()
    data = G.edge_data
    take = G.vertex_index.take
    table = {"source": take(edges.rows()), "target": take(edges.indices)}
    table |= {} if edges.values is None else {"weight": edges.values}
    columns = [*map(data.per_record, table.values()), *data.records.values()]
    write_header(stream, [*table, *data, "type"], delimiter, _marked_name)
    kind = "directed" if G.directed else "undirected"

    def repeated(value: Any, count: int) -> np.ndarray:
        return np.full(count, value, dtype=object)

    write_rows(stream, [*columns, repeated(kind, len(columns[0]))], delimiter, _marked)
    touched = edges.degrees() > 0
    touched[edges.indices] = True
    alone = take(np.flatnonzero(~touched)) if len(G) else repeated(None, 1)
    blanks = [repeated(None, len(alone))] * (len(columns) - 1)
    write_rows(stream, [alone, *blanks, repeated(kind, len(alone))], delimiter, _marked)


def _marked(text: str) -> str:
    """Mark text that would be read as something else."""
    if "\0" in text or not (text.isascii() or text.encode(errors="replace").decode() == text):
        raise ArgumentError(f"CSV cannot hold {text!r}; Matrix Market can, if it is a label")
    looks_typed = text.lower() in MISSING or text.lower() in ("true", "false")
    return TEXT_MARK + text if looks_typed or is_number(text) or is_date(text) else safe_text(text)


def _marked_name(text: str) -> str:
    return TEXT_MARK + text if is_number(text) or is_date(text) else safe_text(text)
