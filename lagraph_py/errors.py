"""The package's errors and warnings. Each error also derives from the matching built-in."""

import importlib
import sys
import warnings
from collections.abc import Hashable
from difflib import get_close_matches
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

_LONGEST_CYCLE = 12  # vertices that a message shows


class LAGraphError(Exception):
    """Base of every error that the package raises on purpose."""


class ArgumentError(LAGraphError, ValueError):
    """An argument, or a weight of the graph, that the function cannot use."""


class CycleError(ArgumentError):
    """A cycle forbids the answer. `cycle` lists its vertices in order, each once."""

    def __init__(self, cause: str, cycle: list[Hashable], link: str = "->") -> None:
        super().__init__(cause, cycle, link)
        self.cause, self.cycle, self.link = cause, cycle, link

    def __str__(self) -> str:
        count = len(self.cycle)
        steps = [repr(vertex) for vertex in self.cycle[:_LONGEST_CYCLE]]
        note = " (a loop)" if count == 1 else ""
        if count > _LONGEST_CYCLE:
            note = f" ({count:,} edges)"
            steps[-2:] = "...", repr(self.cycle[-1])
        return f"{self.cause} {f' {self.link} '.join([*steps, steps[0]])}{note}"


class FormatError(LAGraphError, ValueError):
    """A file that cannot be read as a graph. `line` counts from 1."""

    def __init__(self, file: str, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file, self.line, self.cause = file, line, cause

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.cause}"


class PseudocodeError(LAGraphError, ValueError):
    """A line of pseudocode that cannot be read or run. `line` and `column` count from 1."""

    def __init__(self, line: int, text: str, cause: str, column: int | None = None) -> None:
        super().__init__(line, text, cause, column)
        self.line, self.text, self.cause, self.column = line, text, cause, column

    def __str__(self) -> str:
        shown = self.text.lstrip()
        if self.column is None:
            return f"line {self.line}: {self.cause}\n    {shown}"
        pointer = "^".rjust(self.column - len(self.text) + len(shown))
        return f"line {self.line}, column {self.column}: {self.cause}\n    {shown}\n    {pointer}"

    @property
    def _render_traceback_(self) -> Any:
        """What IPython shows in place of a traceback. A helper's fault keeps its traceback."""
        if self.__cause__ is not None:
            raise AttributeError("_render_traceback_")
        return lambda: [f"PseudocodeError: {self}", *getattr(self, "__notes__", [])]


class VertexNotFound(LAGraphError, KeyError):
    """A label that is not a vertex of the graph, or has no value in a result."""

    among: Any = ()  # an array of the labels that exist; searched only when the message is shown

    def __init__(self, vertex: Hashable, problem: str = "is not in the graph") -> None:
        super().__init__(vertex, problem)
        self.vertex, self.problem = vertex, problem

    def __str__(self) -> str:
        names = {str(label).casefold(): label for label in self.among if isinstance(label, str)}
        for near in get_close_matches(str(self.vertex).casefold(), names, 1):
            return f"vertex {self.vertex!r} is not in the graph; did you mean {names[near]!r}?"
        return f"vertex {self.vertex!r} {self.problem}"


class NoPathError(LAGraphError, LookupError):
    """No route leads from the source to the target."""

    def __init__(self, source: Hashable, target: Hashable) -> None:
        super().__init__(source, target)
        self.source, self.target = source, target

    def __str__(self) -> str:
        return f"no path leads from {self.source!r} to {self.target!r}"


class NegativeCycleError(LAGraphError, ValueError):
    """Shortest paths do not exist, because a cycle of negative total weight is reached."""

    def __init__(self, cause: str = "a cycle of negative total weight is reachable") -> None:
        super().__init__(cause)


class TooLargeError(LAGraphError, MemoryError):
    """The work would not fit in memory, or passes a stated limit."""


class DownloadError(LAGraphError, OSError):
    """A file of the SuiteSparse Matrix Collection could not be fetched whole."""


class MissingExtraError(LAGraphError, ImportError):
    """An optional dependency is not installed."""


class LAGraphWarning(UserWarning):
    """Base of the package's warnings."""


class ConvergenceWarning(LAGraphWarning):
    """An iteration reached its cap, or oscillates."""


def check_flag(name: str, value: Any) -> None:
    """Refuse a text, such as "no" or a column's name, that would count as True."""
    if isinstance(value, str):
        raise ArgumentError(f"{name} must be True or False, not {value!r}")


def warn(message: str, category: type[LAGraphWarning] = LAGraphWarning) -> None:
    """Warn, pointing at the first caller outside the package."""
    package = str(Path(__file__).parent)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def import_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say which extra brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"this needs {module.partition('.')[0]}, which the '{extra}' extra installs: "
            f'pip install "lagraph-py[{extra}]" ({error})'
        ) from error
