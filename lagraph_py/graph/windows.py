"""Which records lie in a window of time: the column and the bounds on one exact scale."""

import datetime
import math
import numbers
import re
from contextlib import suppress
from typing import Any

import numpy as np

from ..errors import ArgumentError
from .columns import as_column, is_missing, missing

_NANOSECONDS = {"ns": 1, "us": 10**3, "ms": 10**6, "s": 10**9}
_NANOSECONDS |= {"m": 60 * 10**9, "h": 3600 * 10**9, "D": 86400 * 10**9}
_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_EXAMPLES = {
    "numbers": "a number; for seconds since 1970, a datetime's .timestamp()",
    "dates": "a datetime, or text such as '2024-03-01' or '2024-03-01T09:30+01:00'",
    "durations": "a timedelta",
}


def in_window(column: np.ndarray, name: str, start: Any, end: Any) -> np.ndarray:
    """Whether start ≤ value < end. A bound may be None, and a missing value is in no window."""
    inside = ~missing(column)
    if not inside.any():
        return inside
    kind, values, tick = _on_scale(column[inside], name)
    low = -math.inf if start is None else _bound(start, kind, name)
    high = math.inf if end is None else _bound(end, kind, name)
    if low > high:
        raise ArgumentError(f"the window starts at {start!r}, after its end {end!r}")
    started = _reaches(values, tick, low)
    inside[inside] = started if end is None else started & ~_reaches(values, tick, high)
    return inside


def _reaches(values: np.ndarray, tick: int, bound: Any) -> np.ndarray:
    """Whether value × tick ≥ bound. NumPy alone would round large integers or wrap far dates."""
    if values.dtype.kind == "O":
        return values >= bound
    if values.dtype.kind == "f" or abs(bound) == math.inf:
        return values >= np.float64(bound)
    return values >= -(-math.ceil(bound) // tick)


def _on_scale(values: np.ndarray, name: str) -> tuple[str, np.ndarray, int]:
    """What the values are, as numbers; and for times, the nanoseconds in one unit of those."""
    values = as_column(values, name)
    if values.dtype.kind in "Mm":
        return _ticks(values)
    if values.dtype.kind in "iuf":
        return "numbers", values, 1
    measured = [_measure(value) for value in values]
    for value, (kind, _) in zip(values, measured, strict=True):
        if kind is None or kind != measured[0][0]:
            raise ArgumentError(
                f"the column {name!r} must hold only numbers or only dates, but has {value!r}; "
                "convert it first, as with pandas.to_datetime"
            )
    return str(measured[0][0]), np.array([amount for _, amount in measured], object), 1


def _ticks(times: np.ndarray) -> tuple[str, np.ndarray, int]:
    unit, _ = np.datetime_data(times.dtype)
    if unit not in _NANOSECONDS:
        unit = "D" if unit in ("Y", "M", "W") else "ns"
    ticks = times.astype(f"{times.dtype.kind}8[{unit}]", copy=False).view(np.int64)
    return "dates" if times.dtype.kind == "M" else "durations", ticks, _NANOSECONDS[unit]


def _bound(given: Any, kind: str, name: str) -> Any:
    value = given
    if isinstance(given, str) and kind == "numbers":
        with suppress(ValueError):
            value = int(given) if given.isdecimal() else float(given)
    found, amount = _measure(value)
    if found != kind:
        raise ArgumentError(
            f"the column {name!r} holds {kind}, so {given!r} cannot bound it; pass "
            f"{_EXAMPLES[kind]}"
        )
    return amount


def _measure(value: Any) -> tuple[str | None, Any]:
    """A value's kind, or None; and its amount, which for a time is in nanoseconds."""
    if isinstance(value, str):
        return _measure_text(value.strip())
    if is_missing(value):
        return None, None
    if hasattr(value, "asm8"):  # pandas has nanoseconds, and gives them in UTC
        value = value.asm8
    if isinstance(value, np.datetime64 | np.timedelta64):
        kind, ticks, tick = _ticks(np.array([value]))
        return kind, int(ticks[0]) * tick
    if isinstance(value, datetime.timedelta):
        return "durations", value // datetime.timedelta(microseconds=1) * 1000
    if isinstance(value, datetime.datetime):
        zoned = value.replace(tzinfo=datetime.UTC) if value.utcoffset() is None else value
        return "dates", _measure(zoned - _EPOCH)[1]
    if isinstance(value, datetime.date):
        return _measure(np.datetime64(value))
    if isinstance(value, numbers.Number) and not isinstance(value, bool | complex):
        return "numbers", value.item() if isinstance(value, np.generic) else value
    return None, None


def _measure_text(text: str) -> tuple[str | None, int | None]:
    """Only ISO 8601, since 03/01/2024 is two different days."""
    try:
        if re.fullmatch(r"\d{4}(-\d\d)?", text):
            return _measure(np.datetime64(text))
        kind, amount = _measure(datetime.datetime.fromisoformat(text))
    except ValueError:
        return None, None
    finer = re.search(r"[.,]\d{6}(\d{1,3})", text)  # a datetime stops at microseconds
    return kind, amount + (int(finer[1].ljust(3, "0")) if finer else 0)
