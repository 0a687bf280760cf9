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

    @property
    def command(self) -> str:
        return self.function.replace("_", "-")


def _largest(partition: Any) -> str:
    import numpy as np

    return f"{partition.count} (largest: {np.bincount(partition.array).max(initial=0)} vertices)"


def _top(ranks: Any) -> str:
    return ", ".join(f"{label!r} ({rank:.4g})" for label, rank in ranks.top(5))


ALGORITHMS = (
    Algorithm("bfs_levels", "edges from --source to each vertex"),
    Algorithm("bfs_parents", "a breadth-first tree from --source"),
    Algorithm("multi_source_bfs", "levels from each --source"),
    Algorithm("shortest_paths", "weighted distances from --source"),
    Algorithm("betweenness", "betweenness centrality, from all vertices or each --source"),
    Algorithm(
        "connected_components", "weak components", lambda r: f"components: {_largest(r)}", "fastsv"
    ),
    Algorithm("triangle_count", "the number of triangles", lambda r: f"triangles: {r}", "dodgr"),
    Algorithm("pagerank", "PageRank", lambda r: f"top PageRank: {_top(r)}"),
)
