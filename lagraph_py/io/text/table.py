"""From lines to columns. Arrow's CSV parser takes the regular blocks, and Python's the others."""

import csv
import io
import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, islice
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ...errors import FormatError
from ...resources import get_threads, in_parallel, require_memory
from ...tables import arrays
from ...tables.arrays import from_numbers, to_numbers
from .decoding import Text, count_lines

WHITESPACE = " "  # as a delimiter: any run of spaces and tabs
_LONGEST_CHUNK = 1 << 26  # integers that still fit in one Arrow array as text

# A stretch of a column: integers if every cell spells one in the plain way, else the cells' text.
# Only a dialect that names its `kinds` gives floats.
Chunk: TypeAlias = np.ndarray | pa.Array
Lines = Sequence[int] | np.ndarray


def is_comment(line: str) -> bool:
    return line.lstrip(' \t"').startswith(("#", "%"))


@dataclass(frozen=True)
class Dialect:
    delimiter: str
    width: int  # fields in a row
    required: int  # a row may leave out the fields after so many
    is_comment: Callable[[str], bool] = is_comment
    marks: bytes = b""  # what a comment may start with, besides # and %
    kinds: tuple[str, ...] = ()  # the columns' types, if they hold numbers and never text


@dataclass
class Table:
    """Columns as lists of chunks, and the line that each row came from."""

    name: str
    columns: list[list[Chunk]]
    rows: int = 0
    _starts: list[int] = field(default_factory=list)
    _lines: list[Lines] = field(default_factory=list)

    def append(self, chunks: list[Chunk], lines: Lines) -> None:
        if len(lines):
            for column, chunk in zip(self.columns, chunks, strict=True):
                _extend(column, chunk)
            self._starts.append(self.rows)
            self._lines.append(lines)
            self.rows += len(lines)

    def line(self, row: int) -> int:
        block = bisect_right(self._starts, row) - 1
        return int(self._lines[block][row - self._starts[block]])

    def error(self, row: int, cause: str) -> FormatError:
        return FormatError(self.name, self.line(row), cause)

    def cells(self, row: int) -> list[str]:
        """One row as trimmed text."""
        cells = []
        for chunks in self.columns:
            starts = [0, *accumulate(map(len, chunks))]
            block = bisect_right(starts, row) - 1
            cells.append(str(chunks[block][row - starts[block]]).strip())
        return cells

    def truncate(self, rows: int) -> None:
        """Keep the first rows."""
        for chunks in self.columns:
            starts = accumulate(map(len, chunks), initial=0)
            chunks[:] = [c[: rows - at] for c, at in zip(chunks, starts, strict=False) if at < rows]
        self.rows = rows

    def pop(self, column: int) -> np.ndarray | pa.ChunkedArray:
        """Give up a column's memory: as numbers if every chunk is, else as text."""
        chunks = self.columns[column]
        self.columns[column] = []
        if all(isinstance(chunk, np.ndarray) for chunk in chunks):
            return (
                chunks[0] if len(chunks) == 1 else np.concatenate([np.zeros(0, np.int32), *chunks])
            )
        return pa.chunked_array([as_text(chunk) for chunk in chunks])


def _extend(column: list[Chunk], chunk: Chunk) -> None:
    """Integers go into one growing array: many small ones would stay in the allocator after use."""
    if not isinstance(chunk, np.ndarray):
        column.append(chunk)
        return
    last = column[-1] if column else None
    fits = isinstance(last, np.ndarray) and last.dtype == chunk.dtype and len(last) < _LONGEST_CHUNK
    before: Any = column.pop() if fits else chunk[:0]
    store = before.base
    size = len(before) + len(chunk)
    if not fits or len(store) < size:
        store = np.empty(4 * size, chunk.dtype)  # what stays untouched takes no memory
        store[: len(before)] = before
    store[len(before) : size] = chunk
    column.append(store[:size])


def as_text(column: Chunk) -> pa.Array:
    return from_numbers(column).cast("str") if isinstance(column, np.ndarray) else column


def from_strings(cells: list[str]) -> pa.Array:
    """With the 32-bit offsets that the parsed chunks have."""
    return arrays.from_strings(cells).cast("str")


