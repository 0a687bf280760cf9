"""Which of an edge list's first rows are a title, the header, or edges already."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import takewhile

from ...errors import warn
from ...tables.column_names import end_columns, name_key
from ...tables.ends import has_pair
from ...tables.spelling import MISSING, is_number
from ..options import Options
from . import lookalikes
from .decoding import Text
from .margins import Row, is_value
from .table import WHITESPACE, split

SAMPLE = 200  # lines that decide the layout
_ROLE = re.compile(  # what people call a column of names
    r"(user|person|name|friend|contact|follow(er|ee|ed|ing)|call(er|ee)|parent|child|(co)?author"
    r"|employee|manager|member|neighbou?r|ego|alter|head|tail|node|vertex)(id|name)?"
)


def find_header(
    text: Text, rows: list[Row], numeric: bool, delimiter: str, options: Options
) -> tuple[Row | None, list[Row]]:
    """Split the rows into header and body, leaving out a title."""
    if options.header is False:
        return None, rows
    usual = Counter(len(cells) for _, cells in rows[1:] or rows).most_common(1)[0][0]

    def is_title(row: Row) -> bool:
        cells = [cell for cell in row[1] if cell]
        if len(cells) == 1:
            return not is_number(cells[0])
        if not all(row[1][:2]) and not any(map(is_value, cells)) and len(cells) < usual - 1:
            return True  # headings above groups of columns
        wordy = not any(map(is_number, cells[:2])) and numeric
        return len(row[1]) != usual and (wordy or len(row[1]) < usual)

    for position, row in enumerate(rows[:20]):
        body = rows[position + 1 :]
        ends = end_columns(row[1])
        if ends and len(row[1]) >= usual - 1 and (delimiter != WHITESPACE or len(row[1]) <= usual):
            exact = [name_key(row[1][end]) for end in ends] == ["source", "target"]
            others = [cells for _, cells in body if cells != row[1]]
            named_again = any(row[1][end] in cells for end in ends for cells in others)
            if (exact and len(row[1]) > 2) or not (named_again or any(map(is_value, row[1]))):
                return row, body
        if not is_title(row) and not (numeric and not any(map(is_number, row[1][:2]))):
            break
    titles = len(list(takewhile(is_title, rows[:-1])))
    first, *body = rows[titles:]
    if options.header or _looks_like_header(text, first, [cells for _, cells in body], options):
        return first, body
    for line, cells in rows[:titles]:
        are_ids = len(cells) > 1 and all(map(is_number, cells[:2]))
        below = [row for _, row in rows[titles:]]
        if are_ids and lookalikes.is_size_line(cells, below, len(rows) < SAMPLE):
            place = f"{text.name}, line {line}"
            warn(f"{place} was read as the numbers of vertices and edges; if so, pass skip_lines=")
        elif are_ids or (not numeric and len(cells) > 1 and all(cells)):  # it may be a short row
            return None, rows[[row[0] for row in rows].index(line) :]
    return None, rows[titles:]


def _looks_like_header(text: Text, first: Row, body: list[list[str]], options: Options) -> bool:
    line, names = first
    columns = options.columns
    wanted = columns.values() if isinstance(columns, Mapping) else (columns or ())
    if (wanted := [name_key(n) for n in wanted if isinstance(n, str)]) and set(wanted) <= set(
        map(name_key, names)
    ):
        return True
    if has_pair(names) and not any(set(names) & set(cells) - {""} for cells in body):
        return True
    if len(names) < 2 or not body:
        return False
    if not names[0] and len(names) > 2 and all(names[1:]):  # pandas leaves its index unnamed
        return True
    mentions = Counter(cell for cells in body for cell in cells[:2])
    if mentions[names[0]] or mentions[names[1]]:
        return False
    if names == [str(i) for i in range(len(names))]:  # pandas' default names, above text
        return not any(map(is_number, mentions))
    if any(map(is_value, names)):
        return False
    for column, name in enumerate(names):
        cells = [row[column] for row in body if column < len(row) and row[column]]
        if cells and name.lower() not in MISSING and all(map(is_value, cells)):
            return True
    if all(_ROLE.fullmatch(name_key(name)) for name in names[:2]):
        return True
    # Such as person1, person2, above rows that do not follow the pattern.
    stem = name_key(names[0])[:-1]
    if len(stem) > 2 and (name_key(names[0]), name_key(names[1])) in [
        (stem + a, stem + b) for a, b in ("12", "ab")
    ]:
        return not any(name_key(name).startswith(stem) for name in mentions)
    if len(body) > 1 and (
        2 * sum(count > 1 for count in mentions.values()) > len(mentions)
        or (names[0].islower() and not any(map(str.islower, mentions)))
    ):
        warn(
            f"{text.name}, line {line}: {names[0]!r} and {names[1]!r} were read as an edge, but "
            "may be a header; pass header=True or header=False"
        )
    return False


def commented_header(comments: list[str], delimiter: str, width: int) -> list[str] | None:
    """SNAP names the columns in its last comment."""
    names = split(comments[-1].lstrip(' "#%'), delimiter) if comments else []
    return names if len(names) == width and end_columns(names) else None


def pad_header(text: Text, names: list[str], first: Row, width: int) -> list[str]:
    if any(first[1][len(names) :]):
        cause = f"the header names {len(names)} columns, but this row has {width}"
        raise text.error(first[0], f"{cause}; name them all in columns=, with skip_lines=")
    return names + [""] * (width - len(names))
