"""Triangles with their metadata, in batches, as in TriPoll.

The methods carry 64 bits for each side: the value itself if it fits, else its position. A batch
looks up labels and other data only when they are asked for. Threads run between batches, never
during one.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from ...compiled import triangle_lists
from ...errors import import_extra
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.labels import Labels
from ...notation import tripoll
from ...resources import progress_bar
from ..checks import check_integer
from ..registry import algorithm
from .metadata import corner_values, side_values

BATCH_SIZE = 1 << 16
LISTING_METHODS = ("graphblas", "compiled", "iterator", "in_spec", "csr")
_WEDGES = 1 << 20  # that one task may close, unless a batch is larger


Block = tuple[np.ndarray, np.ndarray]  # rows p, q, r of indices, and rows pq, pr, qr
Finder = Callable[[CSR, int], Iterator[Block]]


@dataclass(frozen=True)
class Lookup:
    labels: Labels
    sides: np.ndarray  # one value for each entry of the DODGr
    corners: np.ndarray | None

    @property
    def carried(self) -> bool:
        return self.sides.dtype.kind in "iufMm" and self.sides.itemsize == 8

    def side(self, words: np.ndarray) -> np.ndarray:
        return words.view(self.sides.dtype) if self.carried else self.sides.take(words)

    def corner(self, rows: np.ndarray) -> np.ndarray | None:
        return None if self.corners is None else self.corners.take(rows)


class TriangleBatch:
    """Arrays with one element per triangle.

    `p`, `q` and `r` are labels, by rising degree. `pq`, `pr` and `qr` are the sides' data.
    `p_data`, `q_data` and `r_data` are the corners' data, or None without `vertex_data`.
    """

    def __init__(self, lookup: Lookup, corners: np.ndarray, sides: np.ndarray) -> None:
        self._lookup = lookup
        self._corners = corners
        self._sides = sides

    def __len__(self) -> int:
        return self._corners.shape[1]

    p = cached_property(lambda self: self._lookup.labels.take(self._corners[0]))
    q = cached_property(lambda self: self._lookup.labels.take(self._corners[1]))
    r = cached_property(lambda self: self._lookup.labels.take(self._corners[2]))
    pq = cached_property(lambda self: self._lookup.side(self._sides[0]))
    pr = cached_property(lambda self: self._lookup.side(self._sides[1]))
    qr = cached_property(lambda self: self._lookup.side(self._sides[2]))
    p_data = cached_property(lambda self: self._lookup.corner(self._corners[0]))
    q_data = cached_property(lambda self: self._lookup.corner(self._corners[1]))
    r_data = cached_property(lambda self: self._lookup.corner(self._corners[2]))

    def columns(self) -> dict[str, np.ndarray]:
        """All the arrays by name."""
        names = ["p", "q", "r", "pq", "pr", "qr"]
        names += [] if self._lookup.corners is None else ["p_data", "q_data", "r_data"]
        return {name: getattr(self, name) for name in names}

    def to_pandas(self) -> Any:
        return import_extra("pandas", "pandas").DataFrame(self.columns())

    def __repr__(self) -> str:
        return f"<TriangleBatch: {len(self):,} triangles>"


@algorithm(
    "every triangle, with the data on its sides", cost="m^1.5 at worst", methods=LISTING_METHODS
)
def triangles(
    G: Graph,
    *,
    edge_data: str | None = None,
    vertex_data: Mapping[Any, Any] | Iterable[Any] | None = None,
    keep: str = "min",
    batch_size: int = BATCH_SIZE,
    method: str = "auto",
    progress: bool = False,
) -> Iterator[TriangleBatch]:
    """Yield each triangle once, in batches of at most `batch_size`. Ignores directions and loops.

    The sides carry their weights, or the column that `edge_data` names. A pair that is joined both
    ways, or was listed several times, carries the least of its values, or with `keep="max"` the
    greatest. `vertex_data` names a column of `G.vertex_data`, maps each label to a value, or lists
    the values in the order of `G.labels`. O(m^1.5) time at worst, O(n + m + batch_size) memory.

    >>> G = Graph.from_edges(["a", "a", "b"], ["b", "c", "c"], [1, 2, 3])
    >>> [(batch.p[0], batch.q[0], int(batch.pq[0])) for batch in triangles(G)]
    [('c', 'b', 3)]
    """
    check_integer("batch_size", batch_size, 1)
    corners = None if vertex_data is None else corner_values(G, vertex_data)
    lookup = Lookup(G.vertex_index, side_values(G, edge_data, keep), corners)
    find = _FINDERS.get(method, triangle_lists.blocks)
    Q = G.dodgr_csr if method not in _FINDERS else CSR.from_graphblas(G.dodgr, pattern=True)
    return batches(Q, lookup, find, batch_size, progress)


def batches(
    Q: CSR, lookup: Lookup, find: Finder, size: int, progress: bool = False
) -> Iterator[TriangleBatch]:
    """The triangles that `find` lists in the pattern Q, with the data that `lookup` has for it."""
    words = lookup.sides.view(np.int64) if lookup.carried else np.arange(len(lookup.sides))
    blocks = find(Q.with_values(words), min(max(size, _WEDGES), 1 << 24))
    with progress_bar(progress, "triangles", None, " triangles") as advance:
        for corners, sides in blocks:
            for first in range(0, corners.shape[1], size):
                part = np.s_[:, first : first + size]
                yield TriangleBatch(lookup, corners[part], sides[part])
            advance(corners.shape[1])


def _by_iterators(Q: CSR, wedges: int) -> Iterator[Block]:
    found = tripoll.by_iterators(Q.to_graphblas())
    while block := list(islice(found, wedges // 16)):
        columns = np.array(block, np.int64).T.copy()
        yield columns[:3], columns[3:]


def _in_spec(Q: CSR, wedges: int) -> Iterator[Block]:
    for block in tripoll.in_spec(Q.to_graphblas(), wedges):
        yield np.array(block[:3], np.int64), np.array(block[3:])


_FINDERS: dict[str, Finder] = {
    "iterator": _by_iterators,
    "in_spec": _in_spec,
    "graphblas": _in_spec,
}
