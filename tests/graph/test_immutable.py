"""Nothing that a Graph hands out can change it."""

import pickle

import graphblas as gb
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.graph.structure import cached

WRITES = [
    "X[at] = 5",
    "X[everywhere] = 5",
    "X[at] << 5",
    "X(gb.binary.plus)[at] << 5",
    "del X[at]",
    "del X[everywhere]",
    "X << other",
    "X << 5",
    "X.update(other)",
    "X(X.S) << 5",
    "X(~other.S, replace=True) << other",
    "X(gb.binary.plus) << other.apply(gb.unary.abs)",
    "X += other",
    "X *= 5",
    "X.clear()",
    "X.resize(*[9] * X.ndim)",
    "X.build(*other.to_coo(), clear=True)",
    "X.ss.unpack()",
    "X.ss.export(give_ownership=True)",
    "X.ss.pack_any(**other.ss.export())",
    "X.ss.build_diag(other.diag() if X.ndim == 1 else other.reduce_rowwise().new())",
    "X.ss.concat([[other]] if X.ndim == 2 else [other])",
    "X.setdiag(5) if X.ndim == 2 else X.clear()",
    "X.ss.reshape(2, 8, inplace=True) if X.ndim == 2 else X.clear()",
    "X << (other.T if X.ndim == 2 else other.diag().reduce_rowwise(gb.agg.count))",
]


def graph():
    return lg.Graph.from_edges([0, 1, 2], [1, 2, 3], [1, 2, 3], directed=True)


@pytest.mark.parametrize("write", WRITES)
@pytest.mark.parametrize("name", ["A", "AT", "dodgr", "out_degree", "in_degree"])
def test_writing_is_an_error_that_says_to_dup(name, write):
    X = getattr(graph(), name)
    before = X.dup()
    places = {"at": (0, 3)[: X.ndim], "everywhere": (slice(None),) * X.ndim}
    places = {key: place if X.ndim == 2 else place[0] for key, place in places.items()}
    with pytest.raises(lg.ArgumentError, match=r"\.dup\(\)"):
        exec(write, {"gb": gb, "X": X, "other": X.dup(), **places})
    assert X.isequal(before)
    exec(write, {"gb": gb, "X": X.dup(), "other": X.dup(), **places})


def test_every_method_still_sees_the_path():
    G = lg.datasets.path(4)
    with pytest.raises(lg.ArgumentError):
        G.A[0, 3] = 0.5
    for method in ("graphblas", "compiled", "bellman_ford"):
        assert lg.shortest_paths(G, 0, method=method)[3] == 3


def test_reading_makes_no_copy():
    G = graph()
    assert type(G.A) is gb.Matrix
    assert G.A is G.A
    with gb.Recorder() as calls:
        (G.A @ G.A).new(mask=~G.A.S)
    assert [line.partition("(")[0] for line in calls] == ["GrB_Matrix_new", "GrB_mxm"]
    again = pickle.loads(pickle.dumps(G.A))
    again[0, 0] = 1
    assert again.nvals == G.A.nvals + 1


def parts(value):
    if isinstance(value, tuple):
        return [part for inner in value for part in parts(inner)]
    return parts(tuple(vars(value).values())) if type(value).__name__ == "CSR" else [value]


def test_all_that_is_cached_is_read_only():
    G = graph()
    names = [name for name in dir(lg.Graph) if isinstance(getattr(lg.Graph, name), cached)]
    for part in parts(tuple(getattr(G, name) for name in names)):
        if isinstance(part, np.ndarray):
            assert not part.flags.writeable
        elif isinstance(part, gb.Matrix | gb.Vector):
            with pytest.raises(lg.ArgumentError):
                part.clear()
    with pytest.raises(AttributeError, match="immutable"):
        del G.csr
