"""Seeded random and regular graphs, with labels 0..n-1.

`weighted=True` gives whole weights from 1 to 255, as in the GAP benchmark suite.
"""

import numpy as np

from ..errors import ArgumentError
from ..graph import Graph
from ..graph.labels import Labels, require_room

GRAPH500 = (0.57, 0.19, 0.19)
RMAT_BLOCK = 1 << 16  # edges drawn from one random stream


def kronecker(
    scale: int,
    edge_factor: float = 16,
    *,
    directed: bool = False,
    weighted: bool = False,
    probabilities: tuple[float, float, float] = GRAPH500,
    seed: int = 0,
) -> Graph:
    """An R-MAT graph of 2^scale vertices, by default with the Graph500 parameters.

    It draws `edge_factor` edges per vertex, drops loops and repeats, and shuffles the vertices.

    >>> kronecker(8).num_vertices
    256
    """
    size, count = sizes(scale, edge_factor)
    require_room(size, count)
    shuffle = rmat_shuffle(scale, seed)
    rows, columns = np.empty((2, count), dtype=np.uint32)
    for start in range(0, count, RMAT_BLOCK):
        block = slice(start, start + RMAT_BLOCK)
        rows[block], columns[block] = shuffle[rmat_block(scale, count, start, probabilities, seed)]
    return _graph(size, rows, columns, directed, weighted, seed)


rmat = kronecker


def rmat_shuffle(scale: int, seed: int) -> np.ndarray:
    """The renumbering that hides the hubs, which R-MAT puts at low indices."""
    return np.random.default_rng([seed, 0]).permutation(1 << scale).astype(np.uint32)


def rmat_block(
    scale: int, count: int, start: int, probabilities: tuple[float, float, float], seed: int
) -> np.ndarray:
    """Rows and columns of the block of edges at `start`, which any process can draw alone."""
    a, b, c = probabilities
    if min(a, b, c) < 0 or not a + b + c <= 1:
        raise ArgumentError(f"probabilities {probabilities} must be 0 or more, with a sum up to 1")
    random = np.random.default_rng([seed, 1, start])
    ends = np.zeros((2, min(RMAT_BLOCK, count - start)), dtype=np.uint32)
    for _ in range(scale):
        draw = random.random(ends.shape[1], dtype=np.float32)
        lower = draw >= a + b
        ends <<= 1
        ends[0] |= lower
        ends[1] |= (draw >= a) ^ lower ^ (draw >= a + b + c)
    return ends


def uniform(
    scale: int,
    edge_factor: float = 16,
    *,
    directed: bool = False,
    weighted: bool = False,
    seed: int = 0,
) -> Graph:
    """A graph of 2^scale vertices with `edge_factor` uniformly drawn edges per vertex."""
    size, count = sizes(scale, edge_factor)
    require_room(size, count)
    rows, columns = np.random.default_rng(seed).integers(size, size=(2, count), dtype=np.uint32)
    return _graph(size, rows, columns, directed, weighted, seed)


def delaunay_points(scale: int, seed: int = 0) -> np.ndarray:
    """The coordinates of the vertices of `delaunay(scale, seed=seed)`."""
    size, count = sizes(scale, 24)  # the triangulation takes more room than the graph
    require_room(size, count)
    return np.random.default_rng(seed).random((size, 2))


def delaunay(scale: int, *, weighted: bool = False, seed: int = 0) -> Graph:
    """The Delaunay triangulation of 2^scale random points in the unit square."""
    from scipy.spatial import Delaunay

    points = delaunay_points(scale, seed)
    if len(points) < 3:
        return path(len(points), weighted=weighted, seed=seed)
    corners = Delaunay(points).simplices
    following = np.roll(corners, 1, axis=1)
    return _graph(len(points), corners.ravel(), following.ravel(), False, weighted, seed)


def grid(rows: int, columns: int | None = None, *, weighted: bool = False, seed: int = 0) -> Graph:
    """A lattice, square by default. The vertex in row i and column j is i * columns + j."""
    columns = rows if columns is None else columns
    if min(rows, columns) < 0:
        raise ArgumentError(f"a grid cannot be {rows} × {columns}")
    require_room(rows * columns, 2 * rows * columns)
    cells = np.arange(rows * columns, dtype=np.uint32).reshape(rows, columns)
    sources = np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()])
    targets = np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()])
    return _graph(cells.size, sources, targets, False, weighted, seed)


def path(size: int, *, weighted: bool = False, seed: int = 0) -> Graph:
    """The path 0, 1, …, size - 1."""
    return grid(1, size, weighted=weighted, seed=seed)


def with_random_weights(G: Graph, seed: int = 0) -> Graph:
    """The same edges, with whole weights from 1 to 255."""
    edges = G.edge_csr()
    weights = np.random.default_rng([seed, 2]).integers(1, 256, edges.entries).astype(np.float64)
    edges = edges.with_values(weights)
    csr = G.csr.with_values((edges if G.directed else edges.mirrored()).values)  # shares indices
    return Graph.from_csr(csr, G.vertex_index, G.directed, G.edge_data.without_weights())


def sizes(scale: int, edge_factor: float) -> tuple[int, int]:
    """The numbers of vertices and of edges to draw."""
    if not isinstance(scale, int | np.integer) or not 0 <= scale <= 62:
        raise ArgumentError(f"scale is log2 of the vertex count, from 0 to 62, not {scale!r}")
    if not 0 <= edge_factor < np.inf:
        raise ArgumentError(f"edge_factor must be 0 or more, not {edge_factor!r}")
    return 1 << int(scale), round(edge_factor * (1 << int(scale)))


def _graph(
    size: int, rows: np.ndarray, columns: np.ndarray, directed: bool, weighted: bool, seed: int
) -> Graph:
    proper = rows != columns
    G = Graph.from_indices(Labels(size), rows[proper], columns[proper], directed=directed)
    return with_random_weights(G, seed) if weighted else G
