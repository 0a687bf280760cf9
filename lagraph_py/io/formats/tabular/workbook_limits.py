"""Measure a workbook before it is loaded, and note what the loading would not show.

The library that reads it holds a sheet as a full rectangle, with a copy of a shared text in each
cell, and ends the process if memory runs out. A file of two kilobytes can ask for either.
"""

import io
import re
import sys
import zipfile
import zlib
from collections import Counter
from dataclasses import dataclass, field
from posixpath import basename
from xml.parsers import expat

from ....errors import FormatError, LAGraphError, TooLargeError
from ....resources import require_memory

FREE_CELLS = 4_000_000  # a larger sheet must have a value in one cell of `MAX_EMPTINESS`
MAX_EMPTINESS = 1000
FREE_TEXT = 64 << 20  # beyond this, the cells' text may be `MAX_TEXT_RATIO` times the file's size
MAX_TEXT_RATIO = 500
_BYTES_PER_CELL = 150
_CELL = re.compile(r"([A-Za-z]{1,9})([0-9]{1,12})")


@dataclass
class SheetNotes:
    """Rows and columns count from 1."""

    left: int = sys.maxsize  # the first column with a value, at which the loaded columns begin
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # top, bottom, first column
    unsaved: list[tuple[int, int]] = field(default_factory=list)  # formulas without a value
    placeholder: tuple[int, int] | None = None  # a formula, if all hold a 0 that is no result


class _Survey:
    """Handlers for the XML of one part of the workbook."""

    def __init__(self, lengths: list[int], uses: Counter[str]) -> None:
        self.lengths = lengths  # of the shared texts
        self.uses = uses  # by a shared text's number
        self.row = self.column = self.height = self.width = self.values = self.declared = 0
        self.is_shared = False
        self.tag = ""
        self.prefix = ""  # of the cells' tags; extensions have formulas under another
        self.notes = SheetNotes()
        self.is_text = self.awaits_value = self.has_results = self.is_stale = False
        self.sheets: dict[str, str] = {}  # a sheet's name, and the ID of its part
        self.parts: dict[str, str] = {}  # an ID, and the part's file

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.tag = tag = name.rpartition(":")[2]
        if tag == "c":
            self.is_shared = attributes.get("t") == "s"
            self.is_text = attributes.get("t") in ("str", "inlineStr")  # which may well be empty
            self.awaits_value = False
            self.column += 1
            if "r" in attributes:
                self.row, self.column = _position(attributes["r"])
        elif tag in ("v", "is"):
            self.values += 1
            self.height = max(self.height, self.row)
            self.width = max(self.width, self.column)
            if self.is_text and self.column < self.notes.left:
                self.notes.left = self.column
        elif tag == "row":
            self.row = int(attributes.get("r", self.row + 1))
            self.column = 0
        elif tag == "si":
            self.lengths.append(0)
        elif tag == "sst":
            self.declared = int(attributes.get("uniqueCount", 0))
        elif tag == "f" and self.column and name == self.prefix + "f" and not self.is_text:
            self.notes.unsaved.append((self.row, self.column))
            self.awaits_value = True
        elif tag == "mergeCell":
            self._note_merged(attributes.get("ref", ""))
        else:
            self._note_structure(tag, name, attributes)

    def _note_merged(self, area: str) -> None:
        if all(map(_CELL.fullmatch, corners := area.split(":"))):
            (top, column), (bottom, _) = _position(corners[0]), _position(corners[-1])
            self.notes.merged.append((top, bottom, column))

    def _note_structure(self, tag: str, name: str, attributes: dict[str, str]) -> None:
        if tag == "sheetData":
            self.prefix = name.removesuffix(tag)
        elif tag == "sheet":
            ids = (value for key, value in attributes.items() if key.endswith(":id"))
            self.sheets[attributes.get("name", "")] = next(ids, "")
        elif tag == "Relationship":
            self.parts[attributes.get("Id", "")] = basename(attributes.get("Target", "")).lower()
        elif tag == "calcPr":
            self.is_stale = attributes.get("fullCalcOnLoad") in ("1", "true")

    def text(self, data: str) -> None:
        if self.tag == "v" and self.column < self.notes.left and data.strip():
            self.notes.left = self.column
        if self.tag == "v" and self.awaits_value and data.strip():
            self.awaits_value = False
            formula = self.notes.unsaved.pop()
            self.notes.placeholder = self.notes.placeholder or formula
            self.has_results |= data.strip() != "0"
        if self.tag == "v" and self.is_shared:
            self.uses[data.strip().lstrip("+0") or "0"] += 1
        elif self.tag == "t" and self.lengths and not self.values:
            self.lengths[-1] += len(data)


