"""Our side and contenders at the level of one case, without a process."""

import graphblas as gb
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import lagraph_py as lg
from lagraph_py.bench import problem
from lagraph_py.bench.cases import CASES, own_case, triangles
from lagraph_py.bench.verification import WrongAnswer, known

GIVEN = problem.load("directed-kronecker:7", {})
DEFAULTS = [name for name, case in CASES.items() if case.default]


def enter(name, function, given=GIVEN):
    case = CASES[name] if isinstance(name, str) else name
    trial = case.contender_trial(given, function)
    trial.reset()
    return case.check(given, trial.answer(trial.run()))


def numbered(groups):
    return {vertex: number for number, group in enumerate(groups) for vertex in group}


def from_sources(G, sources):
    return nx.betweenness_centrality_subset(G.to_networkx(), sources, list(range(len(G))))


# Right contenders that owe nothing to our algorithms. Each gives a dict by vertex.
RIGHT = {
    "bfs": lambda G, s: nx.single_source_shortest_path_length(G.to_networkx(), s),
    "shortest-paths": lambda G, s: nx.single_source_dijkstra_path_length(G.to_networkx(), s),
    "pagerank": lambda G: nx.pagerank(G.to_networkx(), tol=1e-10),
    "components": lambda G: numbered(nx.weakly_connected_components(G.to_networkx())),
    "betweenness": from_sources,
    "local-clustering": lambda G: nx.clustering(G.to_networkx()),
    "louvain": lambda G: numbered(nx.community.louvain_communities(G.to_networkx(), seed=0)),
}


def as_vector(values, size):
    return gb.Vector.from_coo(list(values), np.array(list(values.values()), float), size=size)


FORMS = {
    "dict": lambda values, size: values,
    "series": lambda values, size: pd.Series(values),
    "list with -1": lambda values, size: [values.get(v, -1) for v in range(size)],
    "array with inf": lambda values, size: np.array([values.get(v, np.inf) for v in range(size)]),
    "vector": as_vector,
    "expression": lambda values, size: as_vector(values, size) * 1,
    "column": lambda values, size: as_vector(values, size)._as_matrix().dup(),
}


@pytest.mark.parametrize("name", CASES)
def test_our_side_passes_its_check(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    trial = CASES[name].trial(GIVEN, "auto")
    trial.reset()
    result = trial.run()
    CASES[name].check(GIVEN, trial.answer(result))
    assert isinstance(trial.ran(result), str)
    for nonsense in (None, "text", np.nan, [], np.full(GIVEN.size, np.nan)):
        with pytest.raises(WrongAnswer):
            CASES[name].check(GIVEN, nonsense)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.function])
def test_our_function_passes_as_a_contender_and_one_that_returns_none_does_not(name):
    enter(name, getattr(lg, CASES[name].function))
    with pytest.raises(WrongAnswer):
        enter(name, lambda *arguments: None)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", RIGHT)
def test_a_right_contender_passes_in_each_form(name, form):
    enter(name, lambda G, *rest: FORMS[form](RIGHT[name](G, *rest), len(G)))


@pytest.mark.parametrize("name", ["betweenness", "local-clustering"])
def test_absent_means_zero(name):
    enter(name, lambda *arguments: {v: x for v, x in RIGHT[name](*arguments).items() if x})


def test_a_partition_may_have_any_labels_or_be_groups():
    enter("components", lambda G: {v: f"part {x}" for v, x in RIGHT["components"](G).items()})
    enter("components", lambda G: {v: -x for v, x in RIGHT["components"](G).items()})
    enter("components", lambda G: nx.weakly_connected_components(G.to_networkx()))


@pytest.mark.parametrize("fault", [lambda x: x + 1e-3, lambda x: np.nan])
@pytest.mark.parametrize("name", sorted(set(RIGHT) - {"louvain"}))
def test_one_wrong_vertex_is_named(name, fault):
    vertex = max(RIGHT["bfs"](GIVEN.graph, GIVEN.sources[0]))

    def nearly(*arguments):
        values = RIGHT[name](*arguments)
        return values | {vertex: fault(values[vertex])}

    with pytest.raises(WrongAnswer, match=rf"^vertex {vertex} .*(expected|no value)"):
        enter(name, nearly)


