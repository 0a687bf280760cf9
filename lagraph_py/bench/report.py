"""A benchmark's measurements, and the forms in which they are shown and saved."""

import html
import io
import json
import os
import statistics
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import ArgumentError, import_extra
from ..io.output import atomic_file, write_header, write_rows
from .layouts import by_algorithm, by_graph, grouped
from .machine import describe_machine as describe_machine
from .measurement import Measurement as Measurement
from .peers import OURS
from .tables import markdown_text, notebook_html, stacked_latex

# The method that writes each kind of file.
FORMATS = {
    ".json": "to_json",
    ".csv": "to_csv",
    ".md": "to_markdown",
    ".tex": "to_latex",
    ".txt": "to_table",
}


@dataclass
class Report:
    """What a benchmark measured, on which machine and versions, and how it was started."""

    measurements: list[Measurement]
    machine: dict[str, str]
    run: dict[str, Any] = field(default_factory=dict)  # the date, the command and the settings

    def __post_init__(self) -> None:
        for cell in self.cells().values():
            best = min((m.median for m in cell if m.median and m.is_peer), default=None)
            for row in cell:
                row.speedup = best / row.median if best and row.median else None

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"run": {}} | state)  # the pickles of earlier releases have no `run`

    def cells(self) -> dict[tuple[str, str, int], list[Measurement]]:
        """The measurements that compete, by graph, algorithm and thread count."""
        return grouped((row for row in self.measurements if row.algorithm), lambda row: row.cell)

    def wrong(self) -> list[str]:
        """The cells in which our own answer did not pass."""
        ours = (m for m in self.measurements if m.library == OURS)
        return [f"{m.algorithm} on {m.graph}" for m in ours if m.status.startswith("wrong")]

    def headline(self) -> str:
        """The speedups over the fastest peer, in a line for each of ours and each contender."""
        names = {OURS: "The default", f"{OURS} graphblas": "GraphBLAS alone"}
        names |= {m.side: m.side for m in self.measurements if m.contender}
        lines = []
        for side, name in names.items():
            if ratios := [m.speedup for m in self.measurements if m.side == side and m.speedup]:
                lines.append(
                    f"{name}, against the fastest peer in {len(ratios)} cells: geometric mean "
                    f"{statistics.geometric_mean(ratios):.2f}x, lowest {min(ratios):.2f}x."
                )
        return "\n".join(lines) or "No peer's time to compare with."

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write .json (which `load` reads), .csv, .md, .tex or .txt, whole or not at all."""
        text = getattr(self, writer_for(path))()
        with atomic_file(path) as stream:
            stream.write(text.encode(errors="backslashreplace"))

    def to_table(self) -> str:
        """Every figure of every measurement, as plain text."""
        tables = [table.to_text() for table in by_graph(self.measurements)]
        return "\n\n".join([*tables, self.headline(), "\n".join(self._origin())]) + "\n"

    def to_markdown(self) -> str:
        """A table of median times for each algorithm, with the least of each row in bold."""
        tables = [table.to_markdown() for table in by_algorithm(self.measurements)]
        return "\n\n".join([*tables, *map(markdown_text, self._origin())]) + "\n"

    def to_latex(self) -> str:
        """The tables of `to_markdown`, each a `tabular` that needs booktabs and amssymb."""
        notes = [r"\usepackage{amssymb,booktabs}", *self._origin()]
        comments = "".join(f"% {' '.join(note.split())}\n" for note in notes)
        return comments + stacked_latex(by_algorithm(self.measurements))

    def to_json(self) -> str:
        return json.dumps(asdict(self), indent=1, default=_plain) + "\n"

    def to_csv(self) -> str:
        """The columns of `to_pandas`, then the machine, the date and the command on every row."""
        origin = {f"machine {name}": value for name, value in self.machine.items()}
        origin |= {name: self.run[name] for name in ("date", "command") if name in self.run}
        columns = self._columns()
        columns |= {name: [value] * len(self.measurements) for name, value in origin.items()}
        # Empty text would be written as an apostrophe, which tells it from a missing value.
        cells = ([None if value == "" else value for value in c] for c in columns.values())
        stream = io.StringIO()
        write_header(stream, columns)
        write_rows(stream, [np.fromiter(column, object) for column in cells])
        return stream.getvalue()

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each measurement, and a column for each measure of quality."""
        frame = import_extra("pandas", "pandas").DataFrame(self._columns())
        return frame.astype(
            {column.name: float for column in fields(Measurement) if column.default is None}
        )

    def __repr__(self) -> str:
        return self.to_table()

    def _repr_html_(self) -> str:
        parts = [table.to_html() for table in by_algorithm(self.measurements)]
        for row in self.measurements:
            if row.algorithm and row.status != "ok":
                summary = html.escape(f"{row.side}, {row.algorithm} on {row.graph}: {row.status}")
                detail = html.escape(row.detail or row.status)
                parts.append(f"<details><summary>{summary}</summary><pre>{detail}</pre></details>")
        parts += [f"<p>{html.escape(line)}</p>" for line in self.headline().splitlines()]
        parts += [f"<p><small>{html.escape(line)}</small></p>" for line in self._origin()]
        return notebook_html(parts)

    def _columns(self) -> dict[str, list[Any]]:
        rows = self.measurements
        names = [column.name for column in fields(Measurement) if column.name != "quality"]
        columns = {name: [getattr(row, name) for row in rows] for name in names}
        for name in dict.fromkeys(name for row in rows for name in row.quality):
            head = f"quality {name}" if name in names else name
            columns[head] = [row.quality.get(name) for row in rows]
        return columns

    def _origin(self) -> list[str]:
        machine = "; ".join(f"{name} {value}" for name, value in self.machine.items())
        start = "; ".join(str(self.run[name]) for name in ("date", "command") if self.run.get(name))
        return [line for line in (machine, start) if line]


def writer_for(path: str | os.PathLike[str]) -> str:
    """The name of the report's method that writes this file. Any other suffix is refused."""
    suffix = Path(path).suffix.lower()
    if suffix not in FORMATS:
        choices = ", ".join(FORMATS)
        raise ArgumentError(f"end a report's name in one of {choices}, unlike {os.fspath(path)!r}")
    return FORMATS[suffix]


def _plain(value: Any) -> Any:
    """What JSON holds in place of a NumPy number, or of a setting such as a path."""
    return value.tolist() if isinstance(value, np.generic | np.ndarray) else str(value)