def split(line: str, delimiter: str) -> list[str]:
    """One line's fields, trimmed."""
    if delimiter == WHITESPACE:
        return _split_whitespace(line)
    try:
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        fields = line.split(delimiter)
    return [cell.strip() for cell in fields]


def _split_whitespace(line: str) -> list[str]:
    if '"' not in line and "#" not in line:
        return line.split()
    fields = []
    for quoted, bare in re.findall(r'"((?:[^"]|"")*)"(?!\S)|(\S+)', line):
        if bare == "#":  # the rest is a comment
            break
        fields.append(bare or quoted.replace('""', '"'))
    return fields


def read_table(text: Text, dialect: Dialect, share: slice = slice(None)) -> Table:
    """Read the rest of a text, or a share of its blocks, leaving out comments and empty rows."""
    table = Table(text.name, [[] for _ in range(dialect.width)])
    blocks = islice(text.blocks(), share.start, share.stop)
    checked = 0
    while batch := list(islice(blocks, 3 * get_threads())):
        for chunks, lines in in_parallel(lambda block: _parse(text, dialect, *block), batch):
            table.append(chunks, lines)
        if table.rows > checked + checked // 4:  # asking the system takes a few milliseconds
            checked = table.rows
            require_memory(16 * checked * dialect.width, f"{text.name}, past {checked:,} rows,")
    pa.default_memory_pool().release_unused()
    return table


def _parse(text: Text, dialect: Dialect, first: int, block: bytes) -> tuple[list[Chunk], Lines]:
    if block.isspace():
        return [], range(0)
    chunks = _parse_regular(block, dialect)
    if chunks is None and dialect.delimiter == WHITESPACE:
        chunks = _parse_regular(single_spaced(block), dialect)
    if chunks is not None:
        return chunks, range(first, first + len(chunks[0]))
    lines = []
    rows = []
    for line, cells in _records(text, dialect, first, block.decode()):
        if len(cells) < dialect.required or any(cells[dialect.width :]):
            raise text.error(line, _ragged_row(cells, dialect))
        lines.append(line)
        rows.append(cells[: dialect.width] + [""] * (dialect.width - len(cells)))
    return [_compact(from_strings(list(c))) for c in zip(*rows, strict=True)], np.array(lines)


def _ragged_row(cells: list[str], dialect: Dialect) -> str:
    hint = "is the file truncated?" if len(cells) < dialect.width else "check its delimiter="
    shown = dialect.delimiter.join(cells)[:60]
    return f"expected {dialect.width} fields, but {shown!r} has {len(cells)}; {hint}"


def single_spaced(block: bytes) -> bytes:
    block = block.replace(b"\t", b" ")
    while b"  " in block:
        block = block.replace(b"  ", b" ")
    return block.replace(b" \n", b"\n").replace(b"\n ", b"\n").removeprefix(b" ")


def _parse_regular(block: bytes, dialect: Dialect) -> list[Chunk] | None:
    """Parse a block in which every line is a full row; None for any other."""
    delimiter = dialect.delimiter
    spaced = dialect.delimiter == WHITESPACE
    if spaced and b"\t" in block:
        if b" " in block:
            return None
        delimiter = "\t"
    has_marks = any(mark in block for mark in b"#%" + dialect.marks)
    if has_marks and (spaced or re.search(rb'(?m)^[ \t"]*[#%]', block)):
        return None
    if b'"' in block and (spaced or block.count(b'"') % 2 or f'{delimiter} "'.encode() in block):
        return None
    is_typed = dialect.kinds and b"x" not in block and b"X" not in block  # Arrow would take 0x1F
    if is_typed and (numbers := _arrow_columns(block, delimiter, dialect.kinds)):
        return list(map(to_numbers, numbers))
    if integers := _parse_digits(block, delimiter, dialect.width):
        return integers
    columns = _arrow_columns(block, delimiter, ["str"] * dialect.width)
    if not columns or (b'"' in block and len(columns[0]) != count_lines(block)):
        return None
    chunks = [_compact(column) for column in columns]
    texts = [chunk for chunk in chunks if not isinstance(chunk, np.ndarray)]
    if spaced and any((np.diff(_offsets(chunk)) == 0).any() for chunk in texts):
        return None
    if len(texts) == len(chunks) and _may_be_blank(texts[0]):
        empty_row = rb'(?m)^[ \t"%b]*\n' % re.escape(delimiter).encode()
        return None if re.search(empty_row, block) else chunks
    return chunks


