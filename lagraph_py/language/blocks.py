"""A whole text to its lines, each with its depth, after checking that the blocks are sound."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import PseudocodeError
from . import tree as t
from .parsing import Slip, parse_line

MOST_CHARACTERS, MOST_IN_A_LINE = 100_000, 1_000
DEEPEST_BLOCK, DEEPEST_VALUE = 16, 50

_END = re.compile(r"end ?(for|while|if|function)?", re.IGNORECASE)
_UNFINISHED = re.compile(r"([-+*/=,←⊕⊖⊗⊘(\[{]|\b(and|or))$")
_LOOPS = ("for", "while", "repeat")


@contextmanager
def blaming(number: int, source: str) -> Iterator[None]:
    try:
        yield
    except Slip as slip:
        raise PseudocodeError(number, source, slip.cause, slip.column) from None


def parse(text: str) -> tuple[t.Line, ...]:
    if len(text) > MOST_CHARACTERS:
        raise PseudocodeError(1, text[:60], f"the limit is {MOST_CHARACTERS:,} characters")
    lines: list[t.Line] = []
    remarks: list[tuple[str, int, str]] = []
    blocks = _Blocks()
    for number, source, code, comment in _logical_lines(text):
        if not code.strip():
            remarks.append((comment, number, source))
            continue
        with blaming(number, source):
            statement = parse_line(code)
            _check_depth(statement)
            depth = blocks.enter(statement, len(code) - len(code.lstrip()))
        lines += [t.Line(depth, None, *remark) for remark in remarks]
        lines.append(t.Line(depth, statement, comment, number, source))
        remarks.clear()
    if not lines:
        raise PseudocodeError(1, "", "the text has no function; start with `function name(A)`")
    with blaming(lines[-1].number, lines[-1].source):
        blocks.enter(t.Function("", ()), blocks.margins[0])
    return (*lines, *(t.Line(1, None, *remark) for remark in remarks))


def _logical_lines(text: str) -> Iterator[tuple[int, str, str, str]]:
    """Each line's number, source, code and comment. An unfinished line takes in a deeper one."""
    sources = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff").expandtabs(4))
    # What cannot be seen becomes a space, so that a comment stays a comment in every language.
    waiting = ["".join(c if c.isprintable() else " " for c in s).rstrip() for s in sources][::-1]
    while waiting:
        number, source = len(sources) - len(waiting) + 1, waiting.pop()
        while (
            waiting
            and _UNFINISHED.search(source)
            and not re.search("//|#", source)
            and waiting[-1].startswith(source[: len(source) - len(source.lstrip())] + " ")
        ):
            source += " " + waiting.pop().lstrip()
        if len(source) > MOST_IN_A_LINE:
            cause = f"the limit is {MOST_IN_A_LINE:,} characters in a line"
            raise PseudocodeError(number, source[:60] + "…", cause)
        code, comment = [*re.split("//|#", source, maxsplit=1), ""][:2]
        code = "" if _END.fullmatch(code.strip()) else code.rstrip().replace("′", "'")
        if code.strip() or comment.strip():
            yield number, source, code, comment.strip()


def _check_depth(statement: t.Node) -> None:
    level = [statement]
    for _ in range(DEEPEST_VALUE):
        level = [child for node in level for child in t.children(node)]
    if level:
        raise Slip(f"the limit is {DEEPEST_VALUE} operations inside one another; split the line")


class _Blocks:
    """The margin of each open block, and the latest statement in it."""

    def __init__(self) -> None:
        self.margins: list[int] = []
        self.latest: list[t.Node | None] = []

    def enter(self, statement: t.Node, margin: int) -> int:
        """Take in a statement, and return its depth."""
        if not self.margins or t.opens_block(self.latest[-1]):
            if self.margins and margin <= self.margins[-1]:
                raise Slip(f"{t.head_of(self.latest[-1])} needs an indented block under it")
            self.margins.append(margin)
            self.latest.append(None)
        if margin not in self.margins:
            raise Slip("this line is indented unlike any block that is open")
        depth = self.margins.index(margin)
        if depth > DEEPEST_BLOCK:
            raise Slip(f"the limit is {DEEPEST_BLOCK} blocks inside one another")
        ending = [t.head_of(latest) for latest in self.latest[depth:]]
        self._check(statement, depth, ending)
        self.margins[depth:], self.latest[depth:] = [margin], [statement]
        return depth

    def _check(self, statement: t.Node, depth: int, ending: list[str]) -> None:
        word, before = t.head_of(statement), self.latest[depth]
        if depth == 0 and word != "function":
            raise Slip("this line is outside every function; start with `function name(A)`")
        if depth > 0 and word == "function":
            raise Slip("a function cannot stand inside another")
        if "repeat" in ending[word == "until" :]:
            raise Slip("the repeat before this point has no until")
        if word == "until" and ending[0] != "repeat":
            raise Slip("this until has no repeat")
        is_open = ending[0] in ("if", "else if") and not getattr(before, "otherwise", None)
        if word.startswith("else") and not is_open:
            raise Slip("this else has no if")
        loops = [w for w in map(t.head_of, [*self.latest[:depth], statement]) if w in _LOOPS]
        for inner in map(t.head_of, t.walk(statement)):
            if inner in ("break", "continue") and not loops:
                raise Slip(f"this {inner} is outside every loop")
            if inner == "continue" and loops[-1] == "repeat":
                raise Slip("continue would skip the test of until; use a while loop")
