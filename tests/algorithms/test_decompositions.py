"""Strong components, cores, truss numbers and spanning forests."""

import time

import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csgraph

import lagraph_py as lg
from lagraph_py.compiled import strong_components
from tests.support import ANSWERS, SIGNED_WEIGHTS, graphs, methods, ours, public_graph, simple

EXTREMES = st.sampled_from([-1e300, -0.5, 0, 0, 1e-300, 0.1, 0.1, 2.0**62, 1e300])


@methods("scipy", "auto")
@given(graph=graphs(most=25))
def test_strong_components(graph, method):
    found = lg.strong_components(ours(graph), method=method)
    expected = nx.strongly_connected_components(graph.to_directed())
    assert set(map(frozenset, found.groups())) == set(map(frozenset, expected))
    assert list(dict.fromkeys(found.values())) == list(range(found.count))


@pytest.mark.parametrize("method", ["graphblas", "threaded"], indirect=True)
@pytest.mark.parametrize("seed", range(4))
def test_many_small_strong_components(seed, method, monkeypatch):
    monkeypatch.setattr(strong_components, "_PAUSE", 7)  # the search is resumed again and again
    u = np.random.default_rng(seed).integers(500, size=1200)
    v = (u + np.random.default_rng(seed + 9).integers(-3, 6, size=1200)) % 500
    G = lg.Graph.from_edges(u, v, directed=True)
    found = lg.strong_components(G, method=method)
    expected = nx.strongly_connected_components(G.to_networkx())
    assert set(map(frozenset, found.groups())) == set(map(frozenset, expected))


def test_strong_components_leave_graphblas_for_a_long_tail():
    G = lg.datasets.uniform(14, 32)
    G = lg.Graph(G.to_scipy(), directed=True)
    assert lg.strong_components(G).method == "graphblas"
    edges, tail = G.edges(), np.arange(len(G), len(G) + 5000)
    ends = np.r_[edges["source"], tail], np.r_[edges["target"], tail + 1]
    found = lg.strong_components(lg.Graph.from_edges(*ends, directed=True))
    assert (found.method, found.count) == ("compiled", 5002)


@methods()
@given(graph=graphs(), k=st.integers(0, 6))
def test_cores(graph, k, method):
    G, expected = ours(graph), nx.core_number(simple(graph))
    assert dict(lg.core_number(G, method=method)) == expected
    assert lg.k_core(G, k, method=method) == G.subgraph(v for v in graph if expected[v] >= k)


def test_the_k_of_a_core():
    G = lg.datasets.path(3)
    assert len(lg.k_core(G, 10**30)) == 0
    for k in (-1, 1.5, "2"):
        with pytest.raises(lg.ArgumentError, match="k must be an integer of 0 or more"):
            lg.k_core(G, k)


@methods()
@given(graph=graphs())
def test_truss_numbers(graph, method):
    view = simple(graph)
    expected = {frozenset(edge): k for k in range(2, 13) for edge in nx.k_truss(view, k).edges}
    found = lg.truss_number(ours(graph), method=method)
    assert {frozenset(edge): k for edge, k in found.items()} == expected


@methods()
@given(graph=graphs(weights=SIGNED_WEIGHTS) | graphs(weights=EXTREMES))
def test_spanning_forests(graph, method):
    check_forest(ours(graph), method)


@methods()
@pytest.mark.parametrize("span", [1, 3, 1000])
def test_forests_of_dense_graphs_with_ties(span, method):
    u, v, weights = np.random.default_rng(span).integers(60, size=(3, 900))
    check_forest(lg.Graph.from_edges(u, v, weights % span - 1, duplicates="min"), method)


def check_forest(G, method):
    view = G.to_undirected().to_networkx()
    forest = lg.minimum_spanning_forest(G, method=method)
    found, expected = forest.to_networkx(), nx.minimum_spanning_tree(view)
    assert list(found) == list(view)
    assert all(view.edges[u, v] == data for u, v, data in found.edges(data=True))
    assert nx.number_connected_components(found) == nx.number_connected_components(view)
    assert sorted_weights(found) == sorted_weights(expected)
    assert forest == lg.minimum_spanning_forest(G, method="compiled")


def sorted_weights(graph):
    return sorted(weight for _, _, weight in graph.edges(data="weight", default=1))


@pytest.mark.parametrize("directed", [False, True])
def test_a_forest_keeps_data_and_tells_large_integers_apart(directed):
    weights, data = 2**62 + np.array([1, 2, 0]), {"road": ["ab", "bc", "ca"]}
    G = lg.Graph.from_edges(list("abc"), list("bca"), weights, directed=directed, edge_data=data)
    forest = lg.minimum_spanning_forest(G.with_vertex_data(age=[1, 2, 3]))
    assert forest.edge_data["road"].tolist() == ["ab", "ca"]
    assert forest.vertex_data["age"].tolist() == [1, 2, 3]


def test_a_long_directed_path_is_quick():
    size = 200_000
    G = lg.Graph.from_edges(np.arange(size - 1), np.arange(1, size), directed=True)
    for answer, expected in (
        (lambda: lg.strong_components(G).count, size),
        (lambda: set(lg.core_number(G).array), {1}),
        (lambda: len(lg.k_core(G, 2)), 0),
        (lambda: set(lg.truss_number(G).array), {2}),
        (lambda: lg.minimum_spanning_forest(G).num_edges, size - 1),
    ):
        assert answer() == expected
        start = time.perf_counter()  # the first call may have waited for the compiler
        answer()
        assert time.perf_counter() - start < 5


@pytest.mark.parametrize("name", ANSWERS)
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name)
    A, U = G.csr.with_values(None).scipy_view(), G.to_undirected().edge_csr()
    graph = igraph.Graph(len(G), np.column_stack([U.rows(), U.indices]))
    weights = np.ones(U.entries) if U.values is None else U.values.astype(float)
    tree = graph.spanning_tree(weights.tolist(), return_tree=False)
    count, components = csgraph.connected_components(A, connection="strong")
    cores = graph.simplify().coreness()
    for method in ("compiled", "graphblas"):
        found = lg.strong_components(G, method=method)
        assert len(set(zip(found.array, components, strict=True))) == found.count == count
        assert lg.core_number(G, method=method).array.tolist() == cores
        forest = lg.minimum_spanning_forest(G, method=method).edge_csr().scipy_view()
        assert np.array_equal(np.sort(forest.data), np.sort(weights[tree]))
    numbers = lg.truss_number(G)
    assert (len(numbers), numbers.array.max()) == (ANSWERS[name][1], ANSWERS[name][5])
    assert np.count_nonzero(numbers.array >= 5) == lg.k_truss(G, 5).num_edges
    if G.num_edges < 20_000:
        assert lg.truss_number(G, method="graphblas") == numbers
