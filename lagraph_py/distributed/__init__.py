"""Graphs and algorithms on MPI. Every rank makes the same calls, in the same order.

Importing this starts MPI, so it needs the `mpi` extra.
"""

from .algorithms import bfs_levels, connected_components, pagerank, triangle_count
from .graph import DistributedGraph
from .grid import Grid
from .peer_pressure import peer_pressure
from .results import DistributedMap
from .summa import summa

__all__ = [
    "DistributedGraph",
    "DistributedMap",
    "Grid",
    "bfs_levels",
    "connected_components",
    "pagerank",
    "peer_pressure",
    "summa",
    "triangle_count",
]
