"""What people put around a table's rows: units under the header, totals, and empty columns."""

import re
from itertools import takewhile

from ...errors import warn
from ...tables.spelling import MISSING, is_date, is_number
from ...tables.totals import is_total
from .table import Table

Row = tuple[int, list[str]]  # a line's number and its fields

_NO_VERTEX = re.compile(r"\W*|\(.*\)|\[.*\]|id|name|label|code|text|string|units?:?", re.IGNORECASE)
_STATISTIC = re.compile(r"(average|mean|count)\W*", re.IGNORECASE)
_HIGHEST_HEADER = 20
_MOST_SUMMARIES = 10


def is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def units_row(rows: list[Row]) -> int | None:
    """The position of a row such as `,,km` between the header and the first row with numbers."""
    numbered = (at for at, (_, cells) in enumerate(rows) if any(map(is_value, cells)))
    first = next(numbered, 0)
    if not 2 <= first <= _HIGHEST_HEADER:
        return None
    names, cells = rows[first - 2][1], rows[first - 1][1]
    body = [row for _, row in rows[first:]]
    units = blanks = 0
    for column, (name, cell) in enumerate(zip(names, cells, strict=False)):
        below = [row[column] for row in body if column < len(row)]
        below = [text for text in below if text.lower() not in MISSING]
        is_blank = cell == name or bool(_NO_VERTEX.fullmatch(cell))
        is_unit = cell.lower() not in MISSING and all(map(is_value, below))
        if (cell and not name) or (cell and cell in below) or not (is_blank or is_unit):
            return None
        units += is_unit
        blanks += is_blank and bool(name)
    fits = len(cells) <= len(names) and cells != names
    return first - 1 if fits and units and blanks >= 2 else None


def gaps_before_ends(rows: list[Row]) -> list[int]:
    """The empty columns that stand before the second column in use. A title uses none."""
    filled = [[at for at, cell in enumerate(cells) if cell] for _, cells in rows]
    used = sorted({column for columns in filled if len(columns) > 1 for column in columns})
    if len(used) < 2:
        return []
    return [column for column in range(used[1]) if column != used[0]]


def is_summary(cells: list[str], ends: tuple[int, ...] = ()) -> bool:
    """Whether a row has numbers, and otherwise at most a word such as Total.

    The columns `ends` hold no number, so the row cannot be an edge. If they are not known yet,
    there must be an empty cell where the first two would be.
    """
    words = [cell for cell in cells if cell and not is_number(cell)]
    if len(words) > 1 or not all(is_total(word) or _STATISTIC.fullmatch(word) for word in words):
        return False
    if not any(map(is_number, cells)):
        return False
    if ends:
        return not any(is_number(cells[end]) for end in ends)
    return not all(cells[:2]) and not any(map(is_number, cells[:2]))


def count_summaries(table: Table, ends: tuple[int, int]) -> int:
    """How many of the last rows are such as `Total,,3`."""
    last = range(table.rows)[::-1][:_MOST_SUMMARIES]
    return len(list(takewhile(lambda row: is_summary(table.cells(row), ends), last)))


def skip_summaries(table: Table, count: int) -> None:
    """Drop so many of the last rows, with a warning."""
    if not count:
        return
    row = table.rows - count
    place = f"{table.name}, line {table.line(row)}"
    shown = ",".join(table.cells(row))[:60]
    warn(f"{place}: {shown!r} was skipped as a row of totals, and so were any below it")
    table.truncate(row)
