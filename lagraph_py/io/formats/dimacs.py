"""DIMACS graphs: `p sp` with arcs `a u v weight`, and `p edge` with edges `e u v`."""

import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.labels import Labels, require_room
from ..options import Options
from ..text.decoding import Text
from ..text.numbers import parse_indices, parse_numbers
from ..text.table import WHITESPACE, Dialect, read_table

_PROBLEM = re.compile(r"\s*p\s+([a-z]+)\s+([0-9]{1,30})\s+([0-9]{1,30})\s*", re.IGNORECASE)
_COMMENT = re.compile(r"\s*(c(\s|$)|[#%])", re.IGNORECASE)


def _statements(text: Text) -> Iterator[tuple[int, str]]:
    return (item for item in text.lines() if item[1].strip() and not _COMMENT.match(item[1]))


def detect(text: Text, options: Options) -> bool:
    if options.describes_a_table:
        return False
    start = [line for _, line in islice(_statements(text), 3)]
    problem = next(filter(None, map(_PROBLEM.fullmatch, start)), None)
    kinds = ("sp", "edge", "edges", "col", "tw")
    return problem is not None and problem[1].lower() in kinds


def read(text: Text, options: Options) -> Graph:
    """Labels are 1..n, as written. Of repeated arcs the lightest stays."""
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
    width = letter + (3 if len(words) > letter + 2 else 2)
    dialect = Dialect(WHITESPACE, width, width, lambda row: bool(_COMMENT.match(row)), b"cC")
    table = read_table(text, dialect)
    if table.rows != count and not (problem[1].lower() != "sp" and count == 2 * table.rows):
        state = "is truncated" if table.rows < count else "is too long"
        cause = f"this line promises {count:,} edges, and {table.rows:,} follow"
        raise text.error(line, f"the file {state}: {cause}")
    ends = [parse_indices(table.pop(letter + side), vertices, table.error) for side in (0, 1)]
    weights = None
    if width == letter + 3 and not options.pattern:
        weights = parse_numbers(table.pop(letter + 2), WHITESPACE, options.decimal, table.error)
    return Graph.from_indices(
        Labels(np.arange(1, vertices + 1)),
        ends[0],
        ends[1],
        weights,
        directed=problem[1].lower() == "sp" if options.directed is None else options.directed,
        duplicates=options.duplicates or "min",
    )
