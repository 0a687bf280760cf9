"""The file in which a sweep is saved after every graph, and from which it resumes."""

import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..errors import ArgumentError
from ..io.output import suffix_of, text_output
from .loading import load
from .report import FORMATS, Report
from .selection import Selected

_NOT_WRITTEN = (".xlsx", ".xls", ".ods", ".parquet", ".tsv", ".html", ".pdf", ".png", ".svg")
_ADVICE = "name another file, or delete it to start again"


class Journal:
    """Only JSON holds all that resuming needs, so another form has its JSON beside it."""

    def __init__(self, path: str | Path, form: str | None = None, resume: bool = True) -> None:
        self.path, self.resume = Path(path).expanduser(), resume
        self.form = form or form_of(path)
        self.record = self.path if self.form == "json" else Path(f"{self.path}.sweep.json")
        if self.path.is_dir():
            raise ArgumentError(f"{path} is a folder; name a file for the report")
        self.is_stream = self.path.exists() and not self.path.is_file()
        if not self.is_stream:
            try:  # now, and not after the first graph's hours
                tempfile.TemporaryFile(dir=self.path.parent).close()
            except OSError as error:
                error.filename = os.fspath(path)
                raise

    def earlier(self, fresh: Report, graphs: Sequence[Selected]) -> Report:
        """The report to go on with. One that was made in another way is refused."""
        if not self.resume or self.is_stream or not (self.record.exists() or self.path.exists()):
            return fresh
        saved = load(self.record) if self.record.exists() else None
        if saved is None or "finished" not in saved.run:
            raise ArgumentError(f"{self.path} holds no sweep to resume; {_ADVICE}")
        finished = saved.run["finished"]
        now = {graph.name: graph.identity() for graph in graphs if graph.name in finished}
        changes = [
            *_changes(saved.run["settings"], fresh.run["settings"]),
            *_changes(saved.machine, fresh.machine),
            *(
                f"{name} is changed or left out"
                for name in finished
                if finished[name] != now.get(name)
            ),
        ]
        if changes:
            causes = "; ".join(changes[:3])
            raise ArgumentError(f"{self.record} was made with other settings ({causes}); {_ADVICE}")
        return saved

    def save(self, report: Report) -> None:
        if not self.is_stream:
            for path, form in {self.record: "json", self.path: self.form}.items():
                write(report, path, form)

    def finish(self, report: Report) -> None:
        write(report, self.path, self.form)
        if not (self.resume or self.is_stream) and self.record != self.path:
            self.record.unlink(missing_ok=True)


def form_of(path: str | Path) -> str:
    """The form that a suffix asks for. A name such as run.log or /dev/stdout gets the table."""
    if (suffix := suffix_of(path)) in _NOT_WRITTEN:
        raise ArgumentError(f"a report is saved as {', '.join(FORMATS)}, not {suffix}")
    return FORMATS.get(suffix, "to_table").removeprefix("to_")


def write(report: Report, file: Any, form: str) -> None:
    text = getattr(report, f"to_{form}")()
    with text_output(file) as stream:
        stream.write(
            text.encode(errors="backslashreplace").decode()
        )  # a file's name may be no text


def as_saved(settings: Mapping[str, Any]) -> dict[str, Any]:
    """The settings as they will read back from JSON."""
    return json.loads(json.dumps(settings, default=str))


def _changes(before: Mapping[str, Any], now: Mapping[str, Any]) -> list[str]:
    names = [name for name in {**before, **now} if before.get(name) != now.get(name)]
    return [f"{name} was {before.get(name)}, and is {now.get(name)}" for name in names]
