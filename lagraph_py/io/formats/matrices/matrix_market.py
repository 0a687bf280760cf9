"""Matrix Market: coordinate and array, with LAGraph's type comment, and damaged headers."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import IO, Any

import numpy as np

from ....errors import ArgumentError, FormatError, warn
from ....graph import Graph
from ....graph.assembly import assemble, matrix_rule
from ....graph.csr import CSR
from ....graph.dense import edge_cells
from ....graph.labels import Labels, require_room
from ....graph.sides import numbered_sides, sides_note, with_noted_sides
from ....tables.column_names import end_columns
from ...options import Options
from ...output import check_labels, write_rows
from ...text.decoding import Text
from ...text.delimiters import choose_delimiter
from ...text.findings import Findings
from ...text.numbers import parse_indices, parse_numbers
from ...text.table import WHITESPACE, Dialect, Table, is_comment, read_table, split
from .. import foreign

BANNER = re.compile(
    r'[\s"]*%*\s*matrix ?market[\s,;"]+(?=matrix|vector|coordinate|array)', re.IGNORECASE
)
# Comments in which `write` keeps what the format has no place for.
DIRECTED_COMMENT = "% direction: directed"
LABEL_COMMENT = "% vertex label: "
SIDES_COMMENT = "% vertex sides: "

_POINTED = re.compile(r"-?(0?\.[0-9]+|[0-9]+\.([0-9]{0,2}|[0-9]{4,}|[0-9]*[eE][-+]?[0-9]+))")
_WORDS = {
    "storage": ("coordinate", "array"),
    "kind": ("real", "double", "integer", "unsigned-integer", "pattern", "complex"),
    "symmetry": ("general", "symmetric", "skew-symmetric", "hermitian"),
}


@dataclass
class Header:
    storage: str = "coordinate"
    kind: str = "real"
    symmetry: str = "general"
    graphblas_type: str = ""
    directed: bool | None = None
    labels: list[int | str] = field(default_factory=list)
    sides: Any = None  # a `sides_note`
    shape: tuple[int, int] = (0, 0)
    entries: int = 0
    line: int = 0  # of the size
    dialect: Dialect = field(init=False)


def detect(text: Text, options: Options) -> bool:
    if any(map(BANNER.match, text.first_lines())):
        return True
    # A failed download keeps the name that was asked for.
    named = text.source.suffix == ".mtx"
    return named and not foreign.detect(text, options) and not _is_edge_list(text, options)


def _is_edge_list(text: Text, options: Options) -> bool:
    """Whether a file without a banner starts with the names of an edge's ends, or with an edge."""
    for _, line in text.lines():
        words = _words(line)
        if BANNER.match(line) or (is_comment(line) and _is_size(words, 3)):
            return False
        if words and not is_comment(line):
            has_header = len(words) > 1 and end_columns(words) is not None
            return options.describes_a_table or has_header or _is_size(words, 2)
    return False


def _words(line: str) -> list[str]:
    return re.findall(r'[^\s,;"|%]+', line.lower())


def read(text: Text, options: Options) -> Graph:
    header = read_header(text, options)
    require_room(sum(header.shape) if options.bipartite else header.shape[0])
    table = read_table(text, header.dialect)
    check_length(text, header, table.rows)
    rows, columns, weights, directed = entries(table, header, options, Findings())
    labels = vertex_labels(text, header, options)
    csr = None
    if options.duplicates is None and len(rows):
        csr = _without_repeats(len(labels), rows, columns, weights, directed is not False)
    if csr is None:
        weights, rule = matrix_rule(len(rows), weights, options.duplicates)
        csr, _ = assemble(labels, rows, columns, weights, {}, directed is not False, rule)
    del rows, columns, weights
    return Graph.from_csr(csr, labels, not csr.is_symmetric() if directed is None else directed)


def _without_repeats(
    size: int, rows: np.ndarray, columns: np.ndarray, weights: np.ndarray | None, directed: bool
) -> CSR | None:
    """Most files list each entry once, so nothing needs merging. None for the others."""
    if directed:
        return CSR.from_distinct(size, rows, columns, weights)
    if not (rows >= columns).all():  # the format asks for the lower triangle
        rows, columns = np.maximum(rows, columns), np.minimum(rows, columns)
    upper = CSR.from_distinct(size, columns, rows, weights)
    return None if upper is None else upper.mirrored()


