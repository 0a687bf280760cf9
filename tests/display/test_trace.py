import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import graphblas as gb
import numpy as np
import pytest
from graphblas import Matrix, Vector, binary, monoid, select, unary
from graphblas.semiring import any_pair, min_plus, plus_pair, plus_second

import lagraph_py as lg
from lagraph_py.algorithms.catalog import ALGORITHMS
from lagraph_py.cli import main
from lagraph_py.resources import in_parallel, loop_watchers
from tests.algorithms.test_contract import suited
from tests.support import DATA


def lines(steps):
    return str(steps).splitlines()


def test_breadth_first_search():
    A = lg.datasets.path(2).A
    with lg.trace() as steps:
        seen, f = Vector(bool, 2), Vector(bool, 2)
        f[0] = True
        while f.nvals:
            seen(f.S) << True
            f(~seen.S, replace=True) << any_pair(f @ A)
    level = ["seen⟨s(f)⟩ = true", "f⟨¬s(seen), r⟩ = f any.pair A"]
    assert lines(steps) == ["f(0) = true", *level, *level]
    assert steps.to_pandas()["entries"].tolist() == [1, 1, 1, 2, 0]
    assert (steps.to_pandas()["seconds"] > 0).all()


def test_sandia():
    A = lg.read(DATA / "karate.mtx").A
    with lg.trace() as steps:
        L = select.tril(A, -1).new()
        C = plus_pair(L @ L).new(mask=L.S)
        t = C.reduce_scalar().new()
    assert lines(steps) == ["L = tril(A, -1)", "C⟨s(L)⟩ = L plus.pair L", "t = [⊕ᵢⱼ C(i, j)]"]
    assert t == 45


def test_pagerank():
    A = lg.datasets.path(4).A
    pr, w = Vector(float, 4), Vector(float, 4)
    with lg.trace() as steps:
        d = A.reduce_rowwise().new()
        pr << 0.25
        w << binary.truediv(pr & d)
        w << binary.times(w, 0.85)
        pr << 0.0375
        pr(binary.plus) << plus_second(A.T @ w)
    assert lines(steps) == [
        "d = [⊕ⱼ A(:, j)]",
        "pr(:) = 0.25",
        "w = pr ⊘ d",
        "w = w ⊗ 0.85",
        "pr(:) = 0.0375",
        "pr ⊕= Aᵀ plus.second w",
    ]


def test_the_other_kinds_of_call():
    A, C = lg.datasets.path(4).A.dup(name="Adj"), Matrix(float, 4, 4)
    u, v = Vector.from_dense([1.0, 2, 3, 4]), Vector(float, 4)
    with lg.trace() as steps:
        C << A.T
        C(A.V) << A
        C(binary.min, ~A.S, replace=True, axb_method="dot") << min_plus(A @ A.T)
        C << binary.plus(A | C)
        C << binary.min(A & C)
        C << select.valuege(C, 2)
        v << unary.abs(u)
        v << A.reduce_columnwise(monoid.max)
        v << A[1, :]
        v << A[:, 2]
        w = u[[3, 0]].new()
        v[1:3] = w
        C[0, :] = u
        del v[1]
        D = u.diag()
        D.resize(2, 2)
    assert lines(steps) == [
        "C = Adjᵀ",
        "C⟨Adj⟩ = Adj",
        "C⟨¬s(Adj), r⟩ min= Adj min.plus Adjᵀ",
        "C = Adj ⊕ C",
        "C = min(Adj ∩ C)",
        "C = C⟨C ≥ 2⟩",
        "v = abs(u)",
        "v = [maxᵢ Adj(i, :)]",
        "v = Adj(1, :)",
        "v = Adj(:, 2)",
        "w = u([3, 0])",
        "v(1 : 2) = w",
        "C(0, :) = u",
        "v(1) = ∅",
        "D = diag(u)",
        "// resize on D",
    ]


def test_our_own_methods_read_like_the_paper():
    G = lg.read(DATA / "karate.mtx")
    with lg.trace() as steps:
        lg.bfs_levels(G, 0, method="push")
    assert lines(steps)[:3] == [
        "f(0) = true",
        "s⟨s(f)⟩ = 0  // round 1 of levels",
        "f⟨¬s(s), r⟩ = f any.pair A",
    ]
    with lg.trace() as steps:
        lg.bfs_levels(G, 0)
    assert lines(steps) == [
        '// bfs_levels runs a tuned form; method="push" or "push_pull" runs a literal one',
        '// a compiled loop (bfs) ran here; method="graphblas" shows the algebra',
    ]


