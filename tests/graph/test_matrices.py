"""Which cells of a matrix are edges, and what repeated edges weigh."""

import io

import numpy as np
import pytest
import scipy.sparse

import lagraph_py as lg

PATH = [[0, 2, 0], [2, 0, 3], [0, 3, 0]]
ABSENT = np.array(PATH) == 0
MASKED = np.ma.array(np.where(ABSENT, 9, PATH), mask=ABSENT)


@pytest.mark.parametrize(
    "A",
    [
        np.where(ABSENT, np.nan, PATH),
        np.where(ABSENT, np.inf, PATH).astype(np.float32),
        [[0, 2, np.inf], [2, 0, 3], [np.inf, 3, 0]],
        [[0, 2, np.nan], [2, 0, 3], [0, 3, 0]],
        [[None, 2, None], [2, None, 3], [None, 3, None]],
        MASKED,
        list(MASKED),
        np.ma.masked_invalid(np.where(ABSENT, -np.inf, PATH)),
    ],
)
def test_a_missing_cell_is_no_edge(A):
    assert lg.Graph(A) == lg.Graph(PATH)
    assert lg.Graph.from_biadjacency(A) == lg.Graph.from_biadjacency(PATH)


@pytest.mark.parametrize("A", [[[0, np.inf], [0, 0]], [[0, -np.inf], [1, 0]]])
def test_an_ambiguous_cell_is_named(A):
    with pytest.raises(lg.ArgumentError, match=r"cell \[0, 1\] is -?inf"):
        lg.Graph(A)


@pytest.mark.parametrize("kind", [scipy.sparse.bsr_array, scipy.sparse.bsr_matrix])
@pytest.mark.parametrize("dtype", [float, bool])
def test_the_padding_of_blocks_is_no_edge(tmp_path, kind, dtype):
    dense = np.array(PATH, dtype)
    A = kind(dense, blocksize=(3, 3))
    scipy.sparse.save_npz(file := tmp_path / "A.npz", A)
    assert lg.Graph(A) == lg.read(file) == lg.Graph(dense)
    assert lg.read(file, pattern=True) == lg.Graph(~ABSENT)
    assert lg.Graph.from_biadjacency(A).num_edges == lg.read(file, bipartite=True).num_edges == 4
    assert A.nnz == 9


@pytest.mark.parametrize("edges", [[(0, 1), (1, 2)], [(0, 1, 0.5), (1, 2, 1), (2, 0, 1)]])
def test_tuples_that_look_like_edges(edges):
    with pytest.warns(lg.LAGraphWarning, match="from_edges"):
        assert lg.Graph(edges) == lg.Graph([list(row) for row in edges])
    with pytest.raises(lg.ArgumentError, match="from_edges"):
        lg.Graph(edges * 2)


@pytest.mark.parametrize("rule", ["count", "sum"])
def test_unweighted_rows_are_counted(rule):
    G = lg.read(io.StringIO("source,target\na,b\na,b\nb,c\na,b\n"), duplicates=rule)
    assert G.edges()["weight"].tolist() == [3, 1]
    G = lg.Graph.from_edges([0, 1, 2], [1, 0, 2], edge_data={"t": [5, 6, 7]}, duplicates=rule)
    assert (G.edges()["weight"].tolist(), G.edge_data["t"].tolist()) == ([2, 1], [6, 7])
    assert lg.Graph.from_edges([], [], duplicates=rule).num_edges == 0


def test_counting_ignores_weights():
    G = lg.Graph.from_edges([0, 0, 1], [1, 1, 0], [5, 7, 9], directed=True, duplicates="count")
    assert G.to_numpy().tolist() == [[0, 2], [1, 0]]


def test_a_pattern_matrix_stays_one_unless_it_is_counted():
    A = scipy.sparse.coo_array(([True] * 4, ([0, 0, 1, 1], [1, 1, 0, 0])))
    file = "%%MatrixMarket matrix coordinate pattern general\n2 2 4\n1 2\n1 2\n2 1\n2 1\n"
    assert not lg.Graph.from_biadjacency(A).weighted
    for build in (lambda **o: lg.Graph(A, **o), lambda **o: lg.read(io.StringIO(file), **o)):
        assert not build().weighted and not build(duplicates="sum").weighted
        for directed in (None, False):
            assert build(duplicates="count", directed=directed) == lg.Graph([[0, 2], [2, 0]])


def test_sums_of_large_integers_are_exact_while_they_fit():
    def summed(*weights):
        G = lg.Graph.from_edges([0, 0, 1], [1, 1, 2], weights, duplicates="sum")
        return G.edges()["weight"].tolist()

    assert summed(2**63, 1, 2**64 - 1) == [2**63 + 1, 2**64 - 1]
    assert summed(2**63, 2**63, 1) == [2.0**64, 1]
