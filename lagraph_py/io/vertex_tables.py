"""Files with a row per vertex: its label, then its data."""

import os
import re
from dataclasses import replace
from itertools import dropwhile, islice
from typing import IO, Any

import numpy as np

from ..errors import FormatError, warn
from ..graph import Graph
from ..graph.columns import arrow_column, as_column, missing
from ..graph.vertex_tables import with_vertex_table
from ..tables.arrays import is_text
from ..tables.labels import Origin
from ..tables.vertices import VertexTable, is_label_name
from .formats.tabular import parquet, workbook
from .formats.tabular.csv_writer import marked_cell, marked_name
from .options import Options
from .output import TEXT_MARK, check_labels, check_suffix, write_header, write_rows
from .result_graphs import unused
from .result_tables import TABLE_SUFFIXES
from .source import File, open_source
from .text import margins
from .text.cells import parse_data
from .text.decoding import Text
from .text.findings import Findings
from .text.layout import choose_delimiter, is_surely_comment, sample_lines
from .text.table import WHITESPACE, Dialect, read_table, split


def add_vertex_table(G: Graph, given: Any, options: Options, sheet: str | int | None) -> Graph:
    """Of the edges' options, those on the spelling of cells hold for this file too."""
    if not (isinstance(given, str | os.PathLike) or hasattr(given, "read")):
        return with_vertex_table(G, given)
    own = Options(sheet=sheet, decimal=options.decimal, dayfirst=options.dayfirst)
    with open_source(given) as source:
        text = Text(source, options.encoding)
        if workbook.detect(text, own):
            table = _from_text(_sheet(text, own), G, replace(own, delimiter=","))
        elif sheet is not None:
            raise text.error(None, "this is not an .xlsx workbook, so it takes no vertex_sheet=")
        elif parquet.detect(text, own):
            table = _from_parquet(text)
        else:
            is_used = options.delimiter and options.delimiter in "".join(text.first_lines(1))
            table = _from_text(
                text, G, replace(own, delimiter=options.delimiter if is_used else None)
            )
    return with_vertex_table(G, table)


def _sheet(text: Text, options: Options) -> Text:
    try:
        return workbook.as_csv(text, options)
    except FormatError as error:
        cause = error.cause.replace("with sheet=", "with vertex_sheet=")
        raise FormatError(error.file, error.line, cause) from None


def _from_parquet(text: Text) -> VertexTable:
    origin = Origin(text.name, error=lambda row, cause: text.error(None, f"row {row}: {cause}"))
    return VertexTable.of(parquet.load_table(text), origin)


def _from_text(text: Text, G: Graph, options: Options) -> VertexTable:
    lines, _, declared = sample_lines(text)
    delimiter = options.delimiter or declared or _delimiter(text, [line for _, line in lines])
    rows = [(number, cells) for number, line in lines if any(cells := split(line, delimiter))]
    if not rows:
        raise text.error(None, "the vertex table is empty")
    margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in rows)
    while len(rows) > 1 and _is_title(rows[0][1][margin:], rows[1][1][margin:], G):
        del rows[0]
    line, first = rows[0]
    has_header = _is_header(text, line, first[margin:], G)
    text.skip_to(_last_line(text, line) + 1 if has_header else line)
    width = len(first) if has_header else max(len(cells) for _, cells in rows)
    required = width if delimiter == WHITESPACE else 1
    table = read_table(text, Dialect(delimiter, width, required, is_surely_comment))
    last = table.cells(table.rows - 1)[margin:] if table.rows else []
    if last and margins.is_summary(last, (0,)) and not _is_vertex(last[0], G):
        warn(f"{text.name}, line {table.line(table.rows - 1)} was skipped as a total")
        table.truncate(table.rows - 1)
    # As `write` has it: text that could be taken for something else is marked.
    is_marked = has_header and first[0].startswith("vertex")
    names = [name.removeprefix(TEXT_MARK) if is_marked else name for name in first[margin:]]
    columns = [table.pop(column) for column in range(margin, width)]

    def parse(name: str, column: Any) -> np.ndarray:
        def fault(row: int, cause: str) -> Exception:
            return table.error(row, f"in the column {name!r}, {cause}")

        return parse_data(column, delimiter, options, is_marked, fault, Findings())

    origin = Origin(text.name, lambda row: f"line {table.line(row)}", table.error)
    names = names if has_header else [""] * len(columns)
    return VertexTable(names, columns, origin, parse, TEXT_MARK if is_marked else None)


def _last_line(text: Text, first: int) -> int:
    """Where the row on a line ends, since a quoted name may have a line break."""
    quotes = 0
    for number, line in islice(dropwhile(lambda item: item[0] < first, text.lines()), 200):
        quotes += line.count('"')
        if quotes % 2 == 0 or (number == first and not re.search(r'(^|[,;\t|])"', line)):
            return number
    raise text.error(first, "a quotation mark in the header is never closed")


def _delimiter(text: Text, lines: list[str]) -> str:
    """The spaces in a single column of names part nothing."""
    best = choose_delimiter(lines)
    is_even = len({len(split(line, WHITESPACE)) for line in lines}) == 1
    if best == WHITESPACE and (text.source.suffix in (".csv", ".tsv") or not is_even):
        marks = [mark for mark in "\t;," if lines and mark in lines[0]]
        return marks[0] if marks else "\t" if text.source.suffix == ".tsv" else ","
    return best


def _is_vertex(cell: str, G: Graph) -> bool:
    names = G.names if G.sides is not None else G.labels
    return cell in map(str, names.tolist())


def _is_title(cells: list[str], below: list[str], G: Graph) -> bool:
    is_alone = bool(cells[0]) and not any(cells[1:]) and any(below[1:])
    return is_alone and not (is_label_name(cells[0]) or _is_vertex(cells[0], G))


def _is_header(text: Text, line: int, cells: list[str], G: Graph) -> bool:
    if is_label_name(cells[0]):
        return True
    if margins.is_value(cells[0]) or _is_vertex(cells[0], G):
        return False
    if len(cells) == 1 or any(map(margins.is_value, cells)):
        warn(
            f"{text.name}, line {line} was read as the header, but may be the vertex {cells[0]!r}; "
            "to settle it, give the table a header that starts with vertex or id"
        )
    return True


def table_suffix(file: File) -> str:
    return check_suffix(file, "a vertex table", TABLE_SUFFIXES)


def write_vertex_table(G: Graph, stream: IO[str], suffix: str) -> None:
    """A row for each vertex, as Parquet or TSV if the suffix says so, and otherwise as CSV."""
    check_labels(G.labels)
    names = [unused("vertex", G.vertex_data), *G.vertex_data]
    columns = [G.labels, *G.vertex_data.values()]
    if lossy := [name for name, column in G.vertex_data.items() if _becomes_text(column, suffix)]:
        warn(f"the vertex data {lossy} has no one type that the file holds, and is written as text")
    if suffix == ".parquet":
        parquet.write_table(stream, names, [columns])
    else:
        delimiter = "\t" if suffix == ".tsv" else ","
        write_header(stream, names, delimiter, marked_name)
        write_rows(stream, columns, delimiter, marked_cell)


def _becomes_text(column: np.ndarray, suffix: str) -> bool:
    if column.dtype != object or set(map(type, column)) <= {str, type(None)}:
        return False
    present = as_column(column[~missing(column)], "a column")
    if present.dtype != object or set(map(type, present)) == {str}:
        return False
    if suffix == ".parquet":
        return is_text(arrow_column(column).type)
    return set(map(type, present)) != {int}
