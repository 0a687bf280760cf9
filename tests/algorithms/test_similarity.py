import math
import sys
from collections import Counter
from itertools import combinations_with_replacement

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from graphblas import Matrix, Vector
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py import most_similar, project, resources, similarity
from lagraph_py.algorithms.structure.measures import MEASURES
from lagraph_py.notation import similarity as notation
from lagraph_py.notation.tuned import blocks, oriented
from tests.manual import run
from tests.support import ROOT, graphs, methods, ours

measures = st.sampled_from(MEASURES)
PREDICTORS = {
    "jaccard": nx.jaccard_coefficient,
    "adamic_adar": nx.adamic_adar_index,
    "resource_allocation": nx.resource_allocation_index,
}


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 150)


def score(graph, u, v, measure):
    if measure in PREDICTORS:
        return next(PREDICTORS[measure](graph, [(u, v)]))[2]
    common = len(nx.common_neighbors(graph, u, v))
    return common if measure == "common" else common / math.sqrt(len(graph[u]) * len(graph[v]) or 1)


def best(graph, among, k, measure, new_only):
    found = {}
    for u in sorted(among):
        others = [v for v in among if v != u and not (new_only and v in graph[u])]
        scores = {v: score(graph, u, v, measure) for v in others}
        ranked = sorted(others, key=lambda v: (-round(scores[v], 10), v))
        found |= {(u, v): scores[v] for v in ranked[:k] if scores[v]}
    return found


def weights(G):
    return {(u, v): weight for u, v, weight in zip(*G.edges().values(), strict=True)}


def star(leaves, hubs=1):
    ends = np.repeat(np.arange(hubs), leaves), np.tile(np.arange(leaves) + hubs, hubs)
    return lg.Graph.from_edges(*ends)


@methods()
@given(graphs(), measures)
def test_scores_agree_with_networkx(method, graph, measure):
    G, view = ours(graph), nx.Graph(graph)
    pairs = list(combinations_with_replacement(graph, 2))
    on_edges = similarity(G, measure=measure, method=method)
    assert len(on_edges) == graph.number_of_edges()
    for (u, v), found in [*on_edges.items(), *similarity(G, pairs, measure=measure).items()]:
        if u != v or measure != "adamic_adar":  # where NetworkX may divide by log 1
            assert found == pytest.approx(score(view, u, v, measure), rel=1e-12)


@methods()
@pytest.mark.parametrize("measure", MEASURES)
@given(graphs(), st.sampled_from([1, 2, 3, 10**30]), st.booleans())
def test_the_best_agree_with_networkx_in_order(method, measure, graph, k, new_only):
    found = most_similar(ours(graph), k, measure=measure, new_only=new_only, method=method)
    expected = best(nx.Graph(graph), graph, k, measure, new_only)
    assert list(found) == list(expected)
    assert list(found.values()) == pytest.approx(list(expected.values()), rel=1e-12)


