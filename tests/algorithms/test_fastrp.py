"""FastRP, against dense matrix powers and the known clusters of public graphs."""

import graphblas as gb
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.communities.fastrp import fastrp, projection
from lagraph_py.errors import TooLargeError
from lagraph_py.notation import fastrp as notation
from lagraph_py.notation.transitions import transitions
from lagraph_py.notation.tuned import panels
from tests.support import graphs, ours, public_graph


def unit(rows):
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    return rows / np.where(lengths > 1e-9, lengths, np.inf)


@pytest.mark.parametrize("name", ["graphblas", "power"])
@given(
    graph=graphs(directed=False),
    dimensions=st.sampled_from([1, 7, 33, 64]),
    weights=st.sampled_from([(0, 1, 1), (2,), (1, 0, -0.5, 3)]),
)
def test_it_sums_the_powers_of_the_walk(name, graph, dimensions, weights):
    G = ours(graph)
    A = nx.to_numpy_array(graph, G.labels.tolist())
    sums = A.sum(axis=1, keepdims=True)
    P, R = A / np.where(sums > 0, sums, 1), projection(len(G), dimensions, 5)
    powers = [unit(np.linalg.matrix_power(P, k + 1) @ R) for k in range(len(weights))]
    found = fastrp(G, dimensions, weights=weights, seed=5, method=name)
    assert found.dtype == np.float32
    np.testing.assert_allclose(found, np.tensordot(weights, powers, 1), atol=1e-4)


def test_the_projection_has_its_distribution():
    values, counts = np.unique(projection(1000, 120, 0), return_counts=True)
    assert values.tolist() == [-1, 0, 1]
    assert counts == pytest.approx([20_000, 80_000, 20_000], rel=0.03)


def test_the_seed_decides_and_not_threads_or_direction(threads, monkeypatch):
    G = lg.datasets.kronecker(11, weighted=True, directed=True)
    threads(1)
    rows = fastrp(G, 65)
    threads(3)
    monkeypatch.setitem(gb.ss.config, "chunk", 256.0)
    assert np.array_equal(fastrp(G, 65), rows)
    monkeypatch.setattr(panels, "_FEWEST_ROWS", 1)
    assert np.array_equal(fastrp(G.to_undirected(), 65), rows)
    assert not np.allclose(fastrp(G, 65, seed=1), rows)


def test_each_vertex_may_have_weights_of_its_own_scale():
    ends = [0, 0, 3, 3], [1, 2, 4, 5]
    extreme = lg.Graph.from_edges(*ends, [1e308, 1e308, 1e-320, 1e-320])
    np.testing.assert_allclose(fastrp(extreme), fastrp(lg.Graph.from_edges(*ends)), atol=1e-6)


def accuracy(rows, classes):
    """Of ridge regression on the classes' indicators, by ten-fold cross-validation."""
    X, Y = unit(rows.astype(float)), np.eye(classes.max() + 1)[classes]
    fold, right = np.random.default_rng(0).permutation(len(X)) % 10, 0
    for held in (fold == number for number in range(10)):
        known = X[~held]
        fitted = np.linalg.solve(known.T @ known + 0.01 * np.eye(X.shape[1]), known.T @ Y[~held])
        right += ((X[held] @ fitted).argmax(axis=1) == classes[held]).sum()
    return right / len(X)


@pytest.mark.parametrize(
    ("edges", "truth", "least"),
    [
        ("communities/football.edges", "communities/football.clusters", 0.85),
        ("snap/email-Eu-core.txt.gz", "snap/email-Eu-core-department-labels.txt", 0.65),
    ],
)
def test_a_classifier_recovers_known_clusters(public_data, edges, truth, least):
    G = public_graph(public_data / edges)
    known = dict(np.loadtxt(public_data / truth, dtype=int).tolist())
    classes = np.array([known[vertex] for vertex in G.labels.tolist()])
    assert accuracy(fastrp(G), classes) > least
    assert accuracy(projection(len(G), 128, 0), classes) < 0.2  # the edges do the work


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dimensions": 0}, "dimensions"),
        ({"seed": -1}, "seed"),
        ({"weights": "weight"}, "weighted="),
        ({"weights": (0, 0)}, "other than 0"),
        ({"weights": (1, np.nan)}, "step 2"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(lg.ArgumentError, match=message):
        fastrp(lg.datasets.path(3), **options)


def test_too_many_dimensions_are_refused():
    with pytest.raises(TooLargeError, match="fewer dimensions"):
        fastrp(lg.datasets.path(1000), 10**12)


def test_the_listing_runs():
    P = transitions(lg.datasets.kronecker(5).A)
    R = gb.Matrix.from_dense(projection(P.nrows, 8, 0).astype(float))
    expected = notation.fastrp(P, R, [0.0, 1.0, 2.0])
    assert lg.listing(notation.fastrp)(P, R, [0.0, 1.0, 2.0]).isclose(expected, abs_tol=1e-12)
