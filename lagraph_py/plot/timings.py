"""A benchmark's report as curves: a performance profile, and time against size or threads."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np

from ..errors import ArgumentError
from .figures import axes_or_new, plain_legend
from .log_axis import make_logarithmic

_SIZE = (7.5, 4)


def profile(report: Any, *, algorithm: str | None = None, ax: Any = None) -> Any:
    """Draw the performance profile of Dolan and Moré (2002), with a curve for each library.

    At τ, a curve gives the share of the problems that the library solved within τ times the best
    median. A problem is a graph, an algorithm and a number of threads. It is unsolved by a library
    that was wrong, failed or did not run it. A graph that could not be loaded is no problem.
    """
    rows = _attempts(report, algorithm)
    problems = defaultdict(list)
    for row in rows:
        problems[row.cell, row.vertices, row.edges].append(row)
    ratios: dict[str, list[float]] = {row.side: [] for row in rows}
    for attempts in problems.values():
        solved = {row.side: row.median for row in attempts if row.median}
        for side, median in solved.items():
            ratios[side].append(median / min(solved.values()))
    greatest = max(ratio for found in ratios.values() for ratio in found)
    end = max(greatest**1.1, 2)  # past the last step, so that the final shares show
    ax = axes_or_new(ax, _SIZE)
    lines = []
    for found, style in zip(ratios.values(), _styles(), strict=False):
        steps = np.unique([1, *found, end])
        shares = np.searchsorted(np.sort(found), steps, side="right") / len(problems)
        marked = np.isin(steps, found).tolist()
        lines += ax.step(steps, shares, where="post", markevery=marked, clip_on=False, **style)
    make_logarithmic(ax.xaxis)
    ax.set(xlim=(1, end), xlabel="τ: time as a multiple of the best")
    ax.set(ylim=(-0.03, 1.03), ylabel=f"share of {len(problems)} problems solved within τ")
    plain_legend(ax, lines, list(ratios))
    return ax


def scaling(
    report: Any, *, against: str | None = None, algorithm: str | None = None, ax: Any = None
) -> Any:
    """Draw median times against "edges" or "threads", with bars from the fastest to the slowest.

    The default is threads if the report has several counts of them. Only verified times are drawn.
    """
    rows = [row for row in _attempts(report, algorithm) if row.median]
    if against is None:
        against = "threads" if len({row.threads for row in rows}) > 1 else "edges"
    if against not in ("edges", "threads"):
        raise ArgumentError(f"against must be 'edges' or 'threads', not {against!r}")
    curves = _curves([row for row in rows if getattr(row, against)], against)
    ax = axes_or_new(ax, _SIZE)
    lines = []
    for curve, style in zip(curves.values(), _styles(), strict=False):
        places = [getattr(row, against) for row in curve]
        lines += ax.plot(places, [1e3 * row.median for row in curve], **style)
        fastest = [1e3 * (row.fastest or row.median) for row in curve]
        slowest = [1e3 * (row.slowest or row.median) for row in curve]
        ax.vlines(places, fastest, slowest, color=style["color"], linewidth=0.8)
    make_logarithmic(ax.xaxis)
    make_logarithmic(ax.yaxis)
    if against == "threads":
        ax.set_xticks(sorted({row.threads for row in rows}))
        ax.set_xticks([], minor=True)
    ax.set(xlabel=against, ylabel="milliseconds")
    plain_legend(ax, lines, list(curves))
    return ax


def _attempts(report: Any, algorithm: str | None) -> list[Any]:
    """The rows that were run: neither those of a graph that failed, nor a model's projections."""
    if not hasattr(report, "measurements"):
        raise ArgumentError(f"this draws a benchmark's report, not {type(report).__name__}")
    rows = [m for m in report.measurements if m.algorithm and (m.median or m.status != "ok")]
    names = dict.fromkeys(row.algorithm for row in rows)
    if algorithm is not None and algorithm not in names:
        raise ArgumentError(f"the report has no {algorithm!r}; it has {', '.join(names) or 'none'}")
    rows = [row for row in rows if algorithm in (None, row.algorithm)]
    if not any(row.median for row in rows):
        raise ArgumentError("the report has no verified time to draw")
    return rows


def _curves(rows: list[Any], against: str) -> dict[str, list[Any]]:
    """A curve for each library, and for each value of whatever else varies among the rows."""
    others = {"algorithm": "{}"}
    others |= {"graph": "{}"} if against == "threads" else {"threads": "threads: {}"}
    varying = [name for name in others if len({getattr(row, name) for row in rows}) > 1]
    curves = defaultdict(list)
    for row in rows:
        parts = (others[name].format(getattr(row, name)) for name in varying)
        curves[", ".join([row.side, *parts])].append(row)
    for curve in curves.values():
        curve.sort(key=lambda row: getattr(row, against))
    return curves


def _styles() -> Iterator[dict[str, Any]]:
    """Dashes and markers tell curves apart in print, and where one lies on another."""
    dashes = cycle(["-", "--", "-.", ":"])
    for colour, dash, marker in zip(cycle(range(10)), dashes, cycle("os^Dvx+")):
        yield {"color": f"C{colour}", "linestyle": dash, "marker": marker, "markersize": 4}
