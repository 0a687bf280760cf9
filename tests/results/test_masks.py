"""Comparisons of results, and `Graph.by_label`, against pandas and plain dictionaries."""

import operator

import graphblas as gb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lagraph_py as lg
from lagraph_py.errors import ArgumentError

LABELS = ["d", "a", "c", "b"]
COMPARISONS = st.sampled_from([operator.lt, operator.le, operator.gt, operator.ge])
ROWS = st.integers(0, 3)
VECTORS = st.dictionaries(ROWS, st.integers(0, 3))
MATRICES = st.dictionaries(st.tuples(ROWS, ROWS), st.integers(0, 3))


def complete(labels, directed=False):
    return lg.Graph(np.ones((4, 4)), labels=labels, directed=directed)


def vector(entries):
    return gb.Vector.from_dict(entries, int, size=4)


def matrix(entries):
    made = gb.Matrix(int, 4, 4)
    for cell, value in entries.items():
        made[cell] = value
    return made


@st.composite
def two_results(draw):
    """Of one kind, with absent keys, on graphs that may order their labels differently."""
    entries, build = draw(st.sampled_from([(VECTORS, vector), (MATRICES, matrix)]))
    orders = LABELS, draw(st.permutations(LABELS))
    return [complete(order, directed=True).by_label(build(draw(entries))) for order in orders]


@given(two_results(), COMPARISONS)
def test_comparisons(results, compare):
    x, y = results
    assert compare(x, 2) == {key: compare(x[key], 2) for key in x}
    for number in (2, np.float64(2), np.int32(2), np.array(2)):
        assert compare(number, x) == {key: compare(2, x[key]) for key in x}
    assert compare(x, y) == {key: compare(x[key], y[key]) for key in x if key in y}


@given(two_results(), st.sampled_from([operator.and_, operator.or_]))
def test_absent_keys_combine_as_the_missing_values_of_pandas(results, combine):
    x, y = (result > 1 for result in results)
    keys = list({*x, *y})
    first, second = (pd.array([mask.get(key) for key in keys], "boolean") for mask in (x, y))
    expected = zip(keys, combine(first, ~second), strict=True)
    assert combine(x, ~y) == {key: holds for key, holds in expected if holds is not pd.NA}
    assert combine(x, ~x) == dict.fromkeys(x, combine(True, False))


@given(VECTORS, st.permutations(LABELS))
def test_subgraph_takes_a_mask_by_label(entries, order):
    mask = complete(LABELS).by_label(vector(entries)) > 1
    chosen = {LABELS[row] for row, value in entries.items() if value > 1}
    assert complete(order).subgraph(mask).labels.tolist() == [v for v in order if v in chosen]


def test_masks_of_undirected_edges_combine_in_either_order_of_the_labels():
    G = lg.Graph.from_edges([1, 2, 3], [2, 3, 4], [5, 6, 7])
    turned = lg.Graph(G.to_numpy()[::-1, ::-1], labels=G.labels[::-1])
    kept = G.filter_edges((G.by_label(G.A) > 5) & (turned.by_label(turned.A) < 7))
    assert kept.edges()["weight"].tolist() == [6]


def test_mistakes_with_masks_are_named():
    G = complete(LABELS)
    ranks, edges = lg.pagerank(G), G.by_label(G.A)
    for mistake, cause in [
        (lambda: 0 < ranks < 1, "neither true nor false"),
        (lambda: (edges > 0) and (edges < 1), "neither true nor false"),
        (lambda: ranks & (ranks > 0), "compare it first"),
        (lambda: ~ranks, "compare it first"),
        (lambda: (ranks > 0) | (edges > 0), "undirected edges"),
        (lambda: ranks > lg.pagerank(lg.datasets.path(4)), "different graphs"),
        (lambda: G.subgraph(edges > 0), "filter_edges"),
    ]:
        with pytest.raises(ArgumentError, match=cause):
            mistake()


def test_equality_and_truth_stay_those_of_a_mapping():
    G = complete(LABELS)
    assert (lg.pagerank(G) == lg.pagerank(G)) is True
    assert G.by_label(gb.Vector.from_coo([1], [False], size=4))
    assert not G.by_label(vector({}))


@given(MATRICES, st.booleans(), st.booleans(), st.booleans())
def test_by_label_keeps_every_entry_of_a_matrix(entries, mirrored, directed, by_column):
    if mirrored:
        entries = {cell: x for (u, v), x in entries.items() if u <= v for cell in [(u, v), (v, u)]}
    A = matrix(entries)
    if by_column:
        A.ss.config["format"] = "by_col"
    result = complete(LABELS, directed).by_label(A)
    is_symmetric = all(entries.get((v, u)) == x for (u, v), x in entries.items())
    assert result.directed == (directed or not is_symmetric)
    listed = [(u, v) for u, v in sorted(entries) if result.directed or u <= v]
    assert list(result) == [(LABELS[u], LABELS[v]) for u, v in listed]
    assert result.matrix.isequal(A)
    A.clear()
    assert all(result[LABELS[u], LABELS[v]] == x for (u, v), x in entries.items())


def test_by_label_takes_expressions_and_empty_graphs():
    G = lg.Graph.from_edges(["a", "b"], ["b", "c"], [2, 3], directed=True)
    assert G.by_label(G.A.T) == {("b", "a"): 2, ("c", "b"): 3}
    assert G.by_label(G.A @ G.A) == {("a", "c"): 6}
    assert G.by_label(G.A[0, :]) == {"b": 2}
    empty = lg.Graph.from_edges([], [])
    assert empty.by_label(empty.A) == empty.by_label(empty.out_degree) == {}


def test_by_label_refuses_what_does_not_fit():
    G = complete(LABELS)
    for wrong, cause in [
        (gb.Vector(int, 3), "Vector of size 3 does not fit 4 vertices"),
        (gb.Matrix(int, 2, 4), "2 × 4 Matrix does not fit 4 vertices"),
        (np.ones(4), "not ndarray"),
        (G.A.reduce_scalar(), "GraphBLAS Vector or Matrix"),
        (G.A.S, "GraphBLAS Vector or Matrix"),
    ]:
        with pytest.raises(ArgumentError, match=cause):
            G.by_label(wrong)
