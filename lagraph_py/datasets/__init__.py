"""Graphs to work on: the SuiteSparse Matrix Collection, and generators."""

from .collection import cache_folder, load, search_suitesparse, suitesparse
from .generators import (
    delaunay,
    delaunay_points,
    grid,
    kronecker,
    path,
    rmat,
    uniform,
    with_random_weights,
)

__all__ = [
    "cache_folder",
    "delaunay",
    "delaunay_points",
    "grid",
    "kronecker",
    "load",
    "path",
    "rmat",
    "search_suitesparse",
    "suitesparse",
    "uniform",
    "with_random_weights",
]
