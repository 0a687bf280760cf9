"""Whole rows on their vertices' own ranks, for algorithms that need all of a vertex's edges."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from graphblas import Matrix

from ..graph.csr import CSR
from ..notation.tuned.arrays import from_rows
from .graph import DistributedGraph

_ROUND = 1 << 20  # entries that a rank sends at a time

Entries = tuple[np.ndarray, ...]  # the vertices of the rows and of the columns, and perhaps values


@dataclass
class OwnRows:
    """A row for each of `placement.own`. The columns are only the vertices that occur in them."""

    graph: DistributedGraph
    indptr: np.ndarray
    indices: np.ndarray  # into `columns`
    values: np.ndarray | None
    columns: np.ndarray  # ascending

    @classmethod
    def from_keys(
        cls, G: DistributedGraph, keys: np.ndarray, values: np.ndarray | None = None
    ) -> "OwnRows":
        """From ascending keys, as `send_to_rows` makes them."""
        indptr = np.searchsorted(keys, np.arange(G.placement.piece + 1) << 32)
        vertices = keys.astype(np.uint32)
        columns = np.sort(vertices)
        columns = columns[np.r_[True, columns[1:] != columns[:-1]][: len(columns)]]
        return cls(G, indptr, _places(columns, vertices, len(G)), values, columns)

    @classmethod
    def counting(cls, G: DistributedGraph, keys: np.ndarray) -> "OwnRows":
        """From ascending keys that may occur twice. The values say how often."""
        starts = np.flatnonzero(np.diff(keys, prepend=-1))
        return cls.from_keys(G, keys[starts], np.diff(starts, append=len(keys)).astype(np.uint8))

    def at_columns(self, piece: np.ndarray) -> np.ndarray:
        """A distributed vector's value at each column. All ranks must ask."""
        G = self.graph
        return G.grid.everyone.ask(*G.placement.locate(self.columns), piece.take)

    def add_to_owners(self, piece: np.ndarray, at_columns: np.ndarray) -> None:
        """Add a value for each column to a distributed vector."""
        G = self.graph
        np.add.at(piece, *G.grid.everyone.route(*G.placement.locate(self.columns), at_columns))

    def rows_of(self, wanted: slice, lengths: np.ndarray) -> CSR:
        """Fetch the rows of a range of `columns`, whose `lengths` are known.

        The result is square, over `columns`: entries at other vertices are dropped.
        """
        G, everyone = self.graph, self.graph.grid.everyone
        owners, offsets = G.placement.locate(self.columns[wanted])
        order, cuts = everyone.by_owner(owners)
        asked = everyone.exchange(np.split(offsets[order], cuts))
        entries = [_ranges(self.indptr[rows], self.indptr[rows + 1]) for rows in asked]
        heads = np.concatenate(everyone.exchange([self.columns[self.indices[e]] for e in entries]))
        values = None
        if self.values is not None:
            values = np.concatenate(everyone.exchange([self.values[e] for e in entries]))
        del entries
        ends = np.empty(len(order), np.int64)
        ends[order] = np.cumsum(lengths[wanted][order])
        by_row = _ranges(ends - lengths[wanted], ends)
        indices = _places(self.columns, heads[by_row], len(G))
        indptr = np.zeros(len(self.columns) + 1, np.int64)
        indptr[1:][wanted] = lengths[wanted]
        rows = CSR(np.cumsum(indptr), indices, None if values is None else values[by_row])
        return rows.select(indices < len(self.columns))

    def to_graphblas(self) -> Matrix:
        """An INT64 matrix, with at least one column."""
        return integer_matrix(self.indptr, self.indices, self.values, max(len(self.columns), 1))


def integer_matrix(
    indptr: np.ndarray, indices: np.ndarray, values: np.ndarray | None, width: int
) -> Matrix:
    entries = np.int64(1) if values is None else values.astype(np.int64)
    return from_rows((len(indptr) - 1, width), indptr, indices, entries)


def send_to_rows(
    G: DistributedGraph, count: int, entries: Callable[[slice], Entries]
) -> list[np.ndarray]:
    """Send the `entries` that parts of `count` items give to their rows' ranks.

    What arrives is a key for each entry, its row in the upper 32 bits and its column's vertex in
    the lower, and then its values.
    """
    arrived = []
    for part in _parts(G.grid.everyone.total(count, "max")):
        tails, heads, *values = entries(part)
        owners, offsets = G.placement.locate(tails)
        keys = offsets.astype(np.int64) << 32 | heads
        arrived.append(G.grid.everyone.route(owners, keys, *values))
    return [np.concatenate(column) for column in zip(*arrived, strict=True)]


def _parts(count: int) -> Iterator[slice]:
    return (slice(first, first + _ROUND) for first in range(0, max(count, 1), _ROUND))


def _ranges(starts: np.ndarray, stops: np.ndarray) -> np.ndarray:
    """The ranges from each start to its stop, one after another."""
    lengths = stops - starts
    positions = np.repeat(stops - np.cumsum(lengths), lengths)
    positions += np.arange(len(positions))
    return positions


def _places(known: np.ndarray, vertices: np.ndarray, size: int) -> np.ndarray:
    """Each vertex's position among the ascending `known`, or their number if it is not there."""
    if size <= 4 * len(vertices):  # a table is sooner than a search
        table = np.full(size, len(known), np.uint32)
        table[known] = np.arange(len(known))
        return table[vertices]
    places = np.searchsorted(known, vertices).astype(np.uint32)
    places[np.append(known, size)[places] != vertices] = len(known)
    return places
