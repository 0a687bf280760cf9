"""Named columns of data on a graph's edges."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from .columns import NamedColumns, read_only


class Merging(NamedTuple):
    """How the records of repeated edges were merged, so that some of them can be merged again."""

    rule: str  # as `duplicates`
    weights: np.ndarray | None  # each record's own; None if the rule needs none
    flipped: np.ndarray | None  # whether each was listed from its higher end, for undirected sums

    def take(self, records: np.ndarray) -> "Merging":
        arrays = (None if array is None else array[records] for array in self[1:])
        return Merging(self.rule, *arrays)


class EdgeData(NamedColumns):
    """A read-only mapping from column name to one value per edge, in the order of `G.edges()`.

    An edge that was listed several times shows the record whose weight was kept, otherwise its
    last. No record is dropped: `records[name][starts[e]:starts[e + 1]]` holds all of edge e's,
    the one shown coming last. `starts` is None if every edge has one record. `merging` is None
    then too, and where the records' own weights are not known.
    """

    def __init__(
        self,
        records: Mapping[str, np.ndarray] | None = None,
        starts: np.ndarray | None = None,
        merging: Merging | None = None,
    ) -> None:
        self.records = {name: read_only(column) for name, column in (records or {}).items()}
        self.starts = read_only(starts) if self.records and starts is not None else None
        self.merging = None if self.starts is None else merging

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
        return EdgeData, (self.records, self.starts, self.merging)

    def per_record(self, per_edge: np.ndarray) -> np.ndarray:
        """Repeat one value per edge so that it lines up with `records`."""
        return per_edge if self.starts is None else np.repeat(per_edge, np.diff(self.starts))

    def on_any_record(self, is_true: np.ndarray) -> np.ndarray:
        """From a Boolean for each record, whether each edge has a true one."""
        return is_true if self.starts is None else np.logical_or.reduceat(is_true, self.starts[:-1])

    def select(self, keep: np.ndarray) -> "EdgeData":
        """The data of the edges where `keep` is true."""
        starts = None if self.starts is None else np.r_[0, np.cumsum(np.diff(self.starts)[keep])]
        return self._of_records(self.per_record(keep), starts)

    def take(self, edges: np.ndarray) -> "EdgeData":
        """The data of the edges at some positions, in the order given."""
        taken, starts = edges, None
        if self.starts is not None:
            counts = np.diff(self.starts)[edges]
            starts = np.r_[0, np.cumsum(counts)]
            taken = np.repeat(self.starts[edges] - starts[:-1], counts) + np.arange(starts[-1])
        return self._of_records(taken, starts)

    def without_weights(self) -> "EdgeData":
        """For a graph whose weights do not come from these records."""
        return EdgeData(self.records, self.starts)

    def _of_records(self, taken: np.ndarray, starts: np.ndarray | None) -> "EdgeData":
        records = {name: column[taken] for name, column in self.records.items()}
        return EdgeData(records, starts, self.merging and self.merging.take(taken))
