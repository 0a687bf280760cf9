"""Numbers as people spell them: decimal commas, thousands separators, Fortran exponents."""

import re
from collections.abc import Callable

import numpy as np
import pyarrow as pa

from ...tables.arrays import distinct_texts, to_numbers
from ...tables.spelling import GROUPING
from ...tables.spelling import MISSING as MISSING
from ...tables.spelling import is_number as is_number
from .findings import Findings

# Turns a row of the column and a cause into the error to raise.
Fault = Callable[[int, str], Exception]

_EITHER = r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}"  # a fraction, or thousands


def parse_numbers(
    column: np.ndarray | pa.ChunkedArray,
    delimiter: str,
    decimal: str | None,
    fault: Fault,
    findings: Findings | None = None,
) -> np.ndarray:
    """Return a column as int64, uint64 or float64, with NaN for an empty cell."""
    if isinstance(column, np.ndarray):
        return column if column.dtype.kind == "f" else column.astype(np.int64)
    findings = findings or Findings()
    # Where semicolons part the fields, a point may well be a thousands separator.
    if decimal == "." or (decimal is None and delimiter != ";"):
        values = _plain_floats(column)
        if findings.everywhere("plain", values is not None) and values is not None:
            if not (np.floor(values) == values).all() or abs(values).max() == np.inf:
                return values
            if abs(values).max() < 2**53 and re.search("[.eE]", column[0].as_py()):
                return values
    texts, codes = distinct(column)

    def fault_at(index: int, cause: str) -> Exception:
        return fault(int(np.argmax(codes == index)), cause)

    trimmed = [text.strip() for text in texts]
    return spell_numbers(trimmed, delimiter, decimal, fault_at, findings)[codes]


def _plain_floats(column: pa.ChunkedArray) -> np.ndarray | None:
    try:
        column[:64].cast(pa.float64())  # a cast that fails is slow, so try a few first
        return to_numbers(column.cast(pa.float64()))
    except pa.ArrowInvalid:
        return None


def distinct(column: pa.ChunkedArray) -> tuple[list[str], np.ndarray]:
    """A column's distinct texts in order of appearance, and each row's position among them."""
    texts, (codes,) = distinct_texts(column)
    return texts.to_pylist(), codes


def spell_numbers(
    texts: list[str],
    delimiter: str,
    decimal: str | None,
    fault: Fault,
    findings: Findings | None = None,
) -> np.ndarray:
    """Parse trimmed texts, all with one decimal mark."""
    plain = []
    for index, text in enumerate(texts):
        if text.lower() in MISSING:
            text = "nan"
        elif not is_number(text):
            raise fault(index, f"{text[:40]!r} is not a number")
        plain.append(re.sub(GROUPING, "", text).lower().replace("−", "-").replace("d", "e"))
    mark = decimal or _decimal_mark(plain, delimiter, fault, findings or Findings())
    other = "," if mark == "." else "."
    grouped = re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(\{other}[0-9]{{3}})+(\{mark}[0-9]*)?")
    values: list[int | float] = []
    for index, text in enumerate(plain):
        if text.count(mark) > 1 or (other in text and not grouped.fullmatch(text)):
            cause = f"{texts[index][:40]!r} is not a number with the decimal mark {mark!r}"
            raise fault(index, f"{cause}; pass decimal= if that is the wrong mark")
        text = text.replace(other, "").replace(mark, ".")
        values.append(int(text) if len(text) < 22 and text.lstrip("+-").isdigit() else float(text))
    if all(isinstance(value, int) for value in values):
        for dtype in (np.int64, np.uint64):
            if np.iinfo(dtype).min <= min(values) and max(values) <= np.iinfo(dtype).max:
                return np.array(values, dtype=dtype)
    return np.array(values, dtype=np.float64)


def _decimal_mark(texts: list[str], delimiter: str, fault: Fault, findings: Findings) -> str:
    """Find the mark from the first number that can be read in only one way."""
    doubtful = shown = None
    for index, text in enumerate(texts):
        marks = re.findall("[.,]", text)
        if marks and re.fullmatch(_EITHER, text):
            usual = "," if delimiter == ";" else "."
            doubtful = index if doubtful is None and marks[0] != usual else doubtful
        elif marks:
            repeated = marks.count(marks[-1]) > 1
            shown = marks[-1] if not repeated else "," if marks[-1] == "." else "."
            break
    for mark in ".,":
        if findings.anywhere(f"decimal {mark}", mark == shown):
            return mark
    if doubtful is not None:
        cause = f"{texts[doubtful]!r} may have a decimal mark or a thousands separator"
        raise fault(doubtful, f"{cause}; pass decimal='.' or decimal=','")
    return "," if delimiter == ";" else "."


def parse_indices(column: np.ndarray | pa.ChunkedArray, size: int, fault: Fault) -> np.ndarray:
    """Turn a column of the numbers 1..size into indices from 0, in place if it can."""
    values = column if isinstance(column, np.ndarray) else parse_numbers(column, " ", ".", fault)
    if len(values) and (values.dtype.kind == "f" or values.min() < 1 or values.max() > size):
        valid = (values >= 1) & (values <= size) & (np.floor(values) == values)
        if not valid.all():
            row = int(valid.argmin())
            raise fault(row, f"{values[row]} is not an index from 1 to {size}")
        values = values.astype(np.int64)
    values -= 1
    return values
