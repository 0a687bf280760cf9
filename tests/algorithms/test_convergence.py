"""A result that says it has converged is within its tolerance of one computed with 120 digits."""

import decimal
import warnings

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import ours

QUICK = settings(max_examples=40, phases=["generate"], report_multiple_bugs=False)
PLAIN = [1.0, 2.0, 3.0]
HARD = [[1e-9, 1e-3, 1.0, 1e4, 1e9], [1.0, 1 + 1e-6, 1 + 1e-10, 1e-7]]


@pytest.fixture(autouse=True)
def many_digits():
    with decimal.localcontext(prec=120, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN):
        yield


@st.composite
def matrices(draw, directed=None):
    """Sparse enough to be reducible or periodic, and often two copies with a weak link."""
    directed = draw(st.booleans()) if directed is None else directed
    weights, n = draw(st.sampled_from([PLAIN, *HARD])), draw(st.integers(2, 5))
    A = np.zeros((n, n))
    for copies in (1, draw(st.integers(1, 2))):
        A = np.kron(np.eye(copies), A)
        vertex = st.integers(0, len(A) - 1)
        edges = st.tuples(vertex, vertex, st.sampled_from(weights))
        for u, v, weight in draw(st.lists(edges, min_size=1, max_size=2 if A.any() else 2 * n)):
            A[u, v] = weight
    return (A if directed else np.maximum(A, A.T)), directed, weights == PLAIN


def graph_of(A, directed):
    return ours(nx.from_numpy_array(A, create_using=nx.DiGraph if directed else nx.Graph))


def exact(A):
    return np.vectorize(decimal.Decimal, otypes=[object])(np.asarray(A, float))


def limit(M, start=None, squarings=250):
    """Where the power iteration on M + I ends, at unit length."""
    M = M / (M.max() or 1) + exact(np.eye(len(M)))
    for _ in range(squarings):
        M = M @ M
        M /= M.max()
    return unit(M.sum(axis=1) if start is None else M @ start)


def unit(x):
    x = (x / abs(x).max()).astype(float)
    return x / np.linalg.norm(x)


