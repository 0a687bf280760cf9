"""The arguments of `read`, as every format's reader receives them."""

import codecs
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral

from ..errors import ArgumentError, check_flag

Columns = Sequence[str | None] | Mapping[str, str | int | None]


@dataclass(frozen=True)
class Options:
    directed: bool | None = None
    columns: Columns | None = None
    duplicates: str | None = None
    pattern: bool = False
    bipartite: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    dayfirst: bool | None = None
    header: bool | None = None
    skip_lines: int = 0
    sheet: str | int | None = None
    network: str | int | None = None

    @property
    def describes_a_table(self) -> bool:
        """Whether the caller speaks of columns or a header, which only an edge list has."""
        return self.columns is not None or self.header is not None

    def __post_init__(self) -> None:
        for name in ("directed", "pattern", "bipartite", "dayfirst", "header"):
            check_flag(name, getattr(self, name))
        if self.decimal not in (None, ".", ","):
            raise ArgumentError(f"decimal must be '.' or ',', not {self.decimal!r}")
        mark = self.delimiter
        if mark is not None and (len(mark) != 1 or not mark.isascii() or mark in '"\r\n\0'):
            raise ArgumentError(f"delimiter must be one ASCII character, not {mark!r}")
        for name, part in (("sheet", self.sheet), ("network", self.network)):
            if isinstance(part, bool) or not isinstance(part, str | Integral | None):
                raise ArgumentError(f"{name} must be a name or a position, not {part!r}")
        if isinstance(self.columns, str):
            raise ArgumentError("columns must be a list, such as ['source', 'target', 'time']")
        try:
            "".encode(codecs.lookup(self.encoding or "utf-8").name)
        except LookupError:
            raise ArgumentError(f"unknown encoding {self.encoding!r}") from None
