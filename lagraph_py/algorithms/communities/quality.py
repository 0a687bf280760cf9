"""How good a partition is: modularity, the ratio cut and the normalised cut."""

import math
from collections.abc import Hashable, Iterable, Mapping, Set
from os import PathLike
from typing import Any

import numpy as np

from ...errors import ArgumentError, VertexNotFound, check_flag
from ...graph import Graph
from ...graph.columns import is_missing, missing
from ...graph.csr import CSR
from ...notation.tuned.louvain import leaving
from ...results import Partition
from ..checks import affinities, check_number
from ..registry import algorithm
from .null_model import arc_weights, strengths

Clusters = Mapping[Any, Hashable] | Iterable[Set[Any]]


@algorithm(
    "how much more weight a partition keeps inside its clusters than chance would", cost="n + m"
)
def modularity(
    G: Graph,
    partition: Clusters | str,
    *,
    resolution: float = 1,
    weighted: bool = True,
    directed: bool = False,
    method: str = "auto",
) -> float:
    """The modularity of a mapping from label to cluster, a list of sets, or a named vertex column.

    Takes the undirected view, with weights; a loop adds twice its weight to its vertex's degree.
    With `directed`, it is Leicht and Newman's, in which chance keeps each vertex's out-weight and
    in-weight. It is 0 if there is no weight. O(n + m).

    >>> modularity(Graph.from_edges([1, 3], [2, 4]), {1: "a", 2: "a", 3: "b", 4: "b"})
    0.5
    """
    check_number("resolution", resolution, 0, math.inf, "[)")
    check_flag("directed", directed)
    directed = directed and G.directed
    if directed:
        A, _ = arc_weights(G, weighted, "modularity")
        outward, inward = (A.scipy_view().sum(axis=axis) for axis in (1, 0))
    else:
        A, _ = affinities(G, weighted, "modularity")
        outward = inward = strengths(A, G.num_loops > 0)
    clusters = cluster_numbers(G, partition)
    if not (total := outward.sum()):
        return 0.0
    expected = (np.bincount(clusters, outward) / total) * (np.bincount(clusters, inward) / total)
    return float(1 - cuts(G, A, clusters, directed).sum() / total - resolution * expected.sum())


@algorithm("the weight that leaves each cluster over its size, summed", cost="n + m")
def ratio_cut(
    G: Graph, partition: Clusters | str, *, weighted: bool = True, method: str = "auto"
) -> float:
    """RCut: the sum, over the clusters, of the weight that leaves one divided by its size.

    `partition` is as in `modularity`. Takes the undirected view, with weights. O(n + m).

    >>> ratio_cut(Graph.from_edges([1, 2, 3], [2, 3, 4]), [{1, 2}, {3, 4}])
    1.0
    """
    A, unit = affinities(G, weighted, "the ratio cut")
    clusters = cluster_numbers(G, partition)
    return unit * float((cuts(G, A, clusters) / np.maximum(np.bincount(clusters), 1)).sum())


@algorithm("the weight that leaves each cluster over its volume, summed", cost="n + m")
def normalized_cut(
    G: Graph, partition: Clusters | str, *, weighted: bool = True, method: str = "auto"
) -> float:
    """NCut: the sum, over the clusters, of the weight that leaves one divided by its volume.

    A volume is a sum of weighted degrees, in which a loop counts twice. A cluster without volume
    adds 0. `partition` is as in `modularity`. Takes the undirected view, with weights. O(n + m).

    >>> normalized_cut(Graph.from_edges([1, 2, 3], [2, 3, 4], [2, 1, 2]), [{1, 2}, {3, 4}])
    0.4
    """
    A, _ = affinities(G, weighted, "the normalised cut")
    clusters = cluster_numbers(G, partition)
    volumes = np.bincount(clusters, strengths(A, G.num_loops > 0))
    return float((cuts(G, A, clusters) / np.where(volumes > 0, volumes, 1)).sum())


def cuts(G: Graph, A: CSR, clusters: np.ndarray, directed: bool = False) -> np.ndarray:
    """The weight that leaves each cluster. A holds the `affinities` of G, or its `arc_weights`."""
    if A.size == 0:
        return np.zeros(0)
    U = G if directed else G.to_undirected()
    is_own = A.values is U.float_csr.values
    W = U.float_adjacency.A if is_own else A.to_graphblas()
    weights = np.bincount(clusters, leaving(W, clusters))
    if not is_own:
        W.clear()
    return weights


def _column(G: Graph, name: str | PathLike[str]) -> dict[Hashable, Any]:
    """The value of each vertex in a column of vertex data."""
    if not isinstance(name, str) or name not in G.vertex_data:
        raise ArgumentError(
            f"the graph has no vertex column {name!r} (it has {list(G.vertex_data) or 'none'}); "
            "if that is a file's name, read it with read_partition(path, G)"
        )
    column = G.vertex_data[name]
    if (absent := missing(column)).any():
        vertex = G.vertex_index[int(absent.argmax())]
        raise VertexNotFound(vertex, f"is not in the partition: it has no {name!r}")
    return dict(zip(G.labels.tolist(), column.tolist(), strict=True))


def cluster_numbers(G: Graph, partition: Any) -> np.ndarray:
    """A small integer for each vertex, the same within a cluster."""
    if isinstance(partition, Partition) and partition.vertex_index is G.vertex_index:
        return partition.array
    if isinstance(partition, str | PathLike):
        partition = _column(G, partition)
    try:
        if hasattr(partition, "items"):
            listed = list(partition.items())
        else:
            listed = [(v, number) for number, group in enumerate(partition) for v in group]
        numbers: dict[Hashable, int] = {}
        values = [numbers.setdefault(cluster, len(numbers)) for _, cluster in listed]
    except TypeError:
        raise ArgumentError(
            "partition must map each vertex to a cluster, or be a list of sets of vertices"
        ) from None
    for cluster, number in numbers.items():
        if cluster is not None and is_missing(cluster):  # no two NaNs would be one cluster
            vertex = listed[values.index(number)][0]
            raise VertexNotFound(vertex, f"is not in the partition: its cluster is {cluster}")
    rows = G.vertex_index.indices(label for label, _ in listed)
    mentions = np.bincount(rows, minlength=len(G))
    if (mentions == 0).any():
        raise VertexNotFound(G.vertex_index[int(mentions.argmin())], "is not in the partition")
    if (mentions > 1).any():
        raise ArgumentError(f"vertex {G.vertex_index[int(mentions.argmax())]!r} is in two clusters")
    clusters = np.empty(len(G), np.int64)
    clusters[rows] = values
    return clusters
