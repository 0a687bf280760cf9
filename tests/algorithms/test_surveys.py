import datetime
import threading
import tracemalloc
from collections import Counter, defaultdict
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.algorithms.triangles import listing as triangle_stream
from tests.support import DATA, graphs, methods, ours, simple

all_methods = methods("iterator", "in_spec", "csr")

COLUMNS = [
    st.integers(-(2**63), 2**63 - 1),
    st.floats(allow_nan=False),
    st.booleans(),
    st.text("ab=", max_size=2),
    st.dates(datetime.date(1990, 1, 1)),
]


def rows(batches, *names):
    return [
        row for b in batches for row in zip(*(getattr(b, n).tolist() for n in names), strict=True)
    ]


@st.composite
def records(draw):
    """Edges with repeats, loops and a value of one type."""
    ends = st.integers(0, 6)
    return draw(
        st.lists(st.tuples(ends, ends, draw(st.sampled_from(COLUMNS))), min_size=12, max_size=40)
    )


@all_methods
def test_the_example_of_the_thesis(method):
    G = lg.read(DATA / "tripoll_example.txt")
    figure_3_3 = [(0, 2, 2), (1, 0, 1), (1, 2, 3), (3, 2, 4), (4, 2, 5), (4, 3, 6)]
    assert list(zip(*G.dodgr.to_coo(), strict=True)) == figure_3_3
    found = rows(lg.triangles(G, method=method), "p", "q", "r", "pq", "pr", "qr")
    assert sorted(found) == [(1, 0, 2, 1, 3, 2), (4, 3, 2, 6, 5, 4)]


@all_methods
@given(records(), st.booleans(), st.sampled_from([min, max]), st.sampled_from([1, 3, 100]))
def test_equals_brute_force(method, monkeypatch, listed, directed, keep, size):
    monkeypatch.setattr(triangle_stream, "_WEDGES", 16)
    sources, targets, values = zip(*listed, strict=True)
    G = lg.Graph.from_edges(sources, targets, directed=directed, edge_data={"x": values})
    sides = defaultdict(list)
    for u, v, value in listed:
        sides[frozenset((u, v))].append(value)
    degree = Counter(v for pair in sides if len(pair) == 2 for v in pair)
    expected = []
    for corners in combinations(sorted(degree, key=lambda v: (degree[v], -v)), 3):
        pairs = list(map(frozenset, combinations(corners, 2)))
        if all(pair in sides for pair in pairs):
            data = [keep(sides[pair]) for pair in pairs]
            expected.append((*corners, *data, *(f"n{v}" for v in corners)))
    names = {v: f"n{v}" for v in range(7)}
    batches = list(
        lg.triangles(
            G, edge_data="x", vertex_data=names, keep=keep.__name__, batch_size=size, method=method
        )
    )
    assert all(0 < len(batch) <= size for batch in batches)
    found = rows(batches, "p", "q", "r", "pq", "pr", "qr", "p_data", "q_data", "r_data")
    assert sorted(found) == sorted(expected)


@all_methods
@given(graphs())
def test_a_survey_of_weights(method, graph):
    def weight(u, v):
        ways = [(a, b) for a, b in ((u, v), (v, u)) if graph.has_edge(a, b)]
        return min(graph.edges[way].get("weight", 1) for way in ways)

    cliques = (c for c in nx.enumerate_all_cliques(simple(graph)) if len(c) == 3)
    expected = Counter(sum(weight(*side) for side in combinations(c, 2)) for c in cliques)
    assert lg.triangle_survey(ours(graph), lambda t: t.pq + t.pr + t.qr, method=method) == expected


@pytest.mark.parametrize(
    "key",
    [
        lambda t: t.p > t.q,
        lambda t: (t.r,),
        lambda t: (t.p, t.q * 2**40, t.pq / 7),
        lambda t: (t.pq.astype(str), t.r % 3),
        lambda t: (t.pq % 3).astype(np.int8) * 63 - 127,
        lambda t: (t.p.astype("datetime64[D]"), (t.pq % 3).astype(np.int8) * 63 - 127),
        lambda t: list(t.pq.tolist()),
    ],
)
def test_keys_of_every_kind(key):
    G, expected = lg.datasets.kronecker(7, weighted=True), Counter()
    for batch in lg.triangles(G):
        keys = key(batch)
        columns = [np.asarray(c).tolist() for c in (keys if isinstance(keys, tuple) else [keys])]
        expected.update(zip(*columns, strict=True) if isinstance(keys, tuple) else columns[0])
    assert lg.triangle_survey(G, key, batch_size=500) == expected


def test_missing_keys_count_as_one():
    G = lg.Graph(np.ones((6, 6)))
    counts = lg.triangle_survey(G, lambda t: (t.pq * np.nan, t.pq), batch_size=3)
    assert list(counts.values()) == [20]


