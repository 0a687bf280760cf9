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
    table: Table, ends: tuple[int, int], marked: bool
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
    if all(map(_INTEGER.fullmatch, cells)):
        names = [int(cell) for cell in cells]
    elif all(_WHOLE.fullmatch(cell) and float(cell).is_integer() for cell in cells):
        names = [int(float(cell)) for cell in cells]
    elif marked and not any(map(_ROUNDED.fullmatch, cells)):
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
        if odd and all(_ROUNDED.fullmatch(text.strip()) for text in odd):
            raise table.error(row, f"a spreadsheet has rounded the ID {odd[0]}; save IDs as text")
        if 0 < len(odd) <= min(2, len(cells) // 10):
            place = f"{table.name}, line {table.line(row)}"
            warn(f"{place}: {odd[0]!r} is not an integer, so all vertex labels were read as text")
    labels, (positions,) = Labels.encode(names)
    index = np.full(len(texts), len(labels), dtype=np.uint32)
    index[filled] = positions
    return labels, np.split(index.take(codes), 2)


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
) -> np.ndarray:
    """A column as numbers, booleans or dates if every cell is one; else as text, None if empty."""
    if isinstance(column, np.ndarray):
        return column.astype(np.int64)
    texts, codes = distinct(column)
    cells = [text.strip() for text in texts]
    if any(cells) and set(map(str.lower, cells)) <= {"true", "false", ""}:
        return np.array([cell.lower() == "true" if cell else None for cell in cells])[codes]
    moments = spell_dates(
        cells, options.dayfirst, lambda index, cause: fault(int(np.argmax(codes == index)), cause)
    )
    if moments is not None:
        return moments[codes]
    present = [cell for cell in cells if cell.lower() not in MISSING]
    if present and all(map(_is_quantity, present)):
        values = parse_numbers(column, delimiter, options.decimal, fault)
        is_rounded = values.dtype.kind == "f" and (abs(values) >= 2**53).any()
        if is_rounded and all(map(_INTEGER.fullmatch, present)):
            exact = [None if cell.lower() in MISSING else int(cell) for cell in cells]
            return np.array(exact, object)[codes]
        return values
    return np.array([_cell(t, marked) if t.strip() else None for t in texts], dtype=object)[codes]


def _is_quantity(cell: str) -> bool:
    """A number, but not a code: 007, 1.2.3, 12d4, or more digits than 64 bits hold."""
    code = r"[-+]?0[0-9].*|[0-9]{21,}|.*[0-9][dD][0-9]+|.*(\.[0-9]{0,2}|\.[0-9]{4,})\..*"
    code += r"|.*(,[0-9]{0,2}|,[0-9]{4,}),.*|(\d+\.){3}\d{1,2}"
    return is_number(cell) and not re.fullmatch(code, cell)
