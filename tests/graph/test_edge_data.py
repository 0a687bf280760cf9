import copy
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import lagraph_py as lg


@dataclass
class Road:
    points: np.ndarray


def carrying(value):
    return lg.Graph.from_edges(["a", "b"], ["b", "c"], edge_data={"x": [value, None]})


VALUES = [
    np.array([1.0, np.nan]),
    np.array([1.0, 2.0]),
    np.array([[1.0, 2.0]]),
    np.array([1.0]),
    np.array([]),
    np.array(["a", "b"]),
    np.float64(1),
    [1.0, 2.0],
    [1.0],
    [np.arange(2), np.arange(3)],
    (np.arange(2), np.arange(3)),
    {"path": np.arange(2)},
    {"path": np.arange(1, 3)},
    pd.Series([3, 4]),
    scipy.sparse.csr_array(np.eye(2)),
    scipy.sparse.csr_array(np.ones((2, 2))),
    Road(np.arange(2)),
    Road(np.arange(3)),
    "text",
    None,
]


@pytest.mark.parametrize("place", range(len(VALUES)))
def test_a_graph_equals_only_the_one_with_the_same_value(place):
    G = carrying(copy.deepcopy(VALUES[place]))
    assert [i for i, value in enumerate(VALUES) if carrying(value) == G] == [place]


def test_edge_data_compares_with_plain_lists_of_arrays():
    data = lg.Graph.from_edges([0, 1], [1, 2], edge_data={"x": [np.ones(2), np.ones(3)]}).edge_data
    assert data == {"x": [np.ones(2), np.ones(3)]}
    assert data != {"x": [np.ones(2), np.ones(2)]}
    assert data != {"x": 1}
