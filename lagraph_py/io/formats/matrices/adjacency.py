"""Adjacency tables: a row and a column for each vertex, with or without their names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise

import numpy as np

from ....errors import ArgumentError
from ....graph import Graph
from ....tables.adjacency_tables import Verdict, align, is_count, judge
from ....tables.column_names import end_columns
from ....tables.frames import is_index
from ....tables.totals import Cells, without_totals
from ...options import Options
from ...text.decoding import Text
from ...text.numbers import MISSING, is_number, spell_numbers
from ...text.table import WHITESPACE, split

Row = tuple[int, list[str]]  # a line's number and its fields

CHOICE = (
    "this may be an adjacency table or an edge list; pass format='adjacency' (with bipartite=True "
    "if rows and columns are different vertices) or format='edgelist'"
)
_SAMPLE = 60
_DELIMITERS = ("\t", ";", "|", WHITESPACE, ",")
_BLANK = MISSING | {"nan", "-", "–", "."}
_TRUTHS = {"true": "1", "false": "0"}
_COMMENT = re.compile(r'[\s"]*[#%]([\s#%!=*-]|[,;"]*$)')
_DECLARES_EDGES = re.compile(
    r"\s*[#%]+\s*((un)?directed|a?sym |bip |nodes:|from\w*\W+to|source\W+target)", re.IGNORECASE
)
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


@dataclass
class _Layout:
    delimiter: str
    first_line: int  # of the rows of numbers
    top: list[str] | None
    has_side: bool
    used: list[int]  # the fields that are no empty margins or gaps, the side included
    sample: list[list[str]]  # of those fields
    is_whole: bool

    @property
    def strays(self) -> int:
        """How many cells of the sample are not numbers."""
        cells = Counter(chain.from_iterable(row[self.has_side :] for row in self.sample))
        return sum(count for cell, count in cells.items() if not _is_value(cell))

    @property
    def has_names_elsewhere(self) -> bool:
        """Whether a later column repeats the names along the top."""
        top = set(self.top or ())
        columns = map(set, list(zip(*self.sample, strict=True))[1:])
        repeats = (names for names in columns if len(names) == len(self.sample) > 2)
        return any(names <= top and not any(map(_is_value, names)) for names in repeats)


def detect(text: Text, options: Options) -> bool:
    """Raises if a matrix and an edge list are both plausible."""
    if options.columns is not None or any(map(_DECLARES_EDGES.match, text.first_lines())):
        return False
    layout = _best_layout(text, options)
    if layout is None:
        return False
    if layout.has_names_elsewhere:
        raise text.error(None, "an adjacency table needs the names of its rows in its first column")
    # A table with a mistyped cell is still a table, and `read` names the cell.
    count = len(layout.sample) * (len(layout.sample[0]) - layout.has_side)
    if layout.strays > max(count >= 9, count // 100):
        return False
    side = [row[0] for row in layout.sample] if layout.has_side else None
    sizes = {cell: _size(cell) for row in layout.sample for cell in set(row[layout.has_side :])}
    cells = np.array([[sizes[cell] for cell in row[layout.has_side :]] for row in layout.sample])
    verdict = judge(*without_totals(layout.top, side, cells), layout.is_whole)
    is_bare = layout.top is None and side is None
    if verdict is Verdict.EITHER or (verdict is Verdict.MATRIX and is_bare and _is_spread(cells)):
        raise text.error(None, CHOICE)
    return verdict is Verdict.MATRIX


def _is_spread(cells: np.ndarray) -> bool:
    """Whether a few full columns stand among empty ones, as those of an edge list may."""
    filled = np.count_nonzero(~np.isnan(cells), axis=0)
    full = np.count_nonzero(filled == len(cells))
    return bool(2 <= full == np.count_nonzero(filled) <= min(4, len(filled) - 1))


def read(text: Text, options: Options) -> Graph:
    """A cell that is 0 or empty is no edge."""
    layout = _best_layout(text, options)
    if layout is None:
        cause = "an adjacency table needs rows of equal length; check delimiter= and skip_lines="
        raise text.error(None, cause)
    width = len(layout.sample[0]) - layout.has_side
    side, columns, codes = [], [], []
    code_of: dict[str, int] = {}
    first_seen: list[int] = []  # the line of each code
    for line, fields in _body(text, layout):
        side.append(fields[0])
        row = fields[layout.has_side :]
        filled = [column for column, cell in enumerate(row) if cell != "0"]
        columns.append(np.array(filled, np.uint32))
        codes.append(np.array([code_of.setdefault(row[c], len(code_of)) for c in filled], int))
        first_seen += [line] * (len(code_of) - len(first_seen))
    values = _values(text, list(code_of), first_seen, layout, options)[np.concatenate(codes)]
    is_filled = values != 0
    rows = np.repeat(np.arange(len(side), dtype=np.uint32), list(map(len, columns)))
    entries = rows[is_filled], np.concatenate(columns)[is_filled], values[is_filled]
    named = side if layout.has_side else None
    cells = Cells(layout.top, named, (len(side), width), *entries)
    cells = cells.without_totals(text.name)
    values = cells.values
    try:
        axes = align(*_labels(cells.top, cells.side), cells.shape, options.bipartite)
        sources, targets = axes.of_row[cells.rows], axes.of_column[cells.columns]
        is_edge = axes.edges_among(sources, targets, values)
    except ArgumentError as error:
        raise text.error(None, f"{error}; for an edge list, pass format='edgelist'") from None
    sources, targets = sources[is_edge], targets[is_edge]
    weights = None if options.pattern or values.dtype == bool else values[is_edge]
    directed = bool(options.directed) if options.bipartite else options.directed
    return Graph.from_cells(axes.labels, sources, targets, weights, directed, options.duplicates)


def _is_value(cell: str) -> bool:
    if cell.lower() in _BLANK or cell.lower() in _TRUTHS:
        return True
    return is_number(cell) and not cell.endswith(",")


def _size(cell: str) -> float:
    """A cell's value, near enough to judge the table by. `_values` settles the decimal mark."""
    try:
        return float(_TRUTHS.get(cell.lower(), cell).replace(",", "."))
    except ValueError:
        return np.nan if cell.lower() in _BLANK else 2.0 * is_number(cell)