def test_a_louvain_that_forgets_a_vertex_or_stops_early_is_caught():
    with pytest.raises(WrongAnswer, match="vertex 5 has no value"):
        enter("louvain", lambda G: {v: x for v, x in RIGHT["louvain"](G).items() if v != 5})
    with pytest.raises(WrongAnswer, match="modularity"):
        enter("louvain", lambda G: np.arange(len(G)))


def test_a_triangle_count_in_each_form_and_one_off():
    count = sum(nx.triangles(GIVEN.undirected.to_networkx()).values()) // 3
    program = lg.pseudocode("""
        function Sandia(A)
            L = tril(A, -1)
            C<s(L)> = L plus.pair L
            return [+_ij C(i, j)]
    """)
    enter("triangle-count", program)
    for form in (count, float(count), gb.Scalar.from_value(count)):
        enter("triangle-count", lambda G, form=form: form)
    with pytest.raises(WrongAnswer, match=f"is {count + 1}, expected {count}"):
        enter("triangle-count", lambda G: count + 1)


@pytest.mark.parametrize("name", DEFAULTS)
@pytest.mark.parametrize(
    "result", ["text", np.nan, [1, 2], {-1: 0}, {"a": 1}, object(), gb.Vector(int, 3), np.eye(128)]
)
def test_a_result_of_the_wrong_kind_is_a_wrong_answer(name, result):
    with pytest.raises(WrongAnswer):
        enter(name, lambda *arguments: result)


def test_values_by_edge_may_be_a_matrix_or_a_dict():
    def shares(G):
        graph = G.to_networkx()
        return {(v, u): share for u, v, share in nx.jaccard_coefficient(graph, graph.edges)}

    enter("jaccard", shares)
    enter("jaccard", lambda G: lg.jaccard(G).matrix)
    enter("k-truss", lambda G, k: lg.k_truss(G, k).A)


def test_the_right_number_of_the_wrong_things_is_caught():
    core = set(lg.k_core(GIVEN.undirected, GIVEN.k).labels.tolist())
    outsider = min(set(range(GIVEN.size)) - core)
    with pytest.raises(WrongAnswer, match=f"vertex {outsider} has 1, expected 0"):
        enter("k-core", lambda G, k: core - {max(core)} | {outsider})
    edges = list(nx.k_truss(GIVEN.undirected.to_networkx(), GIVEN.k).edges)
    enter("k-truss", lambda G, k: edges)
    with pytest.raises(WrongAnswer, match="is not in the 4-truss"):
        enter("k-truss", lambda G, k: [*edges[1:], (outsider, max(core))])


@pytest.mark.parametrize("name", ["label-propagation", "peer-pressure"])
def test_labels_that_never_change_are_no_election(name):
    with pytest.raises(WrongAnswer, match="vertex"):
        enter(name, lambda G, iterations: np.zeros(len(G), int))


def test_an_option_is_passed_only_if_it_is_named():
    seen = []
    CASES["pagerank"].contender_trial(GIVEN, lambda G, damping, **rest: seen.append(rest)).run()
    CASES["pagerank"].contender_trial(GIVEN, lambda G, damping=0: seen.append(damping)).run()
    assert seen == [{}, 0.85]


def test_a_run_finishes_pending_work_and_finds_no_dodgr():
    def lazy(G):
        assert "dodgr" not in vars(G)
        return G.dodgr.reduce_rowwise()

    assert GIVEN.undirected.dodgr.nvals
    trial = CASES["local-clustering"].contender_trial(GIVEN, lazy)
    for _ in range(2):
        assert isinstance(trial.run()[0], gb.Vector)
        trial.reset()


def test_a_case_of_ones_own():
    def raising(G, answer):
        assert answer == ("edges", G.num_edges), "miscounted"

    for check in (raising, lambda G, answer: np.bool_(answer[1] == G.num_edges)):
        case = own_case("edges", check)
        assert case.trial(GIVEN, "auto") is None
        enter(case, lambda G: ("edges", G.num_edges))
        with pytest.raises(WrongAnswer, match=r"miscounted|returned False"):
            enter(case, lambda G: ("edges", 0))


@pytest.mark.parametrize("limits", [{}, {"_BLOCK": 50}, {"_AFFORDABLE": 0}])
def test_the_reference_for_triangles_at_each_size(limits, monkeypatch):
    for name, value in limits.items():
        monkeypatch.setattr(triangles, name, value)
    known.cache_clear()
    expected = nx.triangles(GIVEN.undirected.to_networkx())
    assert dict(enumerate(triangles.triangles(GIVEN))) == expected
