"""Edge lists: SNAP, KONECT, Graph Challenge, and CSV or TSV from Gephi, pandas or a spreadsheet."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from functools import partial

import numpy as np
import pyarrow as pa

from ....errors import FormatError, warn
from ....graph import Graph
from ....graph.columns import missing
from ....graph.labels import Labels
from ....tables.gephi import EDGE_TYPES, edge_rows, is_type_column, isolated_in
from ....tables.records import Records, split_sides
from ...options import Options
from ...text import margins
from ...text.cells import parse_data, parse_labels
from ...text.decoding import Text
from ...text.findings import Findings
from ...text.layout import Layout, detect_layout
from ...text.numbers import distinct, parse_numbers
from ...text.table import Table, read_table
from . import konect
from .csv_writer import write as write


@dataclass
class Declarations:
    """What the comments above the rows say."""

    directed: bool | None = None
    rows: int = 0
    network: konect.Header | None = None


def detect(text: Text, options: Options) -> bool:
    """Any text may be an edge list, so this format is asked last."""
    return True


def prepare(text: Text, options: Options) -> tuple[Layout, Declarations]:
    """Read what stands above the rows, and leave the text at the first row."""
    layout = konect.detect_layout(text, options) or detect_layout(text, options)
    if layout is None:
        raise text.error(None, "the file is empty, or has only comments")
    text.skip_to(layout.first_line)
    declared = Declarations(layout.directed, network=konect.parse_header(layout.comments))
    if declared.network:
        declared.directed = declared.network.format == "asym"
        declared.rows = declared.network.rows
        if options.columns is None and layout.roles[3:4] == ["column4"]:
            layout.roles[3] = "time"
    for position, comment in enumerate(layout.comments):
        words = " ".join(re.split(r'[\s,;"]+', comment.lower())).strip()
        if direction := re.match(r"[#%]+ ?(un)?directed\b", words):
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
    margins.skip_summaries(table, margins.count_summaries(table, layout.ends))
    check_length(text, declared, table.rows)
    findings = Findings()
    listed = _parse_rows(table, layout, declared, options, findings)
    settle_weights(listed, layout, declared, options, findings)
    if vertices is not None:
        listed.add_vertices(vertices)
    elif declared.network:
        konect.finish(declared.network, listed, table)
    elif not (layout.header or declared.rows or options.describes_a_table):
        _doubt_first_row(table, listed)
    return Graph.from_records(listed)


def _doubt_first_row(table: Table, listed: Records) -> None:
    """Speak up if it fits as `vertices edges`, or as a matrix's `rows columns entries`."""
    edges = len(listed.sources) - 1
    if edges < 3 or listed.labels.array.dtype.kind != "i":
        return
    first, second = listed.labels[listed.sources[0]], listed.labels[listed.targets[0]]
    count = second if listed.weights is None else listed.weights[0] if first == second else None
    if count == edges:
        largest = listed.labels[max(listed.sources[1:].max(), listed.targets[1:].max())]
        if first - largest in (0, 1):
            warn(
                f"{table.name}, line {table.line(0)} was read as an edge, but may count the "
                "vertices and edges; pass skip_lines= if so, or else header=False"
            )


def parse_records(
    table: Table, layout: Layout, declared: Declarations, options: Options, findings: Findings
) -> Records:
    """The records in a share of a file's rows. `settle_weights` completes them."""
    if declared.network and declared.network.weights == "dynamic":
        cause = "a dynamic network cannot be read in shares; convert it with read and write"
        raise FormatError(table.name, None, cause)
    return _parse_rows(table, layout, declared, options, findings)


def settle_weights(
    listed: Records, layout: Layout, declared: Declarations, options: Options, findings: Findings
) -> None:
    """The rules that need all the records of an edge."""
    if layout.marked and listed.data and options.duplicates != "sum":
        _share_weights(listed, findings)
    if declared.network:
        konect.apply_weights(declared.network, listed, options, findings)


