import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.notation.tuned import fringe
from tests.support import (
    MATRICES,
    both_examples,
    graphalytics,
    methods,
    ours,
    public_graph,
    rooted_graphs,
)


@methods("power", compiled=False)
@given(rooted_graphs(), st.booleans(), st.booleans(), st.sampled_from([0, 0.5, 0.85]))
def test_equals_networkx(method, case, weighted, personal, damping):
    graph, favourite = case
    personalization = {next(iter(graph)): 1, favourite: 3} if personal else None
    weight = "weight" if weighted else None
    expected = nx.pagerank(graph, damping, personalization, 10_000, 1e-14, weight=weight)
    found = lg.pagerank(
        ours(graph),
        damping=damping,
        tol=1e-12,
        personalization=personalization,
        weighted=weighted,
        method=method,
    )
    assert found.converged
    assert dict(found) == pytest.approx(expected, abs=1e-10)


@methods("power", compiled=False)
def test_the_tolerance_does_not_grow_with_the_graph(method):
    G = lg.Graph.from_edges([0, 1], [1, 2], directed=True, vertices=2000)
    assert lg.pagerank(G, method=method)[2] == pytest.approx(0.00128469, abs=1e-8)


@methods("power", compiled=False)
def test_personalization_on_a_dead_end(method):
    G = lg.Graph.from_edges([1], [2], directed=True)
    ranks = lg.pagerank(G, personalization={1: 0, 2: 1}, method=method)
    assert dict(ranks) == pytest.approx({1: 0, 2: 1})


@methods("power", compiled=False)
@pytest.mark.parametrize("scale", [5e-324, 1e-250, 1e308])
def test_extreme_weights(method, scale):
    ends = [0, 0, 1, 2], [1, 2, 2, 0]
    expected = lg.pagerank(lg.Graph.from_edges(*ends, directed=True), method=method)
    found = lg.pagerank(lg.Graph.from_edges(*ends, [scale] * 4, directed=True), method=method)
    assert dict(found) == pytest.approx(dict(expected))


@methods("power", compiled=False)
def test_the_cap_is_reported(method):
    with pytest.warns(lg.ConvergenceWarning, match="max_iter"):
        ranks = lg.pagerank(lg.datasets.path(9), max_iter=2, method=method)
    assert (ranks.converged, ranks.iterations) == (False, 2)


@pytest.mark.parametrize("name", MATRICES)
def test_public_matrices(public_data, name):
    G = public_graph(public_data / name)
    arcs = igraph.Graph(len(G), np.column_stack([G.csr.rows(), G.csr.indices]), directed=True)
    for method in ("auto", "power"):
        ranks = lg.pagerank(G, tol=1e-10, weighted=False, method=method).to_numpy()
        assert abs(ranks - arcs.pagerank()).sum() < 1e-8


@methods("power", compiled=False)
@both_examples
def test_graphalytics(public_data, method, kind):
    G, parameters, expected = graphalytics(public_data, kind, "PR")
    rounds = int(parameters["pr.num-iterations"])
    ranks = lg.pagerank(G, iterations=rounds, weighted=False, method=method)
    assert dict(ranks) == pytest.approx(expected, rel=1e-12)
    assert ranks.iterations == rounds


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"damping": 1.5}, "damping"),
        ({"tol": -1}, "tol"),
        ({"iterations": 2.5}, "iterations"),
        ({"personalization": {0: 0}}, "positive"),
        ({"personalization": {0: -1}}, "personalization of 0"),
        ({"personalization": [0]}, "map"),
    ],
)
def test_bad_arguments(options, cause):
    with pytest.raises(ValueError, match=cause):
        lg.pagerank(lg.datasets.path(3), **options)


def hubs_with_a_fringe(weighted):
    """A dense core, with tails, small components, a loop and isolated vertices."""
    graph = nx.gnp_random_graph(300, 0.3, seed=1)
    for length in range(1, 7):
        nx.add_path(graph, [length, *range(len(graph), len(graph) + length)])
        nx.add_path(graph, range(len(graph), len(graph) + length))
    graph.add_edge(len(graph) - 1, len(graph) - 1)
    if weighted:
        weights = np.random.default_rng(1).integers(1, 9, graph.number_of_edges())
        nx.set_edge_attributes(
            graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight"
        )
    return graph


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize(
    ("damping", "tol"), [(0.5, 1e-6), (0.85, 1e-6), (0.85, 1e-13), (0.99, 1e-8)]
)
def test_solving_the_fringe_saves_rounds_and_no_accuracy(monkeypatch, weighted, damping, tol):
    graph = hubs_with_a_fringe(weighted)
    M = nx.google_matrix(graph, damping).T
    expected = np.linalg.solve(np.eye(len(M)) - M + 1, np.ones(len(M)))
    plain = lg.pagerank(ours(graph), damping=damping, tol=tol)
    monkeypatch.setattr(fringe, "_LEAST_ENTRIES", 0)
    found = lg.pagerank(ours(graph), damping=damping, tol=tol)
    assert found.converged
    assert found.iterations < plain.iterations
    assert abs(found.array - expected).sum() < 6 * tol


def test_a_component_that_is_never_reached_has_no_rank(monkeypatch):
    monkeypatch.setattr(fringe, "_LEAST_ENTRIES", 0)
    graph = hubs_with_a_fringe(weighted=False)
    ranks = lg.pagerank(ours(graph), personalization={0: 1})
    assert {v for v in graph if ranks[v] > 0} == nx.node_connected_component(graph, 0)
