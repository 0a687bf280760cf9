"""Independent sets, matchings and colourings, of which many are valid."""

import graphblas as gb
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import graphs, methods, ours, public_graph, simple

SEEDS = st.integers(0, 1000)
FUNCTIONS = [lg.maximal_independent_set, lg.maximal_matching, lg.coloring]


def check_independent_set(view, chosen):
    assert view.subgraph(chosen).number_of_edges() == 0
    assert chosen | nx.node_boundary(view, chosen) == set(view)


def check_coloring(view, colours):
    """Each vertex has the least colour that the neighbours of no lower degree leave free."""
    colours = dict(colours.items())
    for v in view:
        assert colours[v] not in {colours[u] for u in view[v]}
        earlier = {colours[u] for u in view[v] if len(view[u]) >= len(view[v])}
        assert earlier >= set(range(colours[v]))


@given(graphs(), SEEDS)
def test_the_set_is_independent_and_maximal(graph, seed):
    check_independent_set(simple(graph), lg.maximal_independent_set(ours(graph), seed=seed))


@methods()
@given(graph=graphs(), seed=SEEDS)
def test_the_matching_is_maximal(method, graph, seed):
    matching = lg.maximal_matching(ours(graph), seed=seed, method=method)
    assert type(matching) is set
    assert nx.is_maximal_matching(simple(graph), matching)


def test_the_seed_decides_a_greedy_matching():
    G = lg.datasets.delaunay(11)
    first, again, other = (lg.maximal_matching(G, seed=s, method="compiled") for s in (1, 1, 2))
    assert first == again != other
    assert nx.is_maximal_matching(G.to_networkx(), first)


@methods()
@given(graph=graphs(), seed=SEEDS)
def test_the_colouring_is_greedy_and_the_same_by_every_method(method, graph, seed):
    colours = lg.coloring(ours(graph), seed=seed, method=method)
    check_coloring(simple(graph), colours)
    assert colours == lg.coloring(ours(graph), seed=seed, method="graphblas")


@pytest.mark.parametrize(
    "name", ["snap/email-Eu-core.txt.gz", "snap/ca-GrQc.txt", "suitesparse/bcspwr10.mtx"]
)
def test_public_graphs(public_data, name):
    G = public_graph(public_data / name)
    view = simple(G.to_networkx())
    check_independent_set(view, lg.maximal_independent_set(G))
    assert nx.is_maximal_matching(view, lg.maximal_matching(G))
    check_coloring(view, colours := lg.coloring(G, method="graphblas"))
    assert colours == lg.coloring(G, method="compiled")


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_seed_decides(function):
    G = lg.datasets.delaunay(7)
    assert function(G, seed=1) == function(G, seed=1) != function(G, seed=2)
    with pytest.raises(lg.ArgumentError, match="seed must be an integer"):
        function(G, seed=-1)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_a_long_path_takes_few_rounds(function):
    G = lg.Graph.from_edges(np.arange(199_999), np.arange(1, 200_000), directed=True)
    with gb.Recorder() as calls:
        function(G, method="graphblas")
    assert 0 < sum(call.startswith(("GrB_mx", "GrB_vxm")) for call in calls) < 50


def test_a_clique_is_matched_in_few_rounds():
    with gb.Recorder() as calls:
        assert len(lg.maximal_matching(lg.Graph(np.ones((500, 500))), method="graphblas")) == 250
    assert sum(call.startswith("GrB_mxv") for call in calls) < 25
