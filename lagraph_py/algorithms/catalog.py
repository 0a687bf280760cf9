"""The table of algorithms that `lagraph run` and `lagraph summary` are driven by.

A row names a public function. The command's options reach it by the names of its parameters.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Algorithm:
    function: str
    about: str
    summary: Callable[[Any], str] | None = None  # the result as a line of `lagraph summary`
    uncompiled: str = "auto"  # the method for the summary of a small graph: it needs no compiler
    keys: tuple[str, ...] = ()  # if the result is a Counter, the column names of its keys

    @property
    def command(self) -> str:
        return self.function.replace("_", "-")


def _largest(partition: Any) -> str:
    import numpy as np

    return f"{partition.count} (largest: {np.bincount(partition.array).max(initial=0)} vertices)"


def _top(ranks: Any) -> str:
    return ", ".join(f"{label!r} ({rank:.4g})" for label, rank in ranks.top(5))


def _mean(values: Any) -> str:
    return f"{values.array.mean() if len(values) else 0:.4f}"


ALGORITHMS = (
    Algorithm("bfs_levels", "edges from --source to each vertex"),
    Algorithm("bfs_parents", "a breadth-first tree from --source"),
    Algorithm("multi_source_bfs", "levels from each --source"),
    Algorithm("shortest_paths", "weighted distances from --source"),
    Algorithm("all_pairs_shortest_paths", "distances from all vertices, or each --source"),
    Algorithm("betweenness", "betweenness centrality, from all vertices or each --source"),
    Algorithm(
        "connected_components", "weak components", lambda r: f"components: {_largest(r)}", "fastsv"
    ),
    Algorithm("triangle_count", "the number of triangles", lambda r: f"triangles: {r}", "dodgr"),
    Algorithm("triangles_per_vertex", "the number of triangles at each vertex"),
    Algorithm(
        "local_clustering",
        "local clustering coefficients",
        lambda r: f"mean clustering: {_mean(r)}",
        "masked",
    ),
    Algorithm("k_truss", "the edges of the truss -k"),
    Algorithm("triangles", "every triangle, with its weights or --edge-data"),
    Algorithm("closure_times", "triangles by log2 of their time gaps", keys=("open", "close")),
    Algorithm("degree_triples", "triangles by log2 of their degrees", keys=("p", "q", "r")),
    Algorithm("pagerank", "PageRank", lambda r: f"top PageRank: {_top(r)}", "power"),
    Algorithm("louvain", "Louvain communities", lambda r: f"communities: {_largest(r)}"),
    Algorithm("label_propagation", "Graphalytics' label propagation"),
    Algorithm("peer_pressure", "peer pressure clustering"),
    Algorithm("spectral_clustering", "-k clusters from the Laplacian's eigenvectors"),
    Algorithm("p_spectral_clustering", "-k clusters with a lower ratio cut"),
    Algorithm("modularity", "the modularity of --partition"),
    Algorithm("ratio_cut", "the ratio cut of --partition"),
)
