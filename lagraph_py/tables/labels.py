"""From columns of edges' ends to labels and indices. Python sees a label once, not once an edge."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import ArgumentError, warn
from ..graph.labels import Labels
from .arrays import (
    Column,
    distinct_texts,
    from_numbers,
    from_strings,
    renumbered,
    to_numbers,
    to_objects,
)

_INTEGER = r"0|-?[1-9][0-9]{0,99}"
# How pandas and numpy.savetxt write the integers of a float column.
_WHOLE = r"-?(0|[1-9][0-9]{0,14})(\.0+)?|-?[0-9]\.[0-9]{18}e\+(0[0-9]|1[0-4])"
_ROUNDED = r"[1-9][.,][0-9]+E\+[0-9]+"
_STRAIGHT = str.maketrans("‘’“”–—", "''\"\"--")  # what autocorrection makes of quotes and hyphens


@dataclass(frozen=True)
class Origin:
    """Where the cells come from, for messages, and for readers that see only some of the rows."""

    name: str = "the table"
    place: Callable[[int], str] = lambda row: f"row {row}"
    error: Callable[[int, str], Exception] = lambda row, cause: ArgumentError(f"row {row}: {cause}")
    everywhere: Callable[[str, object], bool] = lambda fact, here: bool(here)


def encode_ends(
    columns: Sequence[Column],
    origin: Origin | None = None,
    *,
    mark: str | None = None,
    keep_text: bool = False,
) -> tuple[Labels, list[np.ndarray]]:
    """The labels in columns of text or integers, and each column as uint32 indices.

    An empty cell gets the index `len(labels)`. Text is trimmed and composed (NFC). Labels are
    integers if all of them are, unless you `keep_text`. Otherwise all are text, but where a `mark`
    is put before text, each cell has its own type.
    """
    arrays = [from_numbers(c) if isinstance(c, np.ndarray) else c for c in columns]
    if all(pa.types.is_integer(array.type) and not array.null_count for array in arrays):
        return Labels.encode(*map(to_numbers, arrays))
    texts, codes = distinct_texts(*arrays)
    labels, index = clean_labels(texts, codes, origin or Origin(), mark, keep_text)
    return labels, [renumbered(column, index) for column in codes]


def clean_labels(
    texts: pa.Array, codes: list[np.ndarray], origin: Origin, mark: str | None, keep_text: bool
) -> tuple[Labels, np.ndarray]:
    """The labels that distinct texts stand for, and the index of each. `codes` are the rows."""
    trimmed = pc.utf8_trim_whitespace(texts)
    filled = to_numbers(pc.indices_nonzero(pc.binary_length(trimmed)))
    cells = trimmed.take(from_numbers(filled))

    def first_row(cell: int) -> int:
        rows = (np.flatnonzero(column == filled[cell]) for column in codes)
        return next(int(found[0]) for found in rows if len(found))

    if not keep_text and origin.everywhere("integers", _all_match(cells, _INTEGER)):
        labels, (positions,) = Labels.encode(_integers(cells))
    elif not keep_text and origin.everywhere("whole", _are_whole(cells)):
        labels, (positions,) = Labels.encode(to_numbers(cells.cast(pa.float64())).astype(np.int64))
    elif mark and origin.everywhere("unrounded", not _matches(cells, _ROUNDED).any()):
        labels, positions = _marked_labels(texts.take(from_numbers(filled)), cells, mark)
    else:
        labels, positions = text_labels(composed(cells))
        _warn_of_look_alikes(origin.name, cells)
        if not keep_text:
            _doubt_odd_cells(cells, origin, first_row)
    index = np.full(len(texts), len(labels), dtype=np.uint32)
    index[filled] = positions
    return labels, index


def text_labels(texts: pa.Array) -> tuple[Labels, np.ndarray]:
    """Texts exactly as they are, sorted and without repeats, and the index of each."""
    if not len(texts):
        return Labels(0), np.zeros(0, np.uint32)
    order = pc.sort_indices(texts)  # UTF-8 sorts as Python's strings do
    ordered = texts.take(order)
    is_new = np.append(True, to_numbers(pc.not_equal(ordered[1:], ordered[:-1])))
    positions = np.empty(len(texts), np.uint32)
    positions[to_numbers(order)] = np.cumsum(is_new, dtype=np.uint32) - np.uint32(1)
    if not is_new.all():
        ordered = ordered.take(from_numbers(np.flatnonzero(is_new)))
    return Labels(to_objects(ordered)), positions


def _matches(cells: pa.Array, pattern: str) -> np.ndarray:
    return to_numbers(pc.match_substring_regex(cells, f"^(?:{pattern})$"))


def _all_match(cells: pa.Array, pattern: str) -> bool:
    """Most columns that fail do so in their first cells."""
    return bool(_matches(cells[:16], pattern).all() and _matches(cells, pattern).all())


def _are_whole(cells: pa.Array) -> bool:
    return _all_match(cells, _WHOLE) and not (to_numbers(cells.cast(pa.float64())) % 1).any()


def _integers(cells: pa.Array) -> np.ndarray | list[int]:
    try:
        return to_numbers(cells.cast(pa.int64()))
    except pa.ArrowInvalid:  # past 64 bits
        return list(map(int, cells.to_pylist()))


def _marked_labels(texts: pa.Array, cells: pa.Array, mark: str) -> tuple[Labels, np.ndarray]:
    is_integer = _matches(cells, _INTEGER)
    unmarked = pc.utf8_slice_codeunits(texts, len(mark))
    names = pc.if_else(pc.starts_with(texts, mark), unmarked, cells)
    if not is_integer.any():
        return text_labels(names)
    mixed = to_objects(names)
    mixed[is_integer] = list(map(int, mixed[is_integer]))
    labels, (positions,) = Labels.encode(mixed)
    return labels, positions


def _is_ascii(cells: pa.Array) -> bool:
    return bool(to_numbers(pc.string_is_ascii(cells)).all())


def composed(cells: pa.Array) -> pa.Array:
    """With accents in one form (NFC), and no-break spaces as plain ones."""
    if _is_ascii(cells):
        return cells
    texts = cells.to_pylist()
    tidy = [unicodedata.normalize("NFC", text).replace("\xa0", " ") for text in texts]
    return cells if tidy == texts else from_strings(tidy)


def _doubt_odd_cells(cells: pa.Array, origin: Origin, first_row: Callable[[int], int]) -> None:
    """Speak up if a few cells make text of a column of integers."""
    odd = np.flatnonzero(~to_numbers(pc.utf8_is_digit(pc.utf8_ltrim(cells, "-"))))
    first = cells[int(odd[0])].as_py() if len(odd) else None
    are_rounded = not first or bool(re.fullmatch(_ROUNDED, first))
    are_rounded = are_rounded and _all_match(cells.take(from_numbers(odd)), _ROUNDED)
    if origin.everywhere("only rounded", are_rounded) and first:
        cause = f"a spreadsheet has rounded the ID {first}; save IDs as text"
        raise origin.error(first_row(odd[0]), cause)
    if origin.everywhere("few odd", len(odd) <= min(2, len(cells) // 10)) and first:
        place = f"{origin.name}, {origin.place(first_row(odd[0]))}"
        warn(f"{place}: {first!r} is not an integer, so all vertex labels were read as text")


def _warn_of_look_alikes(table: str, cells: pa.Array) -> None:
    if _is_ascii(cells) and not _may_look_alike(cells):
        return
    spellings: dict[str, str] = {}
    for name in composed(cells).to_pylist():
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().rstrip(".").split())
        key = key if key.isascii() else key.translate(_STRAIGHT)
        if len(key) > 2 and (other := spellings.setdefault(key, name)) != name:
            warn(f"{table}: {other!r} and {name!r} look alike, but were read as two vertices")
            return


def _may_look_alike(cells: pa.Array) -> bool:
    """A coarser test of all the ASCII names at once, which spares most tables the loop."""
    keys = pc.ascii_rtrim(pc.ascii_lower(cells), ". ")
    has_spaces = np.frombuffer(keys.buffers()[2] or b"", np.uint8).min(initial=255) <= ord(" ")
    if has_spaces and _matches(keys, r"(?s).*([\t-\r\x1c-\x1f]|  ).*").any():
        return True
    return not keys.equals(cells) and len(keys.unique()) < len(keys)
