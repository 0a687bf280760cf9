"""The DODGr across the ranks, and the stages in which a rank meets its triangles.

Every triangle is p → q, p → r and q → r, and belongs to the rank of p, its corner of least degree.
A hub has few edges leading out, so its triangles are spread over its neighbours' ranks. As in
TriPoll's pull phase (Steil et al., SC 2021), a rank fetches each row q that it needs just once.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..algorithms.triangles.metadata import check_keep, column_name, preferred
from ..graph.csr import CSR
from .graph import DistributedGraph
from .rows import Entries, OwnRows, send_to_rows

_LEAST_STAGE = 1 << 18  # entries that a rank may always fetch at once


def pattern(G: DistributedGraph, with_arcs: bool = False) -> OwnRows:
    """`with_arcs` gives each entry of a directed graph its number of arcs, 1 or 2."""
    rows, columns, _ = G.block.to_coo(values=False)
    (keys,) = _oriented(G, rows, columns, [], listed_twice=not G.directed)
    del rows, columns
    keys.sort()
    if not G.directed:
        return OwnRows.from_keys(G, keys)
    own = OwnRows.counting(G, keys)
    return own if with_arcs else replace(own, values=None)


def with_data(G: DistributedGraph, name: str | None, keep: str) -> OwnRows:
    """Each entry has the least or greatest of its pair's weights, or values in a column."""
    check_keep(keep)
    name = "weight" if name is None else name
    rows, columns, data = G.records
    if name == "weight" and not G.weighted:
        return pattern(G)
    from_block = name == "weight" and name not in data
    if from_block:
        rows, columns, values = G.block.to_coo()
        values = values.astype(G.weight_type, copy=False)
    else:
        others = [column for column in data if column != "weight"]
        values = data[name if name == "weight" else column_name(name, others, G.weighted)]
    keys, values = _oriented(G, rows, columns, [values], from_block and not G.directed)
    del rows, columns
    order = np.argsort(keys)
    if (np.diff(keys[order]) == 0).any():
        order = preferred(keys, values, keep)
    return OwnRows.from_keys(G, keys[order], values[order])


def _oriented(
    G: DistributedGraph,
    rows: np.ndarray,
    columns: np.ndarray,
    values: list[np.ndarray],
    listed_twice: bool,
) -> list[np.ndarray]:
    """Point the block's entries to their ends of higher degree, or else of lower index."""
    standing = (G.neighbour_counts << 32) - G.placement.own
    of_row, of_column = G.grid.row.allgather(standing), G.grid.column.allgather(standing)

    def entries(part: slice) -> Entries:
        at_tail, at_head = of_row[rows[part].astype(int)], of_column[columns[part].astype(int)]
        kept = np.flatnonzero(at_tail < at_head if listed_twice else at_tail != at_head)
        at_tail, at_head = at_tail[kept], at_head[kept]
        ends = np.minimum(at_tail, at_head), np.maximum(at_tail, at_head)
        return *(-end & 0xFFFFFFFF for end in ends), *(column[part][kept] for column in values)

    return send_to_rows(G, len(rows), entries)


def stages(Q: OwnRows) -> Iterator[tuple[slice, CSR]]:
    """Ranges of Q's columns with their rows, each with up to half as many entries as a rank's own.

    All ranks must take all stages.
    """
    everyone = Q.graph.grid.everyone
    lengths = Q.at_columns(np.diff(Q.indptr).astype(np.uint32)).astype(np.int64)
    total = int(lengths.sum())
    room = max(everyone.total(len(Q.indices)) // (2 * everyone.size), _LEAST_STAGE)
    count = everyone.total(-(-total // room), "max")
    cuts = np.searchsorted(np.cumsum(lengths), total * np.arange(1, count) // max(count, 1))
    for start, stop in zip([0, *cuts], [*cuts, len(lengths)], strict=True):
        wanted = slice(int(start), int(stop))
        yield wanted, Q.rows_of(wanted, lengths)
