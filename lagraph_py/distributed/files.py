"""Each rank's own share of a file's rows."""

import io
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import IO, Any, TypeVar

import numpy as np

from ..errors import LAGraphError
from ..io.source import File, open_source
from ..io.text.decoding import BLOCK, Text
from ..io.text.findings import Findings
from ..io.text.table import Dialect, Table, as_text, read_table
from .faults import agreed
from .group import Group

Parsed = TypeVar("Parsed")


class _Range(io.RawIOBase):
    """The lines of a file that begin in the given share of its bytes."""

    def __init__(self, file: IO[bytes], part: int, parts: int) -> None:
        self.file, size = file, os.fstat(file.fileno()).st_size
        self.stop, start = (self._next_line(size * k // parts) for k in (part + 1, part))
        file.seek(start)

    def _next_line(self, offset: int) -> int:
        self.file.seek(max(offset - 1, 0))
        while offset and (line := self.file.readline(BLOCK)) and not line.endswith(b"\n"):
            pass
        return self.file.tell()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self.file.read(min(len(buffer), self.stop - self.file.tell()))
        buffer[: len(data)] = data
        return len(data)


def read_share(group: Group, path: File, start: Text, dialect: Dialect) -> Table:
    """This rank's share of the rows from `start.line` on. Shares follow each other by rank.

    A plain file is shared by bytes. A compressed or re-encoded one has no place at which to start
    in the middle, so every rank unpacks it, and parses only its own blocks. So it is, too, if a
    share would begin inside a quoted value.
    """
    by_bytes = start.source.path is not None and not start.source.packed and not start.encoding

    @contextmanager
    def opened(first_line: int) -> Iterator[Text]:
        if by_bytes:
            with open(str(start.source.path), "rb") as file:
                stream = io.BufferedReader(_Range(file, group.rank, group.size))
                yield Text(replace(start.source, stream=stream), None, first_line)
        else:
            with open_source(path) as source:
                yield Text(source, start.encoding)

    def measure() -> tuple[int, int, int]:
        blocks = lines = quotes = 0
        # A fault is met again below, where its line is known.
        with agreed(group), suppress(LAGraphError), opened(1) as text:
            text.skip_to(1 if by_bytes else start.line)
            for _, block in text.blocks():
                blocks += 1
                quotes += block.count(b'"') if b'"' in block else 0
            lines = text.line - 1
        return blocks, lines, quotes

    blocks, lines, quotes = measure()
    if by_bytes and group.total(quotes % 2):
        by_bytes = False
        blocks, lines, _ = measure()
    before = int(group.allgather(np.array([lines]))[: group.rank].sum()) if by_bytes else 0
    first, stop = (blocks * k // group.size for k in (group.rank, group.rank + 1))
    share = slice(None) if by_bytes else slice(first, stop if group.rank + 1 < group.size else None)
    with agreed(group), opened(1 + before) as text:
        text.skip_to(start.line)
        return read_table(text, dialect, share)


def parse_alike(
    group: Group, table: Table, parse: Callable[[Table, Findings], Parsed], ends: Sequence[int] = ()
) -> Parsed:
    """Parse a share as the whole table would be parsed. The columns `ends` have one type."""
    has_text = [any(not isinstance(c, np.ndarray) for c in column) for column in table.columns]
    is_text = group.allreduce(np.array(has_text, np.int64)) > 0
    is_text[list(ends)] = is_text[list(ends)].any()
    for column in np.flatnonzero(is_text):
        table.columns[column] = list(map(as_text, table.columns[column]))
    findings, is_current = Findings(), False
    while not all(group.collect(is_current)):
        with agreed(group):
            if not is_current:
                outcome, caught = _attempt(parse, table, findings)
        seen = set().union(*group.collect(findings.seen))
        is_current = seen == findings.seen
        findings.seen.update(seen)
    table.columns.clear()
    with agreed(group):
        for found in caught:
            warnings.warn(found.message, stacklevel=1)
        if isinstance(outcome, LAGraphError):
            raise outcome
        return outcome


def _attempt(
    parse: Callable[[Table, Findings], Parsed], table: Table, findings: Findings
) -> tuple[Parsed | LAGraphError, list[warnings.WarningMessage]]:
    """Hold back errors and warnings, which the other ranks' findings may yet clear up."""
    # Parsers use their table up, and change its integers in place.
    columns = [[c.copy() if isinstance(c, np.ndarray) else c for c in cs] for cs in table.columns]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            return parse(replace(table, columns=columns), findings), caught
        except LAGraphError as error:
            return error, caught