def _position(reference: str) -> tuple[int, int]:
    """The row and the column of a cell such as B7."""
    if not (cell := _CELL.fullmatch(reference)):
        raise ValueError(f"{reference[:20]!r} is not a cell")
    column = 0
    for letter in cell[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(cell[2]), column


def _refuse_doctype(*declaration: object) -> None:
    raise ValueError("its XML declares a document type")


def check_workbook(content: bytes, name: str) -> dict[str, SheetNotes]:
    """The notes on each sheet. Raises unless all are sound XML, and within the limits."""
    surveys = {}
    lengths: list[int] = []
    uses: Counter[str] = Counter()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for part in archive.filelist:
                if part.filename.lower().endswith((".xml", ".rels")):
                    survey = surveys[basename(part.filename).lower()] = _Survey(lengths, uses)
                    parser = expat.ParserCreate()
                    parser.buffer_text = True
                    parser.StartDoctypeDeclHandler = _refuse_doctype
                    if "cache" not in part.filename.lower():  # of pivot tables; never loaded
                        parser.StartElementHandler = survey.start
                        parser.CharacterDataHandler = survey.text
                    with archive.open(part) as xml:
                        parser.ParseFile(xml)
                    _check_part(survey, f"{name}:{part.filename}", part.file_size)
    except LAGraphError:
        raise
    except (
        expat.ExpatError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        LookupError,
        RuntimeError,
        ValueError,
    ) as error:
        raise FormatError(name, None, f"this is not a sound .xlsx workbook ({error})") from None
    size = sum(length * uses[str(number)] for number, length in enumerate(lengths))
    if size > max(FREE_TEXT, MAX_TEXT_RATIO * len(content)):
        raise TooLargeError(
            f"the text in {name} expands over {MAX_TEXT_RATIO} times, to {size >> 20:,} MiB; "
            "if you trust it, save the sheet as CSV"
        )
    require_memory(8 * size, f"the text in {name}")
    return _notes_by_name(surveys)


def _notes_by_name(surveys: dict[str, _Survey]) -> dict[str, SheetNotes]:
    book, links = surveys.get("workbook.xml"), surveys.get("workbook.xml.rels")
    if book is None or links is None:
        return {}
    notes = {}
    for name, link in book.sheets.items():
        if sheet := surveys.get(links.parts.get(link, "")):
            notes[name] = sheet.notes
            if sheet.has_results or not book.is_stale:
                sheet.notes.placeholder = None
    return notes


def _check_part(survey: _Survey, place: str, size: int) -> None:
    if survey.declared > max(size, FREE_CELLS):
        raise TooLargeError(f"{place} declares {survey.declared:,} texts in {size:,} bytes")
    cells = survey.height * survey.width
    extent = f"{survey.height:,} rows and {survey.width:,} columns"
    if cells > max(FREE_CELLS, MAX_EMPTINESS * survey.values):
        raise TooLargeError(
            f"{place} spreads {survey.values:,} values over {extent}; delete the stray cells, "
            "or save the sheet as CSV"
        )
    require_memory(_BYTES_PER_CELL * cells, f"{place}, of {extent},")
