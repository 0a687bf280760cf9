import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import lagraph_py as lg
from lagraph_py.bench import Measurement, Report
from tests.support import ours


def test_a_partition_gets_distinct_colours_and_labels_stay_text(tmp_path):
    G = lg.Graph.from_edges([r"$\broken{$", "c"], ["b", "d"], directed=True)
    _, given = plt.subplots()
    assert lg.plot.graph(G, lg.connected_components(G), ax=given) is given
    first, second, third, fourth = map(tuple, given.collections[-1].get_facecolors())
    assert first == second != third == fourth
    lg.plot.save(given, tmp_path / "g.png")  # this would fail on the label as mathematics
    assert (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")


def test_numbers_get_a_scale_and_unreached_vertices_are_grey():
    G = lg.Graph.from_edges([0, 1], [1, 2], vertices=4)
    *_, grey, coloured = lg.plot.graph(G, lg.bfs_levels(G, 0)).collections
    assert (len(grey.get_offsets()), coloured.get_array().tolist()) == (1, [0, 1, 2])


def test_the_layout_follows_distances():
    places = lg.plot.layout(lg.datasets.path(9))
    assert np.linalg.norm(places[0] - places[8]) == pytest.approx(8, rel=0.05)


@pytest.mark.parametrize("size", [0, 1, 3])
def test_graphs_without_edges(size):
    G = lg.Graph.from_edges([], [], vertices=size)
    assert (
        sum(len(c.get_offsets()) for c in lg.plot.graph(G, lg.louvain(G)).collections[1:]) == size
    )
    assert lg.plot.sparsity(G, lg.louvain(G)).images[0].get_array().count() == 0


def test_sparsity_is_ordered_by_cluster():
    G = ours(nx.Graph([(0, 2), (1, 3), (3, 4), (1, 4)]))
    image = lg.plot.sparsity(G, lg.connected_components(G)).images[0].get_array().filled(0)
    assert (image[:3, :3].sum(), image[3:, 3:].sum(), image.sum()) == (6, 2, 8)
    large = lg.datasets.kronecker(12)
    assert lg.plot.sparsity(large, pixels=50).images[0].get_array().sum() == large.csr.entries


def test_a_survey_keeps_the_gaps_between_its_bins():
    image = lg.plot.survey({(0, "a"): 5, (2, "b"): 7}).images[0].get_array()
    assert image.filled(0).tolist() == [[5, 0, 0], [0, 0, 7]]


def test_benchmark_bars_show_the_speedup():
    rows = [
        Measurement("$g", 1, 1, "bfs", library, "auto", 1, median=seconds)
        for library, seconds in (("lagraph", 1), ("scipy", 3))
    ]
    (bar,) = lg.plot.benchmark(Report(rows, {})).patches
    assert bar.get_x() + bar.get_width() == 3


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda: lg.plot.graph(lg.datasets.path(lg.plot.MAX_LAYOUT + 1)), "positions="),
        (lambda: lg.plot.graph(lg.datasets.path(2), positions={0: (0, 0)}), "1 has no position"),
        (lambda: lg.plot.survey({1: 2}), "pairs"),
        (lambda: lg.plot.save(plt.gca(), "picture.doc"), r"\.png"),
    ],
)
def test_bad_input(draw, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        draw()


def test_plots_take_the_names_of_columns():
    G = lg.Graph.from_edges([1, 3], [2, 4])
    groups, places = lg.connected_components(G), [(0, 0), (0, 1), (1, 0), (1, 2)]
    G = G.with_vertex_data(group=groups, age={1: 5, 2: 6}, place=places)
    named, direct = (lg.plot.graph(G, colors).collections[-1] for colors in ("group", groups))
    assert np.array_equal(named.get_facecolors(), direct.get_facecolors())
    dots = lg.plot.graph(G, "age", positions="place").collections[-1]
    assert (dots.get_array().tolist(), dots.get_offsets().tolist()) == ([5, 6], [[0, 0], [0, 1]])
    assert len(lg.plot.sparsity(G, "group").lines) == 4
    with pytest.raises(lg.ArgumentError, match="no vertex column 'size'"):
        lg.plot.graph(G, "size")
