"""What a KONECT file means beyond an edge list, after "File Formats" in KONECT's handbook.

% FORMAT WEIGHTS
% RELATIONSHIP-COUNT SUBJECT-COUNT OBJECT-COUNT
source target [weight [time]]
"""

import re
from dataclasses import dataclass
from itertools import islice, takewhile

import numpy as np

from ....errors import warn
from ....graph.labels import Labels, require_room
from ....tables.records import Records
from ....tables.roles import assign_roles
from ...options import Options
from ...text.decoding import Text
from ...text.findings import Findings
from ...text.layout import Layout
from ...text.table import WHITESPACE, Dialect, Table, is_comment, split

_SUMMED = ("positive", "multisigned", "multiposweighted")
_SAMPLE = 10_000  # lines that decide the number of columns


@dataclass
class Header:
    format: str  # sym, asym or bip
    weights: str
    rows: int = 0
    sides: tuple[int, int] | None = None  # the numbers of subjects and objects


def parse_header(comments: list[str]) -> Header | None:
    lines = [" ".join(re.split(r'[\s,;"]+', comment.lower())).strip() for comment in comments]
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if found := re.match(r"%+ ?(sym|asym|bip) (\w+)", line):
            if size := re.fullmatch(r"% ?(\d{1,18}) (\d{1,30}) (\d{1,30})", following):
                return Header(found[1], found[2], int(size[1]), (int(size[2]), int(size[3])))
            return Header(found[1], found[2])
    return None


def detect_layout(text: Text, options: Options) -> Layout | None:
    """Rows of two to four numbers below KONECT's comments; None for any other file."""
    opening = list(takewhile(_is_opening, islice(text.lines(), _SAMPLE)))
    comments = [line for _, line in opening if line.strip()]
    header = parse_header(comments)
    if header is None or options.header or options.delimiter not in (None, WHITESPACE, "\t"):
        return None
    lines = (line for _, line in islice(text.lines(), _SAMPLE) if not is_comment(line))
    rows = [cells for line in lines if (cells := split(line, WHITESPACE))]
    if not (all(map(str.isdecimal, rows[0][:2])) if rows else header.sides):
        return None
    named = len(options.columns) if isinstance(options.columns, list | tuple) else 0
    width = max(2, min(named, 4), *map(len, rows))
    roles = assign_roles(None, [["", "", "1"]], width, options.columns)
    return Layout(Dialect(WHITESPACE, width, 2), opening[-1][0] + 1, comments, None, roles)


def _is_opening(line: tuple[int, str]) -> bool:
    return is_comment(line[1]) or not line[1].strip()


def all_vertices(
    name: str, header: Header, used: Labels, findings: Findings, side: int | None = None
) -> Labels | None:
    """The IDs 1..n of the graph, or of one of its sides, if they include those that are used."""
    if header.sides is None:
        return None
    count = max(header.sides) if side is None else header.sides[side]
    require_room(count)
    ids = used.array
    fit = not len(ids) or (ids.dtype.kind == "i" and ids.min() >= 1 and ids.max() <= count)
    if findings.about(side).everywhere("declared IDs", fit):
        return Labels(np.arange(1, count + 1))
    if len(ids) != count:
        warn(f"{name} declares the vertices 1 to {count:,} but has others, so the count is ignored")
    return None


def apply_weights(header: Header, listed: Records, options: Options, findings: Findings) -> None:
    """In a multigraph each line is one more edge, whichever way round it is written."""
    holds_ones = header.weights == "unweighted" and listed.weights is not None
    if holds_ones and findings.everywhere("ones", np.all(listed.weights == 1)):
        listed.weights = None  # the column only holds the place before the time
    if header.weights not in (*_SUMMED, "multiweighted", "dynamic"):
        return
    if not listed.directed:
        ends = listed.sources, listed.targets
        listed.sources, listed.targets = np.minimum(*ends), np.maximum(*ends)
    if header.weights == "multiweighted":  # ratings have no zero, so their sum means nothing
        listed.keep(_by_time(listed))
    elif header.weights in _SUMMED and listed.duplicates in (None, "sum") and not options.pattern:
        listed.duplicates = "sum"
        if listed.weights is None:
            listed.weights = np.ones(len(listed.sources), np.int64)


def finish(header: Header, listed: Records, table: Table) -> None:
    """The rules that need all of the file's rows."""
    if listed.weights is None:
        return
    if header.weights == "dynamic":
        if (odd := abs(listed.weights) != 1).any():
            cause = "in a dynamic network, the third column is +1 to add an edge or -1 to remove it"
            raise table.error(int(odd.argmax()), cause)
        listed.keep(_lasting(listed, listed.weights))
        listed.weights = None


def _by_time(listed: Records) -> np.ndarray:
    """The rows in order of time; those without one come first."""
    times = listed.data.get("time")
    if times is None or times.dtype.kind not in "iuf":
        return np.arange(len(listed.sources))
    return np.argsort(np.nan_to_num(times, nan=-np.inf), kind="stable")


def _lasting(listed: Records, changes: np.ndarray) -> np.ndarray:
    """The rows that add an edge which no later row removes. A removal undoes one addition."""
    order = _by_time(listed)[::-1]
    pairs = (listed.sources.astype(np.int64) * len(listed.labels) + listed.targets)[order]
    by_pair = np.argsort(pairs, kind="stable")
    order, pairs = order[by_pair], pairs[by_pair]
    # Going back in time, an addition lasts if it lifts its pair's balance to a new height.
    steps = changes[order].astype(np.int64)
    balance = np.cumsum(steps) + np.cumsum(np.diff(pairs, prepend=-1) != 0) * (len(order) + 1)
    height = np.maximum.accumulate(balance - steps)
    return order[balance > height][::-1]
