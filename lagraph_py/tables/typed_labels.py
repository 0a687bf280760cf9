"""Labels from columns that have types of their own, which may be any that Python can hash."""

import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from enum import Enum, auto
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import warn
from ..graph.columns import as_column, missing
from ..graph.labels import Labels
from .arrays import (
    Column,
    distinct_texts,
    from_numbers,
    from_strings,
    is_text,
    renumbered,
    to_numbers,
)
from .labels import Origin, clean_labels, composed, encode_ends, text_labels
from .values import to_values


class Cleaning(Enum):
    NONE = auto()
    WARN = auto()  # none, but a warning names two labels that CSV's rules would make one
    TEXT = auto()  # CSV's rules, but if all labels are text they stay text
    CSV = auto()


def encode_typed(
    listed: Sequence[Any], ends: list[Column], cleaning: Cleaning, origin: Origin
) -> tuple[Labels, list[np.ndarray]]:
    """As `encode_ends`, for a list of vertices and then the ends, which it uses up."""
    columns = [arrow_if_plain(listed), *ends]
    ends.clear()
    kinds = [getattr(column, "type", pa.null()) for column in columns if len(column)]
    are_texts = all(map(is_text, kinds))
    are_plain = all(is_text(kind) or pa.types.is_integer(kind) for kind in kinds)
    is_cleaned = cleaning in (Cleaning.TEXT, Cleaning.CSV)
    if are_plain and (is_cleaned or not any(map(is_text, kinds))):
        # An empty column may have any type.
        columns = [column if len(column) else np.zeros(0, np.int64) for column in columns]
        return encode_ends(columns, origin, keep_text=are_texts and cleaning is Cleaning.TEXT)
    if are_texts:
        return _exact_texts(columns, cleaning, origin)
    labels, indices = _encode_values(list(map(to_values, columns)))
    if labels.is_range or labels.array.dtype.kind != "O" or cleaning is Cleaning.NONE:
        return labels, indices
    spellings = list(map(_spelling, labels.array))
    if is_cleaned and None not in spellings and str in set(map(type, labels.array)):
        with suppress(UnicodeError):  # half of a surrogate pair, which Arrow cannot hold
            texts = from_strings([*map(str, spellings), ""])
            labels, index = clean_labels(texts, indices, origin, None, False)
            return labels, [renumbered(column, index) for column in indices]
    _warn_of_twins(labels, origin)
    return labels, indices


def arrow_if_plain(listed: Iterable[Any]) -> Column:
    """Integers or text as an Arrow array, and other values as a NumPy array."""
    values = as_column(listed, "vertices")
    if values.dtype.kind in "iu":
        return from_numbers(values)
    with suppress(UnicodeError):
        if all(isinstance(value, str) for value in values):
            return from_strings(values.tolist())
    return values


def _exact_texts(
    columns: list[Column], cleaning: Cleaning, origin: Origin
) -> tuple[Labels, list[np.ndarray]]:
    texts, codes = distinct_texts(*columns)
    columns.clear()  # to make room for the labels
    pa.default_memory_pool().release_unused()
    names = texts.drop_null()
    labels, positions = text_labels(names)
    if cleaning is Cleaning.WARN and not composed(pc.utf8_trim_whitespace(names)).equals(names):
        _warn_of_twins(labels, origin)
    index = np.full(len(texts), len(labels), np.uint32)
    index[to_numbers(texts.is_valid())] = positions
    return labels, [renumbered(column, index) for column in codes]


def _encode_values(columns: list[np.ndarray]) -> tuple[Labels, list[np.ndarray]]:
    present = [~missing(column) for column in columns]
    labels, known = Labels.encode(*(c[rows] for c, rows in zip(columns, present, strict=True)))
    indices = [np.full(len(column), len(labels), np.uint32) for column in columns]
    for column, rows, found in zip(indices, present, known, strict=True):
        column[rows] = found
    return labels, indices


def _spelling(label: Any) -> str | None:
    """The label as a cell of CSV; None unless it is text or a number."""
    if isinstance(label, float) and label.is_integer():
        return str(int(label))
    is_plain = isinstance(label, str | int | float | np.integer) and not isinstance(label, bool)
    return str(label) if is_plain else None


def _warn_of_twins(labels: Labels, origin: Origin) -> None:
    seen: dict[str, Any] = {}
    for label in labels.array.tolist():
        if (spelling := _spelling(label)) is None:
            continue
        key = unicodedata.normalize("NFC", spelling.strip()).replace("\xa0", " ")
        if (other := seen.setdefault(key, label)) is not label:
            warn(
                f"{origin.name} has the labels {other!r} and {label!r}, which were kept as two "
                "vertices; in CSV, and as a rule in Graph.from_table, they are one"
            )
            return