def write(G: Graph, stream: IO[str]) -> None:
    """An undirected graph is written as its lower triangle, and labels as comments."""
    check_labels(G.labels)
    if G.edge_data:
        warn(f"Matrix Market has no place for the edge data {list(G.edge_data)}; CSV would keep it")
    edges = G.edge_csr()
    kinds = {"f": "real", "i": "integer", "u": "unsigned-integer"}  # the last is SciPy's word
    kind = "pattern" if edges.values is None else kinds[edges.values.dtype.kind]
    symmetry = "general" if G.directed else "symmetric"
    stream.write(f"%%MatrixMarket matrix coordinate {kind} {symmetry}\n")
    if G.directed:
        stream.write(f"{DIRECTED_COMMENT}\n")
    if sides := sides_note(G.vertex_index):
        stream.write(f"{SIDES_COMMENT}{json.dumps(sides, default=int)}\n")
    if not G.vertex_index.is_range:
        for label in G.labels.tolist():
            stream.write(f"{LABEL_COMMENT}{json.dumps(label, default=int)}\n")
    stream.write(f"{edges.size} {edges.size} {edges.entries}\n")
    ends = [edges.rows() + 1, edges.indices + 1][:: 1 if G.directed else -1]  # the lower triangle
    write_rows(stream, ends if edges.values is None else [*ends, edges.values], " ")


def vertex_labels(text: Text, header: Header, options: Options) -> Labels:
    if options.bipartite:
        return numbered_sides(*header.shape)
    labels = Labels(header.shape[0])
    if header.labels:
        try:
            labels = Labels.checked(header.labels, len(labels))
        except ArgumentError as error:
            raise text.error(header.line, f"in the comments, {error}") from None
    return with_noted_sides(labels, header.sides)


def read_header(text: Text, options: Options) -> Header:
    """Read up to the size line, and leave the text at the first entry."""
    header = Header()
    size = None
    commented_size = None
    banner = False
    lines = ((number, line) for number, line in text.lines() if line.strip(' \t,;"'))
    for number, line in lines:
        words = _words(line)
        if not banner and (found := BANNER.match(line)):
            banner = True
            _read_banner(text, number, header, re.findall(r"[\w-]+", line[found.end() :].lower()))
        elif line.startswith(SIDES_COMMENT):
            with suppress(ValueError, RecursionError):  # then it is an ordinary comment
                header.sides = json.loads(line.removeprefix(SIDES_COMMENT))
        elif line.startswith(LABEL_COMMENT):
            header.labels.append(_label(text, number, line))
        elif is_comment(line):
            if words[:2] == ["graphblas", "type"] and len(words) == 3:
                header.graphblas_type = words[2]
            header.directed = True if line.strip() == DIRECTED_COMMENT else header.directed
            commented_size = (number, words) if _is_size(words, 3) else commented_size
        elif banner or not re.match(r"[^\W\d]", line.strip()):  # else a title above the banner
            size = number, words
            break
    expected = 3 if header.storage == "coordinate" else 2
    if commented_size and expected == 3 and not (size and _is_size(size[1], 3)):
        size = commented_size  # Network Repository comments it out
    if size is None:
        raise text.error(None, "the file is truncated: it has no size line")
    if not _is_size(size[1], expected):
        what = "rows, columns and entries" if expected == 3 else "rows and columns"
        raise text.error(size[0], f"expected the numbers of {what}, not {' '.join(size[1])[:40]!r}")
    header.line = size[0]
    height, width, *count = map(int, size[1])
    header.shape = height, width
    triangle = height * (height + (-1 if header.symmetry == "skew-symmetric" else 1)) // 2
    header.entries = (
        count[0] if count else height * width if header.symmetry == "general" else triangle
    )
    _check_usable(text, header, options)
    text.skip_to(header.line + 1)
    header.dialect = _dialect(text, header, options, banner)
    return header


def _is_size(words: list[str], count: int) -> bool:
    return len(words) == count and all(re.fullmatch(r"\+?[0-9]{1,30}", word) for word in words)


def _label(text: Text, number: int, line: str) -> int | str:
    try:
        label = json.loads(line.removeprefix(LABEL_COMMENT))
    except (ValueError, RecursionError):
        label = None
    if not isinstance(label, int | str):
        raise text.error(number, "a vertex label must be an integer or a string, in JSON")
    return label


def _read_banner(text: Text, number: int, header: Header, words: list[str]) -> None:
    for word in words:
        word = {"skew": "skew-symmetric", "unsymmetric": "general", "asymmetric": "general"}.get(
            word, word
        )
        slot = next((slot for slot, known in _WORDS.items() if word in known), None)
        if slot is not None:
            setattr(header, slot, word)
        elif word != "matrix":
            raise text.error(number, f"the banner has the unknown word {word!r}")
    if header.storage == "array" and header.kind == "pattern":
        raise text.error(number, "an array cannot be a pattern")


def _check_usable(text: Text, header: Header, options: Options) -> None:
    height, width = header.shape
    if header.kind == "complex" and not options.pattern:
        cause = "complex values cannot be weights; pass pattern=True to take the pattern"
        raise text.error(header.line, cause)
    if height != width and header.symmetry != "general":
        raise text.error(header.line, f"a {height} × {width} matrix cannot be {header.symmetry}")
    if height != width and not options.bipartite:
        raise text.error(
            header.line,
            f"the matrix is {height} × {width}, not square; pass bipartite=True to read it as a "
            "bipartite graph of rows and columns",
        )


