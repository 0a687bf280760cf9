"""Triangle surveys. Each rank counts the keys of its own triangles, and all get the sum."""

import pickle
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from ..algorithms.checks import check_integer
from ..algorithms.triangles import surveys
from ..algorithms.triangles.listing import BATCH_SIZE, Lookup, TriangleBatch, batches
from ..algorithms.triangles.metadata import by_label, in_order
from ..algorithms.triangles.tally import Tally
from ..compiled import triangle_lists
from ..errors import ArgumentError
from ..graph.csr import CSR
from ..graph.labels import Labels
from . import dodgr
from .faults import agreed
from .graph import DistributedGraph
from .group import Group
from .results import DistributedMap
from .rows import OwnRows

Key = Callable[[TriangleBatch], Any]


def triangle_survey(
    G: DistributedGraph,
    key: Key,
    *,
    edge_data: str | None = None,
    vertex_data: DistributedMap | Mapping[Any, Any] | Iterable[Any] | None = None,
    keep: str = "min",
    batch_size: int = BATCH_SIZE,
) -> Counter[Any]:
    """As `lagraph_py.triangle_survey`. `key` runs on every rank, and must not communicate.

    `vertex_data` is a result of this graph, a mapping by label that covers the rank's own vertices,
    or the values of all vertices in order.
    """
    surveys.check_key(key)
    check_integer("batch_size", batch_size, 1)
    corners = None if vertex_data is None else _own_values(G, vertex_data)
    own = dodgr.with_data(G, edge_data, keep)
    vertices = np.r_[own.columns, np.where(G.placement.real, G.placement.own, 0)]
    labels = G.labels.take(vertices if len(G) else vertices[:0])
    return _survey(own, key, Labels(labels), corners, batch_size)


def closure_times(G: DistributedGraph, edge_data: str = "time") -> Counter[tuple[int, int]]:
    """As `lagraph_py.closure_times`."""
    key = partial(surveys.closure_bins, name=edge_data)
    return surveys.named(_survey(dodgr.with_data(G, edge_data, "min"), key), surveys.GAPS)


def degree_triples(G: DistributedGraph) -> Counter[tuple[int, int, int]]:
    """As `lagraph_py.degree_triples`."""
    bins = surveys.log2(G.neighbour_counts)
    counts = _survey(dodgr.pattern(G), surveys.corner_data, corners=bins)
    return surveys.named(counts, surveys.CORNERS)


def _own_values(G: DistributedGraph, data: Any) -> np.ndarray:
    """A value for each of `placement.own`. An idle vertex has a zero."""
    real = G.placement.real
    vertices = G.placement.own[real]
    if isinstance(data, DistributedMap):
        if data.graph is not G:
            raise ArgumentError("vertex_data is a result of another graph")
        data = dict(zip(*(column.tolist() for column in data.local()), strict=True))
    labels = G.labels.take(vertices) if hasattr(data, "items") else None
    with agreed(G.grid.everyone):
        if isinstance(data, str):
            raise ArgumentError("on MPI, vertex_data is a result, a mapping or a sequence")
        values = in_order(data, len(G))[vertices] if labels is None else by_label(data, labels)
    values = G.grid.everyone.alike(values)
    piece = np.zeros(len(real), values.dtype)
    piece[real] = values
    return piece


def _survey(
    own: OwnRows,
    key: Key,
    labels: Labels | None = None,
    corners: np.ndarray | None = None,
    batch_size: int = BATCH_SIZE,
) -> Counter[Any]:
    """Each stage is a graph of its own: the fetched rows q, and then the rank's own rows p."""
    everyone, tally = own.graph.grid.everyone, Tally()
    if corners is not None:
        corners = np.concatenate([own.at_columns(corners), corners])
    find = partial(triangle_lists.blocks, first=len(own.columns))
    for _, fetched in dodgr.stages(own):
        with agreed(everyone):
            indptr = np.concatenate([fetched.indptr[:-1], fetched.entries + own.indptr])
            Q = CSR(indptr, np.concatenate([fetched.indices, own.indices]))
            if own.values is None:
                sides = np.ones(Q.entries, np.int64)
            else:
                sides = np.concatenate([np.asarray(fetched.values), own.values])
            lookup = Lookup(labels or Labels(Q.size), sides, corners)
            for batch in batches(Q, lookup, find, batch_size):
                surveys.count_keys(tally, key, batch)
            del fetched, Q, sides, lookup
    return _sum(everyone, tally)


def _sum(group: Group, tally: Tally) -> Counter[Any]:
    """Add the tallies in pairs, so that no rank holds more than two. Rank 0 tells the others."""
    nothing, step = np.zeros(0, np.uint8), 1
    while step < group.size:
        outgoing = [nothing] * group.size
        with agreed(group):  # a key may be an object that cannot be pickled
            if group.rank % (2 * step) == step:
                outgoing[group.rank - step] = np.frombuffer(pickle.dumps(tally), np.uint8)
        for arrived in filter(len, group.exchange(outgoing)):
            tally.absorb(pickle.loads(arrived.data))
        step *= 2
    with agreed(group):
        whole = pickle.dumps(tally) if group.rank == 0 and group.size > 1 else b""
    sent = group.broadcast(np.frombuffer(bytearray(whole), np.uint8), 0)
    if group.rank:
        tally = Tally()
        tally.absorb(pickle.loads(sent.data))
    return tally.counter()
