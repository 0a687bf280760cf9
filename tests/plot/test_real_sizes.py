from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import KDTree, procrustes
from scipy.spatial.distance import pdist

import lagraph_py as lg
from tests.support import ours, public_graph

METHODS = ["auto", "distances", "communities"]


def planted(size, groups, inside=6, outside=2):
    """Vertex v is in group v % groups."""
    random = np.random.default_rng(0)
    tails = random.integers(size, size=size * (inside + outside))
    heads = random.integers(size, size=len(tails))
    heads[: size * inside] += (tails % groups - heads % groups)[: size * inside]
    return lg.Graph.from_edges(tails, heads, vertices=size, directed=False)


def agreement(places, groups):
    """How often a dot's five nearest dots are of its group."""
    return (groups[KDTree(places).query(places, 6)[1][:, 1:]] == groups[:, None]).mean()


@pytest.mark.parametrize(("size", "groups"), [(200, 5), (1200, 12)])
def test_planted_communities_lie_apart(size, groups):
    G = planted(size, groups)
    assert agreement(lg.plot.layout(G), G.labels % groups) > 0.95


def test_the_departments_of_an_institute_show(public_data):
    G = public_graph(public_data / "snap/email-Eu-core.txt.gz")
    known = dict(np.loadtxt(public_data / "snap/email-Eu-core-department-labels.txt", int))
    departments = np.array([known[label] for label in G.labels])
    assert agreement(lg.plot.layout(G), departments) > 0.5  # 0.05 by chance


def test_a_random_graph_is_not_shown_as_communities():
    G = planted(500, 1)
    chosen, by_distances = (lg.plot.layout(G, method=name) for name in ("auto", "distances"))
    assert np.corrcoef(pdist(chosen), pdist(by_distances))[0, 1] > 0.8


@pytest.mark.parametrize("graph", [nx.ring_of_cliques(6, 20), nx.complete_graph(50)])
def test_the_dots_of_a_clique_do_not_hide_each_other(graph):
    places = lg.plot.layout(ours(graph), method="communities")
    assert pdist(places).min() > 0.015 * np.ptp(places, axis=0).max()


@pytest.mark.parametrize(("rows", "columns"), [(12, 15), (50, 70)])
def test_a_grid_looks_like_one(rows, columns):
    truth = np.column_stack(np.divmod(np.arange(rows * columns), columns))
    assert procrustes(truth, lg.plot.layout(lg.datasets.grid(rows, columns)))[2] < 0.02


@settings(max_examples=20, deadline=None, derandomize=True)
@given(
    st.lists(st.tuples(st.integers(0, 24), st.integers(0, 24)), min_size=1, max_size=40),
    st.booleans(),
    st.sampled_from(METHODS),
)
def test_components_get_boxes_of_their_own(edges, directed, method):
    G = lg.Graph.from_edges(*zip(*edges, strict=True), directed=directed)
    places = lg.plot.layout(G, method=method)
    assert np.isfinite(places).all()
    assert len(np.unique(places, axis=0)) == len(G)
    parts = [places[G.vertex_index.indices(c)] for c in nx.connected_components(nx.Graph(edges))]
    for a, b in combinations(parts, 2):
        assert (a.max(axis=0) < b.min(axis=0)).any() or (b.max(axis=0) < a.min(axis=0)).any()


def test_only_the_seed_changes_a_layout(threads):
    G = planted(200, 5)
    first = lg.plot.layout(G)
    threads(3)
    assert np.array_equal(first, lg.plot.layout(lg.datasets.with_random_weights(G)))
    assert not np.allclose(first, lg.plot.layout(G, 1))


def test_many_edges_become_an_image_with_ink_where_they_pass(tmp_path):
    G = ours(nx.complete_bipartite_graph(101, 101))
    places = np.repeat([(0.0, 0.0), (4.0, 2.0)], 101, axis=0)
    places[0] = np.nan
    ax = lg.plot.graph(G, positions=places)
    (image,) = ax.images
    left, right, bottom, top = image.get_extent()
    ink = image.get_array()[..., 3]
    rows, columns = np.nonzero(ink)
    x = left + (columns + 0.5) * (right - left) / ink.shape[1]
    y = bottom + (rows + 0.5) * (top - bottom) / ink.shape[0]
    assert np.allclose(x, 2 * y, atol=0.02)
    assert (x.min(), x.max()) == pytest.approx((0, 4), abs=0.01)
    assert ax.get_xlim()[0] < 0 < 4 < ax.get_xlim()[1]
    assert ax.get_ylim()[0] < 0 < 2 < ax.get_ylim()[1]
    lg.plot.save(ax, tmp_path / "g.svg")
    assert (tmp_path / "g.svg").stat().st_size < 300_000
    panels = lg.plot.steps(G, [{1}, {150}], positions=places)
    assert [len(panel.images) for panel in panels] == [1, 1]


@pytest.mark.parametrize("directed", [False, True])
def test_an_overview_shows_sizes_links_and_the_same_colours(directed):
    G = lg.Graph.from_edges([0, 1, 3, 4, 0], [3, 4, 2, 5, 1], directed=directed)
    groups = {0: "b", 1: "b", 2: "b", 3: r"$\no{$", 4: r"$\no{$", 5: "a"}
    ax = lg.plot.overview(G, groups)
    ax.figure.canvas.draw()
    lines, dots = ax.collections
    names = [text.get_text() for text in ax.texts]
    assert [names[row] for row in np.argsort(dots.get_sizes())] == ["a", r"$\no{$", "b"]
    name_at = dict(zip(map(tuple, dots.get_offsets()), names, strict=True))
    links = [{name_at[tuple(end)] for end in line} for line in lines.get_segments()]
    assert links == [{"a", r"$\no{$"}, {"b", r"$\no{$"}]
    assert lines.get_linewidths()[0] < lines.get_linewidths()[1]
    whole = lg.plot.graph(G, groups).collections[-1].get_facecolors()
    assert np.array_equal(whole, dots.get_facecolors()[list(map(names.index, groups.values()))])


@pytest.mark.parametrize("size", [0, 1, 3])
def test_an_overview_without_edges(size):
    G = lg.Graph.from_edges([], [], vertices=size)
    assert len(lg.plot.overview(G, lg.louvain(G)).collections[-1].get_offsets()) == size


@pytest.mark.parametrize("options", [{"method": "spring"}, {"seed": -1}, {"progress": "yes"}])
def test_bad_options(options):
    with pytest.raises(lg.ArgumentError, match=next(iter(options))):
        lg.plot.layout(lg.datasets.path(3), **options)
