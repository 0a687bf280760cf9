"""Where rounding could decide, the backend gives NetworkX's answer or declines."""

from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lagraph_py as lg

pytestmark = pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs")


def weighted(*edges, kind=nx.DiGraph):
    return kind([(u, v, {"weight": weight}) for u, v, weight in edges])


def outcome(function, graph, *arguments, **options):
    try:
        return function(graph, *arguments, **options)
    except (nx.NetworkXUnbounded, nx.NetworkXNoPath) as error:
        return type(error)


def equal_or_declined(function, graph, *arguments, **options):
    expected = outcome(function, graph.copy(), *arguments, **options, backend="networkx")
    with suppress(NotImplementedError):
        assert outcome(function, graph, *arguments, **options, backend="lagraph") == expected


def test_a_tiny_negative_cycle():
    graph = weighted((0, 1, 1e-16), (1, 0, -5e-16))
    equal_or_declined(nx.negative_edge_cycle, graph)


@pytest.mark.parametrize("method", ["auto", "graphblas", "compiled", "bellman_ford"])
@pytest.mark.parametrize(
    "weights", [(0, 1e-16, -5e-16), (1, 1e-20, -5e-20), (1e17, 1, -2), (-1e13, 1, -1.0001)]
)
def test_our_own_search_finds_a_light_cycle_far_from_the_source(weights, method):
    graph = lg.Graph.from_edges([0, 1, 2], [1, 2, 1], weights, directed=True)
    with pytest.raises(lg.NegativeCycleError):
        lg.shortest_paths(graph, 0, method=method)
    with pytest.raises(lg.NegativeCycleError):
        lg.all_pairs_shortest_paths(
            graph, sources=[0], method=method.replace("bellman_ford", "auto")
        )


@pytest.mark.parametrize(("back", "negative"), [(-0.1, False), (-0.4, True)])
def test_a_cycle_that_is_clear_of_zero_is_answered(back, negative):
    graph = weighted((0, 1, 0.3), (1, 0, back))
    assert nx.negative_edge_cycle(graph, backend="lagraph") is negative
    found = outcome(nx.bellman_ford_path_length, graph, 0, 1, backend="lagraph")
    assert found == (nx.NetworkXUnbounded if negative else 0.3)


SIZES = st.sampled_from([0.0, 1e-20, 1e-16, 5e-16, 0.1, 0.2, 0.3, 0.7, 1.0, 1e17])
ENDS = st.integers(0, 3)


@settings(max_examples=80)
@given(
    st.lists(st.tuples(ENDS, ENDS, SIZES | SIZES.map(lambda size: -size)), max_size=6),
    st.sampled_from([nx.Graph, nx.DiGraph]),
)
def test_negative_cycles_at_any_scale(edges, kind):
    def reached(graph, backend):
        return set(nx.single_source_bellman_ford_path_length(graph, 0, backend=backend))

    graph = weighted((0, 1, 0.1), *edges, kind=kind)
    equal_or_declined(nx.negative_edge_cycle, graph)
    equal_or_declined(reached, graph)


@settings(max_examples=40)
@given(st.lists(st.sampled_from([0.1, 0.2, 0.3, 0.4, 0.7]), min_size=8, max_size=8))
def test_near_ties_give_the_same_length_to_the_last_digit(weights):
    graph = nx.cycle_graph(8)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    for target in range(3, 6):
        found = nx.dijkstra_path_length(graph, 0, target, backend="lagraph")
        assert found == nx.dijkstra_path_length(graph, 0, target)


def test_huge_integers_beside_a_float():
    graph = weighted((0, 1, 2**52 + 1), (1, 2, 2**52 + 2), (0, 3, 0.5))
    equal_or_declined(nx.single_source_dijkstra_path_length, graph, 0)


@pytest.mark.parametrize(
    "cutoff", [Fraction(1, 10), Decimal("0.1"), 2**54 - 1, 10**400, float("nan"), float("inf"), -1]
)
def test_cutoffs_are_compared_exactly(cutoff):
    graph = weighted((0, 1, 0.1), (0, 2, 2.0**54), (2, 3, 8.0))
    equal_or_declined(nx.single_source_dijkstra_path_length, graph, 0, cutoff)
    equal_or_declined(nx.single_source_shortest_path_length, graph, 0, cutoff)


def test_sums_that_cancel_or_outgrow_floats():
    graph = weighted((0, 3, 1e17), (0, 2, -1e17), (0, 1, 1.0), kind=nx.Graph)
    ordered = nx.empty_graph(4)
    ordered.update(graph)
    equal_or_declined(nx.volume, ordered, [0], weight="weight")
    graph = weighted((0, 0, 2**52 + 1), (0, 1, 1), kind=nx.Graph)
    equal_or_declined(nx.volume, graph, [0], weight="weight")


@pytest.mark.parametrize("function", [nx.katz_centrality, nx.katz_centrality_numpy])
def test_the_sign_of_katz_for_a_negative_beta(function):
    graph = nx.path_graph(4)
    with suppress(NotImplementedError):
        found = function(graph, beta=-1, backend="lagraph")
        assert found == pytest.approx(function(graph, beta=-1), abs=1e-5)


@pytest.mark.parametrize("name", ["katz", "eigenvector_centrality", "hits"])
def test_what_has_not_converged_is_no_answer(name, monkeypatch):
    solve, graph = getattr(lg, name), nx.lollipop_graph(4, 30)
    monkeypatch.setattr(lg, name, lambda *given, **named: solve(*given, **named | {"max_iter": 1}))
    equal_or_declined(getattr(nx, name.replace("katz", "katz_centrality")), graph)


def test_pagerank_that_has_not_converged_raises_as_in_networkx():
    with pytest.raises(nx.PowerIterationFailedConvergence):
        nx.pagerank(nx.lollipop_graph(4, 30), max_iter=1, backend="lagraph")
