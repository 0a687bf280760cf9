"""Functions with several right answers, and those for bipartite graphs or acyclic ones."""

import math
from collections.abc import Iterator

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lagraph_py.networkx_backend import interface
from tests.support import SIGNED_WEIGHTS, WEIGHTS, graphs, simple

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")
few = settings(max_examples=40)


def both(function, *arguments, **options):
    """Our answer and NetworkX's. An iterator gives its items, and an error its type."""

    def outcome(backend):
        items = []
        try:
            result = function(*arguments, **options, backend=backend)
            if not isinstance(result, Iterator):
                return result
            items.extend(result)
        except (nx.NetworkXException, RuntimeError) as error:
            assert not isinstance(error, NotImplementedError)
            return [*items, type(error)]
        return items

    return outcome("lagraph"), outcome("networkx")


def agree(function, *arguments, **options):
    found, expected = both(function, *arguments, **options)
    if isinstance(expected, nx.Graph):
        return nx.utils.graphs_equal(found, expected)
    return found == expected and type(found) is type(expected)


@few
@given(graphs(least=2, weights=st.sampled_from([0, 1, 2, 5, 5, math.inf]) | WEIGHTS), st.booleans())
def test_a_flow_is_feasible_and_as_great_as_theirs(graph, whole):
    s, *_, t = graph
    for *_, data in graph.edges(data=True):
        if whole and data.get("weight", math.inf) < math.inf:
            data["weight"] = int(data["weight"])
    found, expected = both(nx.maximum_flow, graph, s, t, "weight")
    if isinstance(expected, list):
        assert found == expected
        return
    value, flows = found
    assert value == expected[0]
    assert not whole or type(value) is int
    assert all(list(flows[u]) == list(graph[u]) for u in graph)
    for u in graph:
        assert all(0 <= flows[u][v] <= graph[u][v].get("weight", math.inf) for v in graph[u])
        net = sum(flows[u].values()) - sum(row.get(u, 0) for row in flows.values())
        assert net == {s: value, t: -value}.get(u, 0)


def test_a_flow_sees_a_new_capacity():
    graph = nx.DiGraph([(0, 1, {"capacity": 3}), (1, 2)])
    assert nx.maximum_flow_value(graph, 0, 2, backend="lagraph") == 3
    graph[1][2]["capacity"] = 2
    assert nx.minimum_cut(graph, 0, 2, backend="lagraph") == (2, ({0, 1}, {2}))