def _values(
    text: Text, cells: list[str], lines: list[int], layout: _Layout, options: Options
) -> np.ndarray:
    words = [cell.lower() for cell in cells]
    if _TRUTHS.keys() & words and _BLANK.union(_TRUTHS).issuperset(words):
        return np.array([word == "true" for word in words])
    spelled = ["0" if c.lower() in _BLANK else _TRUTHS.get(c.lower(), c) for c in cells]
    return spell_numbers(
        [*spelled, "0"],
        layout.delimiter,
        options.decimal,
        lambda index, cause: text.error(lines[index], cause),
    )


def _labels(top: list[str] | None, side: list[str] | None) -> tuple[list | None, list | None]:
    """As in an edge list: tidied text, or integers if a whole axis is."""

    def typed(names: list[str] | None) -> list | None:
        if names is None:
            return None
        if not all(names):
            raise ArgumentError("a row or a column of the table has no name")
        if all(map(_INTEGER.fullmatch, names)):
            return list(map(int, names))
        return [unicodedata.normalize("NFC", name).replace("\xa0", " ") for name in names]

    return typed(top), typed(side)


def _lines(text: Text) -> Iterator[tuple[int, str]]:
    """The lines that are neither comments nor empty. A quoted name may span several."""
    lines = text.lines()
    for number, line in lines:
        if _COMMENT.match(line) or not line.strip(' \t,;|"'):
            continue
        if line.count('"') % 2 and re.search(r'(^|[,;\t|])"', line):
            for _, more in islice(lines, _SAMPLE):
                line += f" {more}"
                if more.count('"') % 2:
                    break
        yield number, line


def _body(text: Text, layout: _Layout) -> Iterator[Row]:
    width = layout.used[-1] + 1
    empty = sorted(set(range(width)).difference(layout.used), reverse=True)
    for number, line in _lines(text):
        if number >= layout.first_line:
            fields = split(line, layout.delimiter)
            if len(fields) < width or any(fields[width:]) or any(fields[at] for at in empty):
                cause = f"expected {width} fields as in the rows above, but found {len(fields)}"
                raise text.error(number, cause)
            del fields[width:]
            for place in empty:
                del fields[place]
            yield number, fields


def _best_layout(text: Text, options: Options) -> _Layout | None:
    return min(_layouts(text, options), key=lambda layout: layout.strays, default=None)


