"""Measure a workbook before it is loaded.

The library that reads it holds a sheet as a full rectangle, with a copy of a shared text in each
cell, and ends the process if memory runs out. A file of two kilobytes can ask for either.
"""

import io
import re
import zipfile
import zlib
from collections import Counter
from xml.parsers import expat

from ....errors import FormatError, LAGraphError, TooLargeError
from ....resources import require_memory

FREE_CELLS = 4_000_000  # a larger sheet must have a value in one cell of `MAX_EMPTINESS`
MAX_EMPTINESS = 1000
FREE_TEXT = 64 << 20  # beyond this, the cells' text may be `MAX_TEXT_RATIO` times the file's size
MAX_TEXT_RATIO = 500
_BYTES_PER_CELL = 150
_CELL = re.compile(r"([A-Za-z]{1,9})([0-9]{1,12})")


class _Survey:
    """Handlers for the XML of one part of the workbook."""

    def __init__(self, lengths: list[int], uses: Counter[str]) -> None:
        self.lengths = lengths  # of the shared texts
        self.uses = uses  # by a shared text's number
        self.row = self.column = self.height = self.width = self.values = self.declared = 0
        self.is_shared = False
        self.tag = ""

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.tag = tag = name.rpartition(":")[2]
        if tag == "c":
            self.is_shared = attributes.get("t") == "s"
            self.column += 1
            if "r" in attributes:
                self._move_to(attributes["r"])
        elif tag in ("v", "is"):
            self.values += 1
            self.height = max(self.height, self.row)
            self.width = max(self.width, self.column)
        elif tag == "row":
            self.row = int(attributes.get("r", self.row + 1))
            self.column = 0
        elif tag == "si":
            self.lengths.append(0)
        elif tag == "sst":
            self.declared = int(attributes.get("uniqueCount", 0))

    def _move_to(self, reference: str) -> None:
        if not (cell := _CELL.fullmatch(reference)):
            raise ValueError(f"{reference[:20]!r} is not a cell")
        self.row = int(cell[2])
        self.column = 0
        for letter in cell[1].upper():
            self.column = 26 * self.column + ord(letter) - ord("A") + 1

    def text(self, data: str) -> None:
        if self.tag == "v" and self.is_shared:
            self.uses[data.strip().lstrip("+0") or "0"] += 1
        elif self.tag == "t" and self.lengths and not self.values:
            self.lengths[-1] += len(data)


def _refuse_doctype(*declaration: object) -> None:
    raise ValueError("its XML declares a document type")


def check_workbook(content: bytes, name: str) -> None:
    """Raise unless every sheet is sound XML, and within the limits."""
    lengths: list[int] = []
    uses: Counter[str] = Counter()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for part in archive.filelist:
                if part.filename.lower().endswith((".xml", ".rels")):
                    survey = _Survey(lengths, uses)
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