@pytest.mark.parametrize(
    "row",
    [row for row in ALGORITHMS if row.result in (lg.VertexMap, lg.Partition, int)],
    ids=lambda row: row.function,
)
def test_a_trace_changes_no_result(row):
    G = suited(row.call, lg.read(DATA / "karate.mtx"))
    given = {"source": 0, "iterations": 2, "method": "graphblas"}
    options = {name: value for name, value in given.items() if name in row.parameters}
    with lg.trace():
        traced = row.call(G, **options)
    assert traced == row.call(G, **options)


def test_a_long_trace_is_bounded_and_folded():
    v = Vector(int, 1, name="<script>")
    with lg.trace(limit=100) as steps:
        for i in range(1000):
            v[0] = i
    assert (steps.count, len(steps)) == (1000, 100)
    assert lines(steps)[49:52] == ["script(0) = 49", "// … 900 more steps …", "script(0) = 950"]
    assert "… 960 more steps …" in repr(steps)
    assert "<script>" not in steps._repr_html_()
    with lg.trace() as steps:
        select.valuelt(v, 5).new()
    assert "script &lt; 5" in steps._repr_html_()


def test_it_ends_cleanly_on_an_exception():
    u, v, before = Vector(int, 2), Vector(int, 3), sys.gettrace()
    with pytest.raises(gb.exceptions.DimensionMismatch), lg.trace() as steps:
        u << v
    u[0] = 1
    assert lines(steps) == ["u = v  // failed: DimensionMismatch"]
    assert not loop_watchers
    assert sys.gettrace() is before


def test_other_threads_are_left_out():
    G, v = lg.datasets.path(5), Vector(int, 1, name="v")

    def elsewhere():
        (G.A @ G.A).new()
        lg.bfs_levels(G, 0, method="compiled")

    with lg.trace() as steps, ThreadPoolExecutor(1) as pool:
        pool.submit(elsewhere).result()
        v[0] = 1
    assert lines(steps) == ["v(0) = 1"]


def test_overlapping_traces_keep_their_own_threads_and_workers(threads):
    threads(2)
    together = threading.Barrier(4, timeout=30)

    def traced(name):
        vectors = [Vector(int, 1, name=name) for _ in range(2)]

        def work(task):
            together.wait()  # so that each task has its own thread, and both traces are running
            for value in range(50):
                vectors[task][0] = 50 * task + value
            together.wait()

        with lg.trace() as steps:
            in_parallel(work, range(2))
        vectors[0][0] = -1
        return steps

    with ThreadPoolExecutor(2) as pool:
        traces = list(pool.map(traced, "uv"))
    Vector(int, 1)[0] = -1
    for name, steps in zip("uv", traces, strict=True):
        assert sorted(lines(steps)) == sorted(f"{name}(0) = {value}" for value in range(100))
        assert [step.number for step in steps] == list(range(1, 101))


def test_the_command_prints_it_to_standard_error(capsys):
    command = ["run", "pagerank", str(DATA / "karate.mtx"), "--method", "graphblas", "--trace"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    assert "pr ⊕= AT plus.second importance" in err
    assert out.startswith("vertex,value\n")


@pytest.mark.parametrize(
    "before",
    [
        "",
        "import graphblas as gb; gb.Matrix; import graphblas.core.formatting",
        "sys.modules['pandas'] = None",
    ],
)
def test_graphblas_objects_print(before):
    code = f"""
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
{before}
import lagraph_py as lg
G = lg.Graph.from_edges([0], [1], [7.5], vertices=100)
shown = repr(G.A) + G.A._repr_html_() + repr(G.out_degree) + repr(G.A.S)
assert "7.5" in shown or sys.modules["pandas"] is None
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_small_object_is_a_labelled_table():
    G = lg.Graph.from_edges(["<script>"], ["b"], [0], directed=True)
    assert repr(lg.show(G)).splitlines()[2].split() == ["<script>", "·", "0"]
    assert repr(lg.show(G.A.T, G)).splitlines()[3].split() == ["b", "0", "·"]
    assert "<script>" not in lg.show(G)._repr_html_()
    with pytest.raises(lg.ArgumentError, match="3 labels"):
        lg.show(G.A, "xyz")
    with pytest.raises(lg.ArgumentError, match=r"\.new\(\)"):
        lg.show(G.A @ G.A)


def test_any_size_stays_under_500_kb():
    random = np.random.default_rng(0)
    noise = Matrix.from_coo(*random.integers(4000, size=(2, 1_000_000)), 1)
    vast = Matrix.from_coo([2**59], [0], 1, nrows=2**60, ncols=2**60)
    for x in (noise, vast, Vector(int, 10**6), lg.datasets.kronecker(10)):
        assert "<img" in lg.show(x)._repr_html_()
        assert len(lg.show(x)._repr_html_()) < 500_000
    table = lg.show(Matrix.from_dense(random.random((40, 40))), ["&" * 999] * 40)
    assert len(table._repr_html_().encode()) < 500_000
