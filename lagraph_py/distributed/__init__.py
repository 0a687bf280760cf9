"""Graphs and algorithms on MPI. Every rank makes the same calls, in the same order.

Importing this starts MPI, so it needs the `mpi` extra.
"""

from .algorithms import bfs_levels, connected_components, pagerank, triangle_count
from .clustering import local_clustering
from .graph import DistributedGraph
from .grid import Grid
from .paths import shortest_paths
from .peer_pressure import peer_pressure
from .propagation import label_propagation
from .results import DistributedMap
from .summa import summa
from .surveys import closure_times, degree_triples, triangle_survey

__all__ = [
    "DistributedGraph",
    "DistributedMap",
    "Grid",
    "bfs_levels",
    "closure_times",
    "connected_components",
    "degree_triples",
    "label_propagation",
    "local_clustering",
    "pagerank",
    "peer_pressure",
    "shortest_paths",
    "summa",
    "triangle_count",
    "triangle_survey",
]
