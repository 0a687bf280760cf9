import networkx as nx
import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.communities.spectral.laplacian import Laplacian
from lagraph_py.algorithms.communities.spectral.multilevel import Hierarchy
from lagraph_py.errors import LAGraphWarning
from lagraph_py.notation.tuned.spectral.energy import AlgebraicEnergy, Energy
from tests.support import DATA, graphs, methods, ours, public_graph


@pytest.fixture(params=[Energy, AlgebraicEnergy])
def form(request):
    return request.param


@pytest.mark.parametrize("p", [2, 1.5, 1.1])
def test_objective_gradient_and_hessian(form, p):
    A, random = lg.read(DATA / "les_miserables.csv").float_csr, np.random.default_rng(1)
    mass = random.uniform(0.5, 4, A.size)
    energy, W = form(Laplacian(A, mass), p), A.scipy_view().toarray()
    y, direction = random.standard_normal((2, len(W)))
    u = y / np.sqrt(mass)
    gaps, norm = abs(u[:, None] - u), (mass * abs(u) ** p).sum()
    assert energy.objective(y) == pytest.approx((W * gaps**p).sum() / 2 / norm)
    steps = 1e-7 * np.eye(len(W))
    slopes = [(energy.objective(y + h) - energy.objective(y - h)) / 2e-7 for h in steps]
    np.testing.assert_allclose(energy.gradient(y), slopes, atol=1e-6)
    stiffness = p * (p - 1) / norm * W * np.maximum(gaps, 0.05) ** (p - 2)
    H = (np.diag(stiffness.sum(axis=1)) - stiffness) / np.sqrt(np.outer(mass, mass))
    np.testing.assert_allclose(energy.hessian(y, 0.05)(direction), H @ direction, atol=1e-12)


@methods("algebraic", compiled=False)
@given(graphs(least=1, most=10), st.data())
def test_any_graph_gets_a_valid_partition(method, graph, data):
    G, k = ours(graph), data.draw(st.integers(1, len(graph)))
    normalized = data.draw(st.booleans())
    measure = lg.normalized_cut if normalized else lg.ratio_cut
    plain = lg.spectral_clustering(G, k, normalized=normalized)
    found = lg.p_spectral_clustering(G, k, p=1.5, normalized=normalized, method=method)
    for result in (plain, found):
        assert set(result) == set(graph)
        assert set(result.values()) == set(range(k))
        assert result.cut == pytest.approx(measure(G, result))
        np.testing.assert_allclose(result.embedding.T @ result.embedding, np.eye(k), atol=1e-6)
    assert found.cut <= min(found.cuts.values()) + 1e-12 <= plain.cut + 2e-12
    components = list(nx.connected_components(nx.Graph(graph)))
    if k <= len(components):
        assert all(len({found[v] for v in component}) == 1 for component in components)


def dense_laplacian(G, normalized):
    W = G.to_numpy()
    degrees = W.sum(axis=1)
    L = np.diag(degrees) - W
    return L / np.sqrt(np.outer(degrees, degrees)) if normalized else L


