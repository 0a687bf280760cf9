"""A benchmark's measurements, as a table, JSON or CSV."""

import io
import json
import os
import platform
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, fields
from importlib import metadata
from pathlib import Path

import numpy as np
import psutil

from ..io.output import write_header, write_rows
from .peers import LIBRARIES, OURS


@dataclass
class Measurement:
    """One library on one algorithm and graph. Times are in seconds, and None unless verified."""

    graph: str
    vertices: int
    edges: int
    algorithm: str
    library: str
    method: str
    threads: int
    status: str = "ok"
    median: float | None = None
    fastest: float | None = None
    slowest: float | None = None
    first: float | None = None  # the first run, on a graph with nothing cached
    runs: int = 0
    peak_bytes: int | None = None  # of the first run, above the loaded graph
    process_bytes: int | None = None  # the same peak, of the whole process
    edges_per_second: float | None = None
    speedup: float | None = None  # the fastest peer's median over this one's
    quality: dict[str, float] = field(default_factory=dict)
    ran: str = ""  # the method that our default chose, or what stands in for a peer's own code

    @property
    def side(self) -> str:
        return self.library if self.method in ("", "auto") else f"{self.library} {self.method}"


@dataclass
class Report:
    measurements: list[Measurement]
    machine: dict[str, str]

    def __post_init__(self) -> None:
        for cell in self.cells().values():
            best = min((m.median for m in cell if m.median and m.library != OURS), default=None)
            for row in cell:
                row.speedup = best / row.median if best and row.median else None

    def cells(self) -> dict[tuple[str, str, int], list[Measurement]]:
        """The measurements that compete, by graph, algorithm and thread count."""
        cells = defaultdict(list)
        for row in self.measurements:
            cells[row.graph, row.algorithm, row.threads].append(row)
        return cells

    def wrong(self) -> list[str]:
        """The cells in which our own answer did not pass."""
        ours = (m for m in self.measurements if m.library == OURS)
        return [f"{m.algorithm} on {m.graph}" for m in ours if m.status.startswith("wrong")]

    def headline(self) -> str:
        lines = []
        for side, name in ((OURS, "The default"), (f"{OURS} graphblas", "GraphBLAS alone")):
            if ratios := [m.speedup for m in self.measurements if m.side == side and m.speedup]:
                lines.append(
                    f"{name}, against the fastest peer in {len(ratios)} cells: geometric mean "
                    f"{statistics.geometric_mean(ratios):.2f}x, lowest {min(ratios):.2f}x."
                )
        return "\n".join(lines) or "No peer's time to compare with."

    def to_table(self) -> str:
        heads = (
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
        )
        sections: dict[str, list[tuple[str, ...]]] = defaultdict(lambda: [heads])
        for cell in self.cells().values():
            for m in cell:
                title = (
                    f"{m.graph}: {m.vertices:,} vertices, {m.edges:,} edges, threads: {m.threads}"
                )
                sections[title].append(_cells(m))
        parts = [f"{title}\n{_aligned(rows)}" for title, rows in sections.items()]
        machine = "; ".join(f"{name} {value}" for name, value in self.machine.items())
        return "\n\n".join([*parts, self.headline(), machine]) + "\n"

    def to_json(self) -> str:
        return json.dumps(asdict(self), indent=1) + "\n"

    def to_csv(self) -> str:
        names = [column.name for column in fields(Measurement) if column.name != "quality"]
        names += dict.fromkeys(name for row in self.measurements for name in row.quality)
        names += (f"machine {name}" for name in self.machine)
        machine = {f"machine {name}": value for name, value in self.machine.items()}
        rows = [asdict(row) | row.quality | machine for row in self.measurements]
        stream = io.StringIO()
        write_header(stream, names)
        write_rows(stream, [np.array([row.get(name) for row in rows], object) for name in names])
        return stream.getvalue()

    def __repr__(self) -> str:
        return self.to_table()


def _cells(m: Measurement) -> tuple[str, ...]:
    def figure(value: float | None, scale: float = 1, unit: str = "") -> str:
        if value is None:
            return "-"
        return f"{value * scale:{',.0f' if value * scale >= 100 else '.3g'}}{unit}"

    spread = (
        (m.slowest - m.fastest) / m.median
        if m.runs > 1 and m.median and m.slowest and m.fastest
        else None
    )
    remark = ", ".join(f"{name} {value:.4g}" for name, value in m.quality.items())
    return (
        m.algorithm,
        f"{m.side} ({m.ran})" if m.ran else m.side,
        figure(m.median, 1e3),
        "-" if spread is None else f"{spread:.0%}",
        figure(m.first, 1e3),
        "-" if m.peak_bytes is None else f"{m.peak_bytes / 1e6:,.0f}",
        "-" if m.process_bytes is None else f"{m.process_bytes / 1e6:,.0f}",
        figure(m.edges_per_second, 1e-6),
        figure(m.speedup, unit="x"),
        remark if m.status == "ok" else m.status,
    )


def _aligned(rows: list[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = "<<>>>>>>><"
    lines = (zip(row, sides, widths, strict=True) for row in rows)
    return "\n".join("  ".join(f"{c:{s}{w}}" for c, s, w in line).rstrip() for line in lines)


def describe_machine(libraries: Iterable[str]) -> dict[str, str]:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    machine = {
        "processor": processor,
        "cores": str(os.cpu_count()),
        "memory": f"{psutil.virtual_memory().total / 2**30:.0f} GiB",
        "system": platform.system(),
        "python": platform.python_version(),
    }
    own = ["suitesparse-graphblas", "python-graphblas", "numba", "numpy"]
    for distribution in own + [LIBRARIES[name].distribution for name in libraries]:
        with suppress(metadata.PackageNotFoundError):
            machine[distribution] = metadata.version(distribution)
    return machine
