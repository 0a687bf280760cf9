"""Triangles with their metadata, in batches, as in TriPoll.

The methods carry 64 bits for each side: the value itself if it fits, else its position. A batch
looks up labels and other data only when they are asked for. Threads run between batches, never
during one.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

import numpy as np

from ...compiled import triangles as kernels
from ...errors import import_extra
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.labels import Labels
from ...notation import tripoll
from ...resources import get_threads, in_parallel, progress_bar
from ..checks import check_call, check_integer
from ..registry import algorithm
from .metadata import corner_values, side_values

BATCH_SIZE = 1 << 16
LISTING_METHODS = ("graphblas", "compiled", "iterator", "in_spec", "csr")
_WEDGES = 1 << 20  # that one task may close, unless a batch is larger


Block = tuple[np.ndarray, np.ndarray]  # rows p, q, r of indices, and rows pq, pr, qr


@dataclass(frozen=True)
class _Lookup:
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

    def __init__(self, lookup: _Lookup, corners: np.ndarray, sides: np.ndarray) -> None:
        self._lookup, self._corners, self._sides = lookup, corners, sides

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
    greatest. `vertex_data` maps each label to a value, or lists them in the order of `G.labels`.
    O(m^1.5) time at worst, O(n + m + batch_size) memory. Methods: "iterator", "in_spec", "csr".

    >>> G = Graph.from_edges(["a", "a", "b"], ["b", "c", "c"], [1, 2, 3])
    >>> [(batch.p[0], batch.q[0], int(batch.pq[0])) for batch in triangles(G)]
    [('c', 'b', 3)]
    """
    check_call(G, method, "iterator", "in_spec", "csr")
    check_integer("batch_size", batch_size, 1)
    corners = None if vertex_data is None else corner_values(G, vertex_data)
    lookup = _Lookup(G.vertex_index, side_values(G, edge_data, keep), corners)
    words = lookup.sides.view(np.int64) if lookup.carried else np.arange(len(lookup.sides))
    find = {"iterator": _by_iterators, "in_spec": _in_spec}.get(method, _by_rows)
    blocks = find(G.dodgr_csr.with_values(words), min(max(batch_size, _WEDGES), 1 << 24))
    return _batches(lookup, blocks, batch_size, progress)


def _batches(
    lookup: _Lookup, blocks: Iterator[Block], size: int, progress: bool
) -> Iterator[TriangleBatch]:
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


def _by_rows(Q: CSR, wedges: int) -> Iterator[Block]:
    """Split the entries pq, even within a row, so that each part has about `wedges` wedges."""
    lengths = Q.degrees()
    work = np.cumsum(lengths[Q.indices] + 1)
    cuts = np.searchsorted(work, np.arange(wedges, work.max(initial=0), wedges))
    tasks = list(pairwise(sorted({0, *cuts.tolist(), Q.entries})))
    room = min(wedges + lengths.max(initial=0), work.max(initial=0)) + 2
    del work
    scratch = [
        (np.zeros(Q.size, np.uint8), np.empty(Q.size, np.int64), *np.empty((2, room), np.int64))
        for _ in range(min(get_threads(), len(tasks)))
    ]

    def close(job: tuple[tuple[int, int], tuple[np.ndarray, ...]]) -> Block:
        entries, (mark, slot, hits, ends) = job
        part = int(np.searchsorted(Q.indptr, entries[0], side="right")) - 1, *entries
        count = kernels.find(Q.indptr, Q.indices, mark, hits, ends, *part)
        block = np.empty((3, count), np.uint32), np.empty((3, count), np.int64)
        kernels.describe(Q.indptr, Q.indices, Q.values, slot, hits, ends, *block, *part)
        return block

    remaining = iter(tasks)
    while jobs := list(zip(islice(remaining, len(scratch)), scratch, strict=False)):
        yield from in_parallel(close, jobs)
