"""The lines of a text as a Python module: a statement for each, with that line as its comment."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from . import tree as t
from .blocks import blaming
from .expressions import ANY, LIST, MATRIX, NUMBER, OBJECT, VECTOR, Code, Expressions, Kind
from .naming import Names
from .operators import BINARY
from .parsing import Slip
from .spelling import POSTFIX, SUM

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
    with blaming(function.first.number, function.first.source):
        if function.header.name in defined:
            raise Slip(f"the function {function.header.name} is defined twice")
    defined.add(function.header.name)
    before = None
    while kinds != before:
        before = dict(kinds)
        list(_Function(names, kinds, lines).written())
    return kinds


def _given(node: t.Node) -> list[str]:
    """The names to which a statement gives a value, or whose value it changes."""
    match node:
        case t.Assign(t.Item(t.Name(name)) | t.Name(name)) | t.For(name):
            return [name]
        case t.Assign(target):
            return [part.text for part in t.walk(target) if isinstance(part, t.Name)]
        case t.Let(names):
            return list(names)
    return []


class _Function(Expressions):
    def __init__(self, names: Names, kinds: dict[str, Kind], lines: Sequence[t.Line]) -> None:
        super().__init__(names, kinds)
        self.lines = lines
        self.first, self.header = next(
            (line, line.statement) for line in lines if isinstance(line.statement, t.Function)
        )
        self.parameters = [name for name, _ in self.header.parameters]
        self.declared: dict[str, t.Let] = {}
        nodes = [node for line in lines for node in t.walk(line)]
        assignments = [node for node in nodes if isinstance(node, t.Assign)]
        self.lists = {_given(a)[0] for a in assignments if isinstance(a.target, t.Item)}
        self.changed = {_given(a)[0] for a in assignments if a.mask or a.place or a.accumulator}
        self.masked = {_given(a)[0] for a in assignments if a.mask}
        given = {name for node in nodes for name in _given(node)}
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
                return base == name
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
                yield 1, self._simple(body)
                if otherwise:
                    yield from [(0, "else:"), (1, self._simple(otherwise))]
            case t.Keyword("until", t.Node() as test):
                yield from [(1, f"if {self.condition(test).text}:"), (2, "break")]
            case t.For() | t.Keyword("while" | "repeat"):
                yield 0, self._loop(node)
                inside = takewhile(
                    lambda line: line.depth > self.lines[at].depth, self.lines[at + 1 :]
                )
                nodes = [part for line in (self.lines[at], *inside) for part in t.walk(line)]
                self.seen |= {name for part in nodes for name in _given(part)} - self._functions()
            case t.Keyword(("if" | "else if") as word, t.Node() as test):
                yield 0, f"{'if' if word == 'if' else 'elif'} {self.condition(test).text}:"
            case t.Keyword("else"):
                yield 0, "else:"
            case _:
                yield 0, self._simple(node)

    def _functions(self) -> set[str]:
        """Names that mean a function until something is assigned to them, as in size = size(u)."""
        return {"size", "nvals", "nrows", "ncols", "diag", "abs"} - self.seen

    def _parameters(self, parameters: Sequence[tuple[str, t.Node | None]]) -> str:
        texts: list[str] = []
        for name, default in parameters:
            if self.parameters.count(name) > 1:
                raise Slip(f"the argument {name} is named twice")
            if default is None and any("=" in text for text in texts):
                raise Slip(f"{name} needs a default, since an argument before it has one")
            if default and not isinstance(getattr(default, "operand", default), t.Number | t.Word):
                raise Slip(f"the default of {name} must be a number")
            texts.append(self.names[name] + (f"={self.value(default).text}" if default else ""))
        self.seen |= set(self.parameters)
        return ", ".join(texts)

    def _prologue(self) -> Iterator[str]:
        """Copy the arguments that the function changes, and start its lists."""
        at_the_top: dict[str, bool] = {}
        for line in self.lines:
            for node in t.walk(line):
                for name in _given(node):
                    at_the_top.setdefault(name, line.depth == 1 and node is line.statement)
        for name, is_at_the_top in at_the_top.items():
            own, is_argument = self.names[name], name in self.parameters
            if name in self.lists:
                self.seen.add(name)
                yield f"{own} = {self.call('List', *[own] * is_argument).text}"
            elif name in self.changed and is_argument:
                yield f"{own} = {self.call('copy', own).text}"
            elif name in self.masked and not is_at_the_top:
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
        self._check_undeclared(node.name)
        return f"for {self._bind(node.name, kind)} in {values.text}:"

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

    def _bind(self, name: str, kind: Kind) -> str:
        self.seen.add(name)
        self.kinds[name] |= kind
        return self.names[name]

    def _check_undeclared(self, name: str) -> None:
        if name in self.declared and self.declared[name].shape:
            raise Slip(f"{name} is declared, so it must be assigned on a line of its own")

    def _simple(self, node: t.Node) -> str:
        match node:
            case t.Keyword("return", t.Node() as value):
                return f"return {self._returned(value)}"
            case t.Keyword(word):
                return word
            case t.Let():
                return self._let(node)
            case t.Assign(t.Several(targets) | t.Tuples(targets) as whole, value):
                X = self.value(value)
                if isinstance(whole, t.Tuples):
                    X = self.call("taken_apart", X, str(len(targets)))
                elif isinstance(value, t.Several) and len(value.items) != len(targets):
                    raise Slip(f"{len(targets)} names cannot take {len(value.items)} values")
                else:
                    X = self.call("unpacked", self.owned(X).within(SUM), str(len(targets)))
                for name in _given(node):
                    self._check_undeclared(name)
                kind = LIST if isinstance(whole, t.Tuples) else ANY
                return f"{', '.join(self._bind(name, kind) for name in _given(node))} = {X.text}"
            case t.Assign():
                return self._assignment(node)
            case t.Apply(t.Name(name)) if name in self.seen:
                raise Slip(f"this line does nothing: {name} is no function")
        return self.value(node).text

    def _returned(self, node: t.Node) -> str:
        """The function's own variables need no copy, unless one is returned twice."""
        items = node.items if isinstance(node, t.Several) else (node,)
        texts = []
        for item in items:
            is_own = isinstance(item, t.Name) and item.text not in self.parameters
            X = self.value(item)
            texts.append((X if is_own and items.count(item) == 1 else self.owned(X)).text)
        return ", ".join(texts)

    def _let(self, node: t.Let) -> str:
        sides = [self._whole(side) for side in node.shape]
        dtype = f'"{node.domain}{node.bits or 64}"'
        if node.domain != "uint" and not node.bits:
            dtype = self.names.imported(node.domain)
        made = {"bool": "False", "float": "0.0"}.get(node.domain, "0")
        kind = [NUMBER, VECTOR, MATRIX][len(sides)]
        if sides:
            made = self.call("Vector" if kind == VECTOR else "Matrix", dtype, *sides).text
        if lists := self.lists & set(node.names):
            raise Slip(f"square brackets assign to a list; for an entry write {min(lists)}(i) = x")
        self.declared |= dict.fromkeys(node.names, node)
        names = [self._bind(name, kind) for name in node.names]
        return f"{', '.join(names)} = {', '.join([made] * len(names))}"

    def _whole(self, node: t.Node) -> str:
        """An index or a size. Python would take a negative one from the end."""
        if node == t.ALL:
            return ":"
        X = self.index(node)
        is_sure = X.text.isdigit() or (X.text.isidentifier() and self._is_a_size(node))
        return X.text if is_sure else self.call("index", X).text

    def _is_a_size(self, name: t.Node) -> bool:
        """Whether the name is given nothing but sizes, as in n = nrows(A)."""
        nodes = [node for line in self.lines for node in t.walk(line)]
        text = getattr(name, "text", "")
        return text not in self.parameters and all(
            isinstance(node, t.Assign)
            and node.accumulator is None
            and getattr(node.value, "base", None) in map(t.Name, ["nrows", "ncols", "size"])
            for node in nodes
            if text in _given(node)
        )

    def _assignment(self, node: t.Assign) -> str:
        (name,), target, accumulator = _given(node), node.target, node.accumulator
        if accumulator or node.place:
            if name not in self.seen:
                raise Slip(f"{name} has no value yet; declare it, as in let {name} ∈ ℚ^n")
        if isinstance(node.value, t.Several):
            raise Slip(f"{name} takes one value, not {len(node.value.items)}")
        is_entries = isinstance(node.value, t.Tuples) or node.value == t.EMPTY
        X = self._entries(node.value) if is_entries else self.value(node.value)
        is_whole = not (node.mask or node.place)
        old = Code(self.names[name], self.kinds[name], "shared")
        if accumulator and is_whole and isinstance(target, t.Name):
            self.note_arithmetic(node, (target, old), (node.value, X))
            if old.kind | X.kind in NUMBER and not is_entries:
                X, accumulator = self.elementwise(accumulator, old, X), None
        declared = self.declared.get(name)
        if declared and declared.shape and not is_entries:
            if (plain := self._in_place(node, X)) is not None:
                return plain
        elif is_whole and not accumulator and not is_entries:
            return self._stored_in(target, self.owned(X))
        if isinstance(target, t.Item):
            old = Code(f"{old.text}.get({self.value(target.index).text})", ANY)
        is_new = name not in self.seen
        if node.mask and X.kind in OBJECT and is_new and not is_entries:
            method = "new" if X.state == "lazy" else "dup"
            text = f"{X.within(POSTFIX)}.{method}(mask={self.mask(node.mask)})"
            return self._stored_in(target, Code(text, X.kind))
        kind = (old.kind | X.kind) if is_whole else (old.kind | X.kind) & OBJECT or OBJECT
        if accumulator == "-":
            X, accumulator = self._negated(node.value), "+"
        options = self._options(node, accumulator) + ["inner=True"] * node.inner
        if node.place:
            place = ", ".join(self.index(i).text for i in node.place)
            options.insert(0, f"at=({place}{',' * (len(node.place) == 1)})")
        if declared and declared.shape:
            options, kind = [*options, "declared=True"], old.kind
        return self._stored_in(
            target, self.call("assigned", "None" if is_new else old, X, *options, kind=kind)
        )

    def _negated(self, value: t.Node) -> Code:
        """C ⊖= X adds -X, since GraphBLAS would copy X's entry unnegated where C has none."""
        if isinstance(value, t.Tuples):
            return self._entries(t.Tuples((*value.parts[:-1], t.Unary("-", value.parts[-1]))))
        return self.value(t.Unary("-", value))

    def _entries(self, node: t.Node) -> Code:
        parts = [self.value(part).text for part in getattr(node, "parts", ())]
        kind = [OBJECT, OBJECT, VECTOR, MATRIX][len(parts)]
        return self.call("Entries", *[f"({', '.join(parts)})"] * bool(parts), kind=kind)

    def _options(self, node: t.Assign, accumulator: str | None) -> list[str]:
        options = [f"mask={self.mask(node.mask)}"] if node.mask else []
        if accumulator:
            options.append(f"accum={self.operator(BINARY, accumulator)}")
        return options + ["replace=True"] * bool(node.mask and node.mask.replace)

    def _in_place(self, node: t.Assign, X: Code) -> str | None:
        """python-graphblas's own statement for a declared target, where that means the same."""
        if node.accumulator not in (None, "+", "min", "max") or node.inner:
            return None
        if node.accumulator == "+" and self.declared[_given(node)[0]].domain == "bool":
            return None
        if node.place:
            if X.kind not in NUMBER or node.accumulator:
                return None
        elif not (X.kind in OBJECT or (node.mask and X.kind in NUMBER)):
            return None
        target = self.value(node.target).text
        if options := self._options(node, node.accumulator):
            target += f"({', '.join(options).removeprefix('mask=').removeprefix('accum=')})"
        if node.place:
            return f"{target}[{', '.join(map(self._whole, node.place))}] = {X.text}"
        return f"{target} << {X.within(SUM)}"

    def _stored_in(self, target: t.Node, X: Code) -> str:
        if isinstance(target, t.Item):
            return f"{self.value(target.base).text}[{self.value(target.index).text}] = {X.text}"
        assert isinstance(target, t.Name)
        if (declared := self.declared.get(target.text)) and not declared.shape:
            X = self.call(declared.domain.removeprefix("u"), X, kind=NUMBER)
        elif target.text in self.lists:
            X = self.call("List", X, kind=LIST)
        return f"{self._bind(target.text, X.kind)} = {X.text}"
