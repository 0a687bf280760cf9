"""Every offered function against NetworkX, on graphs, their views, and after edits."""

import inspect
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lagraph_py.networkx_backend.dispatch import their_function
from lagraph_py.networkx_backend.offers import OFFERS
from tests.support import SIGNED_WEIGHTS, WEIGHTS, rooted_graphs

pytestmark = [
    pytest.mark.filterwarnings("ignore:Note. conversions to backend graphs"),
    pytest.mark.filterwarnings("ignore::RuntimeWarning"),
]

VIEWS = {
    "itself": lambda graph: graph,
    "reverse": lambda graph: graph.reverse(copy=False) if graph.is_directed() else graph,
    "directed": lambda graph: graph.to_directed(as_view=True),
    "undirected": lambda graph: graph.to_undirected(as_view=True),
    "subgraph": lambda graph: graph.subgraph(list(graph)[: len(graph) // 2 + 1]),
    "filtered": lambda graph: nx.subgraph_view(
        graph, filter_edge=lambda u, v: graph[u][v].get("weight") != 1
    ),
}
EDITS = {
    "add an edge": lambda graph, u, v: graph.add_edge(u, v, weight=2),
    "remove edges": lambda graph, u, v: graph.remove_edges_from(list(graph.edges(u))),
    "remove weights": lambda graph, u, v: nx.remove_edge_attributes(graph, "weight"),
    "assign": lambda graph, u, v: [data.update(weight=5) for data in graph[u].values()],
}
ROUTES = {name for name in OFFERS if name.endswith(("_path", "dijkstra", "ford", "johnson"))}
ROUTES -= {"has_path"}
IN_ANY_ORDER = ("strongly_connected_components", "attracting_components", "center")
_WAYS = ("out", "in", "in+out")
OWN_OPTIONS = {
    "average": [{"source": a, "target": b, "weight": "weight"} for a in _WAYS for b in _WAYS],
    "degree_assortativity": [{"x": "in", "y": "out"}, {"x": "in"}, {"y": "out"}],
    "transitive_closure": [{"reflexive": True}, {"reflexive": None}],
    "quotient_graph": [{"relabel": True}, {"weight": None}],
}


def calls(name, graph):
    """Arguments to try, after the graph."""
    nodes = list(graph)
    parameters = inspect.signature(their_function(name)).parameters
    thirds = [set(nodes[i::3]) for i in range(3)]
    required = {"source": nodes[0], "target": nodes[-1], "n": nodes[0], "S": thirds[0], "k": 3}
    required |= {
        "sources": nodes[::2],
        "targets": nodes[1::2],
        "communities": thirds,
        "distance": 2,
        "partition": [third for third in thirds if third],
        "attribute": "colour",
    }
    required |= {"s": nodes[0], "_s": nodes[0], "t": nodes[-1], "_t": nodes[-1]}
    required |= {"nbunch": nodes[::2], "nbunch1": [*thirds[0], "absent"]}
    base = {key: required[key] for key in required.keys() & parameters.keys()}
    base = {key: value for key, value in base.items() if parameters[key].default is inspect._empty}
    base |= {"ebunch": list(pairwise(nodes))} if "ebunch" in parameters else {}
    base |= {"alpha": 0.002} if "katz" in name else {}
    base |= {"tol": 1e-12, "max_iter": 5000} if name == "eigenvector_centrality" else {}
    base |= {"normalized": False} if name == "rich_club_coefficient" else {}
    others = {"source": nodes[0], "target": nodes[-1], "cutoff": 1.5, "weight": "weight", "k": 1}
    others |= {"T": thirds[1], "nodes": nodes[::2], "v": nodes[0], "normalized": False}
    others |= {"resolution": 2, "count_zeros": False, "nodelist": nodes[::-1], "data": False}
    others |= {"distance": "weight", "personalization": {nodes[0]: 2, "absent": 1}}
    others |= {"capacity": "weight", "nbunch2": thirds[1]}
    yield base
    for start, variants in OWN_OPTIONS.items():
        if name.startswith(start):
            yield from (base | variant for variant in variants if variant.keys() <= set(parameters))
    if name.endswith("_connectivity") and "s" in parameters and "s" not in base:
        yield {"s": nodes[0], "t": nodes[-1]}
    for key, value in others.items():
        if key in parameters and key not in base and key not in OFFERS[name].fixed:
            yield base | {key: value} | ({"seed": 1} if "seed" in parameters else {})
    if "source" in base:
        yield base | {"source": "absent"}


def measured(graph, weight, value):
    """Any shortest path is right, so a path stands for its ends and its length."""
    if isinstance(value, dict):
        return {key: measured(graph, weight, inner) for key, inner in value.items()}
    if isinstance(value, tuple):
        return [measured(graph, weight, inner) for inner in value]
    if isinstance(value, list):
        return [value[0], value[-1], sum(graph[u][v].get(weight, 1) for u, v in pairwise(value))]
    return value


def outcome(name, graph, options, backend):
    function = their_function(name)
    try:
        result = function(graph, **options, backend=backend)
        lazy = isinstance(result, Iterator)
        result = list(result) if lazy else result
    except (nx.NetworkXException, KeyError, ZeroDivisionError, TypeError, ValueError) as error:
        return type(error)
    parameter = inspect.signature(function).parameters.get("weight")
    weight = options.get("weight", parameter and parameter.default)
    if name in ROUTES:
        return measured(graph, weight, dict(result) if lazy else result)
    if "spanning" in name:  # so is any forest of the best weight
        edges = [edge[:2] for edge in (result if lazy else result.edges)]
        return sorted(graph.edges[edge].get("weight", 1) for edge in edges)
    if name == "quotient_graph":  # each node holds a view of its block
        for data in result.nodes.values():
            data["graph"] = set(data["graph"])
    if name == "condensation":  # the components may be numbered in any order
        members = {v: frozenset(data["members"]) for v, data in result.nodes.items()}
        assert all(u > v for u, v in result.edges)
        result = nx.relabel_nodes(result, members)
        result.graph["mapping"] = {v: members[k] for v, k in result.graph["mapping"].items()}
    if isinstance(result, nx.Graph):
        return result.graph, dict(result.nodes), {v: dict(result[v]) for v in result}
    if name == "edge_boundary":
        return Counter(result)
    if name in IN_ANY_ORDER:
        return Counter(map(frozenset, result) if lazy else result)
    return list(map(set, result)) if name == "bfs_layers" else result


def agrees(found, expected):
    if isinstance(expected, dict):
        return found.keys() == expected.keys() and all(agrees(found[k], expected[k]) for k in found)
    if isinstance(expected, list | tuple):
        return len(found) == len(expected) and all(map(agrees, found, expected))
    if isinstance(expected, float | np.ndarray):
        return found == pytest.approx(expected, abs=1e-6, nan_ok=True)
    return found == expected


def has_one_answer(name, graph):
    if name == "hits":
        values = np.linalg.svd(nx.to_numpy_array(graph), compute_uv=False)
        return len(values) > 2 and values[0] > 1.05 * values[1]
    return len(graph) > 2 or not name.endswith("centrality_numpy")  # NetworkX fails on fewer


RANDOM = {"louvain_communities", "leiden_communities"}
PROJECTIONS = {name for name in OFFERS if name.endswith("projected_graph")}  # in test_products.py
# These have several right answers, or need graphs of a special kind: see test_special_graphs.py.
SPECIAL = {"maximum_flow", "maximal_matching", "maximal_independent_set", "dominating_set"}
SPECIAL |= {"color", "sets", "hopcroft_karp_matching", "eppstein_matching"}
SPECIAL |= {"topological_sort", "topological_generations", "dag_longest_path_length"}
SPECIAL |= {"transitive_closure_dag", "transitive_reduction"}


@pytest.mark.parametrize("name", sorted(OFFERS.keys() - RANDOM - PROJECTIONS - SPECIAL))
def test_answers_and_errors_equal_networkx(name):
    answered = []

    @settings(max_examples=16)
    @given(
        case=st.sampled_from([WEIGHTS, st.integers(1, 3), SIGNED_WEIGHTS]).flatmap(
            lambda weights: rooted_graphs(weights=weights, most=7)
        ),
        view=st.sampled_from(sorted(VIEWS)),
        edit=st.sampled_from(sorted(EDITS)),
        loops=st.booleans(),
    )
    def compare(case, view, edit, loops):
        graph, node = case
        if not loops:
            nx.add_cycle(graph, list(graph), weight=3)
            graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        graph.graph["name"], graph.nodes[node]["colour"] = "g", "red"
        check(graph, node, view, edit)

    def check(graph, node, view, edit):
        seen = VIEWS[view](graph)
        for _ in range(2):
            for options in calls(name, seen) if has_one_answer(name, seen) else ():
                try:
                    found = outcome(name, seen, options, "lagraph")
                except NotImplementedError:
                    continue
                plain = seen.copy() if name == "negative_edge_cycle" else seen  # NetworkX edits it
                expected = outcome(name, plain, options, "networkx")
                assert agrees(found, expected), (options, found, expected)
                answered.append(not isinstance(found, type))
            EDITS[edit](graph, node, next(iter(graph)))

    compare()
    for graph in (nx.karate_club_graph(), nx.DiGraph(nx.wheel_graph(6))):
        check(graph.subgraph(range(9)).copy(), 1, "itself", "remove weights")
    assert sum(answered) >= 2
