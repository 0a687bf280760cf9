import datetime
import gc
import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor

import graphblas as gb
import networkx as nx
import numpy as np
import pandas as pd
import psutil
import pytest
import scipy.sparse
from hypothesis import given

import lagraph_py as lg
from tests.support import graphs, ours, simple

DENSE = np.array([[0, 2, 0], [0, 0, 3], [4, 0, 5]])


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "bsr", "dia", "dok", "lil"])
@pytest.mark.parametrize("family", ["array", "matrix"])
@pytest.mark.parametrize("dtype", [np.int8, np.uint64, np.float32])
def test_every_sparse_format(format, family, dtype):
    A = getattr(scipy.sparse, f"{format}_{family}")(DENSE.astype(dtype))
    assert np.array_equal(lg.Graph(A).to_scipy().toarray(), DENSE)


@pytest.mark.parametrize("width", [np.int32, np.int64])
def test_unsorted_repeated_entries_add_and_zeros_stay(width):
    A = scipy.sparse.csr_array((2, 2))
    A.data, A.indices, A.indptr = np.array([1.0, 0, 2]), width([1, 0, 1]), width([0, 3, 3])
    G = lg.Graph(A)
    assert (G.num_edges, G.to_numpy().tolist()) == (2, [[0, 3], [0, 0]])
    assert A.data.tolist() == [1, 0, 2]


def test_the_callers_data_is_not_shared():
    A, M, weights = scipy.sparse.csr_array(DENSE), gb.Matrix.from_dense(DENSE, 0), np.ones(1)
    built = [lg.Graph(A), lg.Graph(M), lg.Graph.from_edges([0], [1], weights)]
    A.data[:], M[0, 1], weights[0] = 9, 9, 9
    built[0].to_scipy().data[:] = 9
    assert [G.to_numpy()[0, 1] for G in built] == [2, 2, 1]
    with pytest.raises(AttributeError, match="immutable"):
        built[0].directed = False


@given(graphs())
def test_conversions_go_there_and_back(graph):
    G = ours(graph)
    assert (len(G), G.num_edges) == (len(graph), len(graph.edges))
    assert nx.utils.graphs_equal(G.to_networkx(), graph)
    assert lg.Graph.from_pandas(G.to_pandas(), vertices=G.labels) == G
    assert pickle.loads(pickle.dumps(G)) == G
    for matrix in (G.to_scipy(), G.to_graphblas()):
        back = lg.Graph(matrix, directed=G.directed, labels=G.labels)
        assert back.num_edges == G.num_edges
        assert np.array_equal(back.to_numpy(), G.to_numpy())


@given(graphs(least=1))
def test_cached_structure(graph):
    G, view = ours(graph), simple(graph)
    labels, into = G.labels.tolist(), graph.pred if graph.is_directed() else graph.adj
    assert G.AT.isequal(G.A.T.new())
    assert G.out_degree.to_dense().tolist() == [len(graph[v]) for v in labels]
    assert G.in_degree.to_dense().tolist() == [len(into[v]) for v in labels]
    rank = {v: (view.degree(v), -row) for row, v in enumerate(labels)}
    expected = sorted(tuple(labels.index(v) for v in sorted(e, key=rank.get)) for e in view.edges)
    assert list(zip(*G.dodgr.to_coo()[:2], strict=True)) == expected
    assert list(zip(G.dodgr_csr.rows(), G.dodgr_csr.indices, strict=True)) == expected
    assert G.dodgr is G.dodgr


def test_equality_sees_each_part():
    def build(labels="abc", weight=2, note="x", directed=False):
        ends = [labels[0], labels[1]], [labels[1], labels[2]]
        return lg.Graph.from_edges(
            *ends, [1, weight], directed=directed, edge_data={"n": ["w", note]}
        )

    assert build() == build()
    for other in (
        build("abd"),
        build("acb"),
        build(weight=3),
        build(note="y"),
        build(directed=True),
    ):
        assert build() != other
    assert lg.Graph(DENSE, labels=list("abc")) == lg.Graph(DENSE[::-1, ::-1], labels=list("cba"))
    assert lg.Graph(DENSE, labels=list("abc")) != lg.Graph(DENSE, labels=list("cba"))


