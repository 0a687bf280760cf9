"""Personalised PageRank from many sources, against igraph and a direct solve."""

import graphblas as gb
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.centrality.personalized import personalized_pagerank
from lagraph_py.errors import ConvergenceWarning, TooLargeError
from lagraph_py.notation import personalized_pagerank as notation
from lagraph_py.notation.transitions import transitions
from lagraph_py.notation.tuned import panels
from lagraph_py.notation.tuned import personalized_pagerank as tuned
from tests.support import graphs, ours

each_method = pytest.mark.parametrize("name", ["graphblas", "power"])
each_direction = pytest.mark.parametrize("directed", [False, True])


def solved(graph, labels, damping):
    """Row s is that of (I - αP)⁻¹, scaled to sum to 1, since dead ends lead back to s."""
    A = nx.to_numpy_array(graph, labels)
    sums = A.sum(axis=1, keepdims=True)
    visits = np.linalg.inv(np.eye(len(A)) - damping * A / np.where(sums > 0, sums, 1))
    return visits / visits.sum(axis=1, keepdims=True)


@each_method
@settings(max_examples=25)
@given(graph=graphs(least=1), damping=st.sampled_from([0, 0.5, 0.85]))
def test_each_row_is_within_its_error_bound(name, graph, damping):
    G = ours(graph)
    found = personalized_pagerank(G, G.labels, damping=damping, tol=1e-4, method=name).to_numpy()
    assert abs(found - solved(graph, G.labels.tolist(), damping)).sum(axis=1).max() < 6e-4


@each_direction
def test_a_high_damping_keeps_the_bound(directed):
    graph = nx.path_graph(70).to_directed() if directed else nx.path_graph(70)
    found = personalized_pagerank(ours(graph), [0, 30], damping=0.99, max_iter=5000).to_numpy()
    assert abs(found - solved(graph, range(70), 0.99)[[0, 30]]).sum(axis=1).max() < 6e-6


@each_direction
@pytest.mark.parametrize("tol", [1e-6, 1e-12])
def test_single_precision_leaves_no_trace(directed, tol):
    graph, random = nx.barabasi_albert_graph(150, 1, seed=0), np.random.default_rng(0)
    graph = graph.to_directed() if directed else graph
    graph.add_node(150)
    for *_, data in graph.edges(data=True):
        data["weight"] = 10 ** random.uniform(0, 11)
    found = personalized_pagerank(ours(graph), range(130, 151), tol=tol).to_numpy()
    assert abs(found - solved(graph, range(151), 0.85)[130:]).sum(axis=1).max() < 6 * tol


@each_direction
@pytest.mark.parametrize("weighted", [False, True])
def test_it_agrees_with_igraph(directed, weighted):
    igraph = pytest.importorskip("igraph")
    G = lg.datasets.kronecker(8, weighted=True, directed=directed)
    edges, sources = G.edges(), list(range(0, len(G), 13))
    graph = igraph.Graph(len(G), np.c_[edges["source"], edges["target"]].tolist(), directed)
    weights = edges["weight"].tolist() if weighted else None
    expected = [graph.personalized_pagerank(reset_vertices=s, weights=weights) for s in sources]
    found = personalized_pagerank(G, sources, weighted=weighted).to_numpy()
    assert abs(found - expected).sum(axis=1).max() < 6e-6


@each_direction
def test_neither_the_other_sources_nor_threads_change_a_bit(directed, threads, monkeypatch):
    G, sources = lg.datasets.kronecker(9, weighted=True, directed=directed), list(range(21))
    threads(1)
    alone = np.array([personalized_pagerank(G, [source]).array[0] for source in sources])
    threads(3)
    monkeypatch.setitem(gb.ss.config, "chunk", 256.0)
    monkeypatch.setattr(panels, "_FEWEST_ROWS", 1)
    monkeypatch.setattr(tuned, "_TURN", 1e-3)
    assert np.array_equal(personalized_pagerank(G, sources).array, alone)
    assert np.array_equal(personalized_pagerank(G, sources[::-1]).array, alone[::-1])


@each_method
@each_direction
def test_threads_change_no_bit_on_a_dense_graph(name, directed, threads, monkeypatch):
    weights = np.random.default_rng(0).random((128, 128))
    G, found = lg.Graph(weights if directed else weights + weights.T), []
    monkeypatch.setitem(gb.ss.config, "chunk", 16.0)
    for count in (1, 3):
        threads(count)
        found.append(personalized_pagerank(G, [0, 5], method=name).array)
    assert np.array_equal(*found)


@each_direction
@pytest.mark.parametrize("scale", [1e-320, 1e-90, 1e90, 4e307])
def test_the_scale_of_weights_does_not_matter(directed, scale):
    plain, scaled = (
        lg.Graph.from_edges([0, 0, 1], [1, 2, 2], np.array([2, 4, 1]) * x, directed=directed)
        for x in (1, scale)
    )
    expected = personalized_pagerank(plain, [0, 1]).array
    assert personalized_pagerank(scaled, [0, 1]).array == pytest.approx(expected, abs=1e-5)


@given(graphs(least=1), st.integers(1, 14))
def test_top_keeps_the_best_positive_ranks_in_order(graph, top):
    G = ours(graph)
    sources = G.labels.tolist()[::-1]
    table, expected = personalized_pagerank(G, sources), []
    for source in sources:
        best = sorted(table.row(source).items(), key=lambda item: -item[1])[:top]
        expected += [((source, target), rank) for target, rank in best if rank > 0]
    assert list(personalized_pagerank(G, sources * 2, top=top).items()) == expected


def test_what_is_not_reached_has_zero():
    G = lg.Graph.from_edges(["a", "c"], ["b", "d"])
    ranks = personalized_pagerank(G, ["a"])
    assert ranks["a", "c"] == ranks.to_pandas().loc["a", "d"] == 0
    assert len(personalized_pagerank(G, [])) == len(personalized_pagerank(G, [], top=1)) == 0


@each_method
def test_one_warning_counts_the_sources_that_did_not_converge(name):
    G = lg.Graph.from_edges(range(30), range(1, 31), vertices=32)
    with pytest.warns(ConvergenceWarning, match="from 9 of 10 sources.*after 3 rounds") as caught:
        personalized_pagerank(G, [31, *range(9)], max_iter=3, method=name)
    assert len(caught) == 1


@pytest.mark.parametrize("options", [{"top": 0}, {"damping": 1}, {"max_iter": 0}, {"tol": -1}])
def test_a_bad_option_is_named(options):
    with pytest.raises(lg.ArgumentError, match=next(iter(options))):
        personalized_pagerank(lg.datasets.path(3), [0], **options)


def test_a_table_that_cannot_fit_is_refused():
    G = lg.datasets.path(2_000_000)
    with pytest.raises(TooLargeError, match="top="):
        personalized_pagerank(G, G.labels)


def test_the_listings_run():
    A = lg.datasets.kronecker(5, weighted=True, directed=True).float_adjacency.A
    W = transitions(A, 0.85)
    assert lg.listing(transitions)(A, 0.85).isclose(W)
    arguments = W.T.new(), np.array([3, 0, 9]), 50, 1e-3
    found = lg.listing(notation.personalized_pagerank)(*arguments)
    for part, expected in zip(found, notation.personalized_pagerank(*arguments), strict=True):
        assert part.isclose(expected, abs_tol=1e-12)
