"""Excel workbooks (.xlsx). A sheet is spelled as CSV, so the same rules apply to its columns."""

import csv
import io
import re
from dataclasses import replace
from typing import Any

import pyarrow as pa

from ....errors import LAGraphError, warn
from ....graph import Graph
from ...options import Options
from ...source import Source
from ...text.decoding import Text
from ..matrices import adjacency
from . import edge_list
from .sheet_cells import check_formulas, fill_merged
from .workbook_limits import SheetNotes, check_workbook

_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_MIDNIGHT = re.compile(r"\d{4}-\d\d-\d\d 00:00:00")


def detect(text: Text, options: Options) -> bool:
    """`open_source` gives a workbook this suffix, whatever its name."""
    return text.source.suffix == ".xlsx" and text.source.starts_with(b"PK\3\4")


def read(text: Text, options: Options, format: str | None = None) -> Graph:
    """`format` says whether the sheet is an edge list or an adjacency table."""
    sheet = as_csv(text, options)
    sheet.skip_to(1 + options.skip_lines)
    options = replace(options, delimiter=",")
    if format == "adjacency" or (format is None and adjacency.detect(sheet, options)):
        return adjacency.read(sheet, options)
    return edge_list.read(sheet, options)


def as_csv(text: Text, options: Options) -> Text:
    """The chosen sheet, with commas."""
    place, columns = _load(text, options)
    spelled = io.StringIO()
    csv.writer(spelled, lineterminator="\n").writerows(zip(*columns, strict=True))
    stream = io.BufferedReader(io.BytesIO(spelled.getvalue().encode()))
    return Text(Source(place, stream, ".csv", None, "utf-8"))


def _load(text: Text, options: Options) -> tuple[str, list[list[str]]]:
    """The sheet's name for messages, and its columns, from its first row on."""
    import fastexcel

    content = text.source.stream.read()
    notes = check_workbook(content, text.name)
    sheet = options.sheet
    try:
        book = fastexcel.read_excel(content)
        name = _only_sheet(text, book) if sheet is None else _named(text, book.sheet_names, sheet)
        rows: dict[str, Any] = {"header_row": None, "skip_rows": 0}
        words, faults = book.load_sheet(name, dtypes="string", **rows).to_arrow_with_errors()
        numbers = book.load_sheet(name, dtypes="float", **rows).to_arrow()
    except (LAGraphError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is not an Exception
        raise text.error(None, f"this is not a sound .xlsx workbook ({error})") from None
    place = f"{text.name}, sheet {name!r}"
    noted = notes.get(name, SheetNotes())
    check_formulas(noted, place, options)
    if faults and faults.errors:
        row = faults.errors[0].position[0] + 1
        warn(f"{place}, row {row}: a formula's error was read as an empty cell")
    columns = list(map(_spelled, words.columns, numbers.columns))
    fill_merged(columns, noted, place)
    return place, columns


def _only_sheet(text: Text, book: Any) -> str:
    sheets = (book.load_sheet(name, header_row=None, n_rows=0) for name in book.sheet_names)
    filled = {sheet.name: sheet for sheet in sheets if sheet.total_height}
    # A sheet of one column holds notes, not a graph.
    names = [name for name, s in filled.items() if s.visible == "visible" and s.width > 1]
    names = names or list(filled)
    if not names:
        raise text.error(None, "the workbook is empty")
    if len(names) > 1:
        raise text.error(None, f"the workbook has the sheets {names}; choose one with sheet=")
    return names[0]


def _named(text: Text, names: list[str], sheet: str | int) -> str:
    """A name in any case, as in Excel, or a position from 0."""
    for name in names:
        if isinstance(sheet, str) and name.strip().casefold() == sheet.strip().casefold():
            return name
    if str(sheet) in map(str, range(len(names))):
        return names[int(sheet)]
    raise text.error(None, f"the workbook has no sheet {sheet!r}, only {names}")


def _spelled(words: pa.Array, numbers: pa.Array) -> list[str]:
    """The library's text for a number has nine decimals, so the digits come from the number."""
    cells = [word or "" for word in words.to_pylist()]
    for row, number in enumerate(numbers.to_pylist()):
        word = cells[row]
        if number is not None and _PLAIN_NUMBER.fullmatch(word) and float(word) != number:
            cells[row] = repr(number)
        elif len(word) == 19 and _MIDNIGHT.fullmatch(word):
            cells[row] = word[:10]
    return cells
