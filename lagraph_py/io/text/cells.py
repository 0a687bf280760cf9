"""What an edge list's cells mean: labels, and data of the narrowest type that loses nothing."""

import re
import unicodedata

import numpy as np
import pyarrow as pa

from ...errors import warn
from ...graph.labels import Labels
from ..options import Options
from ..output import TEXT_MARK
from .dates import spell_dates
from .findings import Findings
from .numbers import MISSING, Fault, distinct, is_number, parse_numbers
from .table import Table, as_text

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
# How pandas and numpy.savetxt write the integers of a float column.
_WHOLE = re.compile(r"-?(0|[1-9][0-9]{0,14})(\.0+)?|-?[0-9]\.[0-9]{18}e\+(0[0-9]|1[0-4])")
_STRAIGHT = str.maketrans("‘’“”–—", "''\"\"--")  # what autocorrection makes of quotes and hyphens
_ROUNDED = re.compile(r"[1-9][.,][0-9]+E\+[0-9]+")


def _cell(text: str, marked: bool) -> str:
    return text[1:] if marked and text.startswith(TEXT_MARK) else text.strip()


def parse_labels(
    table: Table, ends: tuple[int, int], marked: bool, findings: Findings
) -> tuple[Labels, list[np.ndarray]]:
    """The labels in two columns, and each column as indices, with `len(labels)` for an empty cell.

    Labels are integers if all of them are. Otherwise all are text, unless text is `marked`.
    """
    sources, targets = map(table.pop, ends)
    if isinstance(sources, np.ndarray) and isinstance(targets, np.ndarray):
        return Labels.encode(sources, targets)
    parts = [
        pa.chunked_array([as_text(c)]) if isinstance(c, np.ndarray) else c
        for c in (sources, targets)
    ]
    texts, codes = distinct(pa.chunked_array(parts[0].chunks + parts[1].chunks))
    trimmed = list(map(str.strip, texts))
    filled = np.fromiter(map(bool, trimmed), bool, len(trimmed))
    cells = list(filter(None, trimmed))
    names: list[int] | list[str] | list[int | str]
    if findings.everywhere("integers", all(map(_INTEGER.fullmatch, cells))):
        names = [int(cell) for cell in cells]
    elif findings.everywhere("whole", all(map(_is_whole, cells))):
        names = [int(float(cell)) for cell in cells]
    elif marked and not findings.anywhere("rounded", any(map(_ROUNDED.fullmatch, cells))):
        spelled = (text for text in texts if text.strip())
        names = [int(t) if _INTEGER.fullmatch(t.strip()) else _cell(t, marked) for t in spelled]
    else:
        tidy = cells
        if not all(map(str.isascii, cells)):
            tidy = [unicodedata.normalize("NFC", cell).replace("\xa0", " ") for cell in cells]
        _warn_of_look_alikes(table.name, names := tidy)
        odd = [
            text
            for text, cell in zip(texts, trimmed, strict=True)
            if cell and not cell.lstrip("-").isdigit()
        ]
        row = int(np.argmax(codes == texts.index(odd[0]))) % table.rows if odd else 0
        are_rounded = all(_ROUNDED.fullmatch(text.strip()) for text in odd)
        if findings.everywhere("only rounded", are_rounded) and odd:
            raise table.error(row, f"a spreadsheet has rounded the ID {odd[0]}; save IDs as text")
        if findings.everywhere("few odd", len(odd) <= min(2, len(cells) // 10)) and odd:
            place = f"{table.name}, line {table.line(row)}"
            warn(f"{place}: {odd[0]!r} is not an integer, so all vertex labels were read as text")
    labels, (positions,) = Labels.encode(names)
    index = np.full(len(texts), len(labels), dtype=np.uint32)
    index[filled] = positions
    return labels, np.split(index.take(codes), 2)


def _is_whole(cell: str) -> bool:
    return bool(_WHOLE.fullmatch(cell)) and float(cell).is_integer()


def _warn_of_look_alikes(file: str, names: list[str]) -> None:
    # A coarser test of all names at once spares most files the loop.
    joined = unicodedata.normalize("NFKC", "\0".join(names)).casefold().translate(_STRAIGHT)
    if len(set("".join(joined.split()).replace(".", "").split("\0"))) == len(names):
        return
    spellings: dict[str, str] = {}
    for name in names:
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".").split())
        key = key if key.isascii() else key.translate(_STRAIGHT)
        if len(key) > 2 and (other := spellings.setdefault(key, name)) != name:
            warn(f"{file}: {other!r} and {name!r} look alike, but were read as two vertices")
            return


def parse_data(
    column: np.ndarray | pa.ChunkedArray,
    delimiter: str,
    options: Options,
    marked: bool,
    fault: Fault,
    findings: Findings,
) -> np.ndarray:
    """A column as numbers, booleans or dates if every cell is one; else as text, None if empty."""
    if isinstance(column, np.ndarray):
        return column.astype(np.int64)
    texts, codes = distinct(column)
    cells = [text.strip() for text in texts]
    are_flags = set(map(str.lower, cells)) <= {"true", "false", ""}
    if findings.anywhere("filled", any(cells)) & findings.everywhere("flags", are_flags):
        return np.array([cell.lower() == "true" if cell else None for cell in cells])[codes]

    def fault_at(index: int, cause: str) -> Exception:
        return fault(int(np.argmax(codes == index)), cause)

    if (moments := spell_dates(cells, options.dayfirst, fault_at, findings)) is not None:
        return moments[codes]
    present = [cell for cell in cells if cell.lower() not in MISSING]
    are_numbers = findings.everywhere("numbers", all(map(_is_quantity, present)))
    if findings.anywhere("present", present) and are_numbers:
        values = parse_numbers(column, delimiter, options.decimal, fault, findings)
        are_floats = findings.anywhere("floats", values.dtype.kind == "f")
        is_rounded = findings.anywhere("huge", (abs(values) >= 2**53).any()) and are_floats
        if is_rounded and findings.everywhere("integers", all(map(_INTEGER.fullmatch, present))):
            exact = [None if cell.lower() in MISSING else int(cell) for cell in cells]
            return np.array(exact, object)[codes]
        return values
    return np.array([_cell(t, marked) if t.strip() else None for t in texts], dtype=object)[codes]


def _is_quantity(cell: str) -> bool:
    """A number, but not a code: 007, 1.2.3, 12d4, or more digits than 64 bits hold."""
    code = r"[-+]?0[0-9].*|[0-9]{21,}|.*[0-9][dD][0-9]+|.*(\.[0-9]{0,2}|\.[0-9]{4,})\..*"
    code += r"|.*(,[0-9]{0,2}|,[0-9]{4,}),.*|(\d+\.){3}\d{1,2}"
    return is_number(cell) and not re.fullmatch(code, cell)
