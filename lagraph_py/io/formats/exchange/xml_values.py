"""From the text of a value in GraphML or GEXF to the value, by its attribute's declared type."""

import json
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .attributed import INTEGER, Column, Fault, number

_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_NULLS = ("null", "none", "na")  # as Java, Python and R print a missing value
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)\.[0-9]+([eE][-+]?[0-9]+)?")


def boolean(written: str) -> bool:
    if (value := _BOOLEANS.get(written.strip().lower())) is None:
        raise Fault(f"{written[:60]!r} is neither true nor false")
    return value


def _is_null(written: str) -> bool:
    return written.strip().lower() in _NULLS


def amount(written: str) -> int | float:
    """A number, which graph-tool writes in hexadecimal to keep every bit. A null is NaN."""
    try:
        return number(written)
    except Fault as fault:
        if _is_null(written):
            return np.nan
        if "0x" not in written.lower():
            raise
        try:
            return float.fromhex(written)
        except (ValueError, OverflowError):
            raise fault from None


def _real(written: str) -> float:
    return float(amount(written))


def _flag(written: str) -> bool | None:
    return None if _is_null(written) else boolean(written)


def _date(written: str) -> np.datetime64:
    try:
        return np.datetime64(written)
    except ValueError:
        raise Fault(f"{written[:60]!r} is not a date") from None


def _list(written: str) -> list[Any] | None:
    """Neo4j writes a list as JSON."""
    try:
        value = json.loads(written)
    except (ValueError, RecursionError):
        if written.lstrip().startswith("["):
            raise Fault(f"{written[:60]!r} is not a list in JSON") from None
        value = written
    return value if value is None or isinstance(value, list) else [value]


_PARSERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte", "biginteger"), amount),
    **dict.fromkeys(("float", "double", "bigdecimal"), _real),
    "boolean": _flag,
    "lagraph_py date": _date,
    "lagraph_py list": _list,
}


def evident_type(texts: list[str]) -> str:
    """The type of an attribute that is not declared. Text such as 007 stays text."""
    is_numeric = all(INTEGER.fullmatch(text) or _DECIMAL.fullmatch(text) for text in texts if text)
    return "long" if is_numeric else "string"  # a long may have decimals here


class Key:
    """A declared attribute of vertices or of edges."""

    def __init__(self, columns: dict[str, Column], name: str, kind: str) -> None:
        self.columns = columns
        self.name = name
        self.parse = _PARSERS.get(kind.lower())

    def add(self, row: int, written: str) -> None:
        if self.parse is None:
            self.columns[self.name].add(row, written)
        elif written.strip():
            self.columns[self.name].add(row, self.parse(written))

    def set_default(self, written: str) -> None:
        if written.strip():
            self.columns[self.name].default = self.parse(written) if self.parse else written
