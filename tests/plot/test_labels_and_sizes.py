from itertools import combinations

import numpy as np
import pytest

import lagraph_py as lg
from tests.support import DATA


def shown(ax):
    ax.figure.canvas.draw()
    return {text.get_text(): text.get_window_extent() for text in ax.texts if text.get_visible()}


@pytest.mark.parametrize(("inches", "least"), [((9.5, 7.5), 55), ((5, 4), 15)])
@pytest.mark.parametrize("sized", [False, True])
def test_names_cover_neither_names_nor_dots_at_any_size(inches, least, sized):
    G = lg.read(DATA / "les_miserables.csv")
    ax = lg.plot.graph(G, lg.louvain(G), sizes=lg.pagerank(G) if sized else None)
    ax.figure.set_size_inches(inches)
    boxes = list(shown(ax).values())
    assert len(boxes) >= least
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    dots = ax.collections[-1]
    centres = ax.transData.transform(dots.get_offsets())
    radii = np.sqrt(dots.get_sizes()) / 2 * ax.figure.dpi / 72
    for box in boxes:
        assert (
            np.linalg.norm(centres - centres.clip(box.min, box.max), axis=1) > radii - 0.5
        ).all()
        assert ax.figure.bbox.contains(*box.min) and ax.figure.bbox.contains(*box.max)


def test_all_names_are_kept_on_request():
    G, places = lg.datasets.path(30), np.zeros((30, 2))
    assert len(shown(lg.plot.graph(G, positions=places))) < 30
    assert len(shown(lg.plot.graph(G, positions=places, labels=True))) == 30


def test_areas_grow_with_the_sizes():
    G = lg.datasets.path(4).with_vertex_data(mass={0: 4, 1: 0, 2: 2})
    for sizes in ("mass", {2: 2, 0: 4, 1: 0}):
        four, zero, two, absent = lg.plot.graph(G, sizes=sizes).collections[1].get_sizes()
        assert four - two == pytest.approx(two - zero)
        assert four > zero == absent > 0


@pytest.mark.parametrize("sizes", [{0: -1}, {0: "large"}, {0: np.inf}, [1, 2]])
def test_bad_sizes(sizes):
    with pytest.raises(lg.ArgumentError, match="sizes must"):
        lg.plot.graph(lg.datasets.path(2), sizes=sizes)
