"""What our algorithms do between their GraphBLAS calls: their rounds, and their work in NumPy.

Python's own tracing hook reports each line of `notation/` as it runs, and that line's comment says
what it does. So no algorithm knows of traces, and none pays for them when no trace is on.
"""

import ast
import linecache
import os
import re
import sys
import tokenize
from collections.abc import Callable
from functools import cache
from types import FrameType
from typing import Any, NamedTuple

from .. import algorithms, notation
from ..algorithms.registry import DECLARED, TUNED
from ..notation.tuned import arrays
from .names import stack

_NOTATION, _TUNED, _ALGORITHMS = (
    os.path.dirname(module.__file__ or "") + os.sep for module in (notation, arrays, algorithms)
)
_NOT_NUMPYS = re.compile(r"^(for|while|until|if|let) |[a-z⊕]\.[a-z⊗]")  # control, and products
_HAND_OVERS = {"put": "fills", "pack": "fills", "take": "takes", "unpack": "takes"}


class Loop(NamedTuple):
    whole: range  # of line numbers, as the others are
    body: range
    opening: range  # the first statement of its body


class Source(NamedTuple):
    loops: list[Loop]  # an outer one before those inside it
    formulas: dict[int, str]  # for each line of a statement, the comment beside that statement


@cache
def _source(file: str) -> Source:
    lines = linecache.getlines(file)
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    comments = {x.start[0]: x.string.lstrip("# ") for x in tokens if x.type == tokenize.COMMENT}
    found = Source([], {})
    for node in ast.walk(ast.parse("".join(lines))):
        if isinstance(node, ast.For | ast.While):
            whole, first = _lines(node), _lines(node.body[0])
            is_inner = any(node.lineno in loop.body for loop in found.loops)
            if isinstance(node, ast.While) or not is_inner:  # an inner `for` goes through parts
                body = range(first.start, _lines(node.body[-1]).stop)
                found.loops.append(Loop(whole, body, first))
        elif isinstance(node, ast.Assign | ast.AugAssign | ast.AnnAssign | ast.Expr | ast.Return):
            comment = " ".join(comments[line] for line in _lines(node) if line in comments)
            if re.search("=|←", comment) and not _NOT_NUMPYS.search(comment):
                found.formulas.update(dict.fromkeys(_lines(node), comment))
    return found


def _lines(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or node.lineno) + 1)


class Follower:
    """Follows the thread that starts it. A trace asks it for remarks before each of its steps."""

    def __init__(self, remark: Callable[[str], None], name: Callable[[Any], str]) -> None:
        self.remark, self.name = remark, name
        self.steps = 0
        self.work: list[str] = []  # what NumPy has done since the last step
        self._before: Any = None

    def start(self) -> None:
        """A debugger or a measure of coverage keeps the hook, and then nothing is followed."""
        self._before = sys.gettrace()
        if self._before is None or isinstance(self._before, Follower):
            sys.settrace(self)

    def stop(self) -> None:
        hook: object = sys.gettrace()
        if hook is self:
            sys.settrace(self._before)

    def __call__(self, frame: FrameType, *_: Any) -> "Progress | None":
        """Python calls this whenever a function starts or a generator goes on."""
        file = frame.f_code.co_filename
        if file.startswith(_NOTATION):
            if file == arrays.__file__:
                self._hand_over(frame)
                return None
            known = frame.f_trace
            is_resumed = isinstance(known, Progress) and known.follower is self
            return known if is_resumed else Progress(self, frame)  # type: ignore[return-value]
        if file.startswith(_ALGORITHMS) and frame.f_code.co_name in DECLARED:
            self._point_to_literal(frame)
        return None

    def _point_to_literal(self, frame: FrameType) -> None:
        callers = [f.f_code for f in stack(frame.f_back)]
        if any(code.co_name in DECLARED and _ALGORITHMS in code.co_filename for code in callers):
            return
        row = DECLARED[frame.f_code.co_name]
        if row.literal and frame.f_locals.get("method") in ("auto", *TUNED):
            methods = " or ".join(f'"{method}"' for method in row.literal)
            self.remark(f"{row.function} runs a tuned form; method={methods} runs a literal one")

    def _hand_over(self, frame: FrameType) -> None:
        verb = _HAND_OVERS.get(frame.f_code.co_name.partition("_")[0])
        if verb and any(isinstance(f.f_trace, Progress) for f in stack(frame)):  # not a Graph's own
            self.note(f"{verb} {self.name(frame.f_locals[frame.f_code.co_varnames[0]])}")

    def note(self, work: str) -> None:
        if work not in self.work:
            self.work.append(work)

    def numpy_work(self) -> str:
        """What NumPy has done since this was last asked, in a line."""
        work, self.work = self.work, []
        text = "; ".join(work)
        for verb in set(_HAND_OVERS.values()):  # "fills u; fills v" becomes "fills u, v"
            text = re.sub(rf"({verb} [^ ;]+)((; {verb} [^ ;]+)+)", _joined, text)
        return text and f"NumPy: {text}"

    def new_rounds(self) -> str:
        """The rounds that have begun since this was last asked, of the loops that are running."""
        running = [f.f_trace for f in stack(sys._getframe()) if isinstance(f.f_trace, Progress)]
        return ", ".join(filter(None, [progress.new_round() for progress in reversed(running)]))


def _joined(match: re.Match[str]) -> str:
    return match[1] + re.sub(r"; \w+", ",", match[2])


class Progress:
    """How far one call of a function of `notation/` has come. Python calls it before each line."""

    def __init__(self, follower: Follower, frame: FrameType) -> None:
        file = frame.f_code.co_filename
        self.follower, self.function = follower, frame.f_code.co_name.lstrip("_")
        loops, formulas = _source(file)
        self.loops = [loop for loop in loops if loop.whole.start > frame.f_code.co_firstlineno]
        # Elsewhere a line without a GraphBLAS call declares a name or works on plain numbers.
        self.formulas = formulas if file.startswith(_TUNED) else {}
        self.rounds: dict[Loop, int] = {}
        self.line, self.steps, self.is_announced = 0, follower.steps, True

    def __call__(self, frame: FrameType, event: str, _: Any) -> "Progress":
        formula = self.formulas.get(self.line)
        if event != "line" or formula != self.formulas.get(frame.f_lineno):  # a statement has ended
            if formula and self.steps == self.follower.steps and event != "exception":
                self.follower.note(formula)
            self.steps = self.follower.steps
        if event == "line":
            self._move(frame.f_lineno)
        return self

    def _move(self, line: int) -> None:
        for loop in self.loops:
            if line not in loop.whole:
                self.rounds.pop(loop, None)
            elif line in loop.opening and self.line not in loop.opening:
                self.rounds[loop] = self.rounds.get(loop, 0) + 1
                self.is_announced = False
        self.line = line

    def new_round(self) -> str:
        numbers = [str(number) for loop, number in self.rounds.items() if self.line in loop.body]
        if self.is_announced or not numbers:
            return ""
        self.is_announced = True
        return f"round {'.'.join(numbers)} of {self.function}"
