import igraph
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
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
