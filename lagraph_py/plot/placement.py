"""Where the vertices of a drawing go."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

from ..algorithms.checks import check_call
from ..algorithms.paths.all_pairs import all_pairs_shortest_paths
from ..errors import ArgumentError, TooLargeError, VertexNotFound
from ..graph import Graph
from ..graph.columns import missing

MAX_LAYOUT = 3000  # vertices that `graph` places itself; that takes time and memory of n²


def layout(G: Graph, seed: int = 0) -> np.ndarray:
    """An n × 2 array of places whose distances follow the hop counts (stress majorisation)."""
    check_call(G)
    if (size := len(G)) > MAX_LAYOUT:
        raise TooLargeError(
            f"a layout takes {MAX_LAYOUT:,} vertices at most, not {size:,}; pass positions=, or "
            "draw the graph with sparsity"
        )
    places = np.random.default_rng(seed).standard_normal((size, 2))
    if size < 3:
        return places
    hops = all_pairs_shortest_paths(G.to_undirected(), weighted=False).to_numpy(np.nan)
    hops = np.nan_to_num(hops, nan=np.nanmax(hops) / 1.5 + 1)
    pull = 1 / np.maximum(hops, 1) ** 2 - np.eye(size)
    solve = np.linalg.inv(np.diag(pull.sum(axis=1)) - pull + 1)
    for _ in range(300 if size < 500 else 60):
        push = pull * hops / np.maximum(cdist(places, places), 1e-9)
        places = solve @ (push.sum(axis=1)[:, None] * places - push @ places)
    places -= places.mean(axis=0)
    return places @ np.linalg.svd(places, full_matrices=False)[2].T  # the long way across


def places_of(G: Graph, positions: Any) -> np.ndarray:
    """The caller's positions as an n × 2 array, or a layout if there are none."""
    if positions is None:
        return layout(G)
    if isinstance(positions, str):
        column = G.vertex_data.named(positions)
        known = ~missing(column)
        positions = dict(zip(G.labels[known].tolist(), column[known], strict=True))
    if isinstance(positions, Mapping):
        for label in (label for label in G.labels.tolist() if label not in positions):
            raise VertexNotFound(label, "has no position")
        positions = np.reshape([positions[label] for label in G.labels.tolist()], (len(G), -1))
    if np.shape(positions) != (len(G), 2):
        raise ArgumentError(f"positions must be {len(G)} × 2, not {np.shape(positions)}")
    return np.asarray(positions, np.float64)
