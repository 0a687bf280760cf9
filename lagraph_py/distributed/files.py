"""Each rank's own share of a file's rows."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import IO, Any

import numpy as np

from ..errors import LAGraphError
from ..io.source import File, open_source
from ..io.text.decoding import BLOCK, Text
from ..io.text.table import Dialect, Table, read_table
from .faults import agreed
from .group import Group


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
    in the middle, so every rank unpacks it, and parses only its own blocks.
    """
    is_plain = start.source.path is not None and not start.source.packed and not start.encoding

    @contextmanager
    def opened(first_line: int) -> Iterator[Text]:
        if is_plain:
            with open(str(start.source.path), "rb") as file:
                stream = io.BufferedReader(_Range(file, group.rank, group.size))
                yield Text(replace(start.source, stream=stream), None, first_line)
        else:
            with open_source(path) as source:
                yield Text(source, start.encoding)

    blocks = lines = 0
    # A fault is met again below, where its line is known.
    with agreed(group), suppress(LAGraphError), opened(1) as text:
        text.skip_to(1 if is_plain else start.line)
        blocks, lines = sum(1 for _ in text.blocks()), text.line - 1
    before = int(group.allgather(np.array([lines]))[: group.rank].sum())
    first, stop = (blocks * k // group.size for k in (group.rank, group.rank + 1))
    share = slice(None) if is_plain else slice(first, stop if group.rank + 1 < group.size else None)
    with agreed(group), opened(1 + before) as text:
        text.skip_to(start.line)
        return read_table(text, dialect, share)
