import numpy as np
import pytest
from graphblas import Vector
from matplotlib.colors import to_hex

import lagraph_py as lg

G = lg.Graph.from_edges(["a", "a", "b", "e"], ["b", "c", "d", "a"], directed=True)
ROW = G.vertex_index.index
LETTERS = {"#ff7f0e": "N", "#4c78a8": "s", "#c8c8c8": "."}  # now, seen, neither


def colours(axes):
    """For each panel, the colours of a to e."""
    return [[to_hex(ax.collections[-1].get_facecolors()[ROW(v)]) for v in "abcde"] for ax in axes]


def frontiers_in_one_vector():
    f = Vector(bool, 5)
    for names in ("a", "bc", "d"):
        f << Vector.from_coo(list(map(ROW, names)), True, size=5)
        yield f


@pytest.mark.parametrize(
    "steps",
    [
        lambda: lg.bfs_levels(G, "a"),
        lambda: lg.bfs_levels(G, "a").vector,
        lambda: [f.dup() for f in frontiers_in_one_vector()],
        frontiers_in_one_vector,
        lambda: [{"a": True, "e": False}, {"b", "c"}, {"d"}],
    ],
)
def test_frontiers(steps):
    axes = lg.plot.steps(G, steps())
    assert ["".join(map(LETTERS.get, row)) for row in colours(axes)] == ["N....", "sNN..", "sssN."]
    assert [len(ax.collections[-2].get_segments()) for ax in axes[1:]] == [2, 1]
    for ax in axes:
        assert np.array_equal(ax.collections[-1].get_offsets(), lg.plot.layout(G))


def test_numbers_share_one_scale_and_a_stored_zero_is_a_value(tmp_path):
    axes = lg.plot.steps(G, [{"a": 0, "b": 1}, {}, {"b": 1.0, "c": 9, "d": np.inf}], columns=2)
    first, empty, last = colours(axes)
    assert first[1] == last[1]
    assert len({*first[:3], last[2]}) == 4
    assert {*empty, last[3]} == {"#c8c8c8"}
    assert axes[0].figure.axes[-1].get_ylim() == (0, 9)
    lg.plot.save(axes, tmp_path / "steps.svg")
    assert "<svg" in (tmp_path / "steps.svg").read_text()


def test_a_group_keeps_its_colour_and_titles_stay_text():
    axes = lg.plot.steps(G, [{"a": "x", "b": "y"}, {"a": "y", "b": "y"}], titles=[r"$\no{$", "2"])
    axes[0].figure.canvas.draw()
    first, second = colours(axes)
    assert first[0] != first[1] == second[0] == second[1]


@pytest.mark.parametrize(
    ("steps", "options", "cause"),
    [
        ([], {}, "no steps"),
        (3, {}, "list of steps"),
        ([[1, 2]], {}, "not list"),
        ([Vector(bool, 4)], {}, "size 4"),
        ([Vector(bool, 5)] * 2, {}, "dup"),
        ([{"z"}], {}, "'z'"),
        ({"a": 0.5}, {}, "integer levels"),
        ([{"a"}] * 61, {}, "60 steps"),
        ([{"a"}], {"titles": ["1", "2"]}, "2 titles for 1"),
        ([{"a"}], {"columns": 0}, "columns"),
    ],
)
def test_bad_input(steps, options, cause):
    with pytest.raises(lg.LAGraphError, match=cause):
        lg.plot.steps(G, steps, **options)
