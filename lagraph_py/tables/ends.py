"""Which columns hold an edge's ends, where none is named source and target or the like."""

import re
from collections.abc import Callable, Collection
from itertools import combinations, pairwise
from typing import NamedTuple

from ..errors import ArgumentError
from .column_names import name_key

_ATTRIBUTE = re.compile(
    r"year|yr|month|week|day|date(time)?|time(stamp)?|ts|period|season|quarter|wave|round"
    r"|weights?|value|amount|count|score|rating|distance|cost|(edge|row|record)(id|no|number)"
)
_COUNTER = re.compile(r"id|no|nr|index|row|")
_SUPERIOR = re.compile(r"(parent|manager|boss|supervisor|reportsto|replyto)(id)?")
_PAIRS = re.compile(  # two names, with a space between them
    r"(\w*)(exporter \1importer|importer \1exporter|reporter \1partner|buyer \1seller"
    r"|seller \1buyer|winner \1loser|caller \1callee|follower \1followe[ed]|citing \1cited"
    r"|parent \1child|lender \1borrower|donor \1recipient|predator \1prey|ego \1alter)\w*"
    r"|home(\w*) away\3|a b|u v|i j"
)
_NUMBERED = re.compile(r"(\w+)(1 \1[2]|a \1b)|(?:from|source|origin)(\w+) (?:to|target|dest\w*)\3")
_WIDEST = 50  # columns that are compared


class UnclearEnds(ArgumentError):
    """The first two columns do not seem to be the ends, and no others surely are."""


class Spelling(NamedTuple):
    """How a table writes its cells."""

    missing: Collection[str]  # in lower case
    is_number: Callable[[str], object]
    is_date: Callable[[str], object]

    def is_word(self, cell: str) -> bool:
        return not (self.is_number(cell) or self.is_date(cell) or cell.lower() in ("true", "false"))


PYTHON = Spelling(
    missing=("", "nan", "nat", "none", "<na>"),
    is_number=re.compile(r"-?(\d+\.?\d*(e[+-]?\d+)?|inf)").fullmatch,
    is_date=re.compile(r"\d{4}-\d\d-\d\d").match,
)


def find_ends(
    spelling: Spelling, names: list[str] | None, body: list[list[str]], first: int = 0
) -> tuple[int, int]:
    """The two columns from `first` on, unless the names or the sampled rows speak against them."""
    usual = first, first + 1
    width = min(len(names) if names else max(map(len, body), default=0), _WIDEST)
    if width - first < 3:
        return usual
    keys = list(map(name_key, names)) if names else ["?"] * width
    columns = range(first, width)
    values = {
        i: {row[i] for row in body if i < len(row) and row[i].lower() not in spelling.missing}
        for i in columns
    }
    words = {i: set(filter(spelling.is_word, values[i])) for i in columns}

    def named_as(pattern: re.Pattern[str], pair: tuple[int, int]) -> bool:
        return bool(pattern.fullmatch(f"{keys[pair[0]][:80]} {keys[pair[1]][:80]}"))

    def is_attribute(i: int) -> bool:
        if _ATTRIBUTE.fullmatch(keys[i]) or not (keys[i] or values[i]):
            return True
        if i not in usual or not values[i] or words[i]:
            return False
        others = [j for j in columns if words[j]]
        if all(map(spelling.is_date, values[i])):
            return len(others) > 1 or not all(map(spelling.is_date, values[sum(usual) - i]))
        are_years = all(re.fullmatch(r"(19|20)\d\d", cell) for cell in values[i])
        is_counter = bool(_COUNTER.fullmatch(keys[i]))
        return (are_years or is_counter) and len(others) > 1 and sum(usual) - i in others

    if named_as(_PAIRS, usual) or named_as(_NUMBERED, usual):
        return usual
    rest = [i for i in columns if not is_attribute(i)]
    leading = rest[1:] if rest and _COUNTER.fullmatch(keys[rest[0]]) else rest
    if len(leading) > 1:
        pair = leading[0], leading[1]
        if named_as(_PAIRS, pair) or named_as(_NUMBERED, pair):
            return pair
    if rest[:2] != list(usual):
        if names and len(rest) == 2:
            return rest[0], rest[1]
        odd = next(i for i in usual if i not in rest)
        cause = f"the column {names[odd] if names else odd!r} does not seem to hold vertices"
    elif values[first] & values[first + 1]:
        return usual
    else:
        rivals = (
            (i, j)
            for i, j in combinations(rest, 2)
            if named_as(_PAIRS, (i, j)) or (words[i] & words[j] and len(words[i] | words[j]) > 2)
        )
        if (rival := next(rivals, None)) is None:
            return usual
        one, other = (names[i] if names else i for i in rival)
        cause = f"the columns {one!r} and {other!r} seem to hold the vertices, not the first two"
    raise UnclearEnds(f"{cause}; choose with columns={{'source': ..., 'target': ...}}")


def has_pair(names: list[str]) -> bool:
    """Whether two neighbouring names are words for an edge's ends, as exporter and importer are."""
    keys = [name_key(name)[:80] for name in names[:_WIDEST]]
    return any(len(a) > 1 and _PAIRS.fullmatch(f"{a} {b}") for a, b in pairwise(keys))


def are_ends(one: str, other: str) -> bool:
    """Whether two names, in either order, are words for an edge's ends."""
    keys = name_key(one)[:80], name_key(other)[:80]
    pairs = " ".join(keys), " ".join(reversed(keys))
    return any(pattern.fullmatch(pair) for pattern in (_PAIRS, _NUMBERED) for pair in pairs)


def ends_in_index(
    names: list[str], body: list[list[str]], index: int, is_grouped: bool
) -> list[int]:
    """Which of the first `index` columns, which were a frame's index, hold ends.

    A frame `is_grouped` if its index has several levels. Raises `UnclearEnds` if in doubt.
    """
    keys = list(map(name_key, names))
    values = [{row[i] for row in body} - {""} for i in range(min(len(names), index + 2))]

    def is_attribute(i: int) -> bool:
        are_dates = bool(values[i]) and all(map(PYTHON.is_date, values[i]))
        return are_dates or any(p.fullmatch(keys[i]) for p in (_ATTRIBUTE, _COUNTER))

    levels = [i for i in range(index) if not is_attribute(i)]
    if len(names) - index < 2:
        return levels or list(range(index))
    if levels and are_ends(*(names[i] for i in [*levels, index][:2])):
        return levels
    if are_ends(names[index], names[index + 1]) or has_pair(names[index:]):
        return []
    if is_grouped and len(levels) > 1:
        return levels
    if not levels and not _SUPERIOR.fullmatch(keys[index]):
        return []
    is_apart = not any(values[i] & values[index] for i in levels)
    if levels and is_apart and values[index] & values[index + 1]:
        return []
    raise UnclearEnds(
        f"{names[(levels or [0])[0]]!r}, by which the rows are indexed, may hold an end of each "
        "edge; choose with columns={'source': ..., 'target': ...}"
    )
