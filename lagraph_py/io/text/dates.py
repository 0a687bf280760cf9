"""Dates and times as people spell them. One order of day and month must fit the whole column."""

import re
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np

from ...tables.spelling import MOMENT
from ...tables.spelling import is_date as is_date
from .findings import Findings
from .numbers import MISSING, Fault

_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)


def spell_dates(
    texts: list[str], dayfirst: bool | None, fault: Fault, findings: Findings
) -> np.ndarray | None:
    """Parse trimmed texts to datetime64, in UTC if they have a zone. None if they are not dates."""
    matches = []
    for text in texts:
        if (match := MOMENT.fullmatch(text)) is None and text.lower() not in MISSING:
            break
        matches.append(match)
    found = [match for match in matches if match]
    if not findings.everywhere("dates", len(matches) == len(texts)):
        return None
    # Nobody writes the month first with points, as in 31.12.2024.
    slashed = any(match["mark"] in ("/", "-") and len(match["a"]) < 4 for match in found)
    either_way = findings.anywhere("slashed", slashed)
    readings = []
    for order in (True, False) if dayfirst is None and either_way else (dayfirst is not False,):
        reading = None
        with suppress(ValueError, OverflowError):
            reading = [match and _moment(match, order) for match in matches]
        if findings.everywhere(f"dayfirst={order}", reading is not None) and reading is not None:
            readings.append(reading)
    if not findings.anywhere("a date", found) or not readings:
        return None
    for index, (one, other) in enumerate(zip(readings[0], readings[-1], strict=True)):
        if one != other:
            cause = f"{texts[index]!r} may have the day or the month first"
            raise fault(index, f"{cause}; pass dayfirst=True or dayfirst=False")
    moments = np.array(readings[0], dtype="datetime64[us]")
    if any(len(match["part"] or "") > 6 for match in found):
        nanoseconds = [
            int(((match and match["part"]) or "").ljust(9, "0")[6:]) for match in matches
        ]
        return moments + np.array(nanoseconds, dtype="timedelta64[ns]")
    return moments if any(match["hour"] for match in found) else moments.astype("datetime64[D]")


def _moment(match: re.Match[str], dayfirst: bool) -> datetime:
    if match["a"] is None:
        name = (match["month"] or match["month2"]).lower()
        month = 1 + [known.startswith(name) for known in _MONTH_NAMES.split()].index(True)
        year, day = match["year"] or match["year2"], match["day"] or match["day2"]
    elif len(match["a"]) == 4:
        year, month, day = match["a"], int(match["b"]), match["c"]
    else:
        day, other = (match["a"], match["b"]) if dayfirst else (match["b"], match["a"])
        year, month = match["c"], int(other)
    if len(year) == 1:
        raise ValueError("a version number, not a year")
    century = 0 if len(year) == 4 else 2000 if int(year) < 69 else 1900  # as POSIX has it
    hour = int(match["hour"] or 0)
    if match["half"]:
        hour = hour % 12 + (12 if match["half"].lower() == "pm" else 0)
    moment = datetime(
        century + int(year),
        month,
        int(day),
        hour,
        int(match["minute"] or 0),
        int(match["second"] or 0),
        int((match["part"] or "").ljust(6, "0")[:6]),
    )
    zone = match["zone"] or "+0"
    return moment - timedelta(hours=int(zone), minutes=int(zone[0] + (match["zone_minute"] or "0")))
