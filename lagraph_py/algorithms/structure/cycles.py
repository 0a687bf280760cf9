"""The searches that find a cycle for a `CycleError` to show."""

from typing import Any

import numpy as np

from ...graph import Graph
from ...graph.csr import CSR


def odd_cycle(U: Graph, start: int) -> list[Any]:
    """An odd cycle near `start`, whose component has one: an edge within a level closes it."""
    level, parent = _search(U.csr, start)
    rows, columns = U.csr.rows(), U.csr.indices
    inside = np.flatnonzero(np.isfinite(level)[rows] & (level[rows] == level[columns]))
    edge = inside[level[rows[inside]].argmin()]
    one, other = [int(rows[edge])], [int(columns[edge])]
    while one[-1] != other[-1]:
        one.append(parent[one[-1]])
        other.append(parent[other[-1]])
    return U.vertex_index.take(np.array(one[::-1] + other[:-1])).tolist()


def directed_cycle(G: Graph, stuck: np.ndarray) -> list[Any]:
    """A short cycle, given vertices of which each has a predecessor among them."""
    rows, columns = G.csr.rows(), G.csr.indices
    before, inside = np.zeros(len(G), np.uint32), stuck[rows]
    before[columns[inside]] = rows[inside]
    for _ in range(len(G).bit_length()):  # n steps back from anywhere end on a cycle
        before = before[before]
    start = int(before[stuck].min())
    level, parent = _search(G.csr, start)
    closing = rows[columns == start]
    cycle = [int(closing[level[closing].argmin()])]
    while cycle[-1] != start:
        cycle.append(parent[cycle[-1]])
    return G.vertex_index.take(np.array(cycle[::-1])).tolist()


def _search(A: CSR, start: int) -> tuple[np.ndarray, list[int]]:
    from scipy.sparse.csgraph import dijkstra

    pattern = A.with_values(None).scipy_view()
    level, parent = dijkstra(pattern, indices=start, return_predecessors=True)
    return level, parent.tolist()