def _dialect(text: Text, header: Header, options: Options, banner: bool) -> Dialect:
    lines = (line for _, line in text.lines() if line.strip(' \t,;"') and not is_comment(line))
    sample = list(islice(lines, 20))
    indices = 2 if header.storage == "coordinate" else 0
    delimiter = options.delimiter or (
        choose_delimiter(sample) if indices and sample else WHITESPACE
    )
    width = indices + {"pattern": 0, "complex": 2}.get(header.kind, 1)
    found = {sum(map(bool, split(line, delimiter))) for line in sample}
    if (
        indices
        and {width, *found} == {2, 3}
        and len(found) == 1
        and (len(sample) > 1 or width == 2 or not banner)
    ):
        if banner:
            have = "have" if width == 2 else "lack"
            warn(f"{text.name}: the banner says {header.kind}, but the entries {have} values")
        header.kind = "real" if width == 2 else "pattern"
        width = found.pop()
    has_reals = width == 3 and not re.search("int|bool", header.graphblas_type or header.kind)
    # One value that can only have a decimal point settles the mark for the whole file.
    values = [cell for line in sample for cell in split(line, delimiter)[2:3]]
    has_points = any(map(_POINTED.fullmatch, values)) and not any("," in cell for cell in values)
    is_plain = has_reals and has_points and delimiter == WHITESPACE and options.decimal != ","
    return Dialect(delimiter, width, width, kinds=("int32", "int32", "float64") if is_plain else ())


def check_length(text: Text, header: Header, rows: int) -> None:
    if rows != header.entries:
        problem = "is truncated" if rows < header.entries else "is too long"
        cause = f"this line promises {header.entries:,} entries, and {rows:,} follow"
        raise text.error(header.line, f"the file {problem}: {cause}")


def entries(
    table: Table, header: Header, options: Options, findings: Findings
) -> tuple[np.ndarray, np.ndarray, np.ndarray | None, bool | None]:
    """Return rows, columns and weights, and whether they are arcs; None if symmetry decides."""
    height, width = header.shape
    if header.storage == "coordinate":
        rows = parse_indices(table.pop(0), height, table.error)
        columns = parse_indices(table.pop(1), width, table.error)
        is_pattern = options.pattern or header.kind == "pattern"
        weights = None if is_pattern else _values(table, 2, header, options, findings)
    else:
        rows, columns, weights = _array_entries(table, header, options)
    directed = header.directed if options.directed is None else options.directed
    skew = header.symmetry == "skew-symmetric" and weights is not None
    if header.symmetry != "general":
        if not (skew or directed or options.bipartite) or directed is False:
            directed = False
        if directed is not False or options.bipartite:
            off = rows != columns
            rows, columns = np.append(rows, columns[off]), np.append(columns, rows[off])
            if weights is not None:
                exact = not skew or (
                    weights.dtype == np.int64 and weights.min(initial=0) > -(2**63)
                )
                weights = weights if exact else weights.astype(np.float64)
                weights = np.append(weights, -weights[off] if skew else weights[off])
    if options.bipartite:
        return rows, columns.astype(np.int64) + height, weights, bool(options.directed)
    return rows, columns, weights, directed


def _array_entries(
    table: Table, header: Header, options: Options
) -> tuple[np.ndarray, np.ndarray, np.ndarray | None]:
    """The cells come by columns, and those that are edges are chosen as in any dense array."""
    height, width = header.shape
    parts = [_values(table, i, header, options, Findings()) for i in range(header.dialect.width)]
    stored = np.flatnonzero(np.any(parts, axis=0))
    skew = header.symmetry == "skew-symmetric"
    if header.symmetry == "general":
        columns, rows = np.divmod(stored, max(height, 1))
    else:
        columns, rows = (index[stored] for index in np.triu_indices(height, int(skew)))
    values = parts[0][stored]
    diagonal = 0 if skew else min(height, width)
    try:
        keep = edge_cells(rows, columns, values, header.entries - diagonal)
    except ArgumentError as error:
        raise FormatError(table.name, None, f"counting from 0, {error}") from None
    return rows[keep], columns[keep], None if options.pattern else values[keep]


def _values(
    table: Table, column: int, header: Header, options: Options, findings: Findings
) -> np.ndarray:
    dialect = header.dialect
    decimal = "." if dialect.kinds else options.decimal
    values = parse_numbers(table.pop(column), dialect.delimiter, decimal, table.error, findings)
    kind = header.graphblas_type or header.kind
    if kind == "bool":
        return (values != 0).astype(np.int64)
    if "int" not in kind:
        return values.astype(np.float64, copy=False)
    if values.dtype.kind == "f":
        whole = (np.floor(values) == values) & (abs(values) <= 2**53)
        if not whole.all():
            row = int(whole.argmin())
            raise table.error(row, f"{values[row]} is not a 64-bit integer, as the header promises")
        return values.astype(np.int64)
    return values
