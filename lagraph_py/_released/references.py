"""The benchmark's references, which now stand beside their cases."""

from ..bench.cases.betweenness import betweenness
from ..bench.cases.communities import (
    attainable_modularity,
    bandwidth_order,
    cluster_weights,
    cut_measures,
    gain_by_merging,
)
from ..bench.cases.decompositions import component_numbers as components
from ..bench.cases.decompositions import truss_edges
from ..bench.cases.elections import elected
from ..bench.cases.paths import distances, levels, tree_depths
from ..bench.cases.triangles import triangles, triangles_at
from ..bench.cases.walks import pagerank_step

__all__ = [
    "attainable_modularity",
    "bandwidth_order",
    "betweenness",
    "cluster_weights",
    "components",
    "cut_measures",
    "distances",
    "elected",
    "gain_by_merging",
    "levels",
    "pagerank_step",
    "tree_depths",
    "triangles",
    "triangles_at",
    "truss_edges",
]