@pytest.mark.parametrize("measure", MEASURES)
def test_methods_and_threads_agree_to_the_last_bit(measure, threads, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK", 1 << 18)
    G, results = lg.datasets.kronecker(9), []
    for count, method in [(1, "graphblas"), (3, "graphblas"), (1, "compiled"), (3, "compiled")]:
        threads(count)
        results.append(list(most_similar(G, measure=measure, method=method).items()))
    assert results[0]
    assert results == [results[0]] * 4


@methods()
def test_ties_go_to_the_earlier_label_wherever_it_is_stored(method):
    G = lg.Graph(star(4).to_scipy(), labels=list("hdcba"))
    found = most_similar(G, 2, vertices=["d", "a", "d"], method=method)
    assert list(found) == [("a", "b"), ("a", "c"), ("d", "a"), ("d", "b")]


@methods()
@pytest.mark.parametrize(("one", "two"), [("x", "y"), ("y", "x")])
def test_equal_sums_of_different_fractions_tie(method, one, two):
    graph = nx.Graph()
    for degree, other in [(6, one), (10, two), (15, two)]:  # 1/6 = 1/10 + 1/15
        leaves = [f"z{degree}{i}" for i in range(degree - 2)]
        nx.add_star(graph, [f"m{degree}", "u", other, *leaves])
    options = {"measure": "resource_allocation", "vertices": ["u"], "method": method}
    assert list(most_similar(ours(graph), 1, **options)) == [("u", "x")]


def test_vertices_may_be_a_mask():
    G = lg.datasets.path(5)
    assert list(most_similar(G, vertices=G.labels > 2)) == [(3, 1), (4, 2)]
    assert list(most_similar(G, vertices=lg.degree(G) < 2)) == [(0, 2), (4, 2)]
    assert weights(project(G, G.labels % 2 == 0)) == {(0, 2): 1, (2, 4): 1}


def test_a_star_of_a_million_leaves():
    G = star(10**6)
    found = most_similar(G, 2)
    assert len(found) == 2 * 10**6
    assert found[1, 2] == found[1, 3] == found[10**6, 1] == found[10**6, 2] == 1
    assert project(G, G.labels[1:], top=1).num_edges == 10**6
    with pytest.raises(lg.TooLargeError, match="top="):
        project(G, G.labels[1:])
    with pytest.raises(lg.TooLargeError, match="300,000 neighbours"):
        most_similar(star(300_000, hubs=2))


def test_a_projection_that_outgrows_the_memory_is_stopped(monkeypatch):
    monkeypatch.setattr(resources, "_ALWAYS_FITS", 0)
    G = lg.Graph.from_biadjacency(np.random.default_rng(0).random((100, 400)) < 0.05)
    monkeypatch.setattr(resources, "available_memory", lambda: 40_000)
    with pytest.raises(lg.TooLargeError, match="top="):
        project(G, 0)


@methods()
@given(st.integers(1, 8), st.integers(1, 8), st.integers(0, 99), st.integers(0, 1), measures)
def test_projections_agree_with_networkx(method, height, width, seed, side, measure):
    G = lg.Graph.from_biadjacency(np.random.default_rng(seed).random((height, width)) < 0.4)
    graph, members = G.to_networkx(), G.labels[G.sides == side].tolist()
    counted = nx.bipartite.weighted_projected_graph(graph, members)
    found = project(G, side, measure=measure, method=method)
    assert found.labels.tolist() == list(range(len(members)))
    assert found == project(G, set(members), measure=measure)
    expected = {
        (min(u, v), max(u, v)): count if measure == "common" else score(graph, u, v, measure)
        for u, v, count in counted.edges(data="weight")
    }
    few = project(G, side, measure=measure, top=2, method=method)
    assert (found.directed, few.directed) == (False, True)
    for result, pairs in (found, expected), (few, best(graph, members, 2, measure, False)):
        renamed = {(members[u], members[v]): x for (u, v), x in weights(result).items()}
        assert renamed == pytest.approx(pairs)


def test_a_projection_has_the_names_as_written_and_the_vertex_data():
    table = pd.DataFrame({"user": [2, 2, 2, 10], "film": [10, 2, 9, 2]})
    G = lg.Graph.from_table(table, bipartite=True)
    films = project(G.with_vertex_data(was=G.labels), 1, top=1)
    assert weights(films) == {(2, 9): 1, (9, 2): 1, (10, 2): 1}
    assert films.vertex_data["was"].tolist() == ["R2", "R9", "R10"]
    assert len(project(G, [])) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda G: project(G, 0), "bipartite=True"),
        (lambda G: project(G, 2), "side must be 0, 1 or"),
        (lambda G: project(G, "left"), "side must be 0, 1 or"),
        (lambda G: project(G, {1, 2}), "1 and 2 are joined"),
        (lambda G: project(G, {0}, top=0), "top must be"),
        (lambda G: most_similar(G, -1), "k must be"),
        (lambda G: most_similar(G, new_only="no"), "True or False"),
        (lambda G: similarity(G, measure="dice"), "choose from common, jaccard"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(lg.ArgumentError, match=message):
        call(lg.datasets.path(4))


def test_the_listings_give_what_their_functions_give():
    dense = np.random.default_rng(0).integers(0, 2, (6, 9))
    F, w = Matrix.from_dense(dense, missing_value=0), Vector.from_dense(np.arange(1, 10))
    B, P = notation.ways_back(F, w), F[:, :6].new()
    assert (notation.shared(F, B).to_dense(0) == dense * np.arange(1, 10) @ dense.T).all()
    for function, *arguments in [
        (notation.ways_back, F, w),
        (notation.shared, F, B),
        (notation.shared_by_pairs, F, B.T.new(), P),
    ]:
        assert lg.listing(function)(*arguments).isequal(function(*arguments))


def test_the_example_predicts_college_messages_as_networkx_does(public_data):
    file = public_data / "snap/CollegeMsg.txt"
    printed = run([sys.executable, ROOT / "examples/predict_links.py", file], ROOT)
    log = np.loadtxt(file, dtype=int)
    whole = nx.Graph(log[:, :2].tolist())
    earlier = nx.Graph(log[log[:, 2] < np.median(log[:, 2]), :2].tolist())
    hits = []
    for u, near in earlier.adjacency():
        common = Counter(v for x in near for v in earlier[x] if v != u and v not in near)
        hits += [whole.has_edge(u, v) for v in sorted(common, key=lambda v: (-common[v], v))[:5]]
    assert f"precision {np.mean(hits):.2%} ({sum(hits)} of {len(hits)})" in printed.splitlines()[2]


@pytest.mark.parametrize("measure", ["jaccard", "adamic_adar"])
def test_pairs_and_edges_are_scored_in_parts(monkeypatch, measure):
    graph = nx.gnp_random_graph(40, 0.5, seed=1)
    monkeypatch.setattr(blocks, "BLOCK", 20)
    monkeypatch.setattr(oriented, "_WHOLE", 0)
    G = ours(graph)
    assert sum(1 for _ in oriented.row_parts(G.dodgr)) > 2
    for pairs in (None, list(nx.non_edges(graph))):
        scores = similarity(G, pairs, measure=measure, method="graphblas", progress=True)
        expected = {(u, v): x for u, v, x in PREDICTORS[measure](graph, pairs or graph.edges)}
        assert {pair: scores[pair] for pair in expected} == pytest.approx(expected)
