import pickle

import numpy as np
import pytest

import lagraph_py as lg

G = lg.Graph.from_edges(["<b>", "c"], ["c", "d"], [2, 0.5], directed=True, vertices=["z"])


def test_a_vertex_map_is_a_mapping_of_python_scalars():
    levels = lg.bfs_levels(G, "c")
    assert levels == pickle.loads(pickle.dumps(levels)) == {"c": 0, "d": 1}
    assert {type(levels["d"]), *map(type, levels.values())} == {int}
    assert "z" not in levels and [] not in levels and levels.get("y") is None
    assert levels.top(1) == [("d", 1)]
    assert levels.to_numpy(fill=-1).tolist() == [-1, 0, 1, -1]
    assert levels.to_pandas().to_dict() == levels
    assert levels.vector.to_dict() == {1: 0, 2: 1}
    with pytest.raises(KeyError, match="'z' was not reached"):
        levels["z"]


def test_a_partition_lists_its_largest_group_first():
    parts = lg.connected_components(lg.Graph.from_edges([5, 6], [6, 7], vertices=[1]))
    assert (parts.count, parts.groups()) == (2, [{5, 6, 7}, {1}])


def test_a_pair_map():
    D = lg.all_pairs_shortest_paths(G, sources=["c", "<b>"])
    assert (D["<b>", "d"], len(D), D.matrix.nvals) == (2.5, 5, 5)
    assert D.to_numpy(fill=-1).tolist() == [[-1, 0, 0.5, -1], [0, 2, 2.5, -1]]
    assert D.to_pandas().loc["c", "z"] == np.inf
    with pytest.raises(KeyError, match="not reachable"):
        D["c", "<b>"]


@pytest.mark.parametrize(
    "shown", [G, lg.pagerank(G), lg.louvain(G), lg.multi_source_bfs(G, ["<b>"])]
)
def test_labels_stay_text_in_html(shown):
    assert "&lt;b&gt;" in shown._repr_html_()
    assert "'<b>'" not in shown._repr_html_()


def test_reprs_stay_short():
    assert len(repr(lg.pagerank(lg.datasets.path(10_000)))) < 200


def test_results_are_written_as_tables(tmp_path):
    lg.write(lg.bfs_levels(lg.Graph.from_edges(["=a"], ["b"]), "b"), tmp_path / "levels.tsv")
    assert (tmp_path / "levels.tsv").read_text() == "vertex\tvalue\n'=a\t1\nb\t0\n"
