"""`lagraph summary`: the first things to know about a graph."""

import sys
from argparse import Namespace

import numpy as np

from ..algorithms.centrality.pagerank import pagerank
from ..algorithms.communities.louvain import louvain
from ..algorithms.structure.components import connected_components
from ..algorithms.triangles.counts import local_clustering, triangle_count
from ..errors import warn
from ..results import Partition
from .inputs import load_graph


def execute(options: Namespace) -> None:
    G = load_graph(options)
    print(f"vertices: {G.num_vertices}")
    print(f"edges: {G.num_edges}" + (f" (self-loops: {G.num_loops})" if G.num_loops else ""))
    print(f"directed: {'yes' if G.directed else 'no'}")
    usable = G.weight_range[0] >= 0 and G.weight_range[1] < np.inf
    if not usable:
        warn("some weights are missing, negative or infinite, so the summary ignores all weights")

    # Each line appears as soon as it is known, since a large graph takes a while.
    print(f"components: {_count_and_largest(connected_components(G))}", flush=True)
    print(f"triangles: {triangle_count(G)}", flush=True)
    mean = local_clustering(G).array.mean() if len(G) else 0
    print(f"mean clustering: {mean:.4f}", flush=True)
    top = (f"{label!r} ({rank:.4g})" for label, rank in pagerank(G, weighted=usable).top(5))
    print(f"top PageRank: {', '.join(top)}", flush=True)
    communities = louvain(G, weighted=usable, progress=sys.stderr.isatty())
    print(f"communities: {_count_and_largest(communities)}")


def _count_and_largest(partition: Partition) -> str:
    return f"{partition.count} (largest: {np.bincount(partition.array).max(initial=0)} vertices)"
