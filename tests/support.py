"""Random graphs, and the public graphs with their known answers."""

import warnings
from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

import lagraph_py as lg

ROOT = Path(__file__).parent.parent
DATA = ROOT / "data"

WEIGHTS = st.sampled_from([0, 0, 0.25, 1, 1, 1.5, 2, 3, 7, 40])
SIGNED_WEIGHTS = st.integers(-3, 9)

# Vertices, edges, components, triangles, mean clustering and largest truss, when undirected and
# without loops. From igraph, NetworkX and SNAP's published figures.
ANSWERS = {
    "suitesparse/karate.mtx": (34, 78, 1, 45, 0.5706, 5),
    "suitesparse/GD97_b.mtx": (47, 132, 2, 103, 0.5529, 4),
    "suitesparse/west0067.mtx": (67, 287, 1, 120, 0.1635, 4),
    "suitesparse/Erdos971.mtx": (472, 1314, 42, 1183, 0.2573, 7),
    "suitesparse/jagmesh7.mtx": (1138, 3156, 1, 2016, 0.4228, 3),
    "suitesparse/bcsstk13.mtx": (2003, 40940, 1, 342300, 0.5082, 28),
    "suitesparse/cryg2500.mtx": (2500, 4950, 1, 50, 0.0090, 3),
    "suitesparse/bcspwr10.mtx": (5300, 8271, 1, 721, 0.0880, 5),
    "suitesparse/Lederberg.mtx": (8843, 41532, 554, 52897, 0.2959, 10),
    "suitesparse/Fashion_MNIST_norm_10NN.tar.gz": (10000, 79152, 1, 128809, 0.3311, 9),
    "suitesparse/delaunay_n14.tar.gz": (16384, 49122, 1, 32921, 0.4338, 4),
    "suitesparse/se.tar.gz": (32768, 49150, 1, 2, 0.0001, 3),
    "suitesparse/cvxbqp1.tar.gz": (50000, 149984, 6, 100017, 0.4108, 4),
    "suitesparse/delaunay_n16.tar.gz": (65536, 196575, 1, 131842, 0.4342, 4),
    "suitesparse/luxembourg_osm_reweighted.mtx": (114599, 119666, 1, 68, 0.0006, 3),
    "snap/facebook_combined.txt": (4039, 88234, 1, 1612010, 0.6055, 97),
    "snap/wiki-Vote.txt": (7115, 100762, 24, 608389, 0.1409, 23),
    "snap/ca-GrQc.txt": (5242, 14484, 355, 48260, 0.5296, 44),
    "snap/email-Eu-core.txt.gz": (1005, 16064, 20, 105461, 0.3994, 23),
    "snap/CollegeMsg.txt": (1899, 13838, 4, 14319, 0.1094, 7),
    "snap/soc-sign-bitcoinalpha.csv": (3783, 14124, 5, 22153, 0.1766, 12),
}
MATRICES = [name for name in ANSWERS if name.startswith("suitesparse")]


def methods(*others, compiled=True):
    """Run a test with each form of graphblas and compiled, and with each of the other methods."""
    forms = ["graphblas", "large", *["interpreted", "threaded"] * compiled, *others]
    return pytest.mark.parametrize("method", forms, indirect=True)


@st.composite
def graphs(draw, directed=None, weights=WEIGHTS, least=0, most=12):
    """A NetworkX graph: perhaps directed, weighted, with loops, disconnected or empty."""
    size = draw(st.integers(least, most))
    name = draw(st.sampled_from([lambda i: i, lambda i: 7 * i - 9, lambda i: f"v{i}"]))
    graph = nx.DiGraph() if (draw(st.booleans()) if directed is None else directed) else nx.Graph()
    graph.add_nodes_from(map(name, range(size)))
    weighted = weights is not None and draw(st.integers(0, 3)) > 0
    ends = st.integers(0, max(size - 1, 0))
    count = draw(st.integers(0, 4 * size))
    for u, v in draw(st.lists(st.tuples(ends, ends), min_size=count, max_size=count)):
        graph.add_edge(name(u), name(v), **({"weight": draw(weights)} if weighted else {}))
    return graph


@st.composite
def rooted_graphs(draw, **options):
    graph = draw(graphs(least=1, **options))
    return graph, draw(st.sampled_from(list(graph)))


ours = lg.Graph.from_networkx


def simple(graph):
    """The undirected view of a NetworkX graph, without loops."""
    view = nx.Graph(graph)
    view.remove_edges_from(list(nx.selfloop_edges(view)))
    return view


@cache
def public_graph(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lg.LAGraphWarning)  # directed lists, read as undirected
        return lg.read(path)


def graphalytics(folder, kind, algorithm):
    """One of Graphalytics' two examples, its parameters, and an expected output."""
    stem = folder / "graphalytics" / f"example-{kind}"
    edges = np.loadtxt(f"{stem}.e")
    G = lg.Graph.from_edges(
        *edges.T, directed=kind == "directed", vertices=np.loadtxt(f"{stem}.v", dtype=int)
    )
    lines = Path(f"{stem}.properties").read_text().splitlines()
    pairs = (line.split(" = ") for line in lines if " = " in line)
    parameters = {key.split(".", 2)[-1]: value for key, value in pairs}
    rows = map(str.split, Path(f"{stem}-{algorithm}").read_text().splitlines())
    expected = {int(vertex): float(value) for vertex, value in rows if float(value) < 2**62}
    return G, parameters, expected


both_examples = pytest.mark.parametrize("kind", ["directed", "undirected"])
