import pickle

import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.graph.labels import Labels

ITEMS = {("c", "<b>"): 2, ("a", "<b>"): 5, ("c", "c"): 2}


def edge_map(directed=False):
    labels = Labels(np.array(["a", "<b>", "c"], object))
    ends = np.array([[2, 0, 2], [1, 1, 2]], np.uint32)
    return lg.EdgeMap(labels, *ends, np.array([2, 5, 2]), directed=directed, method="graphblas")


@pytest.mark.parametrize("directed", [False, True])
def test_it_is_a_mapping(directed):
    values = edge_map(directed)
    assert dict(values) == values.to_pandas().to_dict() == values == ITEMS
    assert values.get(("<b>", "a")) == (None if directed else 5)
    assert not any(key in values for key in [("a", "c"), ("a", "z"), "a", ("a", "a", "a")])
    expected = [[0, 5, 0], [0, 0, 0], [0, 2, 2]] if directed else [[0, 5, 0], [5, 0, 2], [0, 2, 2]]
    assert values.matrix.to_dense(0).tolist() == expected
    copy = pickle.loads(pickle.dumps(values))
    assert (copy, copy.method, copy.array.flags.writeable) == (ITEMS, "graphblas", False)


def test_top_and_display():
    assert edge_map().top(2) == [(("a", "<b>"), 5), (("c", "<b>"), 2)]
    assert "('a', '<b>'): 5" in repr(edge_map())
    assert "&lt;b&gt;" in edge_map()._repr_html_()


def test_comparisons():
    x = edge_map()
    masks = x < 5, x <= 2, x > 2, x >= 5, np.float64(2) < x
    assert [sum(mask.values()) for mask in masks] == [2, 2, 1, 1, 1]
    with pytest.raises(lg.ArgumentError, match="combine"):
        _ = 1 < x < 3


def test_an_empty_one():
    none = np.zeros(0, int)
    values = lg.EdgeMap(Labels(2), none, none, none, directed=False)
    assert (values.top(), values.matrix.nvals, (0, 1) in values) == ([], 0, False)
    assert values.to_pandas().empty
