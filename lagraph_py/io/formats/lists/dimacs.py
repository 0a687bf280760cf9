"""DIMACS graphs: `p edge` with edges `e u v`; `p sp` and the flow problems with arcs `a u v …`."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ....errors import ArgumentError
from ....graph import Graph
from ....graph.labels import Labels, require_room
from ...options import Options
from ...text.decoding import Text
from ...text.numbers import distinct, parse_indices, parse_numbers
from ...text.table import WHITESPACE, Dialect, Table, read_table

_PROBLEM = re.compile(r"\s*p\s+([a-z]+)\s+([0-9]{1,30})\s+([0-9]{1,30})\s*", re.IGNORECASE)
# Comments, and the lines that describe a vertex (n, v) or how the graph was made (d, x).
_COMMENT = re.compile(r"\s*([cnvdx](\s|$)|[#%])", re.IGNORECASE)
_DIRECTED = ("sp", "max", "min", "asn")
_UNDIRECTED = ("edge", "edges", "col", "clq", "tw")


def _statements(text: Text) -> Iterator[tuple[int, str]]:
    return (item for item in text.lines() if item[1].strip() and not _COMMENT.match(item[1]))


def detect(text: Text, options: Options) -> bool:
    if options.describes_a_table:
        return False
    start = [line for _, line in islice(_statements(text), 3)]
    problem = next(filter(None, map(_PROBLEM.fullmatch, start)), None)
    return problem is not None and problem[1].lower() in _DIRECTED + _UNDIRECTED


def read(text: Text, options: Options) -> Graph:
    """Labels are 1..n, as written. Of repeated arcs the lightest stays, but capacities add."""
    found = ((n, _PROBLEM.fullmatch(line)) for n, line in islice(_statements(text), 3))
    line, problem = next((item for item in found if item[1]), (None, None))
    if line is None or problem is None:
        raise text.error(None, "the file has no problem line, such as 'p sp 5 7'")
    if options.bipartite:
        raise ArgumentError("bipartite=True does not apply to a DIMACS graph")
    vertices, count = int(problem[2]), int(problem[3])
    require_room(vertices)
    text.skip_to(line + 1)
    words = next(_statements(text), (0, "a 1 1 1"))[1].split()
    letter = int(words[0].isalpha())  # the PACE challenges leave it out
    kind = problem[1].lower()
    names = (
        ["low", "capacity", "weight"] if kind == "min" else ["weight"][: len(words[letter + 2 :])]
    )
    width = letter + 2 + len(names)
    dialect = Dialect(
        WHITESPACE, width, width, lambda row: bool(_COMMENT.match(row)), b"cnvdxCNVDX"
    )
    table = read_table(text, dialect)
    if letter and table.rows:
        _check_letters(table)
    if table.rows != count and not (kind not in _DIRECTED and count == 2 * table.rows):
        state = "is truncated" if table.rows < count else "is too long"
        cause = f"this line promises {count:,} edges, and {table.rows:,} follow"
        raise text.error(line, f"the file {state}: {cause}")
    ends = [parse_indices(table.pop(letter + side), vertices, table.error) for side in (0, 1)]
    data = {
        name: parse_numbers(table.pop(column), WHITESPACE, options.decimal, table.error)
        for column, name in enumerate(names, letter + 2)
        if name != "weight" or not options.pattern
    }
    weights = data.pop("weight", None)
    adds = kind == "max" and weights is not None
    return Graph.from_indices(
        Labels(np.arange(1, vertices + 1)),
        ends[0],
        ends[1],
        weights,
        directed=kind in _DIRECTED if options.directed is None else options.directed,
        edge_data=data,
        duplicates=options.duplicates or ("sum" if adds else "min"),
    )


def _check_letters(table: Table) -> None:
    column = table.pop(0)
    if isinstance(column, np.ndarray):  # only where the first line is no row at all
        raise table.error(0, "an edge's line starts with a or e")
    letters, codes = distinct(column)
    for code, letter in enumerate(letters):
        if letter.lower() not in ("a", "e"):
            row = int(np.argmax(codes == code))
            raise table.error(row, f"an edge's line starts with a or e, not {letter[:40]!r}")
