"""Named columns of data on a graph's edges."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .columns import NamedColumns, read_only


class EdgeData(NamedColumns):
    """A read-only mapping from column name to one value per edge, in the order of `G.edges()`.

    An edge that was listed several times shows the record whose weight was kept, otherwise its
    last. No record is dropped: `records[name][starts[e]:starts[e + 1]]` holds all of edge e's,
    the one shown coming last. `starts` is None if every edge has one record.
    """

    def __init__(
        self, records: Mapping[str, np.ndarray] | None = None, starts: np.ndarray | None = None
    ) -> None:
        self.records = {name: read_only(column) for name, column in (records or {}).items()}
        self.starts = read_only(starts) if self.records and starts is not None else None

    def __getitem__(self, name: str) -> np.ndarray:
        if name not in self.records:
            raise KeyError(f"no edge column {name!r}; the graph has {list(self) or 'none'}")
        column = self.records[name]
        return column if self.starts is None else read_only(column[self.starts[1:] - 1])

    def __iter__(self) -> Iterator[str]:
        return iter(self.records)

    def __len__(self) -> int:
        return len(self.records)

    def __reduce__(self) -> tuple[Any, ...]:
        return EdgeData, (self.records, self.starts)

    def per_record(self, per_edge: np.ndarray) -> np.ndarray:
        """Repeat one value per edge so that it lines up with `records`."""
        return per_edge if self.starts is None else np.repeat(per_edge, np.diff(self.starts))

    def select(self, keep: np.ndarray) -> "EdgeData":
        """The data of the edges where `keep` is true."""
        kept = self.per_record(keep)
        starts = None if self.starts is None else np.r_[0, np.cumsum(np.diff(self.starts)[keep])]
        return EdgeData({name: column[kept] for name, column in self.records.items()}, starts)

    def take(self, edges: np.ndarray) -> "EdgeData":
        """The data of the edges at some positions, in the order given."""
        taken, starts = edges, None
        if self.starts is not None:
            counts = np.diff(self.starts)[edges]
            starts = np.r_[0, np.cumsum(counts)]
            taken = np.repeat(self.starts[edges] - starts[:-1], counts) + np.arange(starts[-1])
        return EdgeData({name: column[taken] for name, column in self.records.items()}, starts)
