"""Which mark parts the fields of a table's lines."""

import re
from collections import Counter

from ...tables.spelling import is_number
from .table import WHITESPACE, is_comment, split


def guess_delimiter(lines: list[str]) -> str:
    """As `choose_delimiter`, but a colon where it gives even rows and spaces do not."""
    best = choose_delimiter(lines)
    lines = [line for line in lines if not is_comment(line)] or lines
    colons = {line.count(":") for line in lines}
    if best != WHITESPACE or len(colons) != 1 or 0 in colons or any("://" in x for x in lines):
        return best
    words = [line.split() for line in lines]
    if all(row[0].endswith(":") for row in words):
        return ":"
    is_uneven = len(set(map(len, words))) > 1 or len(words[0]) == 1
    return ":" if is_uneven and any(":" in row[0] for row in words) else best


def choose_delimiter(lines: list[str]) -> str:
    """The delimiter that parts the most lines into the same number of fields."""
    lines = [line for line in lines if not is_comment(line)] or lines
    words = [split(line, WHITESPACE) for line in lines]
    spaced = sum(len(row) > 1 and all(map(str.isdigit, row[:2])) for row in words)
    tabbed = any(
        " " in line.strip() and not all(map(is_number, line.split())) for line in lines[1:]
    )
    decimal_commas = all(
        len(row) > 2 and not re.search("[,;]", row[0] + row[1]) and all(map(is_number, row[2:]))
        for row in words[1:] or words
    )

    def regularity(delimiter: str) -> float:
        rows = [split(line, delimiter) for line in lines]
        widths = Counter(len(row) for row in rows if len(row) > 1)
        if 2 * widths.total() < len(rows) or not widths:
            return 0
        # In `a,b,x;y` the semicolon is part of a note.
        swallowed = delimiter != "," and all(re.search(r"\S,\S", row[0]) for row in rows)
        return widths.total() + max(widths.values()) - swallowed / 2

    best = max("\t;|,", key=regularity)
    if not regularity(best) or (best == "," and decimal_commas):
        return WHITESPACE
    if 2 * spaced > len(lines):  # rows begin with two integers and a gap
        has_empty_cells = any("\t\t" in line or line.endswith("\t") for line in lines)
        is_table = best == "\t" and (tabbed or (has_empty_cells and len(set(map(len, words))) > 1))
        return best if is_table else WHITESPACE
    return best
