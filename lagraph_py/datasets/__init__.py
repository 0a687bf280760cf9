"""Graphs to work on."""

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
    "delaunay",
    "delaunay_points",
    "grid",
    "kronecker",
    "path",
    "rmat",
    "uniform",
    "with_random_weights",
]
