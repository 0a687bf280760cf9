"""Katz, eigenvector centrality and HITS."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.notation.tuned import eigenvector
from tests.support import graphs, ours, public_graph

ITERATIVE = [lg.katz, lg.eigenvector_centrality, lg.hits]


def close(expected, error=1e-6):
    return pytest.approx(expected, abs=error)


def radius(graph, weight="weight"):
    """By strong components, since rounding moves a defective eigenvalue far."""
    A = nx.to_numpy_array(graph, weight=weight)
    parts = map(list, nx.strongly_connected_components(nx.DiGraph(A)))
    return max(abs(np.linalg.eigvals(A[np.ix_(part, part)])).max() for part in parts)


def limit(M):
    """The power iteration on M + I from equal scores, after 2³⁰ rounds."""
    M = M / max(M.max(), 1e-9) + np.eye(len(M))
    for _ in range(30):
        M = M @ M
        M /= M.max()
    return M.sum(axis=1) / np.linalg.norm(M.sum(axis=1))


def in_order(scores, graph):
    return np.array([scores[v] for v in graph])


@given(graphs(least=2), st.sampled_from([0.3, 0.95, None]), st.booleans())
def test_katz_agrees_with_networkx(graph, share, weighted):
    weight = "weight" if weighted else None
    value, greatest = radius(graph, weight), nx.to_numpy_array(graph, weight=weight).max()
    alpha = share / (value or 1) if share else min(0.1 / (greatest or 1), 0.85 / (value or 1e-9))
    found = lg.katz(ours(graph), share and alpha, weighted=weighted)
    assert dict(found) == close(nx.katz_centrality_numpy(graph, alpha, weight=weight))


@given(graphs(least=1), st.sampled_from([1, 1.001, 3, 1e200]))
def test_too_large_an_alpha_is_refused_with_the_bound(graph, share):
    if value := radius(graph):
        with pytest.raises(lg.ArgumentError, match="must be below") as refusal:
            lg.katz(ours(graph), share / value)
        bound = float(str(refusal.value).split("= ")[1].split(";")[0])
        assert bound == pytest.approx(1 / value, rel=1e-5)


def test_katz_with_a_beta_for_each_vertex():
    graph = nx.gnp_random_graph(20, 0.2, seed=1, directed=True)
    expected = nx.katz_centrality_numpy(graph, 0.1, dict.fromkeys(graph, 0) | {3: 2, 4: 1})
    assert dict(lg.katz(ours(graph), 0.1, beta={3: 2, 4: 1})) == close(expected)
    for beta in (0, -1, {3: 0}, {3: np.nan}):
        with pytest.raises(lg.ArgumentError, match="beta"):
            lg.katz(ours(graph), beta=beta)


@given(graphs(least=1))
def test_eigenvector_centrality_is_the_limit_of_the_power_iteration(graph):
    found = lg.eigenvector_centrality(ours(graph))
    assert in_order(found, graph) == close(limit(nx.to_numpy_array(graph).T), 1e-5)


@given(graphs(least=1))
def test_hits_is_the_limit_of_the_power_iteration(graph):
    A, (hubs, authorities) = nx.to_numpy_array(graph), lg.hits(ours(graph))
    expected = limit(A.T @ A)
    assert in_order(authorities, graph) == close(expected / expected.sum())
    expected = A @ expected if A.any() else expected
    assert in_order(hubs, graph) == close(expected / expected.sum())


@pytest.mark.parametrize(
    "name", ["snap/email-Eu-core.txt.gz", "snap/ca-GrQc.txt", "suitesparse/jagmesh7.mtx"]
)
@pytest.mark.parametrize("directed", [False, True])
def test_public_graphs(public_data, name, directed):
    edges = public_graph(public_data / name).edges()
    G = lg.Graph.from_edges(edges["source"], edges["target"], directed=directed)
    if directed and "email" in name:
        G = lg.read(public_data / name, directed=True)
    graph = G.to_networkx()
    assert dict(lg.katz(G, 0.005)) == close(nx.katz_centrality(graph, 0.005, tol=1e-10))
    for found, expected in zip(lg.hits(G), nx.hits(graph, max_iter=1000), strict=True):
        assert dict(found) == close(expected)
    if "email" in name or ("GrQc" in name and not directed):
        expected = nx.eigenvector_centrality(graph, 1000, 1e-11)
        assert dict(lg.eigenvector_centrality(G)) == close(expected)


def sine(size):
    wave = np.sin(np.pi * np.arange(1, size + 1) / (size + 1))
    return wave / np.linalg.norm(wave)


@pytest.mark.parametrize(
    ("size", "method", "ran"), [(20_000, "auto", "scipy"), (1500, "graphblas", "graphblas")]
)
def test_a_long_path(size, method, ran):
    G = lg.datasets.path(size)
    found = lg.eigenvector_centrality(G, method=method)
    assert (found.method, found.converged) == (ran, True)
    assert abs(found.array - sine(size)).max() < 1e-7
    for scores in lg.hits(G, method=method):
        assert abs(scores.array - sine(size) / sine(size).sum()).max() < 1e-8


def test_a_grid_whose_basis_is_too_large_to_keep(monkeypatch):
    monkeypatch.setattr(eigenvector, "_KEPT", 10_000)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(40, 50))
    assert lg.eigenvector_centrality(ours(graph)).array == close(np.kron(sine(40), sine(50)))


def test_only_the_ends_of_the_longest_paths_score_on_an_acyclic_graph():
    graph = nx.path_graph(500, nx.DiGraph)
    graph.add_edge(0, 500)
    assert lg.eigenvector_centrality(ours(graph))[499] == close(1)
    assert dict(lg.katz(ours(graph), 1)) == close(nx.katz_centrality_numpy(graph, 1))
    with pytest.raises(lg.ArgumentError, match="overflows"):
        lg.katz(ours(graph), 100)


def first(result):
    return result[0] if isinstance(result, tuple) else result


@pytest.mark.parametrize("function", ITERATIVE)
@pytest.mark.parametrize("directed", [False, True])
def test_the_cap_on_rounds(function, directed):
    with pytest.warns(lg.ConvergenceWarning, match="after 2 rounds"):
        found = first(function(lg.datasets.kronecker(7, directed=directed), max_iter=2))
    assert (found.converged, found.iterations) == (False, 2)


@pytest.mark.parametrize("function", ITERATIVE)
@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_the_unit_of_the_weights_does_not_matter(function, unit):
    ends, weights = ([0, 1, 2, 2], [1, 2, 0, 3]), np.array([1.0, 2, 3, 4])
    expected = first(function(lg.Graph.from_edges(*ends, weights))).array
    assert first(function(lg.Graph.from_edges(*ends, weights * unit))).array == close(expected)