def _arrow_columns(block: bytes, delimiter: str, kinds: Sequence[str]) -> list[pa.Array]:
    """The columns of a block, of the given types; none if Arrow refuses it."""
    names = [str(column) for column in range(len(kinds))]
    types = dict(zip(names, kinds, strict=True))
    try:
        parsed = pyarrow.csv.read_csv(
            pa.py_buffer(block),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(block)),
            pyarrow.csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
            pyarrow.csv.ConvertOptions(column_types=types, check_utf8=False, null_values=[]),
        )
    except pa.ArrowInvalid:
        return []
    return [c.chunk(0) if c.num_chunks == 1 else c.combine_chunks() for c in parsed.columns]


def _parse_digits(block: bytes, delimiter: str, width: int) -> list[Chunk]:
    """Parse a block of plain 32-bit integers without making text of them; none for any other."""
    if not block[:256].translate(None, b"\n" + delimiter.encode()).isdigit():
        return []
    data = np.frombuffer(block, np.uint8)
    is_digit = data - np.uint8(ord("0")) < 10
    if len(block) - np.count_nonzero(is_digit) != width * count_lines(block):
        return []
    padding = (data[:-1] == ord("0")) & is_digit[1:]  # as in 007, unless a digit comes before
    if padding[0] or (padding[1:] > is_digit[:-2]).any():
        return []
    return [to_numbers(column) for column in _arrow_columns(block, delimiter, ["int32"] * width)]


def _may_be_blank(cells: pa.Array) -> bool:
    """Whether any cell is empty, or starts with a space, a tab or a quotation mark."""
    offsets = _offsets(cells)
    if (offsets[1:] == offsets[:-1]).any():
        return True
    return bool(np.frombuffer(cells.buffers()[2], np.uint8).take(offsets[:-1]).min() <= ord('"'))


def _records(
    text: Text, dialect: Dialect, first: int, block: str
) -> Iterator[tuple[int, list[str]]]:
    """The line and the fields of each row."""
    if dialect.delimiter == WHITESPACE:
        for number, line in enumerate(block.split("\n"), first):
            if line and not dialect.is_comment(line) and any(cells := _split_whitespace(line)):
                yield number, cells
        return
    start: int | None = None  # the line on which the row being parsed began

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(io.StringIO(block, newline="\n"), first):
            if start is not None or not dialect.is_comment(line):
                start = start or number
                yield line
        if start is not None:
            raise csv.Error("a quotation mark is never closed")

    try:
        for cells in csv.reader(lines(), delimiter=dialect.delimiter, skipinitialspace=True):
            if start is not None and "".join(cells).strip():
                yield start, cells[: dialect.width] + [c.strip() for c in cells[dialect.width :]]
            start = None
    except csv.Error as error:
        raise text.error(start, f"the row is not valid CSV: {error}") from None


def _offsets(cells: pa.Array) -> np.ndarray:
    return np.frombuffer(cells.buffers()[1], np.int32, len(cells) + 1, 4 * cells.offset)


def _compact(cells: pa.Array) -> Chunk:
    """Turn text into integers, if they would give back the same text: not 007, -0 or 0x1F."""
    try:
        cells[:8].cast(pa.int64())  # a cast that fails is slow, so try a few first
        values = to_numbers(cells.cast(pa.int64()))
    except pa.ArrowInvalid:
        return cells
    offsets = _offsets(cells)
    data = np.frombuffer(cells.buffers()[2], np.uint8)
    starts = offsets[:-1]
    least = values.min()
    lead = data.take(starts)
    if least <= 0:
        lead = data.take(starts + (lead == ord("-")))
    zeros = np.flatnonzero(lead == ord("0"))
    if (offsets[zeros + 1] - starts[zeros] > 1).any():
        return cells
    return values.astype(np.int32 if least >= -(2**31) and values.max() < 2**31 else np.int64)
