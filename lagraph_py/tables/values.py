"""From a table's column to the NumPy array that a graph keeps, without changing a value."""

from typing import Any

import numpy as np
import pyarrow as pa

from ..errors import warn
from ..graph.columns import as_column
from .arrays import distinct_texts, is_text, to_numbers, to_objects

_UTC = ("UTC", "Etc/UTC", "+00:00", "Z")


def to_values(column: Any, *, keep_integers: bool = False) -> np.ndarray:
    """Numbers and times as typed arrays, and anything else as objects. It may be a view.

    Times with a zone are given in UTC. Integers with gaps are floats with NaN, as from CSV, unless
    that would round one or you `keep_integers`; then they are objects with None.
    """
    if not isinstance(column, pa.Array | pa.ChunkedArray):
        return as_column(column, "a column")
    kind = column.type
    if is_text(kind):
        texts, (codes,) = distinct_texts(column)
        return to_objects(texts)[codes]  # equal texts share one object
    if pa.types.is_dictionary(kind):
        return to_values(column.cast(kind.value_type), keep_integers=keep_integers)
    if pa.types.is_decimal(kind):
        return _of_decimals(column, keep_integers)
    is_number = pa.types.is_integer(kind) or pa.types.is_floating(kind)
    if (is_number or pa.types.is_boolean(kind)) and not column.null_count:
        return to_numbers(column)
    if pa.types.is_timestamp(kind) and not column.null_count:
        return to_numbers(column.cast(pa.int64())).view(f"datetime64[{kind.unit}]")
    if pa.types.is_integer(kind):
        floats = column.to_numpy(zero_copy_only=False)
        return to_objects(column) if keep_integers or (abs(floats) >= 2**53).any() else floats
    is_time = pa.types.is_timestamp(kind) or pa.types.is_date(kind) or pa.types.is_duration(kind)
    return column.to_numpy(zero_copy_only=False) if is_number or is_time else to_objects(column)


def _of_decimals(column: pa.Array | pa.ChunkedArray, keep_integers: bool) -> np.ndarray:
    if column.type.scale > 0:  # Arrow's direct cast does not give the nearest float
        return to_values(column.cast(pa.large_string()).cast(pa.float64()))
    try:
        return to_values(column.cast(pa.int64()), keep_integers=keep_integers)
    except pa.ArrowInvalid:  # past 64 bits
        return as_column([cell if cell is None else int(cell) for cell in column.to_pylist()], "")


def warn_of_zone(name: Any, column: Any) -> None:
    """NumPy's times have no zone, so say that the hours will not be the local ones."""
    zone = getattr(getattr(column, "type", None), "tz", None)
    if zone and zone not in _UTC:
        warn(
            f"the times in the column {name!r} have the zone {zone}, and are kept as UTC; convert "
            "them to UTC first, or drop the zone to keep the local hours"
        )
