"""What changed between two reports, beyond the noise of their timings."""

import os
from collections import Counter
from dataclasses import asdict, dataclass, fields
from typing import Any

from ..algorithms.checks import check_number
from ..errors import ArgumentError, import_extra
from .loading import load
from .measurement import Measurement
from .report import Report
from .tables import Table, figure, notebook_html, stacked_latex


@dataclass(frozen=True)
class Change:
    """One library on one algorithm and graph, in both reports. Times are medians, in seconds."""

    graph: str
    algorithm: str
    side: str
    threads: int
    before: float | None
    after: float | None
    speedup: float | None  # before over after
    verdict: str  # faster, slower, tie, fixed, broken, untimed, only before or only after


@dataclass
class Comparison:
    changes: list[Change]
    differences: dict[str, tuple[Any, Any]]  # of machine, versions and settings: before and after

    def headline(self) -> str:
        counts = Counter(change.verdict for change in self.changes)
        return ", ".join(f"{verdict}: {count}" for verdict, count in counts.items())

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each change."""
        names = [column.name for column in fields(Change)]
        return import_extra("pandas", "pandas").DataFrame(map(asdict, self.changes), columns=names)

    def to_markdown(self) -> str:
        return "\n\n".join(table.to_markdown() for table in self._tables()) + "\n"

    def to_latex(self) -> str:
        return stacked_latex(self._tables())

    def __repr__(self) -> str:
        return "\n\n".join(table.to_text() for table in self._tables()) + "\n"

    def _repr_html_(self) -> str:
        return notebook_html([table.to_html() for table in self._tables()])

    def _tables(self) -> list[Table]:
        heads = ["graph", "algorithm", "library", "threads", "before ms", "after ms", "speedup", ""]
        changes = Table(heads, "lllrrrrl", list(map(_figures, self.changes)), self.headline())
        rows = [[name, str(old), str(new)] for name, (old, new) in self.differences.items()]
        conditions = Table(["", "before", "after"], "lll", rows, "The runs differ in")
        return [changes, conditions] if rows else [changes]


def compare(
    before: Report | str | os.PathLike[str],
    after: Report | str | os.PathLike[str],
    *,
    noise: float = 0.1,
) -> Comparison:
    """Return what changed from one report to another. Each is a Report or its JSON file.

    A change is a tie if the two ranges of times overlap, or if the greater median exceeds the
    lesser by at most the share `noise`. Graphs match if their names and sizes do.

    >>> def timed(seconds):
    ...     return Report([Measurement("g", 3, 2, "bfs", "scipy", "", 1, median=seconds)], {})
    >>> compare(timed(1.0), timed(1.05)).headline(), compare(timed(1.0), timed(0.5)).headline()
    ('tie: 1', 'faster: 1')
    """
    check_number("noise", noise, 0, 1e6, "[]")
    first, second = _as_report(before), _as_report(after)
    old, new = _by_identity(first), _by_identity(second)
    changes = [_change(row, old.get(key), new.get(key), noise) for key, row in (old | new).items()]
    was, now = _conditions(first), _conditions(second)
    shared = {name: (was[name], now[name]) for name in was if name in now}
    return Comparison(changes, {name: pair for name, pair in shared.items() if pair[0] != pair[1]})


def _as_report(given: Any) -> Report:
    if isinstance(given, str | os.PathLike):
        return load(given)
    if not isinstance(given, Report):
        raise ArgumentError(f"compare takes reports or their files, not {type(given).__name__}")
    return given


def _by_identity(report: Report) -> dict[tuple[Any, ...], Measurement]:
    """Rows that look alike, as when a graph was given twice, are matched in their order."""
    seen: Counter[tuple[Any, ...]] = Counter()
    rows = {}
    for row in report.measurements:
        identity = (*row.cell, row.vertices, row.edges, row.side)
        seen[identity] += 1
        rows[(*identity, seen[identity])] = row
    return rows


def _conditions(report: Report) -> dict[str, Any]:
    settings = report.run.get("settings", {})
    # Lists, such as those of the algorithms and the peers, show in the rows.
    single = {
        name: value for name, value in settings.items() if not isinstance(value, list | tuple)
    }
    return report.machine | single


def _change(
    row: Measurement, old: Measurement | None, new: Measurement | None, noise: float
) -> Change:
    before = old.median if old else None
    after = new.median if new else None
    speedup = before / after if before and after else None
    verdict = _verdict(old, new, noise)
    return Change(row.graph, row.algorithm, row.side, row.threads, before, after, speedup, verdict)


def _verdict(old: Measurement | None, new: Measurement | None, noise: float) -> str:
    if old is None or new is None:
        return "only before" if old else "only after"
    if not old.median or not new.median:
        return "broken" if old.median else "fixed" if new.median else "untimed"
    if _clearly_faster(new, old, noise):
        return "faster"
    return "slower" if _clearly_faster(old, new, noise) else "tie"


def _clearly_faster(row: Any, other: Any, noise: float) -> bool:
    apart = (row.slowest or row.median) < (other.fastest or other.median)
    return apart and row.median * (1 + noise) < other.median


def _figures(change: Change) -> list[str]:
    return [
        change.graph,
        change.algorithm,
        change.side,
        str(change.threads),
        figure(change.before, 1e3),
        figure(change.after, 1e3),
        figure(change.speedup, unit="x"),
        change.verdict,
    ]
