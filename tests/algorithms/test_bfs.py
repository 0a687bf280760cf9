import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csgraph

import lagraph_py as lg
from tests.support import (
    MATRICES,
    both_examples,
    graphalytics,
    graphs,
    methods,
    ours,
    public_graph,
    rooted_graphs,
)


def scipy_levels(G, source):
    return csgraph.dijkstra(G.csr.with_values(None).scipy_view(), indices=source)


@methods("push", "push_pull")
@given(rooted_graphs())
def test_levels_equal_networkx(method, case):
    graph, source = case
    expected = nx.single_source_shortest_path_length(graph, source)
    assert lg.bfs_levels(ours(graph), source, method=method) == expected


@methods("push")
@given(rooted_graphs())
def test_parents_form_a_breadth_first_tree(method, case):
    graph, source = case
    level = nx.single_source_shortest_path_length(graph, source)
    parents = dict(lg.bfs_parents(ours(graph), source, method=method))
    assert parents.keys() == level.keys()
    assert parents.pop(source) == source
    assert all(graph.has_edge(p, v) and level[p] + 1 == level[v] for v, p in parents.items())


@methods("matrix")
@given(graphs())
def test_multi_source_equals_networkx(method, graph):
    sources = list(graph)[::-2]
    expected = {(s, v): d for s in sources for v, d in nx.shortest_path_length(graph, s).items()}
    assert dict(lg.multi_source_bfs(ours(graph), sources, method=method)) == expected


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("method", ["threaded", "graphblas", "push_pull"], indirect=True)
def test_a_graph_wide_enough_to_pull(method, directed):
    G = lg.datasets.kronecker(16, directed=directed)
    source = int(G.csr.degrees().argsort()[-2000])
    expected = scipy_levels(G, source)
    assert np.array_equal(lg.bfs_levels(G, source, method=method).to_numpy(np.inf), expected)
    children, parents = lg.bfs_parents(G, source).columns()
    proper = children != source
    assert len(children) == np.isfinite(expected).sum()
    assert (expected[parents] + 1 == expected[children])[proper].all()
    assert G.to_scipy()[parents[proper], children[proper]].all()


@methods("push", "push_pull")
def test_the_end_of_a_path_is_reached(method):
    assert lg.bfs_levels(lg.datasets.path(4), 3, method=method) == {3: 0, 2: 1, 1: 2, 0: 3}


@pytest.mark.parametrize("name", MATRICES)
def test_public_matrices(public_data, name):
    G = public_graph(public_data / name)
    source = int(G.csr.degrees().argmax())
    expected = scipy_levels(G, source)
    for method in ("auto", "graphblas", "push", "push_pull"):
        assert np.array_equal(lg.bfs_levels(G, source, method=method).to_numpy(np.inf), expected)
    for method in ("auto", "graphblas", "matrix"):
        assert np.array_equal(
            lg.multi_source_bfs(G, [source], method=method).to_numpy()[0], expected
        )
    for method in ("auto", "graphblas", "push"):
        children, parents = lg.bfs_parents(G, source, method=method).columns()
        assert np.array_equal(expected[children], (expected[parents] + 1) * (children != source))


@methods("push", "push_pull")
@both_examples
def test_graphalytics(public_data, method, kind):
    G, parameters, expected = graphalytics(public_data, kind, "BFS")
    assert lg.bfs_levels(G, int(parameters["bfs.source-vertex"]), method=method) == expected


def test_too_many_sources_are_refused_at_once():
    G = lg.datasets.path(1_000_000)
    with pytest.raises(lg.TooLargeError, match="GB"):
        lg.multi_source_bfs(G, range(1_000_000))


@methods()
def test_a_long_chain_in_both_directions_and_then_a_star(method):
    graph = nx.path_graph(3000)
    graph.add_edges_from((2999, leaf) for leaf in range(3000, 3020))
    found = lg.bfs_levels(ours(graph), 1200, method=method)
    assert found == nx.single_source_shortest_path_length(graph, 1200)


@methods()
@pytest.mark.parametrize("graph", [lg.datasets.kronecker(9, directed=True), lg.datasets.path(300)])
def test_more_sources_than_a_word_has_bits(method, graph):
    sources = [*range(150), 7]
    found = lg.multi_source_bfs(graph, sources, method=method).to_numpy()
    assert np.array_equal(found, scipy_levels(graph, sources))
