"""Each statement that opens no block, as one statement of Python."""

from collections.abc import Sequence

from . import tree as t
from .expressions import Expressions
from .kinds import ANY, LIST, MATRIX, NUMBER, OBJECT, VECTOR, Code, Kind
from .naming import Names
from .operators import BINARY
from .parsing import Slip
from .spelling import POSTFIX, SUM

_SIZES = [t.Name("nrows"), t.Name("ncols"), t.Name("size")]


class Statements(Expressions):
    """Translates the statements of one function, in their order."""

    def __init__(self, names: Names, kinds: dict[str, Kind], lines: Sequence[t.Line]) -> None:
        super().__init__(names, kinds)
        self.nodes = [node for line in lines for node in t.walk(line)]
        self.header = next(node for node in self.nodes if isinstance(node, t.Function))
        self.parameters = [name for name, _ in self.header.parameters]
        self.assignments = [node for node in self.nodes if isinstance(node, t.Assign)]
        self.lists = {t.given(a)[0] for a in self.assignments if isinstance(a.target, t.Item)}
        self.declared: dict[str, t.Let] = {}

    def bind(self, name: str, kind: Kind) -> str:
        self.seen.add(name)
        self.given.add(name)
        self.kinds[name] |= kind
        return self.names.variable(name)

    def check_undeclared(self, name: str) -> None:
        if name in self.declared and self.declared[name].shape:
            raise Slip(f"{name} is declared, so it must be assigned on a line of its own")

    def simple(self, node: t.Node) -> str:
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
                for name in t.given(node):
                    self.check_undeclared(name)
                kind = LIST if isinstance(whole, t.Tuples) else ANY
                return f"{', '.join(self.bind(name, kind) for name in t.given(node))} = {X.text}"
            case t.Assign():
                return self._assignment(node)
            case t.Apply(t.Name(name)) if name in self.kinds and not self.is_function(name):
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
        names = [self.bind(name, kind) for name in node.names]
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
        text = getattr(name, "text", "")
        return text not in self.parameters and all(
            isinstance(node, t.Assign)
            and node.accumulator is None
            and getattr(node.value, "base", None) in _SIZES
            for node in self.nodes
            if text in t.given(node)
        )

    def _assignment(self, node: t.Assign) -> str:
        (name,), target, accumulator = t.given(node), node.target, node.accumulator
        if (accumulator or node.place) and name not in self.seen:
            raise Slip(f"{name} has no value yet; declare it, as in let {name} ∈ ℚ^n")
        if isinstance(node.value, t.Several):
            raise Slip(f"{name} takes one value, not {len(node.value.items)}")
        is_entries = isinstance(node.value, t.Tuples) or node.value == t.EMPTY
        X = self._entries(node.value) if is_entries else self.value(node.value)
        is_whole = not (node.mask or node.place)
        old = Code(self.names.variable(name), self.kinds[name], "shared")
        if accumulator and is_whole and isinstance(target, t.Name):
            self.note_arithmetic(node, (target, old), (node.value, X))
            if old.kind | X.kind in NUMBER and not is_entries:
                X, accumulator = self.elementwise(accumulator, old, X), None
        declared = self.declared.get(name)
        is_infinite = getattr(node.value, "operand", node.value) == t.INFINITY
        if declared and declared.domain in ("int", "uint") and is_infinite and not accumulator:
            raise Slip(f"{name} holds whole numbers, and ∞ is none; declare it in ℚ")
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
        if accumulator in ("-", "minus"):
            X, accumulator = self._negated(node.value), "+"
        options = self._options(node, accumulator) + ["inner=True"] * node.inner
        if node.place:
            place = ", ".join(self.index(i).text for i in node.place)
            options.insert(0, f"at=({place}{',' * (len(node.place) == 1)})")
        if declared and declared.shape:
            options, kind = [*options, "declared=True"], old.kind
        result = self.call("assigned", "None" if is_new else old, X, *options, kind=kind)
        return self._stored_in(target, result)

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
        let = self.declared[t.given(node)[0]]
        is_wide = let.domain == "float" or (let.domain == "int" and int(let.bits or 64) == 64)
        if node.accumulator and not is_wide:  # X would be cut to that type before it is combined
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
        return f"{self.bind(target.text, X.kind)} = {X.text}"
