"""Work out an edge list's layout from its first lines: delimiter, title, header, columns."""

import csv
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import takewhile

from ...errors import warn
from ...tables.column_names import end_columns, name_key
from ...tables.ends import UnclearEnds
from ...tables.roles import assign_roles, distinct_roles
from ..options import Options
from ..output import TEXT_MARK
from . import lookalikes, margins
from .dates import is_date
from .decoding import Text
from .delimiters import choose_delimiter as choose_delimiter
from .delimiters import guess_delimiter
from .headers import SAMPLE, commented_header, find_header, pad_header
from .margins import Row as Row
from .numbers import is_number
from .table import WHITESPACE, Dialect, is_comment, split


@dataclass
class Layout:
    dialect: Dialect
    first_line: int  # of the rows
    comments: list[str]  # those above the rows
    header: list[str] | None
    roles: list[str | None]  # per column: source, target, weight, a name for edge data, or None
    marked: bool = False  # as `write` has it: text that could be taken for something else is marked
    lists_isolated: bool = False  # in the last column, as `write` may
    directed: bool | None = None  # true if an arrow stands between the ends

    @property
    def ends(self) -> tuple[int, int]:
        return self.roles.index("source"), self.roles.index("target")


def detect_layout(text: Text, options: Options) -> Layout | None:
    """Return None if the file has no rows and no header."""
    lines, comments, delimiter = sample_lines(text)
    if lines and options.header is not False and (own := _own_layout(lines, options)):
        return own
    delimiter = options.delimiter or delimiter or guess_delimiter([line for _, line in lines])
    rows = [(number, split(line, delimiter)) for number, line in lines]
    rows = [(number, cells) for number, cells in rows if any(cells)]
    while len(rows) > 1 and margins.is_summary(rows[-1][1]):
        rows.pop()  # it says nothing of the columns, and is skipped once all rows are read
    unmarked = [cells for _, cells in rows if not is_comment(cells[0])]
    gaps = margins.gaps_before_ends([row for row in rows if not is_comment(row[1][0])])
    numeric = bool(unmarked) and all(map(is_number, _without(gaps, unmarked[-1])[:2]))
    usual = Counter(map(len, unmarked or [cells for _, cells in rows])).most_common(1)

    def is_remark(line: str) -> bool:
        """A line such as `#python,#java` is an edge between names, not a comment."""
        if not is_comment(line):
            return False
        return numeric or is_surely_comment(line) or len(split(line, delimiter)) != usual[0][0]

    source_of = dict(lines)
    comments += [(number, line) for number, line in lines if is_remark(line)]
    rows = [row for row in rows if not is_remark(source_of[row[0]])]
    if opening := _opening_remarks(rows):
        if delimiter == WHITESPACE:
            comments += [(number, source_of[number]) for number, _ in opening]
            rows = rows[len(opening) :]
        elif not end_columns(opening[-1][1]) and options.header is None:
            place = f"{text.name}, line {opening[0][0]}"
            warn(f"{place} was read as a row, but may be a comment; if so, pass skip_lines=")
    if not rows:
        return None
    if options.columns is None and _is_adjacency_table(rows):
        cause = "this is an adjacency table, not an edge list; pass format='adjacency'"
        raise text.error(rows[0][0], cause)
    if options.columns is None and _is_square(rows):
        warn(f"{text.name} was read as an edge list; if it is a matrix, pass format='adjacency'")
    if not (options.columns or options.header) and (spacer := _spacer(rows, delimiter)):
        above = [line for number, line in sorted(comments) if number < rows[0][0]]
        width = len(rows[0][1])
        kept = [(number, cells[::2]) for number, cells in rows]
        header, body = find_header(text, kept, False, delimiter, options)
        spaced: list[str | None] = [None] * width
        spaced[::2] = _roles(text, header and header[1], body, len(kept[0][1]), options)
        first_line = header[0] + 1 if header else body[0][0]
        directed = spacer in ("->", "-->", "=>", "→") or None
        dialect = Dialect(delimiter, width, width, is_remark)
        return Layout(dialect, first_line, above, None, spaced, directed=directed)
    dialect = Dialect(delimiter, 0, 0, is_remark)
    if not gaps or _counts_columns(options):
        return _table_layout(text, rows, comments, numeric, dialect, options)
    rows = [(number, used) for number, cells in rows if any(used := _without(gaps, cells))]
    return _with_gaps(_table_layout(text, rows, comments, numeric, dialect, options), gaps)


