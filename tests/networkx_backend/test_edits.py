"""The backend answers for the graph as it is now, however it was edited."""

import copy
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


class Thin(nx.Graph):
    """NetworkX's recipe for saving memory: all edges share one dict."""

    shared = {"weight": 1}  # noqa: RUF012

    def edge_attr_dict_factory(self):
        return self.shared


def check(graph):
    for function in (nx.degree_centrality, nx.floyd_warshall):
        assert function(graph, backend="lagraph") == function(graph, backend="networkx")


def failing(items, between=lambda: None):
    for item in items:
        yield item
        between()
    raise OSError


def test_inside_a_generator_that_feeds_the_graph_and_after_it_raised():
    graph, counts = nx.Graph([(0, 1), (2, 3), (4, 5)]), []

    def count():
        counts.append(nx.number_connected_components(graph, backend="lagraph"))

    count()
    with pytest.raises(OSError):
        graph.add_edges_from(failing([(1, 2)], count))
    with pytest.raises(OSError):
        graph.add_edges_from(failing([(3, 4)]))
    count()
    assert counts == [3, 2, 1]


NODES = st.integers(0, 4)
EDITS = st.one_of(
    st.tuples(st.sampled_from(["add_nodes_from", "remove_nodes_from"]), st.lists(NODES)),
    st.tuples(
        st.sampled_from(["add_edges_from", "remove_edges_from"]), st.lists(st.tuples(NODES, NODES))
    ),
)


@settings(max_examples=40)
@given(st.sampled_from([nx.Graph, nx.DiGraph, Thin]), st.lists(st.tuples(EDITS, st.booleans())))
def test_any_edits_that_leave_the_cache_in_place(kind, edits):
    graph = nx.cycle_graph(5, kind)
    view = nx.subgraph_view(graph, filter_node=lambda node: node != 2)
    check(graph), check(view)
    for (method, items), look in edits:
        with suppress(OSError):
            getattr(graph, method)(failing(items))
        if look:
            check(graph), check(view)
    check(graph), check(view)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, Thin])
def test_a_swap_that_keeps_every_degree_and_every_last_neighbour(kind):
    spokes = [(node, 4) for node in range(4)]
    graph = kind([(0, 1), (2, 3), *spokes])
    check(graph)
    with suppress(OSError):
        graph.remove_edges_from(failing(list(graph.edges)))
    with suppress(OSError):
        graph.add_edges_from(failing([(0, 3), (2, 1), *spokes]))
    check(graph)
    check(copy.deepcopy(graph))


LAZY = [
    nx.all_pairs_shortest_path_length,
    nx.all_pairs_dijkstra_path_length,
    nx.all_pairs_bellman_ford_path,
    nx.shortest_path_length,
    lambda graph, backend: nx.jaccard_coefficient(graph, [(0, 2), (1, 3)], backend=backend),
]
LAZY_AT_FIRST = [
    nx.connected_components,
    nx.minimum_spanning_edges,
    lambda graph, backend: map(set, nx.bfs_layers(graph, 0, backend=backend)),
]


@pytest.mark.parametrize(
    ("function", "taken"), [(f, 0) for f in LAZY + LAZY_AT_FIRST] + [(f, 1) for f in LAZY]
)
@pytest.mark.parametrize("view", [False, True])
@pytest.mark.parametrize(
    "edit", [lambda graph: graph.add_edge(3, 4), lambda graph: graph[1][2].update(weight=9)]
)
def test_an_iterator_sees_edits_made_after_the_call(function, taken, view, edit):
    def run(backend):
        graph = nx.path_graph(4)
        graph.add_node(4)
        items = function(nx.subgraph_view(graph) if view else graph, backend=backend)
        first = [next(items) for _ in range(taken)]
        edit(graph)
        return first + list(items)

    assert run("lagraph") == run("networkx")


def test_an_unchanged_graph_is_converted_once():
    graph = nx.karate_club_graph()
    nx.pagerank(graph, backend="lagraph")
    (kept,) = graph.__networkx_cache__["backends"]["lagraph"].values()
    assert kept.current().graph("weight") is kept.current().graph("weight")
