"""The two ways to lay out measurements: every figure of every row, or a paper's grid of times."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from .measurement import Measurement
from .tables import Table, figure

Key = TypeVar("Key", bound=Hashable)

_HEADS = [
    "algorithm",
    "library",
    "median ms",
    "spread",
    "first ms",
    "peak MB",
    "total MB",
    "MTEPS",
    "speedup",
    "",
]


def grouped(
    rows: Iterable[Measurement], key: Callable[[Measurement], Key]
) -> dict[Key, list[Measurement]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups


def by_graph(rows: list[Measurement]) -> list[Table]:
    """A table for each graph and number of threads, with a line for each measurement."""
    cells = grouped((row for row in rows if row.algorithm), lambda row: row.cell)
    sections = grouped((row for cell in cells.values() for row in cell), _title)
    tables = [
        Table(_HEADS, "llrrrrrrrl", list(map(_figures, section)), title)
        for title, section in sections.items()
    ]
    return tables + _failed_graphs(rows)


def by_algorithm(rows: list[Measurement]) -> list[Table]:
    """A table for each algorithm and number of threads: graphs down, libraries across."""
    timed = (row for row in rows if row.algorithm)
    sections = grouped(timed, lambda row: (row.algorithm, row.threads))
    return list(map(_grid, sections.values())) + _failed_graphs(rows)


def _grid(rows: list[Measurement]) -> Table:
    sides = list(dict.fromkeys(row.side for row in rows))
    heads = ["graph", "vertices", "edges", *sides]
    title = f"{rows[0].algorithm}: median milliseconds, threads: {rows[0].threads}"
    table = Table(heads, "l" + "r" * (len(heads) - 1), title=title)
    graphs = grouped(rows, lambda row: (row.graph, f"{row.vertices:,}", f"{row.edges:,}"))
    for line, (graph, cell) in enumerate(graphs.items()):
        shown = {row.side: _time_or_cause(row) for row in cell}
        table.rows.append([*graph, *(shown.get(side, "-") for side in sides)])
        best = min((row.median for row in cell if row.median), default=0)
        winners = (row.side for row in cell if row.median == best)
        table.bold |= {(line, len(graph) + sides.index(side)) for side in winners}
    return table


def _time_or_cause(row: Measurement) -> str:
    return figure(row.median, 1e3) if row.status == "ok" else row.status.partition(":")[0]


def _failed_graphs(rows: list[Measurement]) -> list[Table]:
    failed = [[row.graph, row.status] for row in rows if not row.algorithm]
    return [Table(["graph", "cause"], "lp", failed, "Not measured")] if failed else []


def _title(row: Measurement) -> str:
    return f"{row.graph}: {row.vertices:,} vertices, {row.edges:,} edges, threads: {row.threads}"


def _figures(row: Measurement) -> list[str]:
    remark = ", ".join(f"{name} {value:.4g}" for name, value in row.quality.items())
    return [
        row.algorithm,
        f"{row.side} ({row.ran})" if row.ran else row.side,
        figure(row.median, 1e3),
        "-" if row.spread is None else f"{row.spread:.0%}",
        figure(row.first, 1e3),
        "-" if row.peak_bytes is None else f"{row.peak_bytes / 1e6:,.0f}",
        "-" if row.process_bytes is None else f"{row.process_bytes / 1e6:,.0f}",
        figure(row.edges_per_second, 1e-6),
        figure(row.speedup, unit="x"),
        remark if row.status == "ok" else row.status,
    ]