@pytest.mark.filterwarnings("ignore:the ratio cut split off")
@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize("G", [lg.datasets.delaunay(10), lg.datasets.uniform(10, 8, weighted=True)])
def test_the_embedding_spans_the_lowest_eigenvectors(G, normalized):
    L, U = (
        dense_laplacian(G, normalized),
        lg.spectral_clustering(G, 4, normalized=normalized).embedding,
    )
    np.testing.assert_allclose(
        np.linalg.eigvalsh(U.T @ L @ U),
        np.linalg.eigvalsh(L)[:4],
        rtol=2e-2 if normalized else 2e-3,
        atol=1e-9,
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
    result = lg.p_spectral_clustering(G, 4, refine=False)
    assert round(result.cuts[2], 3) == 0.129
    assert min(result.cuts.values()) <= 0.1185
    assert lg.ratio_cut(G, lg.p_spectral_clustering(G, 4)) < 0.1092  # KaHIP's strong mode


def test_a_coarse_graph_is_a_contracted_matching():
    A, random = lg.datasets.delaunay(13, weighted=True).float_csr, np.random.default_rng(0)
    levels = Hierarchy(Laplacian(A))
    levels.coarsen(4, random)
    merge, W = levels.merges[0], A.scipy_view().tocoo()
    sizes = np.bincount(merge)
    assert set(sizes) == {1, 2}
    assert (merge[W.row] == merge[W.col]).sum() == 2 * (sizes == 2).sum() > 0.8 * A.size
    coarse = clusters = random.integers(4, size=levels.coarsest.size)
    for merge in reversed(levels.merges):
        clusters = clusters[merge]
    assert levels.coarsest.cut(coarse) == pytest.approx(levels.graphs[0].cut(clusters))


@pytest.mark.parametrize("normalized", [False, True])
def test_multilevel_beats_spectral_on_a_mesh_with_loose_vertices(normalized):
    edges = lg.datasets.delaunay(13).edges()
    G = lg.Graph.from_edges(edges["source"], edges["target"], vertices=2**13 + 1)
    result = lg.p_spectral_clustering(G, 5, normalized=normalized)
    assert {2**13} in result.groups()
    assert result.cut == pytest.approx(
        (lg.normalized_cut if normalized else lg.ratio_cut)(G, result)
    )
    assert result.cut < min(result.cuts.values())
    assert result.cut < 0.95 * lg.spectral_clustering(G, 5, normalized=normalized).cut
    np.testing.assert_allclose(result.embedding.T @ result.embedding, np.eye(5), atol=1e-6)
    centres = np.array([result.embedding[result.array == c].mean(axis=0) for c in range(5)])
    assert ((result.embedding @ centres.T).argmax(axis=1) == result.array).mean() > 0.6


@pytest.mark.parametrize("cluster", [lg.spectral_clustering, lg.p_spectral_clustering])
def test_tiny_clusters_bring_a_warning_whose_advice_works(cluster):
    graph = nx.planted_partition_graph(2, 60, 0.5, 0.03, seed=1)
    graph.add_edge(0, 120)
    with pytest.warns(LAGraphWarning, match="120 of 121.*normalized=True"):
        cluster(ours(graph), 2)
    assert {*range(60), 120} in cluster(ours(graph), 2, normalized=True).groups()
    graph.remove_edge(0, 120)
    assert cluster(ours(graph), 2).cut == 0  # and no warning


@given(graphs(least=2, most=10), st.booleans())
def test_the_fiedler_vector_of_any_graph(graph, normalized):
    G = ours(graph)
    W = G.to_undirected().to_numpy().astype(float)
    np.fill_diagonal(W, 0)
    plain = nx.from_numpy_array(W)
    if not nx.is_connected(plain):
        with pytest.raises(lg.ArgumentError, match="needs a connected graph"):
            lg.fiedler_vector(G, normalized=normalized)
        return
    L = (nx.normalized_laplacian_matrix if normalized else nx.laplacian_matrix)(plain).toarray()
    x = lg.fiedler_vector(G, normalized=normalized).array
    np.testing.assert_allclose(L @ x, np.linalg.eigvalsh(L)[1] * x, atol=1e-9)
    assert x @ x == pytest.approx(1)
    assert x[abs(x) > 1e-4][0] < 0


@pytest.mark.parametrize("normalized", [False, True])
@pytest.mark.parametrize("G", [lg.datasets.delaunay(10), lg.datasets.kronecker(10, weighted=True)])
def test_the_iterated_fiedler_vector_equals_the_dense_one(G, normalized):
    G = G.largest_component()
    expected = scipy.linalg.eigh(dense_laplacian(G, normalized), subset_by_index=(1, 1))[1][:, 0]
    x = lg.fiedler_vector(G, normalized=normalized).array
    np.testing.assert_allclose(x, expected * np.sign(x @ expected), atol=1e-6)


def test_the_normalised_fiedler_vector_converges_on_a_graph_with_hubs():
    assert lg.fiedler_vector(
        lg.datasets.kronecker(12).largest_component(), normalized=True
    ).converged


def test_the_fiedler_vector_of_a_long_path_is_a_cosine():
    n = 200_000
    G = lg.Graph.from_edges(np.arange(n - 1), np.arange(1, n), directed=True)
    expected = -np.sqrt(2 / n) * np.cos(np.pi * (np.arange(n) + 0.5) / n)
    np.testing.assert_allclose(lg.fiedler_vector(G).array, expected, atol=1e-7)


def test_the_fiedler_vector_rises_along_a_path_with_uneven_weights():
    weights = np.random.default_rng(0).uniform(0.01, 1, 49_999)
    G = lg.Graph.from_edges(np.arange(49_999), np.arange(1, 50_000), weights)
    assert np.diff(lg.fiedler_vector(G).array).min() > -1e-12


@pytest.mark.parametrize(
    ("edges", "advice"),
    [(([0, 2], [1, 3]), "2 components.*largest_component"), (([0, 1], [1, 2], [1, 0]), "weight 0")],
)
def test_the_fiedler_vector_says_why_a_graph_falls_apart(edges, advice):
    with pytest.raises(lg.ArgumentError, match=advice):
        lg.fiedler_vector(lg.Graph.from_edges(*edges))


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
