"""Record the GraphBLAS calls of a block of code."""

import html
import re
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple, Self

from graphblas import Matrix, Recorder, Vector
from graphblas.core.recorder import gbstr

from ..errors import ArgumentError, import_extra
from ..resources import calling_thread, loop_watchers
from .names import calling_frame, name_of
from .spelling import HOUSEKEEPING, Call

_FIRST_SHOWN, _LAST_SHOWN = 30, 10


class Step(NamedTuple):
    number: int  # from 1
    notation: str
    seconds: float  # since the step before, so with the Python between them
    entries: int | None  # of its output, if that is a vector or a matrix
    call: str  # the function of the C library; empty for a remark


class Trace(Recorder):
    """The steps that `trace` recorded. `str` gives a line for each, and iterating the `Step`s."""

    def __init__(self, limit: int, everything: bool) -> None:
        super().__init__(start=False)
        self.count = 0  # of all steps, including those that were not kept
        self._first: list[Step] = []
        self._last: deque[Step] = deque(maxlen=limit // 2)
        self._room = limit - limit // 2
        self._everything = everything
        self._clock = 0.0
        self._thread: threading.Thread | None = None  # whose calls are being recorded
        self._lock = threading.RLock()
        self._is_writing = False

    def start(self) -> None:
        self._thread = calling_thread()
        super().start()

    def stop(self) -> None:
        self._thread = None
        super().stop()

    def __enter__(self) -> Self:
        loop_watchers.append(self._remark)
        self.start()
        self._clock = time.perf_counter()
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        loop_watchers.remove(self._remark)

    def _if_ours(self, write: Callable[[], None]) -> None:
        """Write a step of the traced thread or its workers, but none that the writing causes.

        python-graphblas tells a recorder of all threads' calls, and its `skip_record` is not safe
        for two threads at once.
        """
        if calling_thread() is not self._thread:
            return
        with self._lock:
            if self._is_writing:
                return
            try:
                self._is_writing = True
                write()
            finally:
                self._is_writing = False

    def record(self, cfunc_name: str, args: Sequence[Any], *, exc: Exception | None = None) -> None:
        """python-graphblas calls this after each call of the C library."""
        self._if_ours(lambda: self._add_call(cfunc_name, args, exc))

    def record_raw(self, text: str) -> None:
        self._if_ours(lambda: self._add(text, time.perf_counter(), None, text.partition("(")[0]))

    def _remark(self, loop: str) -> None:
        self._if_ours(lambda: self._add_remark(loop))

    def _add_call(self, cfunc_name: str, args: Sequence[Any], exc: Exception | None) -> None:
        ended, frame = time.perf_counter(), calling_frame()
        is_chore = HOUSEKEEPING.fullmatch(cfunc_name) or frame.f_code.co_name == "release"
        if is_chore and exc is None and not self._everything:
            return
        call = Call(cfunc_name, args, lambda thing, is_output: name_of(thing, frame, is_output))
        line = entries = None
        with suppress(Exception):  # a call that cannot be spelled is shown as it is
            line = call.spelled()
            if exc is None and isinstance(call.output, Matrix | Vector):
                counting = time.perf_counter()
                entries = call.output.nvals  # which finishes work that GraphBLAS has put off
                ended += time.perf_counter() - counting
        if line is None:
            line = _as_it_is(cfunc_name, args)
        failure = "" if exc is None else f"  # failed: {type(exc).__name__}"
        self._add(line + failure, ended, entries, cfunc_name)

    def _add_remark(self, loop: str) -> None:
        line = f'# a compiled loop ({loop}) ran here; method="graphblas" shows the algebra'
        if not self.count or self._latest().notation != line:
            self._add(line, time.perf_counter(), None, "")

    def _latest(self) -> Step:
        return self._last[-1] if self._last else self._first[-1]

    def _add(self, line: str, ended: float, entries: int | None, call: str) -> None:
        self.count += 1
        step = Step(self.count, line[:500], ended - self._clock, entries, call)
        (self._first if len(self._first) < self._room else self._last).append(step)
        self._clock = time.perf_counter()

    def __iter__(self) -> Iterator[Step]:
        return iter([*self._first, *self._last])

    def __len__(self) -> int:
        return len(self._first) + len(self._last)

    def to_pandas(self) -> Any:
        """A row for each step, with its time and the entries of its output."""
        frame = import_extra("pandas", "pandas").DataFrame(list(self), columns=Step._fields)
        return frame.astype({"entries": "Int64"}).set_index("number")

    def _rows(self, folded: bool) -> Iterator[Step | str]:
        """The steps, and a text for each gap between them."""
        steps = list(self)
        if folded and len(steps) > _FIRST_SHOWN + _LAST_SHOWN + 1:
            steps = steps[:_FIRST_SHOWN] + steps[-_LAST_SHOWN:]
        before = 0
        for step in steps:
            if step.number > before + 1:
                yield f"… {step.number - before - 1:,} more steps …"
            yield step
            before = step.number

    def _text(self, folded: bool) -> str:
        return "\n".join(
            row if isinstance(row, str) else row.notation for row in self._rows(folded)
        )

    def __str__(self) -> str:
        return self._text(folded=False)

    def __repr__(self) -> str:
        return self._text(folded=True) or "<Trace: no GraphBLAS calls>"

    def _repr_html_(self) -> str:
        left = '<td style="text-align:left;white-space:pre;font-family:monospace;font-size:110%">'
        heads = '<th>step</th><th style="text-align:left">notation</th><th>ms</th><th>entries</th>'
        rows = [f"<tr>{heads}</tr>"]
        for row in self._rows(folded=True):
            if isinstance(row, str):
                rows.append(f"<tr><td></td>{left}{row}</td><td></td><td></td></tr>")
                continue
            entries = "" if row.entries is None else f"{row.entries:,}"
            rows.append(
                f"<tr><td>{row.number}</td>{left}{_marked_up(row.notation)}</td>"
                f"<td>{1e3 * row.seconds:.3f}</td><td>{entries}</td></tr>"
            )
        return f"<table>{''.join(rows)}</table>"

    def _repr_markdown_(self) -> None:
        """None, in place of the Recorder's listing of C."""


def _marked_up(notation: str) -> str:
    """Masks are coloured, since in many fonts their brackets look like parentheses."""
    return re.sub("⟨.*?⟩", r'<span style="color:#d2600a">\g<0></span>', html.escape(notation))


def _as_it_is(function: str, arguments: Sequence[Any]) -> str:
    return f"{function}({', '.join(map(gbstr, arguments))})"


def trace(*, limit: int = 10_000, everything: bool = False) -> Trace:
    """Record the GraphBLAS calls of a `with` block, and write each in the LAGraph notation.

    An object goes by its `name=` if it has one, else by the variable that holds it. Of more than
    `limit` steps, the first and last are kept. Calls that only make an empty object or ask for its
    size are left out, unless `everything` is true. So are the calls of other threads, except those
    that the package starts for the block's own work.

    >>> import lagraph_py as lg
    >>> A = lg.datasets.path(3).A
    >>> with lg.trace() as steps:
    ...     C = (A @ A).new(mask=~A.S)
    >>> print(steps)
    C⟨¬s(A)⟩ = A plus.times A
    """
    if not isinstance(limit, int) or limit < 2:
        raise ArgumentError(f"limit must be an integer of 2 or more, not {limit!r}")
    return Trace(limit, everything)