def _layouts(text: Text, options: Options) -> Iterator[_Layout]:
    """The layout for each delimiter that parts the first lines into a rectangle."""
    lines = list(islice(_lines(text), _SAMPLE + 1))
    is_whole = len(lines) <= _SAMPLE
    given = options.delimiter
    if lines and (declared := re.fullmatch(r'"?sep=([\t -~])"?', lines[0][1], re.IGNORECASE)):
        given = given or declared[1]
        del lines[0]
    for delimiter in [given] if given else _DELIMITERS:
        if lines and (given or delimiter in lines[-1][1].replace("\t", "\t ")):
            rows = [(number, split(line, delimiter)) for number, line in lines]
            rows = [row for row in rows if any(row[1])]
            if layout := _layout(_without_title(rows), delimiter, is_whole, options):
                yield layout


def _without_title(rows: list[Row]) -> list[Row]:
    """Leave out a title, and notes such as `Author,Ann` above an empty line."""
    for position, ((line, fields), (following, below)) in enumerate(pairwise(rows[:10]), 1):
        if _is_value(fields[0]) or any(fields[2:]):
            break
        if following > line + 1 and any(below[2:]):
            rows = rows[position:]
            break
    for position, (_, fields) in enumerate(rows[:-1]):
        filled = [field for field in fields if field]
        is_short = len(fields) < len(rows[-1][1]) - 1
        # Headings above groups of columns leave most cells empty, and the names below them do not.
        names = [field for field in rows[position + 1][1] if field]
        is_heading = len(filled) + 1 < len(names) and not any(map(_is_value, filled + names))
        if any(map(_is_value, filled[:1])) or not (len(filled) == 1 or is_short or is_heading):
            return rows[position:]
    return rows[-1:]


def _layout(rows: list[Row], delimiter: str, is_whole: bool, options: Options) -> _Layout | None:
    if len(rows) < 2:
        return None
    table = [fields for _, fields in rows]
    lacks_corner = len(table[0]) == len(table[1]) - 1  # as R writes it
    table[0] = [""] * lacks_corner + table[0]
    if len(set(map(len, table))) > 1 or end_columns(table[0]) == (0, 1):
        return None
    used = list(range(len(table[0])))
    if len(table) != len(table[0]) or not all(map(_is_value, table[0])):
        used = [place for place, column in enumerate(zip(*table, strict=True)) if any(column)]
        if all(map(_is_value, table[0][used[0] + 1 :])):  # without names, a gap may be a vertex
            used = list(range(used[0], used[-1] + 1))
    first, *rest = table = [[fields[place] for place in used] for fields in table]
    if len(first) < 2:
        return None
    has_top = lacks_corner or _has_top(first, rest) if options.header is None else options.header
    body = rest if has_top else table
    has_side = _has_side(first if has_top else None, body)
    top = first[has_side:] if has_top else None
    return _Layout(delimiter, rows[has_top][0], top, has_side, used, body, is_whole)


def _has_top(first: list[str], rest: list[list[str]]) -> bool:
    corner, *names = first
    if not all(map(_is_value, names)):
        return True
    # The columns may be named by numbers.
    if len(set(names)) < len(names) or not all(map(_INTEGER.fullmatch, names)):
        return False
    side = [row[0] for row in rest]
    if not corner:  # which may also be the first cell of an empty diagonal
        diagonal = [row[place] for place, row in enumerate(rest[: len(names)], 1)]
        return any(diagonal) or not all(map(_is_value, side)) or is_count(names)
    if _is_value(corner):
        return len(rest) == len(first) and is_count(first, (0,))
    if all(map(_is_value, side)):
        return True
    least = min(map(int, names))
    return len(names) > 2 and all(not _size(cell) >= least for row in rest for cell in row[1:])


def _has_side(top: list[str] | None, body: list[list[str]]) -> bool:
    side = [row[0] for row in body]
    words = sum(not _is_value(cell) for cell in side)
    if words > 1 or words == len(side):
        return True
    if top is None or len(set(side)) < len(side):
        return False
    if is_index(top[0]) or (not _is_value(top[0]) and set(side) <= set(top[1:])):
        return True
    is_binary = all(cell in ("0", "1", "") for row in body for cell in row[1:])
    return is_binary and len(top) > 3 and len(body) > 2  # numbered rows of a two-mode table
