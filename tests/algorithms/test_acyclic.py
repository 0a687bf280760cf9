"""Levels, closures and reductions, against NetworkX."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py import resources
from lagraph_py.compiled import acyclic as compiled
from lagraph_py.notation import acyclic as notation
from lagraph_py.notation.tuned import blocks
from tests.support import graphs, ours

every_method = pytest.mark.parametrize(
    "method", ["graphblas", "interpreted", "threaded"], indirect=True
)


@st.composite
def acyclic_graphs(draw):
    graph = draw(graphs(directed=True))
    rank = draw(st.permutations(list(graph))).index
    graph.remove_edges_from([(u, v) for u, v in graph.edges if rank(u) >= rank(v)])
    return graph


def bare(graph):
    """Without weights."""
    copy = nx.create_empty_copy(graph)
    copy.add_edges_from(graph.edges)
    return ours(copy)


def generations(graph):
    return {v: i for i, layer in enumerate(nx.topological_generations(graph)) for v in layer}


def random_acyclic(seed, size, edges):
    random = np.random.default_rng(seed)
    ends = random.permutation(size)[np.sort(random.integers(size, size=(edges, 2)))]
    graph = nx.empty_graph(size, nx.DiGraph)
    graph.add_edges_from((u, v) for u, v in ends.tolist() if u != v)
    return graph


def arcs(sources, targets):
    return lg.Graph.from_edges(sources, targets, directed=True)


@every_method
@given(graph=acyclic_graphs() | graphs(directed=True))
def test_levels_and_reductions_or_a_cycle(method, graph):
    G = ours(graph)
    if nx.is_directed_acyclic_graph(graph):
        assert lg.topological_levels(G, method=method) == generations(graph)
        assert lg.transitive_reduction(G, method=method) == ours(nx.transitive_reduction(graph))
        return
    for function in (lg.topological_levels, lg.transitive_reduction):
        with pytest.raises(lg.CycleError, match="acyclic") as caught:
            function(G, method=method)
        cycle = caught.value.cycle
        assert len(set(cycle)) == len(cycle)
        assert nx.is_path(graph, [*cycle, cycle[0]])


@every_method
@given(graph=acyclic_graphs() | graphs(), reflexive=st.sampled_from([False, True, None]))
def test_closures(method, graph, reflexive):
    found = lg.transitive_closure(ours(graph), reflexive=reflexive, method=method)
    assert found == bare(nx.transitive_closure(graph, reflexive))


@every_method
def test_many_words_and_blocks(method, monkeypatch):
    monkeypatch.setattr(compiled, "_PAUSE", 20)
    monkeypatch.setattr(blocks, "BLOCK", 200)
    graph = random_acyclic(0, 200, 700)
    assert lg.topological_levels(ours(graph), method=method) == generations(graph)
    assert lg.transitive_reduction(ours(graph), method=method) == ours(
        nx.transitive_reduction(graph)
    )
    graph.add_edges_from([(v, u) for u, v in list(graph.edges)[::60]])
    assert lg.transitive_closure(ours(graph), method=method) == ours(nx.transitive_closure(graph))


@given(graph=acyclic_graphs().filter(len))
def test_the_quick_bound_on_a_closure_is_never_too_high(graph):
    G = ours(graph)
    level = lg.topological_levels(G).array
    bound = compiled.pairs_by_a_path(G.csr, level, np.ones(len(G), int))
    most = nx.transitive_closure(graph, reflexive=True).number_of_edges()
    assert (level.max() + 1) * (level.max() + 2) // 2 <= bound <= most


@pytest.mark.parametrize("leaves", [10, 1500])
def test_auto_finishes_a_closure_that_grows_dense(leaves):
    ends, hub = np.arange(1, leaves + 1), np.zeros(leaves, int)
    closure = lg.transitive_closure(arcs(np.r_[hub, -ends], np.r_[ends, hub]))
    assert closure.num_edges == leaves * (leaves + 2)
    assert closure.neighbors(-1) == list(range(leaves + 1))


def test_a_long_path():
    steps = np.arange(200_000)
    path = arcs(steps[:-1], steps[1:])
    assert np.array_equal(lg.topological_levels(path).array, steps)
    with_shortcuts = arcs(np.r_[steps[:-1], steps[:-2]], np.r_[steps[1:], steps[2:]])
    assert lg.transitive_reduction(with_shortcuts) == path
    with pytest.raises(lg.CycleError, match=r"0 -> 1 -> .* 199999 -> 0 \(200,000 edges\)$"):
        lg.topological_levels(arcs(steps, np.roll(steps, -1)))


@pytest.mark.parametrize("method", ["auto", "graphblas", "compiled"])
def test_a_closure_that_cannot_fit(method, monkeypatch):
    monkeypatch.setattr(resources, "available_memory", lambda: 10**9)
    leaves, hub = np.arange(1, 100_001), np.zeros(100_000, int)
    path = arcs(leaves - 1, leaves)
    star = arcs(np.r_[hub, leaves], np.r_[leaves, hub])
    bow_tie = arcs(np.r_[hub, -leaves], np.r_[leaves, hub])
    for G in (path, star, star.to_undirected(), bow_tie):
        with pytest.raises(lg.TooLargeError, match="transitive closure"):
            lg.transitive_closure(G, method=method)
    assert lg.transitive_closure(arcs(hub, leaves), method=method).num_edges == 100_000


@pytest.mark.parametrize("function", [lg.topological_levels, lg.transitive_reduction])
def test_an_undirected_graph_is_refused(function):
    with pytest.raises(lg.ArgumentError, match="directed=True"):
        function(lg.datasets.path(3))


def test_vertex_data_stays_and_a_closure_has_no_sides():
    G = arcs(list("aab"), list("bcc")).with_vertex_data(cost=[3, 1, 2])
    for function in (lg.transitive_closure, lg.transitive_reduction):
        assert function(G).vertex_data["cost"].tolist() == [3, 1, 2]
    assert lg.transitive_closure(lg.Graph.from_biadjacency([[1, 1]])).sides is None


@pytest.mark.parametrize("as_listing", [False, True])
def test_the_literal_forms_and_their_listings(as_listing):
    forms = notation.levels, notation.closure, notation.reduction
    levels, closure, reduction = map(lg.listing, forms) if as_listing else forms

    def edges(M):
        return set(zip(*(ends.tolist() for ends in M.to_coo()[:2]), strict=True))

    for seed in range(4):
        graph = random_acyclic(seed, 15, 12 * seed)
        A = ours(graph).A
        assert levels(A).to_dict() == generations(graph)
        assert edges(reduction(A)) == set(nx.transitive_reduction(graph).edges)
        graph.add_edges_from([(0, 1), (1, 0)])
        assert edges(closure(ours(graph).A)) == set(nx.transitive_closure(graph).edges)
        assert 0 not in levels(ours(graph).A)
