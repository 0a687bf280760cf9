"""The checks agree with other libraries, and refuse answers that are nearly right."""

import networkx as nx
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.bench import plan, problem, worker
from lagraph_py.bench.cases import CASES
from lagraph_py.bench.peers import OURS
from lagraph_py.bench.verification import WrongAnswer

NAMES = [
    *("route", "eccentricity", "diameter", "closeness", "harmonic", "weighted-betweenness"),
    *("edge-betweenness", "katz", "eigenvector", "hits", "degree", "jaccard"),
]


@pytest.mark.filterwarnings("ignore")  # the peers' own
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("graph", ["kronecker:7", "directed-kronecker:7"])
def test_the_peers_pass_and_an_error_of_one_percent_does_not(name, graph):
    given = problem.load(graph, {})
    installed = [library for library in plan.chosen_libraries(None) if library != OURS]
    trials = [worker._prepare(library, given, name, "") for library in installed]
    answers = [trial.answer(trial.run()) for trial in trials if trial]
    for answer in answers:
        CASES[name].check(given, answer)
    shape = np.shape(answers[0])
    with pytest.raises(WrongAnswer):
        CASES[name].check(given, answers[0] * np.random.default_rng(0).normal(1, 0.01, shape))


def test_a_route_with_the_fewest_edges_is_not_the_shortest():
    given = problem.load("delaunay:8", {})
    graph = given.graph.to_networkx()
    routes = [nx.shortest_path(graph, *trip) for trip in given.trips.items()]
    with pytest.raises(WrongAnswer, match="too long"):
        CASES["route"].check(given, np.concatenate(routes))


def test_the_eigenvector_of_a_lesser_component_is_refused():
    given = problem.load(lg.Graph.from_edges([0, 1, 2, 3], [1, 2, 0, 4]), {})
    with pytest.raises(WrongAnswer, match="another eigenvalue"):
        CASES["eigenvector"].check(given, np.array([0.0, 0, 0, 1, 1]))
