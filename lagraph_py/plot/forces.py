"""A multilevel layout that sets communities apart: right for graphs in which all paths are short.

Louvain's communities are placed first, as the vertices of a smaller graph. Their members start
there, and move by the forces of t-SNE (van der Maaten and Hinton, 2008): edges attract, all pairs
repel, and both fade with distance, so the few long edges do not pull the communities together.
Places are complex numbers here.
"""

import numpy as np
import scipy.fft
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from ..algorithms.communities.louvain import louvain
from ..algorithms.communities.quality import modularity
from ..algorithms.communities.quotient import quotient
from ..graph import Graph
from ..resources import Advance
from .rounds import counted

_BETWEEN = 0.3  # the pull of an edge between communities, against 1 for an edge within one
_MOST_NEIGHBOURS = 24  # about this many pull a vertex; of more, a sample stands for all
_MOST_EXACT = 300  # vertices whose repulsion is summed pair by pair
_MOST_CELLS = 320  # along a side of the grid on which it is summed for more
_MOST_PARTED = 6000  # vertices whose dots are large enough to hide each other
_MOMENTUM = 0.85
_ROUNDS = 250
# The factor on attraction: a strong one sorts the vertices at first, and a weak one spreads them.
_SORTING_ROUNDS, _SORTING, _SPREADING = 50, 4.0, 1.3


def has_communities(G: Graph, random: np.random.Generator) -> bool:
    """Whether Louvain does clearly better than on a random graph with about the same degrees.

    It finds groups in any graph, and a picture that set those apart would mislead.
    """
    ends = random.permutation(G.csr.indices).reshape(2, -1)
    shuffled = Graph.from_indices(G.vertex_index, ends[0], ends[1], directed=False)
    found, by_chance = (modularity(graph, louvain(graph)) for graph in (G, shuffled))
    return found - by_chance > 0.05 * (1 - by_chance)


def by_communities(G: Graph, random: np.random.Generator, advance: Advance) -> np.ndarray:
    """n × 2 places for a connected, undirected graph without loops or weights. About O(n + m)."""
    points = _magnified(G, _level(G, np.ones(len(G)), random, advance))
    places = np.column_stack([points.real, points.imag]).astype(np.float64)
    return _parted(places, random) if len(G) <= _MOST_PARTED else places


def _magnified(G: Graph, points: np.ndarray) -> np.ndarray:
    """Enlarge each group of close neighbours that has less than its share of the picture."""
    closeness = _closeness(points[G.csr.rows()] - points[G.csr.indices])
    drawn = Graph.from_csr(G.csr.with_values(closeness), G.vertex_index, False)
    community = louvain(drawn).to_numpy().astype(np.int64)
    members = np.bincount(community)
    sums = np.bincount(community, points.real) + 1j * np.bincount(community, points.imag)
    offsets = points - (sums / members)[community]
    radii = np.sqrt(np.bincount(community, abs(offsets) ** 2) / members)
    wanted = 0.15 * max(np.ptp(points.real), np.ptp(points.imag)) * np.sqrt(members / len(points))
    return points + offsets * (wanted / np.maximum(radii, 1e-9) - 1).clip(0)[community]