@all_methods
@given(graphs())
def test_degree_triples(method, graph):
    view = simple(graph)
    cliques = (c for c in nx.enumerate_all_cliques(view) if len(c) == 3)
    expected = Counter(tuple(sorted(view.degree(v).bit_length() - 1 for v in c)) for c in cliques)
    assert lg.degree_triples(ours(graph), method=method) == expected


@pytest.mark.parametrize("directed", [False, True])
def test_closure_times_of_college_messages(public_data, directed):
    file, first, around = public_data / "snap/CollegeMsg.txt", {}, defaultdict(set)
    for u, v, time in (map(int, line.split()) for line in file.read_text().splitlines()):
        first[u, v] = first[v, u] = min(time, first.get((u, v), time))
        around[min(u, v)].add(max(u, v))
    expected = Counter()
    for u, v in first:
        for w in around[u] & around[v] if u < v else ():
            t1, t2, t3 = sorted([first[u, v], first[u, w], first[v, w]])
            expected[(t2 - t1).bit_length() - 1, (t3 - t1).bit_length() - 1] += 1
    G = lg.read(file, columns=["source", "target", "time"], directed=directed)
    assert expected.total() == 14319
    assert lg.closure_times(G) == expected


def test_closure_times_of_dates_are_in_seconds():
    days = np.array(["2024-01-01", "2024-01-01", "2024-01-02", "NaT"], "datetime64[D]")
    G = lg.Graph.from_edges([1, 1, 2, 3], [2, 3, 3, 2], edge_data={"Time": days})
    assert lg.closure_times(G) == {(-1, 16): 1}


def test_vertex_data_in_its_usual_forms():
    G = lg.Graph.from_edges(["a", "a", "b"], ["b", "c", "c"])
    series = pd.Series({"c": 3, "a": 1, "b": 2, "unused": 9})
    for data in (series, [1, 2, 3], np.array([1, 2, 3])):
        assert rows(lg.triangles(G, vertex_data=data), "p", "p_data", "r_data") == [("c", 3, 1)]
    assert rows(lg.triangles(G, vertex_data=lg.bfs_parents(G, "b")), "p_data") == [("b",)]


def test_memory_does_not_follow_the_triangles():
    G = lg.Graph(np.ones((700, 700), bool))  # 57 million triangles, or 2 GB
    next(lg.triangles(G))
    tracemalloc.start()
    total = sum(map(len, lg.triangles(G)))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert total == 700 * 699 * 698 // 6
    assert peak < 40e6 + 100e6 * lg.get_threads()


def test_stopping_early_leaves_no_thread(threads):
    threads(2)
    G, before = lg.datasets.kronecker(13), threading.active_count()
    batches = lg.triangles(G, batch_size=10)
    next(batches)
    assert threading.active_count() == before
    with pytest.raises(ZeroDivisionError):
        lg.triangle_survey(G, lambda batch: 1 / 0)
    assert threading.active_count() == before


TRIANGLE = lg.Graph.from_edges(
    [1, 1, 2], [2, 3, 3], edge_data={"kind": list("abc"), "t": [1, 2, np.nan]}
)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda G: lg.triangles(G, edge_data="time"), r"no edge column 'time'.*'kind'"),
        (lambda G: lg.triangles(G, vertex_data={1: 0, 2: 0}), "vertex 3 has no value"),
        (lambda G: lg.triangles(G, vertex_data=[0]), "1 values for 3 vertices"),
        (lambda G: lg.triangles(G, batch_size=0), "batch_size"),
        (lambda G: lg.triangles(G, keep="all"), "keep"),
        (lambda G: lg.triangle_survey(G, lambda t: [1, 2]), "2 values for 1 triangles"),
        (lambda G: lg.triangle_survey(G, lambda t: 7), "what key returns"),
        (lambda G: lg.closure_times(G, "kind"), "numbers or dates"),
        (lambda G: lg.closure_times(G, "t"), "no finite time"),
    ],
)
def test_bad_input_is_named_at_once(call, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        call(TRIANGLE)


def test_closure_times_of_zoned_moments_and_of_months():
    zones = ("2024-01-01 12:00:00+00", "2024-01-01 13:00:04+01", "2024-01-01 07:01:00-05")
    months = np.array(["2024-01", "2024-02", "2024-03"], "datetime64[M]")
    for times, bins in ((list(map(pd.Timestamp, zones)), (2, 5)), (months, (21, 22))):
        G = lg.Graph.from_edges([1, 1, 2], [2, 3, 3], edge_data={"time": times})
        assert lg.closure_times(G) == {bins: 1}