def _without(gaps: list[int], cells: list[str]) -> list[str]:
    return [cell for column, cell in enumerate(cells) if column not in gaps]


def _counts_columns(options: Options) -> bool:
    """Whether the caller may have chosen columns by position, which counts the empty ones too."""
    if isinstance(options.columns, Mapping):
        return any(str(which).isdecimal() for which in options.columns.values())
    return options.columns is not None


def _with_gaps(layout: Layout, gaps: list[int]) -> Layout:
    """Put the empty columns back, as unnamed data, in case they are filled further down."""
    width = layout.dialect.width + len(gaps)
    roles: list[str | None] = [f"column{column + 1}" for column in range(width)]
    header = [""] * width
    used = [column for column in range(width) if column not in gaps]
    for place, column in enumerate(used):
        header[column] = layout.header[place] if layout.header else ""
        if header[column] or layout.roles[place] != f"column{place + 1}":
            roles[column] = layout.roles[place]
    dialect = replace(layout.dialect, width=width, required=used[layout.dialect.required - 1] + 1)
    named = header if layout.header else None
    return replace(layout, dialect=dialect, header=named, roles=distinct_roles(roles))


def _table_layout(
    text: Text,
    rows: list[Row],
    comments: list[tuple[int, str]],
    numeric: bool,
    dialect: Dialect,
    options: Options,
) -> Layout:
    """The header and the roles. `numeric` says that the ends are numbers."""
    delimiter = dialect.delimiter
    is_open = not options.describes_a_table
    units = None
    if options.header is not False and (position := margins.units_row(rows)) is not None:
        units = rows.pop(position)
        options = replace(options, header=True)
        rows = rows[position - 1 :]
        shown = delimiter.join(units[1])[:60]
        warn(f"{text.name}, line {units[0]}: {shown!r} was skipped as a row of units")
    is_named = any(end_columns(cells) for _, cells in rows[:20])
    if is_open and not is_named and lookalikes.are_triples([cells for _, cells in rows]):
        raise text.error(rows[0][0], lookalikes.TRIPLES)
    header, body = find_header(text, rows, numeric, delimiter, options)
    first_line = units[0] + 1 if units else header[0] + 1 if header else body[0][0]
    above = [line for number, line in sorted(comments) if number < first_line]
    width = max(len(header[1]) if header else 0, len(body[0][1]) if body else 0)
    names = header[1] if header else commented_header(above, delimiter, width)
    if is_open and not names and lookalikes.are_adjacency_lists([cells for _, cells in body]):
        raise text.error(body[0][0], lookalikes.ADJACENCY_LIST)
    if not header and len(body) > 1 and width < min(len(cells) for _, cells in body[1:]):
        cause = "this row is shorter than the others; fill it, or if it is a title pass skip_lines="
        raise text.error(body[0][0], cause)
    if width < 2:
        line, cells = header or body[0]
        cause = f"expected a source and a target, but found only {cells[0][:40]!r}"
        raise text.error(line, f"{cause}; pass delimiter=, skip_lines= or format=")
    if names and len(names) < width:
        names = pad_header(text, names, body[0], width)
    roles = _roles(text, names, body, width, options)
    if options.columns is None and names and body:
        _doubt_ends(text, names, roles, body[0][1])
    needed = [i for i, role in enumerate(roles) if role in ("source", "target", "weight")]
    required = width if delimiter == WHITESPACE else max(needed) + 1
    return Layout(replace(dialect, width=width, required=required), first_line, above, names, roles)


def _roles(
    text: Text, names: list[str] | None, body: list[Row], width: int, options: Options
) -> list[str | None]:
    try:
        return assign_roles(names, [cells for _, cells in body], width, options.columns)
    except UnclearEnds as error:
        raise text.error(None, str(error)) from None


def _spacer(rows: list[Row], delimiter: str) -> str | None:
    """What is left of a long delimiter in every other field, as in `a -> b` or `a::b::2`."""
    marks = {cell for _, cells in rows for cell in cells[1::2]}
    if len(marks) != 1 or len(rows[0][1]) % 2 == 0:
        return None
    mark = marks.pop()
    if delimiter == WHITESPACE:
        return mark if re.fullmatch(r"\W+", mark) else None
    return delimiter if not mark and delimiter in ":|" else None


