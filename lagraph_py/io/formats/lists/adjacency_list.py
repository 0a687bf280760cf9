"""Adjacency lists: each line is a vertex and then its neighbours, as `a b c` or `a: b, c`."""

import re

from ....graph import Graph
from ...options import Options
from ...text.decoding import Text
from ...text.table import WHITESPACE, is_comment, split
from .named_rows import NamedRows, filled_lines

_HEAD = re.compile(r"([^\s:,;][^\t:,;]*):(?:\s+([^:]*))?")


def detect(text: Text, options: Options) -> bool:
    """By the name, the comments that NetworkX writes, or a colon after each line's vertex."""
    if options.describes_a_table:
        return False
    lines = text.first_lines(200)
    if text.source.suffix == ".adjlist" or _is_from_networkx(lines):
        return True
    heads = [_HEAD.fullmatch(line) for line in lines if not is_comment(line)]
    names = {head[1] for head in heads if head}
    return len(names) == len(heads) > 1 and any(
        len(cells := re.findall(r"[^\s,;]+", head[2] or "")) > 1 and names.intersection(cells)
        for head in heads
        if head
    )


def _is_from_networkx(lines: list[str]) -> bool:
    stamp = r"# GMT \w{3} \w{3} [ \d]\d [\d:]{8} \d{4}"
    return len(lines) > 2 and lines[0].startswith("#") and bool(re.fullmatch(stamp, lines[1]))


def read(text: Text, options: Options) -> Graph:
    start = text.first_lines(200)
    from_networkx = _is_from_networkx(start)  # then all comments are in the first three lines
    sample = start[3:] if from_networkx else [line for line in start if not is_comment(line)]
    has_colons = all(map(_HEAD.fullmatch, sample))
    marks = (mark for mark in "\t;|," if any(mark in line for line in sample))
    delimiter = options.delimiter or next(marks, WHITESPACE)
    rows = NamedRows(text)
    for position, (number, line) in enumerate(filled_lines(text)):
        if position < 3 if from_networkx else is_comment(line):
            continue
        if line.rstrip().endswith("}") and "{" in line:
            cause = "this is a multiline adjacency list; read it with NetworkX"
            raise text.error(number, f"{cause} and pass that graph to Graph.from_networkx")
        if has_colons and (head := _HEAD.fullmatch(line.strip())):
            cells = [head[1], *split((head[2] or "").strip("[]"), delimiter)]
        else:
            cells = split(line, delimiter)
        if any(cell.count("(") != cell.count(")") for cell in cells):
            cause = "a name is cut in two at the delimiter; write the file with tabs between names"
            raise text.error(number, cause)
        if any(cells):
            for neighbour in cells[1:] or [""]:
                rows.add(number, cells[0], neighbour)
    return Graph.from_records(rows.records(options))