def run(function, *arguments, must=False, **options):
    """The result, or None if it has not converged, in which case it must have warned."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(*arguments, **options)
    converged = (result[0] if isinstance(result, tuple) else result).converged
    assert [w.category for w in caught] == ([] if converged else [lg.ConvergenceWarning])
    assert converged or not must
    return result if converged else None


def distance(found, expected):
    return np.linalg.norm(unit(found.array) - expected)


@QUICK
@given(matrices(), st.sampled_from(["auto", "graphblas"]))
def test_eigenvector_centrality(case, method):
    A, directed, plain = case
    options = {"method": method, "max_iter": 1000, "must": plain and method == "auto"}
    if found := run(lg.eigenvector_centrality, graph_of(A, directed), **options):
        assert distance(found, limit(exact(A.T), squarings=200)) <= 1e-8 or is_tied(A.T, found)


def is_tied(M, found):
    """Whether components share the score because their eigenvalues agree to within rounding."""
    parts = [list(part) for part in nx.strongly_connected_components(nx.DiGraph(M))]
    radii = []
    for part in parts:
        block = exact(M[np.ix_(part, part)])
        radii.append((block @ exact(limit(block))).max() / exact(limit(block)).max())
    close = sum(radius >= max(radii) * decimal.Decimal(1 - 1e-13) for radius in radii)
    x, value = unit(found.array), float(max(radii))
    return close > 1 and is_uneven(M) and np.linalg.norm(M @ x - value * x) <= 1e-8 * value


def is_uneven(M):
    return not np.isin(M, [0, *PLAIN]).all()


@QUICK
@given(matrices(), st.sampled_from(["auto", "graphblas"]))
def test_hits(case, method):
    A, directed, plain = case
    if found := run(lg.hits, graph_of(A, directed), method=method, must=plain):
        authorities = limit(exact(A.T) @ exact(A))
        if not is_tied(A.T @ A, found[1]):
            assert distance(found[1], authorities) <= 1e-8
            assert distance(found[0], unit(A @ authorities)) <= 1e-8


@QUICK
@given(matrices(), st.sampled_from([0.1, 0.9, 0.9999]), st.booleans())
def test_katz(case, share, even):
    A, directed, _ = case
    x = exact(limit(exact(A)))
    radius = float((exact(A) @ x)[x.argmax()] / x.max())
    alpha = share / (radius if radius > 1e-20 else 1)
    beta = np.ones(len(A)) if even else np.eye(len(A))[0]
    found = run(lg.katz, graph_of(A, directed), alpha, beta=dict(enumerate(beta)), must=True)
    expected, step = exact(beta), exact(A.T) * decimal.Decimal(alpha)
    for _ in range(30):
        expected, step = expected + step @ expected, step @ step
    assert distance(found, unit(expected)) <= 1e-8


@QUICK
@given(
    matrices(),
    st.sampled_from([0.85, 0.99, 1 - 1e-6, 1 - 1e-13, 1]),
    st.booleans(),
    st.sampled_from(["auto", "graphblas", "power"]),
)
def test_pagerank(case, damping, even, method):
    A, directed, plain = case
    teleport = np.ones(len(A)) if even else np.eye(len(A))[0]
    must = damping == 0.85 or (plain and method == "auto" and damping != 1 - 1e-13)
    options = {"personalization": dict(enumerate(teleport)), "method": method, "must": must}
    if found := run(lg.pagerank, graph_of(A, directed), damping=damping, max_iter=400, **options):
        restart, alpha = exact(teleport) / int(teleport.sum()), decimal.Decimal(damping)
        P = np.array([row / row.sum() if row.any() else restart for row in exact(A)])
        expected = limit((alpha * P + (1 - alpha) * restart).T)
        assert abs(found.array - expected / expected.sum()).sum() <= 6e-6


@QUICK
@given(matrices(directed=False), st.sampled_from([1e-9, 1.0]))
def test_fiedler_vector(case, link):
    A, _, plain = case
    A = np.maximum(A, link * (np.eye(len(A), k=1) + np.eye(len(A), k=-1)))
    if found := run(lg.fiedler_vector, graph_of(A, False), must=plain and link == 1):
        W, n = exact(A), len(A)
        L = np.diag(W.sum(axis=1)) - W
        M = 2 * L.max() * (exact(np.eye(n)) - exact(np.ones((n, n))) / n) - L
        assert distance(found, limit(M, exact(found.array), squarings=100)) <= 1e-6


def test_an_exact_eigenvector_is_no_division_by_zero():
    G = lg.Graph.from_edges([0, 0, 1], [1, 2, 2], [4, 3, 6])
    assert distance(lg.eigenvector_centrality(G, tol=0), limit(exact(G.to_numpy()))) < 1e-12


@pytest.mark.parametrize("seed", range(10, 30))
def test_the_eigenvector_on_the_networkx_backend(seed):
    graph = nx.gnp_random_graph(12, 0.5, seed=seed)
    found = nx.eigenvector_centrality(graph, backend="lagraph")
    assert found == pytest.approx(nx.eigenvector_centrality_numpy(graph), abs=1e-9)


@pytest.mark.parametrize("method", ["auto", "graphblas"])
def test_a_heavy_arc_does_not_hide_the_cycle(method):
    G = lg.Graph.from_edges([0, 1, 2, 2, 4], [1, 2, 0, 3, 3], [1, 1, 1, 1, 1e9], directed=True)
    found = run(lg.eigenvector_centrality, G, method=method, must=True)
    assert found.array == pytest.approx([0.5, 0.5, 0.5, 0.5, 0], abs=1e-8)


@pytest.mark.parametrize("method", ["auto", "graphblas"])
def test_a_barbell_with_nearly_equal_ends(method):
    graph = nx.barbell_graph(10, 9)
    graph.add_edge(12, 29)
    if found := run(lg.eigenvector_centrality, ours(graph), method=method, must=method == "auto"):
        assert distance(found, limit(exact(nx.to_numpy_array(graph)), squarings=50)) <= 1e-8
        assert found[28] == pytest.approx(0.0040, abs=1e-4)


def test_katz_waits_for_mass_that_arrives_late():
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 3], [1e-9, 1e9, 1e9], directed=True)
    found = run(lg.katz, G, 0.5, beta={0: 1}, must=True)
    assert distance(found, unit(np.array([1, 5e-10, 0.25, 1.25e8]))) <= 1e-8


@pytest.mark.parametrize("size", [30, 600])
def test_the_fiedler_vector_with_weights_18_orders_apart(size):
    """The two light edges make it a path of three heavy vertices, with the weights 1 and 2."""
    weights = np.full(size - 1, 1e9)
    weights[[size // 3 - 1, 2 * size // 3 - 1]] = 1e-9, 2e-9
    G = lg.Graph.from_edges(np.arange(size - 1), np.arange(1, size), weights)
    if found := run(lg.fiedler_vector, G, must=size == 30):
        x = np.linalg.eigh([[1, -1, 0], [-1, 3, -2], [0, -2, 2]])[1][:, 1]
        assert distance(found, unit(np.repeat(-x * np.sign(x[0]), size // 3))) <= 1e-6


@pytest.mark.parametrize(
    "graph", [nx.grid_2d_graph(25, 25), nx.cycle_graph(500), nx.star_graph(500)]
)
def test_a_repeated_fiedler_value_converges(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    x = run(lg.fiedler_vector, ours(graph), must=True).array
    L = nx.laplacian_matrix(graph).toarray()
    assert L @ x == pytest.approx(np.linalg.eigvalsh(L)[1] * x, abs=1e-8)


@pytest.mark.parametrize("excess", [1e-2, 1e-4, 1e-6])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("method", ["auto", "graphblas"])
def test_two_large_halves_with_nearly_equal_eigenvalues(excess, directed, method):
    half = nx.to_numpy_array(nx.gnp_random_graph(60, 0.2, seed=1, directed=directed))
    A = np.kron(np.diag([1, 1 + excess]), half)
    A[0, 60] = A[60, 0] = excess
    G, options = graph_of(A, directed), {"method": method, "must": method == "auto"}
    if found := run(lg.eigenvector_centrality, G, max_iter=1000, **options):
        values, vectors = np.linalg.eig(A.T)
        assert distance(found, unit(abs(vectors[:, values.real.argmax()]))) <= 2e-8
    if found := run(lg.hits, G, max_iter=1000, **options):
        assert distance(found[1], unit(abs(np.linalg.svd(A)[2][0]))) <= 2e-8


@pytest.mark.parametrize("excess", [1e-2, 1e-6])
def test_nearly_equal_fiedler_values_on_a_large_grid(excess):
    path = nx.to_numpy_array(nx.path_graph(22))
    A = np.kron(path, np.eye(22)) + (1 + excess) * np.kron(np.eye(22), path)
    wave = np.cos(np.pi * (np.arange(22) + 0.5) / 22)
    found = run(lg.fiedler_vector, graph_of(A, False), must=True)
    assert distance(found, unit(-np.repeat(wave, 22))) <= 1e-6


def test_the_backend_stops_pagerank_where_networkx_does():
    graph = nx.path_graph(30)
    options = {"alpha": 0.95, "tol": 1e-4}
    expected = nx.pagerank(graph, backend="networkx", **options)
    assert nx.pagerank(graph, backend="lagraph", **options) == pytest.approx(expected, abs=1e-12)


def test_hits_on_a_graph_that_is_bipartite_but_for_a_distant_triangle():
    """The least eigenvalue is -λ to within rounding, yet the limit is the eigenvector of λ."""
    graph = nx.star_graph(20)
    nx.add_path(graph, [*range(20, 50), 47])
    expected = unit(abs(np.linalg.eigh(nx.to_numpy_array(graph))[1][:, -1]))
    for scores in run(lg.hits, ours(graph), must=True):
        assert distance(scores, expected) <= 1e-8


@pytest.mark.parametrize("directed", [False, True])
def test_the_leader_among_several_large_components(directed):
    parts = [nx.gnp_random_graph(n, 8 / n, seed=n, directed=directed) for n in range(70, 100, 5)]
    A = nx.to_numpy_array(nx.disjoint_union_all(parts))
    values, vectors = np.linalg.eig(A.T)
    found = run(lg.eigenvector_centrality, graph_of(A, directed), must=True)
    assert distance(found, unit(abs(vectors[:, values.real.argmax()]))) <= 1e-8
