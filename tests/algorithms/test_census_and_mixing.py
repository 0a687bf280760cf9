"""The triad census, assortativity and the rich club."""

import math
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pytest
from graphblas import Vector
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.bench import problem
from lagraph_py.bench.cases import mixing as cases
from lagraph_py.notation import mixing, triads
from lagraph_py.notation.tuned import mixing as tuned
from lagraph_py.notation.tuned.common import indicator
from tests.support import graphs, methods, ours, simple

DIRECTIONS = st.sampled_from(["out", "in"])


def star(leaves, directed):
    ends = np.zeros(leaves, np.int32), np.arange(1, leaves + 1)
    return lg.Graph.from_edges(*ends, directed=directed, vertices=leaves + 1)


@methods("moody")
@given(graph=graphs())
def test_the_census_is_that_of_networkx(method, graph):
    arcs = nx.DiGraph(graph)
    arcs.remove_edges_from(list(nx.selfloop_edges(arcs)))
    found = lg.triad_census(ours(graph), method=method)
    assert list(found.items()) == list(nx.triadic_census(arcs).items())
    assert {type(count) for count in found.values()} == {int}


@methods("moody", "auto")
def test_the_census_with_hubs_is_that_of_igraph(method):
    G = lg.datasets.kronecker(8, directed=True)
    edges = [(u, v) for u, v in G.to_networkx().edges if u != v]
    expected = igraph.Graph(len(G), edges, directed=True).triad_census()
    assert lg.triad_census(G, method=method) == {name: expected[name] for name in triads.NAMES}


def test_the_reference_of_the_benchmark_in_blocks(monkeypatch):
    monkeypatch.setattr(cases, "_BLOCK", 40)
    given = problem.load("directed-kronecker:5", {})
    assert cases.census(given) == nx.triadic_census(given.graph.to_networkx())


def test_empty_triads_pass_64_bits():
    n = 5_000_000
    counts = lg.triad_census(lg.Graph.from_edges([0], [1], directed=True, vertices=n))
    assert counts["003"] == math.comb(n, 3) - (n - 2) > 2**64
    assert counts["012"] == n - 2


def test_sums_of_squared_ties_pass_64_bits():
    ties = np.array([[2**40] * 2**12, [0] * 2**12, [0] * 2**12])
    assert triads.census(ties, (0,) * 7)["021D"] == 2**12 * math.comb(2**40, 2)


@pytest.mark.parametrize("method", ["graphblas", "newman"])
@given(graph=graphs(), x=DIRECTIONS, y=DIRECTIONS)
def test_assortativity_is_that_of_networkx(method, graph, x, y):
    found = lg.assortativity(ours(graph), x=x, y=y, method=method)
    pairs = list(nx.node_degree_xy(graph, x, y))
    if len({a for a, _ in pairs}) < 2 or len({b for _, b in pairs}) < 2:
        assert math.isnan(found)
    else:
        assert found == pytest.approx(nx.degree_assortativity_coefficient(graph, x, y), abs=1e-10)


@pytest.mark.parametrize("directed", [False, True])
def test_assortativity_is_that_of_igraph(directed):
    G = problem.load("directed-kronecker:9" if directed else "kronecker:9", {}).graph
    graph = igraph.Graph(len(G), list(G.to_networkx().edges), directed=directed)
    assert lg.assortativity(G) == pytest.approx(graph.assortativity_degree(), rel=1e-10)


def test_a_nearly_regular_graph_loses_no_digit():
    """In a clique less one edge, 2(n - 2) entries start at the lesser degree; none joins two."""
    n = 700
    dense = ~np.eye(n, dtype=bool)
    dense[0, 1] = dense[1, 0] = False
    share = Fraction(2 * (n - 2), n * (n - 1) - 2)
    assert lg.assortativity(lg.Graph(dense)) == float(-share / (1 - share))


def test_cubed_degrees_pass_64_bits():
    assert lg.assortativity(star(2_700_000, directed=False)) == -1


@given(st.lists(st.tuples(st.integers(0, 2**50), st.integers(0, 2**63 - 1)), min_size=1))
def test_a_dot_product_is_exact(pairs):
    u, v = np.array(pairs).T
    assert tuned.exact_dot(u, v, int(u.sum()), int(v.max())) == sum(a * b for a, b in pairs)


def test_an_unknown_direction():
    with pytest.raises(lg.ArgumentError, match="y must be 'out' or 'in', not 'both'"):
        lg.assortativity(star(3, directed=True), y="both")


@methods()
@given(graph=graphs())
def test_the_rich_club_is_that_of_networkx(method, graph):
    expected = nx.rich_club_coefficient(simple(graph), normalized=False)
    assert list(lg.rich_club(ours(graph), method=method).items()) == list(expected.items())


def test_the_listings_give_what_their_functions_give():
    G = lg.Graph.from_networkx(nx.gnp_random_graph(20, 0.4, seed=1, directed=True))
    C, M = triads.split(G.A)
    for found, expected in zip(lg.listing(triads.split)(G.A), (C, M), strict=True):
        assert found.isequal(expected)
    assert lg.listing(triads.triangles)(C, M) == triads.triangles(C, M)
    x, y = (Vector.from_dense(d.to_dense().astype(float)) for d in (G.out_degree, G.in_degree))
    expected = mixing.correlation(G.A, x, y)
    assert lg.listing(mixing.correlation)(G.A, x, y) == pytest.approx(expected)
    S = indicator(G.neighbour_counts, 1)
    expected = mixing.edges_by_degree(G.dodgr, S)
    assert lg.listing(mixing.edges_by_degree)(G.dodgr, S).isequal(expected)
