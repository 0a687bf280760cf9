"""Graphlet frequencies, against a look at every small subgraph."""

from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.algorithms.triangles.graphlets import _require_64_bits
from lagraph_py.bench import problem
from lagraph_py.bench.cases.graphlets import CASES
from lagraph_py.bench.verification import WrongAnswer
from lagraph_py.notation import graphlets as notation
from lagraph_py.notation.tuned import blocks, oriented
from lagraph_py.notation.tuned import graphlets as tuned
from tests.support import graphs, methods, ours, public_graph, simple

# By a connected subgraph's sorted degrees: the column for a vertex of each degree.
COLUMNS = {
    (0,): {0: 0},
    (1, 1): {1: 1},
    (1, 1, 2): {1: 2, 2: 3},
    (2, 2, 2): {2: 4},
    (1, 1, 2, 2): {1: 5, 2: 6},
    (1, 1, 1, 3): {1: 7, 3: 8},
    (1, 2, 2, 3): {1: 9, 2: 10, 3: 11},
    (2, 2, 2, 2): {2: 12},
    (2, 2, 3, 3): {2: 13, 3: 14},
    (3, 3, 3, 3): {3: 15},
}


def brute_force(graph, labels):
    near = {v: set(others) for v, others in simple(graph).adjacency()}
    rows = {v: [0] * 16 for v in labels}
    for size in range(1, 5):
        for chosen in combinations(labels, size):
            degrees = [len(near[v].intersection(chosen)) for v in chosen]
            if columns := COLUMNS.get(tuple(sorted(degrees))):
                for v, degree in zip(chosen, degrees, strict=True):
                    rows[v][columns[degree]] += 1
    return list(rows.values())


@methods("fglt")
@settings(max_examples=25)
@given(graph=graphs())
def test_small_graphs(method, graph):
    G = ours(graph)
    found = lg.graphlets(G, method=method)
    assert (found.shape, found.dtype) == ((len(G), 16), np.int64)
    assert found.tolist() == brute_force(graph, G.labels.tolist())


@methods("fglt")
@pytest.mark.parametrize("density", [0.3, 0.7])
def test_dense_graphs_in_many_blocks(method, density, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 100)
    graph = nx.gnp_random_graph(16, density, seed=1)
    assert lg.graphlets(ours(graph), method=method).tolist() == brute_force(graph, range(16))


@methods("fglt")
def test_the_published_row_of_karate(method):
    row = lg.graphlets(ours(nx.karate_club_graph()), method=method)[0]
    assert row.tolist() == [1, 16, 17, 102, 18, 81, 197, 13, 352, 6, 34, 171, 10, 2, 30, 7]


def test_neighbourhoods_of_several_words():
    G = ours(nx.gnp_random_graph(170, 0.9, seed=2))
    assert np.diff(G.dodgr_csr.indptr).max() > 128
    assert (lg.graphlets(G, method="compiled") == lg.graphlets(G, method="graphblas")).all()


@pytest.mark.parametrize("method", ["graphblas", "compiled"])
def test_two_hubs_with_the_same_neighbours(method):
    """There are 10¹⁰ paths of two edges, and the counts pass 32 bits."""
    k = 100_000
    G = lg.Graph.from_edges(np.repeat([0, 1], k), np.tile(np.arange(2, k + 2), 2))
    found, pairs = lg.graphlets(G, method=method), comb(k, 2)
    assert found[0].tolist() == [1, k, k, pairs, 0, 0, 0, 0, comb(k, 3), 0, 0, 0, pairs, 0, 0, 0]
    leaf = [1, 2, 2 * (k - 1), 1, 0, 0, 0, 2 * comb(k - 1, 2), 0, 0, 0, 0, k - 1, 0, 0, 0]
    assert (found[2:] == leaf).all()


def test_the_literal_form_refuses_a_hub_at_once(monkeypatch):
    monkeypatch.setattr(resources, "available_memory", lambda: 10**9)
    with pytest.raises(lg.TooLargeError, match="counting graphlets"):
        lg.graphlets(lg.Graph.from_edges([0] * 9999, range(1, 10_000)), method="fglt")


def test_claws_are_exact_up_to_the_limit_and_then_an_error():
    most = 3_810_779
    G = lg.Graph.from_edges(["hub"], ["leaf"])
    for degree in range(most - 2, most + 1):  # each remainder of a division by 3
        f = tuned.raw(G.A, np.array([degree, 1], np.uint32), np.zeros((6, 2), np.int64))
        assert int(f[8, 0]) == comb(degree, 3)
    vars(G)["neighbour_counts"] = np.array([most, 1])
    _require_64_bits(G, 2 * most)
    vars(G)["neighbour_counts"] = np.array([most + 1, 1])
    with pytest.raises(lg.TooLargeError, match="'hub' has 3,810,780 neighbours"):
        lg.graphlets(G)


@pytest.mark.parametrize("density", [0, 0.2, 0.6])
def test_the_listing_runs(density):
    graph = nx.gnp_random_graph(10, density, seed=3)
    graph.add_edge(0, 0)
    f = lg.listing(notation.raw)(ours(graph)).to_dense(0)
    notation.to_net(f)
    assert f.T.tolist() == brute_force(graph, range(10))


def test_facebook_has_its_known_triangles_and_cliques(public_data):
    sums = lg.graphlets(public_graph(public_data / "snap/facebook_combined.txt")).sum(axis=0)
    assert (sums[4], sums[15]) == (3 * 1_612_010, 4 * 30_004_668)


def test_the_benchmark_rejects_a_wrong_count():
    given, (case,) = problem.load("kronecker:6", {}), CASES
    f = lg.graphlets(given.undirected)
    case.check(given, f)
    with pytest.raises(WrongAnswer):
        case.check(given, f[::-1])
    f[0, 12] += 1
    with pytest.raises(WrongAnswer, match="column 12"):
        case.check(given, f)


def test_the_triangles_are_counted_in_parts(monkeypatch):
    G = ours(nx.gnp_random_graph(30, 0.6, seed=1))
    expected = lg.graphlets(G, method="fglt")
    monkeypatch.setattr(blocks, "BLOCK", 30)
    monkeypatch.setattr(oriented, "_WHOLE", 0)
    assert sum(1 for _ in oriented.row_parts(G.dodgr)) > 2
    assert np.array_equal(lg.graphlets(G, method="graphblas"), expected)
