"""The lines of a text as a Python module: a statement for each, with that line as its comment."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from . import tree as t
from .blocks import blaming
from .kinds import ANY, LIST, MATRIX, NUMBER, Code, Kind
from .naming import Names
from .parsing import Slip
from .spelling import SUM
from .statements import Statements

_COMMENT_COLUMN = 60
_OF_MATRICES = {"nrows", "ncols", "tril", "triu", "offdiag"}

Written = tuple[int, str, t.Line | None]  # the depth, the Python, and the line that it stands for


class Translation(NamedTuple):
    python: str
    origins: list[t.Line]  # for each line of the Python
    names: Names
    arithmetic: set[int]


def translate(lines: Sequence[t.Line], helpers: Collection[str]) -> Translation:
    names = Names(lines, helpers)
    starts = [at for at, line in enumerate(lines) if line.depth == 0]
    starts = [at for at in starts if at == 0 or lines[at - 1].depth > 0]  # with a leading comment
    parts = [lines[first:last] for first, last in pairwise([*starts, len(lines)])]
    defined: set[str] = set()
    all_kinds = [_settled_kinds(names, part, defined) for part in parts]
    names.forget_imports()
    rows: list[Written] = []
    arithmetic: set[int] = set()
    for part, kinds in zip(parts, all_kinds, strict=True):
        function = _Function(names, kinds, part)
        rows += [(0, "", None)] * 2 + list(function.written())
        arithmetic |= function.arithmetic
    preamble: list[Written] = [(0, text, None) for text in names.preamble()]
    rows = [(0, '"""Translated from pseudocode."""', None), (0, "", None), *preamble, *rows]
    origins = [lines[0]]
    for _, _, line in rows:
        origins.append(line or origins[-1])
    return Translation("".join(map(_row, rows)), origins[1:], names, arithmetic)


def _row(row: Written) -> str:
    depth, code, line = row
    code = "    " * depth + code
    if line is None:
        return code + "\n"
    if line.statement is None:
        return f"{code}# {line.comment}\n"
    return f"{code:{_COMMENT_COLUMN - 2}}  # {line.source.strip()}\n"


def _settled_kinds(names: Names, lines: Sequence[t.Line], defined: set[str]) -> dict[str, Kind]:
    """Translate a function until no name gains another kind, as it may through a loop."""
    kinds: dict[str, Kind] = {}
    function = _Function(names, kinds, lines)
    first = next(line for line in lines if line.statement)
    with blaming(first.number, first.source):
        if function.header.name in defined:
            raise Slip(f"the function {function.header.name} is defined twice")
    defined.add(function.header.name)
    before = None
    while kinds != before:
        before = dict(kinds)
        list(_Function(names, kinds, lines).written())
    return kinds


class _Function(Statements):
    def __init__(self, names: Names, kinds: dict[str, Kind], lines: Sequence[t.Line]) -> None:
        super().__init__(names, kinds, lines)
        self.lines, nodes = lines, self.nodes
        given = {name for node in nodes for name in t.given(node)}
        for name in self.parameters:
            is_matrix = name not in given and any(self._is_matrix(name, node) for node in nodes)
            kinds.setdefault(name, MATRIX if is_matrix else ANY)
        for name in given:
            kinds.setdefault(name, LIST if name in self.lists else Kind(0))

    def _is_matrix(self, name: str, node: t.Node) -> bool:
        """Whether this use of an argument shows it to be a matrix."""
        match node:
            case t.Apply(t.Name(function), (t.Name(argument), *_)) if function in _OF_MATRICES:
                return argument == name and function not in self.names.functions
            case t.Apply(t.Name(base), (_, _)):
                return base == name and name not in self.names.functions
        return False

    def written(self) -> Iterator[Written]:
        for at, line in enumerate(self.lines):
            if line.statement is None:
                yield line.depth, "", line
                continue
            with blaming(line.number, line.source):
                rows = list(self._rows(line.statement, at))
            for position, (depth, code) in enumerate(rows):
                yield line.depth + depth, code, None if position else line

    def _rows(self, node: t.Node, at: int) -> Iterator[tuple[int, str]]:
        """The Python of a statement, and the depth of each row relative to the statement's."""
        match node:
            case t.Function(name, parameters):
                yield 0, f"def {self.names[name]}({self._parameters(parameters)}):"
                yield from ((1, code) for code in self._prologue())
            case t.Inline(head, body, otherwise):
                yield from self._rows(head, at)
                yield 1, self.simple(body)
                if otherwise:
                    yield from [(0, "else:"), (1, self.simple(otherwise))]
            case t.Keyword("until", t.Node() as test):
                yield from [(1, f"if {self.condition(test).text}:"), (2, "break")]
            case t.For() | t.Keyword("while" | "repeat"):
                yield 0, self._loop(node)
                head, *rest = self.lines[at:]
                for line in (head, *takewhile(lambda line: line.depth > head.depth, rest)):
                    self.seen.update(*map(t.given, t.walk(line)))
            case t.Keyword(("if" | "else if") as word, t.Node() as test):
                yield 0, f"{'if' if word == 'if' else 'elif'} {self.condition(test).text}:"
            case t.Keyword("else"):
                yield 0, "else:"
            case _:
                yield 0, self.simple(node)

    def _parameters(self, parameters: Sequence[tuple[str, t.Node | None]]) -> str:
        texts: list[str] = []
        for name, default in parameters:
            if self.parameters.count(name) > 1:
                raise Slip(f"the argument {name} is named twice")
            if default is None and any("=" in text for text in texts):
                raise Slip(f"{name} needs a default, since an argument before it has one")
            if default and not isinstance(getattr(default, "operand", default), t.Number | t.Word):
                raise Slip(f"the default of {name} must be a number, or ∅")
            if default == t.EMPTY:  # for an optional vector
                value = f"={self.call('Vector', self.names.imported('bool'), '0').text}"
            else:
                value = f"={self.value(default).text}" if default else ""
            texts.append(self.bind(name, Kind(0)) + value)
        return ", ".join(texts)

    def _prologue(self) -> Iterator[str]:
        """Copy the arguments that the function changes, and start its lists."""
        changed = {t.given(a)[0] for a in self.assignments if a.mask or a.place or a.accumulator}
        masked = {t.given(a)[0] for a in self.assignments if a.mask}
        at_the_top: dict[str, bool] = {}  # whether a name's first assignment is sure to run
        for line in self.lines:
            for node in t.walk(line):
                for name in t.given(node):
                    at_the_top.setdefault(name, line.depth == 1 and node is line.statement)
        for name, is_at_the_top in at_the_top.items():
            own, is_argument = self.names.variable(name), name in self.parameters
            if name in self.lists:
                self.bind(name, LIST)
                yield f"{own} = {self.call('List', *[own] * is_argument).text}"
            elif name in changed and is_argument:
                yield f"{own} = {self.call('copy', own).text}"
            elif name in masked and not is_at_the_top:
                yield f"{own} = None"

    def _loop(self, node: t.Node) -> str:
        if isinstance(node, t.Keyword):
            return f"while {self.condition(node.value).text if node.value else True}:"
        assert isinstance(node, t.For)
        first = self.value(node.first)
        if node.last is None:
            values, kind = self.call("List", self.call("dense", first)), ANY
        else:
            values, kind = self._range(first, node.last, node.word == "to"), NUMBER
        self.check_undeclared(node.name)
        return f"for {self.bind(node.name, kind)} in {values.text}:"

    def _range(self, first: Code, last: t.Node, ascends: bool) -> Code:
        end, step = self.value(last), [] if ascends else ["-1"]
        if any(sign in first.text + end.text for sign in "/("):  # perhaps not whole numbers
            return self.call("List", self.call("span", first, end, *step))
        match last:
            case t.Binary("-", rest, t.Number("1")) if ascends:
                stop = self.value(rest).text
            case t.Number(text) if text.isdigit():
                stop = str(int(text) + (1 if ascends else -1))
            case _:
                stop = end.within(SUM) + (" + 1" if ascends else " - 1")
        return self.call("range", *[first] * (first.text != "0" or not ascends), stop, *step)
