import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.communities.spectral.energy import AlgebraicEnergy, Energy
from lagraph_py.algorithms.communities.spectral.laplacian import Laplacian
from tests.support import DATA, graphs, methods, ours, public_graph


@pytest.fixture(params=[Energy, AlgebraicEnergy])
def form(request):
    return request.param


@pytest.mark.parametrize("p", [2, 1.5, 1.1])
def test_objective_gradient_and_hessian(form, p):
    graph = Laplacian(lg.read(DATA / "les_miserables.csv").float_csr)
    energy, W = form(graph, p), graph.adjacency.scipy_view().toarray()
    u, direction = np.random.default_rng(1).standard_normal((2, len(W)))
    gaps, norm = abs(u[:, None] - u), (abs(u) ** p).sum()
    assert energy.objective(u) == pytest.approx((W * gaps**p).sum() / 2 / norm)
    steps = 1e-7 * np.eye(len(W))
    slopes = [(energy.objective(u + h) - energy.objective(u - h)) / 2e-7 for h in steps]
    np.testing.assert_allclose(energy.gradient(u), slopes, atol=1e-6)
    stiffness = p * (p - 1) / norm * W * np.maximum(gaps, 0.05) ** (p - 2)
    H = np.diag(stiffness.sum(axis=1)) - stiffness
    np.testing.assert_allclose(energy.hessian(u, 0.05)(direction), H @ direction, atol=1e-12)


@methods("algebraic", compiled=False)
@given(graphs(least=1, most=10), st.data())
def test_any_graph_gets_a_valid_partition(method, graph, data):
    G, k = ours(graph), data.draw(st.integers(1, len(graph)))
    plain = lg.spectral_clustering(G, k)
    found = lg.p_spectral_clustering(G, k, p=1.5, method=method)
    for result in (plain, found):
        assert set(result) == set(graph)
        assert set(result.values()) == set(range(k))
        assert result.cut == pytest.approx(lg.ratio_cut(G, result))
        np.testing.assert_allclose(result.embedding.T @ result.embedding, np.eye(k), atol=1e-6)
    assert found.cut <= min(found.cuts.values()) + 1e-12 <= plain.cut + 2e-12
    components = list(nx.connected_components(nx.Graph(graph)))
    if k <= len(components):
        assert all(len({found[v] for v in component}) == 1 for component in components)


@pytest.mark.parametrize("G", [lg.datasets.delaunay(10), lg.datasets.uniform(10, 8, weighted=True)])
def test_the_embedding_spans_the_lowest_eigenvectors(G):
    W, U = G.to_numpy(), lg.spectral_clustering(G, 4).embedding
    L = np.diag(W.sum(axis=1)) - W
    np.testing.assert_allclose(
        np.linalg.eigvalsh(U.T @ L @ U), np.linalg.eigvalsh(L)[:4], rtol=2e-3, atol=1e-9
    )


@pytest.mark.parametrize("k", [3, 12])
def test_planted_clusters_are_found(k):
    graph = nx.planted_partition_graph(k, 600 // k, 0.4, 0.002, seed=1)
    graph.add_nodes_from([1000, 1001])
    expected = {frozenset(g) for g in [*graph.graph["partition"], {1000}, {1001}]}
    for cluster in (lg.spectral_clustering, lg.p_spectral_clustering):
        assert set(map(frozenset, cluster(ours(graph), k + 2).groups())) == expected


@pytest.mark.parametrize("form", ["auto", "algebraic"])
def test_each_stage_lowers_the_cut_of_a_mesh(form):
    result = lg.p_spectral_clustering(lg.datasets.delaunay(11), 4, method=form)
    assert (max(result.cuts), min(result.cuts), len(result.cuts)) == (2, 1.1, 7)
    assert result.cut < min(result.cuts.values()) < 0.97 * result.cuts[2]


def test_table_1_of_the_paper(public_data):
    G = public_graph(public_data / "suitesparse/delaunay_n16.tar.gz")
    result = lg.p_spectral_clustering(G, 4)
    assert round(result.cuts[2], 3) == 0.129
    assert min(result.cuts.values()) <= 0.1185
    assert lg.ratio_cut(G, result) <= 0.1092


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"k": 0}, "k must"),
        ({"k": 6}, "from 1 to 5"),
        ({"k": 2, "p": 1}, "p must"),
        ({"k": 2, "p": 2.1}, "p must"),
    ],
)
def test_bad_arguments(options, cause):
    with pytest.raises(ValueError, match=cause):
        lg.p_spectral_clustering(lg.datasets.path(5), **options)
