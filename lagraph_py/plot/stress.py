"""Layouts whose distances follow the graph's: right for small graphs, meshes and maps.

Stress majorisation is from Gansner, Koren and North (2004), pivot MDS from Brandes and Pich (2006),
and the sparse model of stress from Ortmann, Klimenta and Brandes (2016).
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

from ..algorithms.paths.bfs import search
from ..graph import Graph
from ..graph.csr import CSR
from ..resources import Advance
from .rounds import counted

_PIVOTS = 64
_SPARSE_ROUNDS = 80
_MOMENTUM = 0.7


def by_all_pairs(A: CSR, rounds: int, random: np.random.Generator) -> np.ndarray:
    """n × 2 places for a connected graph, from all its distances. A round takes O(n²)."""
    distances = dijkstra(A.scipy_view())
    places = _projected(distances, random)
    pull = 1 / np.maximum(distances, 1) ** 2 - np.eye(len(places))
    solve = np.linalg.inv(np.diag(pull.sum(axis=1)) - pull + 1)
    for _ in range(rounds):
        push = pull * distances / np.maximum(cdist(places, places), 1e-9)
        places = solve @ (push.sum(axis=1)[:, None] * places - push @ places)
    return places


class _Pivots(NamedTuple):
    """A few vertices that are spread over a connected graph."""

    vertices: np.ndarray
    hops: np.ndarray  # a row for each pivot, to every vertex

    @classmethod
    def of(cls, G: Graph) -> "_Pivots":
        """Each is the vertex furthest from those before it."""
        vertices = np.zeros(_PIVOTS, np.int64)
        hops = np.empty((_PIVOTS, len(G)), np.float32)
        nearest = np.full(len(G), np.inf)
        for number in range(_PIVOTS):
            vertices[number] = nearest.argmax()
            hops[number] = search(G, int(vertices[number]), "auto")[0]
            nearest = np.minimum(nearest, hops[number])
        return cls(vertices, hops)


def _projected(hops: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Pivot MDS: the two main axes of the squared distances from some vertices to all."""
    centred = hops.astype(np.float64) ** 2
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1)[:, None]
    axes = np.linalg.eigh(centred @ centred.T)[1][:, -2:]
    places = centred.T @ axes
    places /= np.sqrt(np.linalg.norm(places, axis=0)) + 1e-9
    places *= hops.max() / np.ptp(places, axis=0).max()
    # Vertices at the same distances would otherwise never part.
    return places + random.normal(0, 0.1, places.shape)


def by_pivots(G: Graph, random: np.random.Generator, advance: Advance) -> np.ndarray:
    """The same from the distances to neighbours and pivots alone. O(n + m)."""
    pivots = _Pivots.of(G)
    places = _projected(pivots.hops, random)
    A, degrees = G.csr, G.csr.degrees()
    pulls = list(map(_pull, pivots.hops, _regions(pivots)))
    total = (degrees + sum(pulls)).astype(np.float32)
    points = (places @ [1, 1j]).astype(np.complex64)
    step = np.zeros_like(points)
    for _ in counted(_SPARSE_ROUNDS, len(G), advance):
        along_edges = _excess(points[A.indices] - np.repeat(points, degrees), 1)
        force = np.add.reduceat(along_edges, A.indptr[:-1])
        for vertex, hops, pull in zip(*pivots, pulls, strict=True):
            force += pull * _excess(points[vertex] - points, hops)
        step = _MOMENTUM * step + force / total
        points += step
    return np.column_stack([points.real, points.imag]).astype(np.float64)


def _regions(pivots: _Pivots) -> list[np.ndarray]:
    """For each pivot, the sorted distances of the vertices to which it is the nearest."""
    nearest = pivots.hops.argmin(axis=0)
    return [np.sort(hops[nearest == number]) for number, hops in enumerate(pivots.hops)]


def _pull(hops: np.ndarray, region: np.ndarray) -> np.ndarray:
    """A pivot pulls a vertex on behalf of the part of its region within half the way there."""
    represented = np.searchsorted(region, hops / 2, "right")
    return (represented / np.maximum(hops, 1) ** 2).astype(np.float32)


def _excess(offsets: np.ndarray, lengths: np.ndarray | float) -> np.ndarray:
    """The part of each offset, a complex number, that goes beyond its ideal length."""
    return offsets * (1 - lengths / np.maximum(abs(offsets), 1e-6))
