"""Pictures of a benchmark's report."""

from itertools import pairwise

import pytest

import lagraph_py as lg
from lagraph_py.bench import Measurement, Report


def row(library, median, edges=10, threads=1, algorithm="bfs"):
    status = "ok" if median else "wrong: vertex 0"
    return Measurement(f"g{edges}", 5, edges, algorithm, library, "", threads, status, median)


def curves(ax):
    names = [text.get_text() for text in ax.get_legend().texts]
    return {name: line.get_xydata().tolist() for name, line in zip(names, ax.lines, strict=True)}


def test_a_profile_counts_failures_as_unsolved():
    times = {"a": [1, 6, None, None], "_$b$": [2, 2, 5, None], "c": [None] * 4}
    rows = [row(name, time, edges) for name in times for edges, time in enumerate(times[name])]
    rows += [row("d", 4, 0), Measurement("lost", 0, 0, "", "", "", 0, "not square")]
    drawn = curves(lg.plot.profile(Report(rows, {})))
    assert {name: points[:-1] for name, points in drawn.items()} == {
        "a": [[1, 0.25], [3, 0.5]],
        "_$b$": [[1, 0.5], [2, 0.75]],
        "c": [[1, 0]],
        "d": [[1, 0], [4, 0.25]],
    }


def test_time_against_edges():
    rows = [row("a", 2, 100), row("a", None, 50), row("a", 1), row("a", 3, algorithm="katz")]
    report = Report(rows, {})
    assert curves(lg.plot.scaling(report, algorithm="bfs")) == {"a": [[10, 1000], [100, 2000]]}
    assert list(curves(lg.plot.scaling(report))) == ["a, bfs", "a, katz"]


def test_time_against_threads():
    report = Report([row("a", 4), row("a", 2, threads=2), row("a", 8, 20)], {})
    assert curves(lg.plot.scaling(report)) == {
        "a, g10": [[1, 4000], [2, 2000]],
        "a, g20": [[1, 8000]],
    }
    assert list(curves(lg.plot.scaling(report, against="edges"))) == [
        "a, threads: 1",
        "a, threads: 2",
    ]


@pytest.mark.parametrize("draw", ["benchmark", "profile", "scaling"])
@pytest.mark.parametrize("ratio", [1.02, 1.5, 30, 1e4])
def test_ticks_do_not_overprint(draw, ratio):
    rows = [row("lagraph", 1, 1000), row("scipy", ratio, 1000)]
    rows += [row("lagraph", ratio, int(1000 * ratio)), row("scipy", 1, int(1000 * ratio))]
    ax = getattr(lg.plot, draw)(Report(rows, {}))
    ax.figure.canvas.draw()
    boxes = [label.get_window_extent() for label in ax.get_xticklabels()]
    assert len(boxes) >= 2
    assert all(left.x1 < right.x0 for left, right in pairwise(boxes))


@pytest.mark.parametrize(
    ("draw", "cause"),
    [
        (lambda: lg.plot.profile(Report([row("a", None)], {})), "no verified time"),
        (lambda: lg.plot.profile("report.json"), "not str"),
        (lambda: lg.plot.profile(Report([row("a", 1)], {}), algorithm="katz"), "it has bfs"),
        (lambda: lg.plot.scaling(Report([row("a", 1)], {}), against="ranks"), "'edges' or"),
    ],
)
def test_bad_input(draw, cause):
    with pytest.raises(lg.ArgumentError, match=cause):
        draw()
