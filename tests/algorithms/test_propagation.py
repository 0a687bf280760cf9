from collections import Counter, defaultdict
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from tests.support import DATA, both_examples, graphalytics, graphs, methods, ours


def least_leader(votes):
    return min(label for label, count in votes.items() if count == max(votes.values()))


@methods("sort")
@given(graphs(), st.integers(0, 5))
def test_label_propagation_follows_the_definition(method, graph, rounds):
    labels = {v: v for v in graph}
    around = {v: [*graph[v], *(graph.pred[v] if graph.is_directed() else ())] for v in graph}
    for _ in range(rounds):
        labels = {v: least_leader(Counter(labels[u] for u in around[v] or [v])) for v in graph}
    assert lg.label_propagation(ours(graph), iterations=rounds, method=method) == labels


@methods("algebraic")
@given(graphs(), st.integers(0, 5))
def test_peer_pressure_equals_exact_fractions(method, graph, rounds):
    rows = {u: {u: 1} | {v: d.get("weight", 1) for v, d in graph[u].items()} for u in graph}
    clusters = {v: v for v in graph}
    for _ in range(rounds):
        votes = defaultdict(Counter)
        for u, row in rows.items():
            for v, weight in row.items():
                votes[v][clusters[u]] += Fraction(weight) / Fraction(sum(row.values()) or 1)
        clusters = {v: least_leader(votes[v]) for v in graph}
    assert lg.peer_pressure(ours(graph), iterations=rounds, method=method) == clusters


@methods("algebraic")
def test_figure_1_of_the_slides(method):
    G = lg.read(DATA / "peer_pressure_example.txt")
    assert list(lg.peer_pressure(G, iterations=1, method=method).values()) == [
        6,
        1,
        0,
        0,
        6,
        3,
        6,
        1,
    ]
    end = lg.peer_pressure(G, method=method)
    assert list(end.values()) == [6, 1, 6, 1, 6, 1, 6, 1]
    assert end.converged


@methods("sort")
@both_examples
def test_graphalytics(public_data, method, kind):
    G, parameters, expected = graphalytics(public_data, kind, "CDLP")
    rounds = int(parameters["cdlp.max-iterations"])
    assert lg.label_propagation(G, iterations=rounds, method=method) == expected


FORMS = [
    (lg.label_propagation, "auto"),
    (lg.label_propagation, "sort"),
    (lg.peer_pressure, "auto"),
    (lg.peer_pressure, "algebraic"),
]


@pytest.mark.parametrize(("function", "form"), FORMS)
def test_oscillation_is_reported(function, form):
    with pytest.warns(lg.ConvergenceWarning, match="oscillates with period 2"):
        result = function(lg.Graph.from_edges([0], [1], [2]), method=form)
    assert (result.converged, result.iterations) == (False, 2)


def test_a_cycle_of_three_is_reported():
    G = lg.Graph.from_edges([0, 1, 2], [1, 2, 0], [2, 2, 2], directed=True)
    with pytest.warns(lg.ConvergenceWarning, match="period 3"):
        lg.peer_pressure(G)


def test_the_cap_is_reported():
    with pytest.warns(lg.ConvergenceWarning, match="max_iter"):
        assert not lg.label_propagation(lg.datasets.path(50), max_iter=3).converged


@pytest.mark.parametrize(("function", "form"), FORMS)
def test_the_lowest_label_wins_whatever_its_row(function, form):
    G = lg.Graph([[1, 1, 1]] * 3, labels=["m", "a", "z"])
    assert set(function(G, method=form).values()) == {"a"}


@pytest.mark.parametrize("directed", [False, True])
def test_the_forms_agree_on_a_larger_graph(directed):
    G = lg.datasets.kronecker(12, directed=directed, weighted=True)
    for function, form in FORMS[1::2]:
        assert function(G, iterations=4) == function(G, iterations=4, method=form)
