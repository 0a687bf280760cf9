"""What an edge list's cells mean: labels, and data of the narrowest type that loses nothing."""

import re

import numpy as np
import pyarrow as pa

from ...graph.labels import Labels
from ...tables.labels import Origin, encode_ends
from ..options import Options
from ..output import TEXT_MARK
from .dates import spell_dates
from .findings import Findings
from .numbers import MISSING, Fault, distinct, is_number, parse_numbers
from .table import Table

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


def _cell(text: str, marked: bool) -> str:
    return text[1:] if marked and text.startswith(TEXT_MARK) else text.strip()


def parse_labels(
    table: Table, ends: tuple[int, int], marked: bool, findings: Findings
) -> tuple[Labels, list[np.ndarray]]:
    """The labels in two columns, and each column as indices, with `len(labels)` for an empty cell.

    Labels are integers if all of them are. Otherwise all are text, unless text is `marked`.
    """
    origin = Origin(
        table.name, lambda row: f"line {table.line(row)}", table.error, findings.everywhere
    )
    return encode_ends(list(map(table.pop, ends)), origin, mark=TEXT_MARK if marked else None)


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
