"""Triangle surveys: count a key of each triangle (Steil et al., TriPoll, SC 2021)."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, datetime
from functools import partial
from typing import Any

import numpy as np

from ...errors import ArgumentError
from ...graph import Graph
from ...graph.columns import as_column, missing
from ..registry import algorithm
from .listing import BATCH_SIZE, LISTING_METHODS, TriangleBatch, triangles
from .tally import Tally

GAPS = ("open", "close")
CORNERS = ("p", "q", "r")


@algorithm(
    "the triangles, counted by a key of your own", cost="m^1.5 at worst", methods=LISTING_METHODS
)
def triangle_survey(
    G: Graph,
    key: Callable[[TriangleBatch], Any],
    *,
    edge_data: str | None = None,
    vertex_data: Mapping[Any, Any] | Iterable[Any] | None = None,
    keep: str = "min",
    batch_size: int = BATCH_SIZE,
    method: str = "auto",
    progress: bool = False,
) -> Counter[Any]:
    """Count the triangles by `key(batch)`: an array with a value for each, or a tuple of arrays.

    `key` runs on the caller's thread. The other arguments, and the cost, are those of `triangles`.

    >>> G = Graph.from_edges([1, 1, 2], [2, 3, 3], [5, 7, 6])
    >>> triangle_survey(G, lambda t: np.maximum(np.maximum(t.pq, t.pr), t.qr))
    Counter({7: 1})
    """
    check_key(key)
    tally = Tally()
    for batch in triangles(
        G,
        edge_data=edge_data,
        vertex_data=vertex_data,
        keep=keep,
        batch_size=batch_size,
        method=method,
        progress=progress,
    ):
        count_keys(tally, key, batch)
    return tally.counter()


def check_key(key: Any) -> None:
    if not callable(key):
        raise ArgumentError(f"key must be a function of a batch, not {type(key).__name__}")


def count_keys(tally: Tally, key: Callable[[TriangleBatch], Any], batch: TriangleBatch) -> None:
    keys = key(batch)
    parts = keys if isinstance(keys, tuple) and keys else [keys]
    columns = [as_column(part, "what key returns") for part in parts]
    for column in columns:
        if len(column) != len(batch):
            raise ArgumentError(f"key gave {len(column)} values for {len(batch)} triangles")
    tally.add(columns, isinstance(keys, tuple))


@algorithm(
    "the triangles, counted by how long they took to close",
    cost="m^1.5 at worst",
    methods=LISTING_METHODS,
    columns=GAPS,
)
def closure_times(
    G: Graph, edge_data: str = "time", *, method: str = "auto", progress: bool = False
) -> Counter[tuple[int, int]]:
    """Count the triangles by ⌊log2⌋ of the time from the first side to the second, and the third.

    A pair's time is its earliest in the column `edge_data`: numbers, or dates, whose gaps are in
    seconds. A gap under 1 is in bin -1. Methods and cost are those of `triangles`.

    >>> closure_times(Graph.from_edges([1, 1, 2], [2, 3, 3], edge_data={"time": [10, 14, 110]}))
    Counter({(2, 6): 1})
    """
    key = partial(closure_bins, name=edge_data)
    counts = triangle_survey(G, key, edge_data=edge_data, method=method, progress=progress)
    return named(counts, GAPS)


def closure_bins(batch: TriangleBatch, name: str) -> tuple[np.ndarray, ...]:
    pq, pr, qr = (_times(side, name) for side in (batch.pq, batch.pr, batch.qr))
    early, late = np.minimum(pq, pr), np.maximum(pq, pr)
    first, second = np.minimum(early, qr), np.maximum(early, np.minimum(late, qr))
    return tuple(log2(_gap(first, then)) for then in (second, np.maximum(late, qr)))


def named(counts: Counter[Any], columns: tuple[str, ...]) -> Counter[Any]:
    """Name the parts of the keys, for the header that `write` gives the table."""
    vars(counts)["columns"] = columns
    return counts


def _times(values: np.ndarray, name: str) -> np.ndarray:
    if values.dtype.kind == "O" and all(isinstance(value, datetime) for value in values):
        moments = [t.astimezone(UTC).replace(tzinfo=None) if t.tzinfo else t for t in values]
        values = np.array([t if t == t else None for t in moments], "datetime64[us]")
    if values.dtype.str[1:] in ("M8[Y]", "M8[M]"):  # their gaps have no length in seconds
        values = values.astype("datetime64[D]")
    if values.dtype.kind not in "iufMm":
        raise ArgumentError(f"the column {name!r} must hold numbers or dates, not {values[0]!r}")
    if missing(values).any() or np.isinf(values).any():
        raise ArgumentError(f"an edge of a triangle has no finite time in the column {name!r}")
    return values


def _gap(earlier: np.ndarray, later: np.ndarray) -> np.ndarray:
    if earlier.dtype.kind in "Mm":
        return (later - earlier) // np.timedelta64(1, "s")
    if earlier.dtype.kind == "i":  # a signed difference could overflow
        return later.astype(np.uint64) - earlier.astype(np.uint64)
    return later - earlier


def log2(values: np.ndarray) -> np.ndarray:
    """⌊log2⌋, and -1 below 1."""
    return np.maximum(np.frexp(values.astype(np.float64))[1], 0) - 1


@algorithm(
    "the triangles, counted by the degrees of their corners",
    cost="m^1.5 at worst",
    methods=LISTING_METHODS,
    columns=CORNERS,
)
def degree_triples(
    G: Graph, *, method: str = "auto", progress: bool = False
) -> Counter[tuple[int, int, int]]:
    """Count the triangles by ⌊log2 degree⌋ of their corners, in rising order.

    A degree is the number of other vertices joined in either direction. Methods and cost are those
    of `triangles`.

    >>> degree_triples(Graph.from_edges([1, 2, 3, 3, 3], [2, 3, 1, 4, 5]))
    Counter({(1, 1, 2): 1})
    """
    bins = log2(G.neighbour_counts)
    counts = triangle_survey(G, corner_data, vertex_data=bins, method=method, progress=progress)
    return named(counts, CORNERS)


def corner_data(batch: TriangleBatch) -> tuple[np.ndarray, ...]:
    return batch.p_data, batch.q_data, batch.r_data
