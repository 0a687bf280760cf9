"""Where the vertices of a drawing go."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from ..algorithms.checks import check_call, check_integer
from ..algorithms.paths.bfs import search
from ..algorithms.structure.components import connected_components
from ..errors import ArgumentError, TooLargeError, VertexNotFound, check_flag
from ..graph import Graph
from ..graph.columns import missing
from ..graph.csr import CSR
from ..graph.labels import Labels
from ..resources import Advance, progress_bar, require_memory
from . import forces, stress
from .packing import packed

MAX_LAYOUT = 2_000_000  # vertices that `graph` places itself; a picture has fewer pixels
_MOST_SMALL = 100  # vertices of a component that needs room for its labels
_MOST_PAIRED = 400  # vertices of a component whose distances are all found
_MOST_PAIRED_ONCE = 3000  # the same for a component that has most of the vertices
_MINOR = 0.02  # a component with a smaller share of the vertices is a detail of the picture


def layout(G: Graph, seed: int = 0, *, method: str = "auto", progress: bool = False) -> np.ndarray:
    """An n × 2 array of places in the order of `G.labels`, with the components side by side.

    With the method "distances", distances in the picture follow the hop counts, which suits small
    graphs, meshes and maps. "communities" sets dense groups apart, which suits graphs whose paths
    are all short; the gaps between the groups then measure nothing. "auto" chooses for each
    component, and sets groups apart only if they are clearly denser than chance would make them.
    Directions, weights and loops are ignored. About O(n + m).
    """
    check_call(G, method, "distances", "communities")
    check_flag("progress", progress)
    if seed is not None:
        check_integer("seed", seed, 0)
    if (size := len(G)) > MAX_LAYOUT:
        raise TooLargeError(
            f"a layout takes {MAX_LAYOUT:,} vertices at most, not {size:,}; pass positions=, or "
            "draw the graph with overview or sparsity"
        )
    require_memory(2000 * size + 160 * G.num_edges, "the layout", "try overview or sparsity")
    places = np.zeros((size, 2))
    if not size:
        return places
    random = np.random.default_rng(seed)
    component = connected_components(G.to_undirected()).to_numpy().astype(np.int64)
    order = np.lexsort((component, -np.bincount(component)[component]))
    drawings = []
    known: dict[tuple[bytes, bytes], np.ndarray] = {}  # small components are often alike
    with progress_bar(progress, "Layout", size, "vertices") as advance:
        for A in _blocks(G, order, component[order]):
            key = A.indptr.tobytes(), A.indices.tobytes()
            if key in known:
                advance(A.size)
            else:
                known[key] = _levelled(_connected(A, A.size / size, method, random, advance))
            drawings.append(known[key])
    places[order] = packed(drawings) if len(drawings) > 1 else drawings[0]
    return places


def _blocks(G: Graph, order: np.ndarray, components: np.ndarray) -> Iterator[CSR]:
    """The pattern of each component without loops. `order` lists the vertices by component."""
    A = G.to_undirected().csr.with_values(None)
    B = A.select(A.rows() != A.indices).scipy_view()[order][:, order]
    B.sort_indices()
    for first, end in pairwise([*np.flatnonzero(np.diff(components, prepend=-1)), len(order)]):
        starts = B.indptr[first : end + 1]
        columns = B.indices[starts[0] : starts[-1]] - first
        yield CSR(starts - starts[0], columns)


def _connected(
    A: CSR, share: float, method: str, random: np.random.Generator, advance: Advance
) -> np.ndarray:
    """Place one component, which has that share of the vertices."""
    is_small = A.size <= (_MOST_PAIRED if share < _MINOR else _MOST_SMALL)
    if A.size < 3:
        places = np.eye(A.size, 2, -1)
    elif is_small and (method != "communities" or share < _MINOR):
        places = stress.by_all_pairs(A, 20 if share < _MINOR else 300, random)
    else:
        G = Graph.from_csr(A, Labels(A.size), False)
        if method == "auto" and _has_short_paths(G, random) and forces.has_communities(G, random):
            method = "communities"
        if method == "communities":
            return forces.by_communities(G, random, advance)
        if A.size > (_MOST_PAIRED_ONCE if share > 0.5 else _MOST_PAIRED):
            return stress.by_pivots(G, random, advance)
        places = stress.by_all_pairs(A, 300 if A.size <= _MOST_PAIRED else 40, random)
    advance(A.size)
    return places


def _has_short_paths(G: Graph, random: np.random.Generator) -> bool:
    """Whether most vertices are so few hops apart that no plane has room for those distances."""
    hops = [search(G, int(start), "auto")[0] for start in random.integers(len(G), size=5)]
    return bool(np.median(hops) < 0.8 * np.log2(len(G)))


def _levelled(places: np.ndarray) -> np.ndarray:
    """Centred, and turned so that the long way is across."""
    places = places - places.mean(axis=0)
    return places @ np.linalg.eigh(places.T @ places)[1][:, ::-1]


def places_of(G: Graph, positions: Any, progress: bool = False) -> np.ndarray:
    """The caller's positions as an n × 2 array, or a layout if there are none."""
    if positions is None:
        return layout(G, progress=progress)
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