def _parted(places: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Give each dot room of its own, since the forces draw a clique into one point."""
    room = 0.3 * np.ptp(places, axis=0).max(initial=1) / np.sqrt(len(places))
    places = places + random.normal(0, room / 10, places.shape)
    step = np.zeros_like(places)
    for _ in range(50):
        gaps, near = KDTree(places).query(places, min(9, len(places)))
        overlaps = (room - gaps).clip(0) / np.maximum(gaps, 1e-9)
        step = 0.5 * step + 0.15 * ((places[:, None] - places[near]) * overlaps[..., None]).sum(1)
        places += step
    return places


def _level(
    G: Graph, masses: np.ndarray, random: np.random.Generator, advance: Advance
) -> np.ndarray:
    """Place vertices that each stand for `masses` vertices of the whole graph."""
    points = random.standard_normal((len(G), 2)) @ np.array([1, 1j])
    if len(G) < 3:
        return points
    found = louvain(G, seed=int(random.integers(2**31)))
    community = found.to_numpy().astype(np.int64)
    if found.count < len(G):
        coarse = quotient(G, found, loops=False)
        centres = _level(coarse, np.bincount(community, masses), random, lambda steps: None)
        centres -= centres.mean()
        points += 3 * np.sqrt(len(centres)) / (centres.std() or 1) * centres[community]
    springs = _springs(G.float_csr.scipy_view(), community, random)
    return _settle(points, springs, masses, advance)


def _springs(W: csr_array, community: np.ndarray, random: np.random.Generator) -> csr_array:
    """How hard each neighbour pulls a vertex. A row sums to 1, and hubs pull less."""
    degrees = np.diff(W.indptr)
    rows, columns = np.repeat(np.arange(len(degrees)), degrees), W.indices
    pull = W.data / np.sqrt(W.sum(axis=1))[columns]
    pull[community[rows] != community[columns]] *= _BETWEEN
    pull /= np.bincount(rows, pull)[rows]
    chance = np.minimum(1, _MOST_NEIGHBOURS * pull)
    kept = random.random(len(pull)) < chance
    kept[W.indptr[:-1]] = True  # so that no row is empty
    rows, columns, pull = rows[kept], columns[kept], (pull / chance)[kept]
    pull /= np.bincount(rows, pull)[rows]
    return csr_array((pull.astype(np.float32), (rows, columns)), shape=W.shape)


def _settle(
    points: np.ndarray, springs: csr_array, masses: np.ndarray, advance: Advance
) -> np.ndarray:
    repulsion = _exact_repulsion if len(points) <= _MOST_EXACT else _grid_repulsion
    degrees, neighbours = np.diff(springs.indptr), springs.indices.astype(np.intp)
    shares = (masses / masses.sum()).astype(np.float32)
    points = points.astype(np.complex64)
    step = np.zeros_like(points)
    for number in counted(_ROUNDS, len(points), advance):
        offsets = points[neighbours] - np.repeat(points, degrees)
        offsets *= springs.data * _closeness(offsets)
        attraction = np.add.reduceat(offsets, springs.indptr[:-1])
        factor = _SORTING if number < _SORTING_ROUNDS else _SPREADING
        step *= _MOMENTUM
        step += attraction + repulsion(points, shares) / factor
        points += step
    return points


def _closeness(offsets: np.ndarray) -> np.ndarray:
    return 1 / (1 + offsets.real**2 + offsets.imag**2)


def _exact_repulsion(points: np.ndarray, shares: np.ndarray) -> np.ndarray:
    offsets = points[:, None] - points
    closeness = _closeness(offsets)
    felt = closeness * shares  # summed without BLAS, whose rounding depends on its threads
    return (offsets * (closeness * felt)).sum(axis=1) / (felt.sum(axis=1) * shares).sum()


def _grid_repulsion(points: np.ndarray, shares: np.ndarray) -> np.ndarray:
    """The same in O(n): spread the points on a grid, convolve it, and read off the slope."""
    cells = scipy.fft.next_fast_len(min(int(3 * np.sqrt(len(points))), _MOST_CELLS), real=True)
    width = max(np.ptp(points.real), np.ptp(points.imag), 1) / (cells - 4)
    across, column = np.modf((points.real - points.real.min()) / width + 1)
    up, row = np.modf((points.imag - points.imag.min()) / width + 1)
    corners = (row * cells + column).astype(np.intp) + np.c_[[0, 1, cells, cells + 1]]
    parts = np.array([(1 - up) * (1 - across), (1 - up) * across, up * (1 - across), up * across])
    sums = np.bincount(corners.ravel(), (parts * shares).ravel(), cells**2)
    density = sums.astype(np.float32).reshape(cells, cells)

    # The grid is doubled, or the convolution would wrap around.
    steps = (scipy.fft.fftfreq(2 * cells) * 2 * cells * width).astype(np.float32)
    kernel = 1 / (1 + steps[:, None] ** 2 + steps**2)
    spectrum = scipy.fft.rfft2(density, kernel.shape) * scipy.fft.rfft2(kernel)
    potential = scipy.fft.irfft2(spectrum)[:cells, :cells]
    slope_up, slope_across = np.gradient(potential, width)
    slope = (slope_across + 1j * slope_up).ravel()
    return (slope[corners] * parts).sum(axis=0) / (-2 * (potential * density).sum())