def _opening_remarks(rows: list[Row]) -> list[Row]:
    """Rows such as `#my friends` at the top, unless other rows show that they are edges."""
    opening = list(takewhile(lambda row: is_comment(row[1][0]), rows))
    marks = sum(is_comment(cell) for _, cells in rows for cell in cells[:2])
    names = {cell for _, cells in rows[len(opening) :] for cell in cells[:2]}
    if any(names.intersection(row[1:2]) or any(map(is_number, row[2:3])) for _, row in opening):
        return []
    return opening if marks == len(opening) < len(rows) else []


def _doubt_ends(text: Text, names: list[str], roles: list[str | None], cells: list[str]) -> None:
    """Speak up if the columns that were taken as the ends seem to be something else."""
    if names == ["vertex", "value"]:
        cause = "this is a result, not a graph; pandas reads it, and read_partition its clusters"
        raise text.error(None, f"{cause}; if it is an edge list, pass columns=")
    ends = [roles.index(role) for role in ("source", "target")]
    keys = list(map(name_key, names))
    advice = "choose the source and the target with columns="
    dated = {key for key, cell in zip(keys, cells, strict=False) if is_date(cell)}
    taken = [keys[end] for end in ends]
    if taken == ["source", "target"] or len(names) < 3:
        return
    if len(dated.intersection(taken)) == 1 or (dated.issuperset(taken) and min(ends) > 1):
        name = next(names[end] for end in ends if keys[end] in dated)
        warn(f"{text.name}: the dates in {name!r} were taken as vertices; {advice}")
    elif end_columns(names) is None and {"start", "end"} <= set(keys) - dated:
        warn(f"{text.name}: start and end were taken as edge data, not as vertices; {advice}")


def _own_layout(lines: list[tuple[int, str]], options: Options) -> Layout | None:
    """What `write` makes: source, target, perhaps weight and data, and Gephi's type column."""
    number, first = lines[0]
    found = re.fullmatch(r'"?source"?([,;\t])"?target"?\1(?:.*\1)?"?type"?(\1"?isolated"?)?', first)
    ending = r'directed"?[,;\t]("?\[.*)?$' if found and found[2] else r'directed"?$'
    if not found or not all(re.search(ending, line) for _, line in lines[1:2]):
        return None
    names = next(csv.reader([first], delimiter=found[1]))
    width = len(names)
    own = names[: -1 if found[2] else None]
    roles: list[str | None] = [name.removeprefix(TEXT_MARK) for name in own[:-1]]
    roles = distinct_roles([*roles, "type"])
    if options.columns is not None:
        roles = assign_roles(own, [], len(own), options.columns)
    roles += [None] * (width - len(own))
    dialect = Dialect(found[1], width, len(own))
    return Layout(dialect, number + 1, [], names, roles, True, lists_isolated=bool(found[2]))


def _is_adjacency_table(rows: list[Row]) -> bool:
    """Whether the same names run along the top and down the side."""
    names = rows[0][1][1:]
    side = [cells[0] for _, cells in rows[1:]]
    return len(side) > 2 and names[: len(side)] == side and len(set(side)) == len(side)


def _is_square(rows: list[Row]) -> bool:
    """Whether the sample could be of a dense matrix."""
    as_wide = all(min(len(cells), SAMPLE) == len(rows) for _, cells in rows)
    return len(rows) > 4 and as_wide and all(map(is_number, rows[0][1]))


def is_surely_comment(line: str) -> bool:
    return re.match(r'[\s"]*[#%]([\s#%!=*-]|[,;"]*$)', line) is not None


def sample_lines(text: Text) -> tuple[list[tuple[int, str]], list[tuple[int, str]], str | None]:
    """The first lines that may be rows, the comments among them, and a declared delimiter."""
    lines: list[tuple[int, str]] = []
    comments = []
    delimiter = None
    open_quote = False
    for number, line in text.lines():
        if open_quote:  # a quoted value goes on in this line
            lines[-1] = lines[-1][0], f"{lines[-1][1]} {line}"
            open_quote = line.count('"') % 2 == 0 and number < lines[-1][0] + SAMPLE
        elif is_surely_comment(line):
            comments.append((number, line))
        elif not lines and (declared := re.fullmatch(r'"?sep=([\t -~])"?', line, re.IGNORECASE)):
            delimiter = declared[1]
        elif len(lines) == SAMPLE:
            break
        elif line.strip(' \t,;"'):
            lines.append((number, line))
            open_quote = line.count('"') % 2 == 1 and bool(re.search(r'(^|[,;\t|])"', line))
    return lines, comments, delimiter