def _parse_rows(
    table: Table, layout: Layout, declared: Declarations, options: Options, findings: Findings
) -> Records:
    network = declared.network
    roles = layout.roles
    delimiter = layout.dialect.delimiter
    columns = {
        role: table.pop(i) for i, role in enumerate(roles) if role not in (None, "source", "target")
    }
    alone = _isolated(table, table.pop(len(roles) - 1)) if layout.lists_isolated else []
    typed = _pop_edge_types(table, columns, findings)
    marked = layout.marked
    labels, (rows, targets) = parse_labels(table, layout.ends, marked, findings.about("source"))
    if layout.header and not marked:
        _refuse_second_header(
            table, [layout.header[end] for end in layout.ends], labels, rows, targets
        )
    lacking = partial(table.error, cause="the row lacks its source or its target")
    is_edge = edge_rows(rows, targets, len(labels), marked or typed is not None, lacking)
    if is_edge is not None:
        rows, targets = rows[is_edge], targets[is_edge]
        columns = {role: _filter(column, is_edge) for role, column in columns.items()}

    def fault(role: str, row: int, cause: str) -> Exception:
        row = row if is_edge is None else int(np.flatnonzero(is_edge)[row])
        return table.error(row, f"in the column {role!r}, {cause}")

    weights = None
    is_dynamic = network is not None and network.weights == "dynamic"
    if (cells := columns.pop("weight", None)) is not None and (is_dynamic or not options.pattern):
        if network and not isinstance(cells, np.ndarray):  # KONECT may leave out a weight of 1
            cells = _or_one(cells)
        in_column = partial(fault, "weight"), findings.about("weight")
        weights = parse_numbers(cells, delimiter, options.decimal, *in_column)
    del cells
    data = {}
    for name in map(str, list(columns)):
        in_column = partial(fault, name), findings.about(name)
        data[name] = parse_data(columns.pop(name), delimiter, options, marked, *in_column)
    for column, role in enumerate(roles):  # a delimiter at the end of each row makes no column
        unnamed = not (layout.header and layout.header[column]) and role == f"column{column + 1}"
        is_candidate = unnamed and role in data
        if is_candidate and findings.everywhere(f"{role} empty", missing(data[str(role)]).all()):
            del data[str(role)]
    directed = next(
        (d for d in (options.directed, typed, declared.directed) if d is not None), None
    )
    listed = Records(labels, rows, targets, weights, data, directed, options.duplicates)
    if alone:
        listed.add_vertices(alone)
    if network and network.format == "bip":
        used = enumerate(Labels(labels.take(np.unique(end))) for end in (rows, targets))
        sides = (konect.all_vertices(table.name, network, ids, findings, k) for k, ids in used)
        split_sides(listed, tuple(sides))
    elif options.bipartite:
        split_sides(listed)
    elif network and (everyone := konect.all_vertices(table.name, network, labels, findings)):
        listed.add_vertices(everyone.array)
    return listed


def _refuse_second_header(
    table: Table, names: list[str], labels: Labels, sources: np.ndarray, targets: np.ndarray
) -> None:
    """The labels are sorted, which spares building their index for two names."""
    if not len(labels) or not isinstance(labels[0], str):
        return
    one, other = (min(bisect_left(labels.array, name), len(labels) - 1) for name in names)
    is_named = [labels[one], labels[other]] == names
    if is_named and (again := (sources == one) & (targets == other)).any():
        cause = "the header is repeated here, as if files were joined; remove this line"
        raise table.error(int(again.argmax()), cause)


def _or_one(cells: pa.ChunkedArray) -> pa.ChunkedArray:
    """Fill the empty cells with 1, and drop plus signs."""
    import pyarrow.compute

    filled = pyarrow.compute.replace_substring_regex(cells, "^$", "1")
    return pyarrow.compute.utf8_ltrim(filled, "+")


def _isolated(table: Table, column: np.ndarray | pa.ChunkedArray) -> list[int | str]:
    """The labels in the column of isolated vertices, whose cells are JSON lists."""
    if not len(column):
        return []
    texts, codes = (["0"], np.zeros(1)) if isinstance(column, np.ndarray) else distinct(column)
    labels = []
    for code, cell in enumerate(texts):
        if (listed := isolated_in(cell)) is None:
            cause = "the column 'isolated' must hold lists of vertices, such as [] or [7,8]"
            raise table.error(int(np.argmax(codes == code)), cause)
        labels += listed
    return labels


def _share_weights(listed: Records, findings: Findings) -> None:
    """`write` puts an edge's weight on the last of its records, and 0 on those before it."""
    if listed.weights is None or not len(listed.weights):
        return
    is_last = np.append((np.diff(listed.sources) != 0) | (np.diff(listed.targets) != 0), True)
    if not findings.anywhere("a weight on an early record", listed.weights[~is_last].any()):
        counts = np.diff(np.flatnonzero(is_last), prepend=-1)
        listed.weights = np.repeat(listed.weights[is_last], counts)
        listed.has_totals = not is_last.all()


def _pop_edge_types(table: Table, columns: dict, findings: Findings) -> bool | None:
    """Whether Gephi's Type column says that the graph is directed; None if there is none."""
    for role in reversed(columns):
        if not is_type_column(role):
            continue
        kinds, codes = ["0"] * min(len(columns[role]), 1), np.zeros(1, int)
        if not isinstance(columns[role], np.ndarray):
            texts, codes = distinct(columns[role])
            kinds = [text.strip().lower() for text in texts]
        column = findings.about(role)
        said = [kind for kind in EDGE_TYPES if column.anywhere(kind, kind in kinds)]
        if not column.everywhere("Gephi's", set(kinds) <= set(EDGE_TYPES)) or not said:
            continue
        if len(said) > 1 and kinds:
            row = int(np.argmax(np.array(kinds)[codes] != kinds[0]))
            cause = "directed and undirected edges are mixed; to read all alike, leave the "
            raise table.error(row, cause + "type out of columns= and pass directed=")
        del columns[role]
        return said[0] == "directed"
    return None


def _filter(column: np.ndarray | pa.ChunkedArray, keep: np.ndarray) -> np.ndarray | pa.ChunkedArray:
    if isinstance(column, np.ndarray):
        return column[keep]
    return column.filter(pa.array(keep)) if keep.any() else np.zeros(0, np.int64)
