"""The graph of a partition's clusters."""

from collections.abc import Iterable
from contextlib import nullcontext
from os import PathLike
from typing import Any

import graphblas as gb
import numpy as np
from graphblas import Matrix

from ...errors import ArgumentError, check_flag
from ...graph import Graph
from ...graph.csr import CSR
from ...graph.labels import Labels
from ...graph.vertex_data import VertexData
from ...notation import quotient as notation
from ...notation.common import release
from ...notation.tuned.common import indicator
from ...notation.tuned.panels import on_threads
from ...results import Partition
from ..checks import usable_weights
from ..registry import algorithm
from .quality import Clusters, cluster_numbers


@algorithm(
    "a graph with one vertex for each cluster",
    cost="n + m",
    options={"loops": "leave out the weight inside each cluster"},
)
def quotient(
    G: Graph,
    partition: Clusters | str,
    *,
    loops: bool = True,
    weighted: bool = True,
    method: str = "auto",
) -> Graph:
    """A Graph of the clusters, whose weights are the sums of the weights between them.

    `partition` is as in `modularity`. A cluster's label is its name, or its place in a list, and
    the vertex column "size" counts its members. Without weights, edges are counted. An arc sums
    only the arcs that go its way, where NetworkX adds those that go back. With `loops`, the edges
    inside a cluster make its loop, each counted once, so the total weight stays the same. O(n + m).

    >>> G = Graph.from_edges([1, 1, 2], [2, 3, 3])
    >>> Q = quotient(G, {1: "a", 2: "a", 3: "b"})
    >>> dict(Q.by_label(Q.A))
    {('a', 'a'): 1, ('a', 'b'): 2}
    """
    check_flag("loops", loops)
    A = _summable(G, weighted)
    names, clusters = _named_clusters(G, partition)
    if not G.directed:
        A << gb.select.triu(A)  # each edge once
    S = indicator(clusters, A.dtype.np_type.type(1), len(names))
    with on_threads(1) if A.dtype == "FP64" else nullcontext():
        Q = notation.quotient(A, S)
    if not G.directed:
        Q = notation.both_ways(Q)
    if not loops:
        Q << gb.select.offdiag(Q)
    sums = CSR.from_graphblas(Q)
    release(A, S, Q)
    if not np.isfinite(np.asarray(sums.values)).all():
        raise ArgumentError("a sum of weights is too large for a float; scale the weights down")
    sizes = VertexData({"size": np.bincount(clusters)})
    return Graph.from_csr(sums, names, G.directed, vertex_data=sizes)


def _summable(G: Graph, weighted: bool) -> Matrix:
    """A copy of the matrix: in INT64 if the weights are integers whose sums fit, else in FP64."""
    if usable_weights(G, weighted, "the quotient", negative=True).values is None:
        return gb.unary.one(G.A).new(dtype="INT64")
    is_whole = np.asarray(G.csr.values).dtype.kind in "biu"
    fits = max(map(abs, G.weight_range)) * G.num_edges < 2**63
    return G.A.dup("INT64" if is_whole and fits else "FP64")


def _named_clusters(G: Graph, partition: Any) -> tuple[Labels, np.ndarray]:
    """The names of the clusters that have members, and each vertex's index among those."""
    is_column = isinstance(partition, str | PathLike)
    if isinstance(partition, Iterable) and not is_column and not hasattr(partition, "items"):
        partition = [list(group) if isinstance(group, Iterable) else group for group in partition]
    cluster_numbers(G, partition)  # which refuses what is no partition of G
    rows: np.ndarray | slice = slice(None)
    if isinstance(partition, Partition) and partition.vertex_index is G.vertex_index:
        given: Any = np.asarray(partition)  # which are labels, where vertices name the clusters
    elif is_column:
        given = G.vertex_data[partition]
    elif isinstance(partition, list):
        rows = G.vertex_index.indices(vertex for group in partition for vertex in group)
        given = [place for place, group in enumerate(partition) for _ in group]
    else:
        rows = G.vertex_index.indices(vertex for vertex, _ in partition.items())
        given = [name for _, name in partition.items()]
    try:
        names, (places,) = Labels.encode(given)
    except ArgumentError as error:
        raise ArgumentError(f"the names of the clusters cannot be labels: {error}") from None
    clusters = np.empty(len(G), np.int64)
    clusters[rows] = places
    return names, clusters