@pytest.mark.parametrize("seed", range(6))
def test_connectivity_below_the_least_degree(seed):
    graph = nx.disjoint_union(*(nx.gnp_random_graph(9, 0.85, seed + i) for i in range(2)))
    graph.add_edges_from((i // 2, 9 + i) for i in range(seed))
    assert agree(nx.node_connectivity, graph)
    assert agree(nx.edge_connectivity, graph)
    arcs = graph.to_directed()
    arcs.remove_edges_from([(9, 0)])
    assert agree(nx.edge_connectivity, arcs)


@few
@given(graphs(least=1), st.integers(0, 9))
def test_sets_and_matchings_are_maximal(graph, seed):
    looped, graph = nx.Graph(graph), simple(graph)
    first = next(iter(graph))
    assert nx.is_maximal_matching(graph, nx.maximal_matching(looped, backend="lagraph"))
    for nodes in (None, [first]):
        chosen = nx.maximal_independent_set(graph, nodes, seed=seed, backend="lagraph")
        assert nx.is_dominating_set(graph, chosen) and len(set(chosen)) == len(chosen)
        assert not graph.subgraph(chosen).edges
    assert first in chosen
    chosen = nx.dominating_set(looped, first, backend="lagraph")
    assert first in chosen and nx.is_dominating_set(looped, chosen)


@few
@given(graphs(least=2), st.randoms(use_true_random=False))
def test_bipartite_graphs(graph, random):
    assert agree(nx.bipartite.color, graph)
    top = set(random.sample(list(graph), len(graph) // 2))
    graph.remove_edges_from([(u, v) for u, v in graph.edges if (u in top) == (v in top)])
    largest = graph.subgraph(max(nx.connected_components(nx.Graph(graph)), key=len))
    for function in (nx.is_bipartite, nx.bipartite.color, nx.bipartite.sets):
        assert agree(function, graph) and agree(function, largest)
    for function in (nx.bipartite.hopcroft_karp_matching, nx.bipartite.eppstein_matching):
        for part, side in ((graph, top), (graph, None), (largest, None)):
            found, expected = both(function, part := nx.Graph(part), side)
            assert type(found) is type(expected) and len(found) == len(expected)
            if isinstance(found, dict):
                assert all(found[v] == u and part.has_edge(u, v) for u, v in found.items())


@few
@given(graphs(least=1, weights=SIGNED_WEIGHTS), st.randoms(use_true_random=False))
def test_acyclic_graphs_and_those_with_cycles(graph, random):
    place = dict(zip(graph, random.sample(range(len(graph)), len(graph)), strict=True))
    acyclic = nx.DiGraph(graph)
    acyclic.remove_edges_from([(u, v) for u, v in acyclic.edges if place[u] >= place[v]])
    for case in (graph, acyclic, acyclic.reverse(copy=False)):
        for function in (nx.transitive_closure_dag, nx.transitive_reduction, nx.is_semiconnected):
            assert agree(function, case)
        assert agree(nx.dag_longest_path_length, case)
        assert agree(nx.dag_longest_path_length, case, None)
        found, expected = (
            [set(layer) if isinstance(layer, list) else layer for layer in layers]
            for layers in both(nx.topological_generations, case)
        )
        assert found == expected
    order = list(nx.topological_sort(acyclic, backend="lagraph"))
    assert len(order) == len(graph)
    assert all(order.index(u) < order.index(v) for u, v in acyclic.edges)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda graph: graph.remove_node(0), [1, 2, 3]),
        (lambda graph: graph.add_edge(3, 1), [1, 2, RuntimeError]),
        (lambda graph: graph.remove_node(1), [RuntimeError]),
        (lambda graph: graph.remove_edge(2, 3), [1, nx.NetworkXUnfeasible]),
    ],
)
def test_a_topological_order_stops_at_an_edited_node(edit, expected):
    graph, items = nx.path_graph(4, nx.DiGraph), []
    order = nx.topological_sort(graph, backend="lagraph")
    assert next(order) == 0
    edit(graph)
    try:
        items.extend(order)
    except (RuntimeError, nx.NetworkXUnfeasible) as error:
        items.append(type(error))
    assert items == expected


@pytest.mark.parametrize(
    ("name", "arguments", "options"),
    [
        ("rich_club_coefficient", (), {}),
        ("maximum_flow", (0, 1), {"flow_func": lambda *_, **__: None}),
        ("maximum_flow", (0, 1), {"flow_func": nx.flow.edmonds_karp, "cutoff": 1}),
        ("quotient_graph", (lambda u, v: True,), {}),
        ("condensation", (iter([{0}, {1}]),), {}),
        ("greedy_color", ("smallest_last",), {}),
        ("reciprocity", (), {}),
    ],
)
def test_arguments_that_ask_for_something_else_are_declined(name, arguments, options):
    assert isinstance(interface.can_run(name, (nx.path_graph(2), *arguments), options), str)


def test_automatic_dispatch_takes_a_single_flow_and_leaves_reused_networks():
    graph = nx.random_regular_graph(6, 1200, seed=1)
    with nx.config(backend_priority=["lagraph"]):
        assert len(nx.minimum_edge_cut(graph, 0, 1)) == 6  # it passes on an auxiliary graph
        assert not graph.__networkx_cache__.get("backends")
        nx.number_of_isolates(graph.copy(), backend="lagraph")  # the first call imports us
        assert nx.node_connectivity(graph, 0, 1) == 6
    assert "lagraph" in graph.__networkx_cache__["backends"]
