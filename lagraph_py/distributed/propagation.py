"""Label propagation, from the same products as on one process."""

from collections.abc import Iterator

import numpy as np
from graphblas import select

from ..notation.common import release
from ..notation.tuned.communities import commonest
from .graph import DistributedGraph
from .results import DistributedMap
from .rounds import run_rounds
from .rows import Entries, OwnRows, send_to_rows


def label_propagation(
    G: DistributedGraph,
    *,
    iterations: int | None = None,
    max_iter: int = 100,
    progress: bool = False,
) -> DistributedMap:
    """As `lagraph_py.label_propagation`."""
    return run_rounds(G, "label propagation", _rounds(G), iterations, max_iter, progress)


def _rounds(G: DistributedGraph) -> Iterator[np.ndarray]:
    """A vertex must count all its votes, so its own rank holds its whole row, and its column."""
    voters = _voters(G)
    sides = [voters.to_graphblas()]
    if voters.values is not None:  # a neighbour in both directions votes a second time
        sides.append(select.valueeq(sides[0], 2).new())
    voters.indices = voters.indices[:0].copy()  # GraphBLAS has them now
    labels = G.labels.ranks(G.placement.own).astype(np.uint32)
    try:
        while True:
            heard = voters.at_columns(labels)
            if len(heard):  # the labels that occur here are numbered anew, in their order
                names, numbers = np.unique(np.concatenate([labels, heard]), return_inverse=True)
                own, around = np.split(numbers, [len(labels)])
                labels = names[commonest(sides, around, own, len(names))]
            yield labels.astype(np.int64)
    finally:
        release(*sides)


def _voters(G: DistributedGraph) -> OwnRows:
    """Each vertex's neighbours; in a directed graph with the number of arcs, 1 or 2."""
    rows, columns, _ = G.block.to_coo(values=False)
    row_vertices, column_vertices = G.row_vertices, G.column_vertices

    def entries(part: slice) -> Entries:
        tails = row_vertices[rows[part].astype(int)]
        heads = column_vertices[columns[part].astype(int)]
        return (np.r_[heads, tails], np.r_[tails, heads]) if G.directed else (heads, tails)

    (keys,) = send_to_rows(G, len(rows), entries)
    rows = columns = rows[:0].copy()
    keys.sort()
    return OwnRows.counting(G, keys) if G.directed else OwnRows.from_keys(G, keys)