@pytest.mark.parametrize(
    ("rule", "weight"), [("sum", 10), ("min", 2), ("max", 5), ("first", 3), ("last", 2)]
)
def test_duplicates(rule, weight):
    G = lg.Graph.from_edges([0, 0, 0], [1, 1, 1], [3, 5, 2], duplicates=rule)
    assert G.edges()["weight"].tolist() == [weight]


def test_differing_repeats_are_never_silent():
    assert lg.Graph.from_edges([0, 1], [1, 0], [3, 3], duplicates="sum").to_numpy()[0, 1] == 3
    with pytest.warns(lg.LAGraphWarning, match="duplicates="):
        assert lg.Graph.from_edges([0, 1], [1, 0], [3, 4]).to_numpy()[0, 1] == 4
    with pytest.raises(ValueError, match=r"\(0, 1\) is listed with weights 3 and 4"):
        lg.Graph.from_edges([0, 1], [1, 0], [3, 4], duplicates="error")


def test_labels_that_cannot_be_sorted_keep_their_order():
    assert lg.Graph.from_edges(["b", (0, 1)], [3, "b"]).labels.tolist() == ["b", 3, (0, 1)]


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: lg.Graph(np.ones((2, 3))), "must be square, not 2 × 3"),
        (lambda: lg.Graph(np.eye(2) * 1j), "real numbers"),
        (lambda: lg.Graph(np.eye(2), labels="aa"), "sequence"),
        (lambda: lg.Graph(np.eye(2), labels=["a", "a"]), "'a' is repeated"),
        (lambda: lg.Graph("karate.mtx"), "see also read"),
        (lambda: lg.Graph.from_edges([1, 2], [3]), "targets has 1 entries for 2"),
        (lambda: lg.Graph.from_edges([1, None], [3, 4]), "missing value"),
        (lambda: lg.Graph.from_pandas(pd.DataFrame({"a": [1], "b": [2]}), "c"), "no column 'c'"),
    ],
)
def test_bad_input(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()


def answers(G):
    ranks = lg.pagerank(G, iterations=5).top(1)[0][0]
    searches = lg.bfs_levels(G, ranks, method="push_pull"), lg.shortest_paths(G, ranks)
    counts = lg.triangle_count(G), lg.triangle_count(G, method="dodgr"), lg.louvain(G).count
    return ranks, *counts, *(float(found.to_numpy(0).sum()) for found in searches)


def test_threads_share_a_graph():
    expected = answers(lg.datasets.kronecker(12, directed=True, weighted=True))
    with ThreadPoolExecutor(4) as pool:
        shared = lg.datasets.kronecker(12, directed=True, weighted=True)
        assert list(pool.map(answers, [shared] * 8)) == [expected] * 8


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_works(threads):
    threads(2)
    G = lg.datasets.kronecker(13, weighted=True)
    expected = answers(G)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(answers, (G,)).get(timeout=120) == expected


def test_repeated_calls_do_not_grow_memory():
    G, process = lg.datasets.uniform(16, 1, weighted=True), psutil.Process()

    def resident_after(calls):
        for _ in range(calls):
            lg.pagerank(G, iterations=2), lg.shortest_paths(G, 0), lg.local_clustering(G)
        return process.memory_info().rss

    gc.disable()  # GraphBLAS objects sit in cycles, so only clearing them frees their memory now
    try:
        before = resident_after(20)
        assert resident_after(150) - before < 30e6  # one vector per call would be 79 MB
    finally:
        gc.enable()


def test_tables_and_attributes_with_awkward_names():
    G = lg.Graph.from_networkx(nx.les_miserables_graph(), weight=None)
    assert (G.weighted, list(G.edge_data)) == (False, ["weight_data"])
    for names in (["time", "sender", "receiver"], ["a", "b", "source"]):
        frame = pd.DataFrame({name: [9 if name in ("time", "source") else name] for name in names})
        assert 9 not in lg.Graph.from_pandas(frame)


def test_dates_stay_the_labels_that_they_were():
    days = [datetime.date(2020, 1, day) for day in (1, 2)]
    assert lg.bfs_levels(lg.Graph.from_edges(days[:1], days[1:]), days[0])[days[1]] == 1
    moments = np.arange(4).astype("datetime64[ns]")
    assert len(lg.Graph.from_edges(moments[:2], moments[2:])) == 4


def test_symmetry_but_for_rounding_doubles_no_weight():
    G = lg.Graph(np.array([[0, 0.1 + 0.2], [0.3, 0]]), directed=False)
    assert G.edges()["weight"] == pytest.approx([0.3])
