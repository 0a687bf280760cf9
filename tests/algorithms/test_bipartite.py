"""Sides and largest matchings, against NetworkX, SciPy and LAGraph's published answers."""

import pickle

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from graphblas import Vector
from hypothesis import given
from scipy.sparse.csgraph import maximum_bipartite_matching

import lagraph_py as lg
from lagraph_py.compiled import bipartite as compiled
from lagraph_py.graph.labels import Labels
from lagraph_py.graph.sides import SidedLabels
from lagraph_py.notation import bipartite as notation
from tests.support import graphs, methods, ours

every_method = pytest.mark.parametrize(
    "method", ["graphblas", "interpreted", "threaded"], indirect=True
)


def without_odd_cycles(graph):
    place = {vertex: i % 3 == 0 for i, vertex in enumerate(graph)}
    graph.remove_edges_from([(u, v) for u, v in graph.edges if place[u] == place[v]])
    return graph


def assert_matching(G, pairs, size):
    assert len(pairs) == size
    assert len({vertex for pair in pairs for vertex in pair}) == 2 * size
    side, U = lg.bipartition(G), G.to_undirected()
    assert all(U.has_edge(u, v) and side[u] == 0 for u, v in pairs)


def by_scipy(B):
    return np.count_nonzero(maximum_bipartite_matching(scipy.sparse.csr_array(B)) >= 0)


def random_biadjacency(seed, most):
    random = np.random.default_rng(seed)
    height, width = random.integers(1, most, 2)
    density = min(1, random.choice([1, 2, 3, 6]) / max(height, width))
    return scipy.sparse.random_array((height, width), density=density, rng=random, format="csr")


@methods()
@given(graph=graphs() | graphs().map(without_odd_cycles))
def test_sides_or_an_odd_cycle(method, graph):
    G, view = ours(graph), nx.Graph(graph)
    if nx.is_bipartite(view):
        side, order = lg.bipartition(G, method=method), G.labels.tolist()
        assert all(side[u] + side[v] == 1 for u, v in view.edges)
        assert all(side[min(c, key=order.index)] == 0 for c in nx.connected_components(view))
        return
    for function in (lg.bipartition, lg.maximum_matching):
        with pytest.raises(lg.CycleError, match="not bipartite") as caught:
            function(G, method=method)
        cycle = caught.value.cycle
        assert len(cycle) % 2 == 1
        assert len(set(cycle)) == len(cycle)
        assert nx.is_path(view, [*cycle, cycle[0]])


@every_method
@given(graph=graphs(most=20).map(without_odd_cycles))
def test_matchings_are_as_large_as_those_of_networkx(method, graph):
    G = ours(graph)
    size = len(nx.max_weight_matching(nx.Graph(graph.edges), maxcardinality=True))
    assert_matching(G, lg.maximum_matching(G, method=method), size)


@every_method
def test_matchings_are_as_large_as_those_of_scipy(method, monkeypatch):
    monkeypatch.setattr(compiled, "_PAUSE", 50)
    for seed in range(30):
        B = random_biadjacency(seed, 300)
        G = lg.Graph(lg.Graph.from_biadjacency(B).to_scipy())
        assert_matching(G, lg.maximum_matching(G, method=method), by_scipy(B))


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
@pytest.mark.parametrize(
    ("name", "size"), [("random_weighted_bipartite2", 298), ("lp_afiro_structure", 27)]
)
def test_the_published_matchings(public_data, method, name, size):
    G = lg.read(public_data / "flows" / f"{name}.mtx", bipartite=True)
    assert_matching(G, lg.maximum_matching(G, method=method), size)


def test_a_long_path_in_any_order():
    order = np.random.default_rng(0).permutation(100_001)
    G = lg.Graph.from_edges(order[:-1], order[1:])
    assert len(lg.maximum_matching(G)) == 50_000
    assert lg.bipartition(G, method="graphblas") == lg.bipartition(G, method="compiled")
    with pytest.raises(lg.CycleError, match=r"\.\.\. - \d+ - \d+ \(100,001 edges\)$"):
        lg.bipartition(lg.Graph.from_edges(order, np.roll(order, 1)))


def test_the_matching_is_the_same_on_any_number_of_threads(threads):
    G = lg.Graph.from_biadjacency(scipy.sparse.random_array((9000, 9000), density=4e-4, rng=0))
    found = []
    for count in (1, 3):
        threads(count)
        found.append(lg.maximum_matching(G, method="graphblas"))
    assert found[0] == found[1]


def test_known_sides_are_kept():
    G = lg.Graph.from_biadjacency([[0, 1, 0], [0, 0, 0]])
    side = lg.bipartition(G)
    assert (list(side.values()), side.method) == ([0, 0, 1, 1, 1], "stored")
    mixed = lg.Graph.from_csr(lg.datasets.path(3).csr, SidedLabels(Labels(3), [1, 0, 1]), False)
    assert list(lg.bipartition(mixed).values()) == [1, 0, 1]
    assert lg.maximum_matching(mixed) in ({(1, 0)}, {(1, 2)})


def test_sides_that_an_edge_contradicts_are_not_trusted():
    G = lg.Graph.from_csr(lg.datasets.path(4).csr, SidedLabels(Labels(4), [0, 0, 1, 1]), False)
    assert list(lg.bipartition(G).values()) == [0, 1, 0, 1]
    assert lg.maximum_matching(G) == {(0, 1), (2, 3)}


def test_the_error_shows_the_cycle_and_can_be_pickled():
    with pytest.raises(ValueError, match=r"odd cycle 'b' - 'b' \(a loop\)$") as caught:
        lg.bipartition(lg.Graph.from_edges(["a", "b"], ["b", "b"]))
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_the_literal_forms_and_their_listings():
    sides, matching = lg.listing(notation.sides), lg.listing(notation.matching)
    for seed in range(8):
        B = random_biadjacency(seed, 30)
        G = lg.Graph(lg.Graph.from_biadjacency(B).to_scipy())
        side = lg.bipartition(G).array
        for form in (notation.sides, sides):
            assert form(G.A).to_dense().tolist() == side.tolist()
        left = Vector.from_coo(np.flatnonzero(side == 0), True, size=len(G))
        for form in (notation.matching, matching):
            v, u, _ = form(G.A, left).to_coo()
            assert_matching(G, set(zip(u.tolist(), v.tolist(), strict=True)), by_scipy(B))
