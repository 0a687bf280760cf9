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

from ..errors import ArgumentError, import_extra
from ..language import tree as t
from ..language.spelling import Notation
from ..resources import calling_thread, loop_watchers
from .following import Follower
from .names import Names, Scope
from .spelling import HOUSEKEEPING, Call

_FIRST_SHOWN, _LAST_SHOWN = 30, 10
_LONGEST_COMMENT = 400


class Step(NamedTuple):
    number: int  # from 1
    notation: str  # a line of pseudocode: a statement, a comment or both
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
        self._names = Names()
        self._follower = Follower(self._remark, self._name)

    def start(self) -> None:
        self._thread = calling_thread()
        super().start()

    def stop(self) -> None:
        self._thread = None
        super().stop()

    def __enter__(self) -> Self:
        loop_watchers.append(self._note_loop)
        self.start()
        self._follower.start()
        self._clock = time.perf_counter()
        return self

    def __exit__(self, *_: object) -> None:
        self._follower.stop()
        self._if_ours(self._add_numpy_work)
        self.stop()
        loop_watchers.remove(self._note_loop)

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
        """python-graphblas calls this with declarations in C, which are no steps."""

    def _name(self, thing: Any) -> str:
        return Scope(self._names).output(thing, "handed")[0]

    def _note_loop(self, loop: str) -> None:
        self._remark(f'a compiled loop ({loop}) ran here; method="graphblas" shows the algebra')

    def _remark(self, text: str) -> None:
        self._if_ours(lambda: self._add_remark(text))

    def _add_call(self, cfunc_name: str, args: Sequence[Any], exc: Exception | None) -> None:
        ended, is_shown = time.perf_counter(), exc is not None or self._everything
        if HOUSEKEEPING.fullmatch(cfunc_name) and not is_shown:
            return
        scope = Scope(self._names)
        if scope.caller.f_code.co_name == "release" and not is_shown:
            return
        call = Call(cfunc_name, args, scope)
        statement = entries = None
        with suppress(Exception):  # a call that cannot be spelled is described
            statement = call.statement()
            if exc is None and isinstance(call.output, Matrix | Vector):
                counting = time.perf_counter()
                entries = call.output.nvals  # which finishes work that GraphBLAS has put off
                ended += time.perf_counter() - counting
        match statement:
            case t.Assign(_, t.Name(name), None, None, ()) if scope.is_aside:
                self._names.remember(call.output, name)  # a copy goes by its original's name
                return
        seconds = ended - self._clock
        self._add_numpy_work()
        comments = [self._follower.new_rounds(), "" if statement else call.described()]
        comments += [f"failed: {type(exc).__name__}"] * (exc is not None)
        self._add(_line(statement, *comments), seconds, entries, cfunc_name)

    def _add_numpy_work(self) -> None:
        self._follower.steps += 1
        if work := self._follower.numpy_work():
            self._add(_line(None, work))

    def _add_remark(self, text: str) -> None:
        self._add_numpy_work()
        if not self.count or self._latest().notation != _line(None, text):
            self._add(_line(None, text), time.perf_counter() - self._clock)

    def _latest(self) -> Step:
        return self._last[-1] if self._last else self._first[-1]

    def _add(
        self, line: str, seconds: float = 0, entries: int | None = None, call: str = ""
    ) -> None:
        self.count += 1
        step = Step(self.count, line, seconds, entries, call)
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
                yield f"// … {step.number - before - 1:,} more steps …"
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


def _line(statement: t.Node | None, *comments: str) -> str:
    comment = "; ".join(filter(None, comments))
    if len(comment) > _LONGEST_COMMENT:
        comment = comment[:_LONGEST_COMMENT] + "…"
    return Notation().text([t.Line(0, statement, comment)]).rstrip()


def trace(*, limit: int = 10_000, everything: bool = False) -> Trace:
    """Record the GraphBLAS calls of a `with` block, and write each in the LAGraph notation.

    Each line is pseudocode. An object goes by its `name=` if it has one, else by the variable that
    holds it. Comments mark the rounds of our algorithms and say what NumPy does. Of more than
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
