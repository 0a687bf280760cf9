"""Each value of the tree as Python, plain where its kind is known and else through `runtime`."""

from collections.abc import Sequence
from itertools import pairwise

from . import operators
from . import tree as t
from .kinds import ANY, LIST, MATRIX, NUMBER, OBJECT, VECTOR, Code, Kind, combined
from .naming import Names
from .operators import BINARY, INDEXED, MONOIDS, SELECTS, SIGNS, UNARY
from .parsing import Slip
from .reductions import reduced_whole
from .spelling import AND, COMPARISON, NOT, OR, POSTFIX, SIGNED, SUM, binding

SIZES = {"nvals", "nrows", "ncols"}
_FUNCTIONS = {*SIZES, "size", "diag", "kron", *UNARY, *BINARY, *SELECTS, *INDEXED}
_ON_THE_UNION = {"plus", "minus", "min", "max", "any", "lor", "lxor", "bor", "bxor"}
_CONSTANTS = {t.TRUE: "True", t.FALSE: "False"}


class Expressions:
    """Translates the values of one function. `kinds` and `seen` follow its assignments."""

    def __init__(self, names: Names, kinds: dict[str, Kind]) -> None:
        self.names, self.kinds = names, kinds
        self.given: set[str] = set()  # the names that an earlier line gives a value
        self.seen: set[str] = set()  # those, and the names that a loop around this line gives one
        self.arithmetic: set[int] = set()  # the ids of nodes that act on plain numbers

    def is_function(self, name: str) -> bool:
        """A variable hides a function once it holds something that takes indices."""
        is_hidden = name in self.given and self.kinds[name] != NUMBER
        return (name in self.names.functions or name in _FUNCTIONS) and not is_hidden

    def call(self, function: str, *arguments: "Code | str", kind: Kind = ANY) -> Code:
        texts = [a if isinstance(a, str) else a.text for a in arguments]
        return Code(f"{self.names.imported(function)}({', '.join(texts)})", kind)

    def operator(self, table: dict[str, str], name: str, what: str = "operator") -> str:
        return self.names.imported(operators.find(table, name, what))

    def owned(self, code: Code) -> Code:
        """A value that no other name holds."""
        if code.kind in NUMBER or code.state == "own":
            return code
        if code.kind in OBJECT:
            method = "new" if code.state == "lazy" else "dup"
            return Code(f"{code.within(POSTFIX)}.{method}()", code.kind, "own")
        return self.call("copy", code, kind=code.kind)._replace(state="own")

    def computed(self, code: Code) -> Code:
        return self.owned(code) if code.state == "lazy" else code

    def mask(self, mask: t.Mask) -> str:
        value = self.computed(self.value(mask.value)).within(POSTFIX)
        return "~" * mask.complement + value + (".S" if mask.structural else ".V")

    def index(self, node: t.Node) -> Code:
        match node:
            case t.ALL:
                return Code("...", LIST)
            case t.Span((first, *step, last)):
                return self.call("span", *map(self.value, [first, last, *step]), kind=LIST)
        return self.value(node)

    def condition(self, node: t.Node) -> Code:
        match node:
            case t.Comparison((("==" | "!=") as sign,), (left, right)):
                if t.EMPTY in (left, right):
                    X = self.value(right if left == t.EMPTY else left)
                    return Code(f"{X.within(POSTFIX)}.nvals {sign} 0", NUMBER, binding=COMPARISON)
                X, Y = self.value(left), self.value(right)
                if X.kind not in NUMBER and Y.kind not in NUMBER:
                    same = self.call("equal", X, Y, kind=NUMBER)
                    return same if sign == "==" else Code(f"not {same.text}", NUMBER, binding=NOT)
        if isinstance(node, t.Comparison):
            return self._chain(node.relations, list(map(self.value, node.operands)))
        return self.value(node)

    def value(self, node: t.Node) -> Code:
        match node:
            case t.Name(name):
                if name not in self.seen:
                    if name in self.kinds:
                        raise Slip(f"{name} has no value yet; declare it with let, or assign to it")
                    raise operators.unknown("name", name, [*self.kinds, "true", "false"])
                return Code(self.names.variable(name), self.kinds[name], "shared")
            case t.Number(text):
                return Code(str(int(text)) if text.isdigit() else text, NUMBER, binding=SIGNED)
            case t.TRUE | t.FALSE | t.INFINITY:
                return Code(_CONSTANTS.get(node) or self.names.imported("inf"), NUMBER)
            case t.Unary("not", operand):
                return Code(f"not {self.condition(operand).within(NOT)}", NUMBER, binding=NOT)
            case t.Unary(_, operand):
                X = self.value(operand)
                if X.kind in NUMBER:
                    return Code(f"-{X.within(SIGNED)}", NUMBER, binding=SIGNED)
                return self.elementwise("*", Code("-1", NUMBER, binding=SIGNED), X)
            case t.Binary(("and" | "or") as word, left, right):
                X, Y = self.condition(left), self.condition(right)
                own = AND if word == "and" else OR
                return Code(f"{X.within(own)} {word} {Y.within(own + 1)}", NUMBER, binding=own)
            case t.Binary(operator, left, right):
                X, Y = self.value(left), self.value(right)
                self.note_arithmetic(node, (left, X), (right, Y))
                return self.elementwise(operator, X, Y)
            case t.Comparison(relations, operands):
                return self._comparison(relations, list(map(self.value, operands)))
            case t.Pairing(name, is_union, left, right, absent):
                X, Y = self.value(left), self.value(right)
                fills = [f"absent=({', '.join(self.value(x).text for x in absent)})"] * bool(absent)
                function, op = "union" if is_union else "intersection", self.operator(BINARY, name)
                return self.call(function, op, X, Y, *fills, kind=combined(X, Y))
            case t.Product():
                return self._product(node)
            case t.Transpose(t.Transpose(operand)):
                return self.value(operand)
            case t.Transpose(operand):
                X = self.value(operand)
                if X.kind == MATRIX:
                    return Code(f"{X.within(POSTFIX)}.T", MATRIX)
                return self.call("transposed", X, kind=ANY)
            case t.Apply(t.Name(name), arguments) if self.is_function(name):
                return self._call(name, arguments)
            case t.Apply(t.Name(name)) if name not in self.kinds:
                known = [*self.kinds, *self.names.functions, *_FUNCTIONS]
                raise operators.unknown("name", name, known)
            case t.Apply(base, arguments):
                return self._extraction(self.value(base), list(map(self.index, arguments)))
            case t.Item(base, position):
                found = self.call("item", self.value(base), self.value(position))
                return found._replace(state="shared")
            case t.Selection(subject, mask):
                return self._selection(subject, mask)
            case t.Reduction():
                return self._reduction(node)
            case t.Listed((first, *second, t.DOTS, last)) if len(second) < 2:
                ends = [self.value(first), self.value(last)]
                steps = [self.elementwise("-", self.value(x), ends[0]) for x in second]
                return self.call("span", *ends, *steps, kind=LIST)._replace(state="own")
            case t.Listed(items):
                return self.call("listed", *map(self.value, items), kind=LIST)._replace(state="own")
            case t.Several(items):
                texts = [self.owned(self.value(x)).text for x in items]
                return Code(", ".join(texts), LIST, "own", OR)
            case t.Tuples() | t.EMPTY:
                raise Slip("tuples and ∅ stand alone on the right of an assignment")
        raise Slip("a colon stands only among indices, and … only in [a, b, …, z]")

    def note_arithmetic(self, node: t.Node, *sides: tuple[t.Node, Code]) -> None:
        """Remember to print n - 1 and k - 2 with plain signs, but 2 ⊗ A with a circled one."""
        if any(X.kind in NUMBER or id(side) in self.arithmetic for side, X in sides) and not any(
            X.kind in OBJECT or (X.kind not in NUMBER and "A" <= X.text[0] <= "Z") for _, X in sides
        ):
            self.arithmetic.add(id(node))

    def elementwise(self, operator: str, X: Code, Y: Code) -> Code:
        kind = combined(X, Y)
        if operator in SIGNS and (X.kind in NUMBER or Y.kind in NUMBER):
            own = binding(t.Binary(operator, t.EMPTY, t.EMPTY))
            return Code(f"{X.within(own)} {operator} {Y.within(own + 1)}", kind, binding=own)
        op = self.operator(BINARY, operator)
        if operator in ("*", "/", *operators.RELATIONS):
            return self.call("intersection", op, X, Y, kind=kind)
        zeros = ["absent=(0, 0)"] * (operator in ("-", "minus"))
        return self.call("union", op, X, Y, *zeros, kind=kind)

    def _chain(self, relations: Sequence[str], operands: Sequence[Code]) -> Code:
        pairs = zip(relations, operands[1:], strict=True)
        text = operands[0].within(SUM) + "".join(f" {sign} {Y.within(SUM)}" for sign, Y in pairs)
        return Code(text, NUMBER, binding=COMPARISON)

    def _comparison(self, relations: Sequence[str], operands: Sequence[Code]) -> Code:
        if all(X.kind in NUMBER for X in operands):
            return self._chain(relations, operands)
        pairs = zip(relations, pairwise(operands), strict=True)
        whole, *others = [self.elementwise(sign, *pair) for sign, pair in pairs]
        if len(others) > 1:
            raise Slip("a chain of comparisons has at most three values, as in 0 < A ≤ k")
        for other in others:
            both = self.operator(BINARY, "land")
            whole = self.call("intersection", both, whole, other, kind=combined(whole, other))
        return whole

    def _product(self, node: t.Product) -> Code:
        path = operators.semiring(node.add, node.multiply)
        if path is None:
            parts = self.operator(MONOIDS, node.add), self.operator(BINARY, node.multiply)
        semiring = self.names.imported(path) if path else self.call("get_semiring", *parts).text
        X, Y = self.value(node.left), self.value(node.right)
        kind = ANY
        if MATRIX in (X.kind, Y.kind):
            other = Y.kind if X.kind == MATRIX else X.kind
            kind = other if other in OBJECT else OBJECT
        # These read no values, so their type is known already.
        if node.multiply == "pair" and X.kind | Y.kind in OBJECT and kind in OBJECT:
            dtype = self.names.imported("bool" if node.add == "any" else "int")
            return Code(f"{semiring}[{dtype}]({X.within(POSTFIX)} @ {Y.within(POSTFIX)})", kind)
        is_outer = kind == ANY and _lie(node.right) == "row" and _lie(node.left) != "row"
        is_outer &= isinstance(node.right, t.Transpose) or _lie(node.left) == "column"
        return self.call("product", semiring, X, Y, *["outer=True"] * is_outer, kind=kind)

    def _extraction(self, X: Code, place: Sequence[Code]) -> Code:
        kind = ANY
        if X.kind in OBJECT or len(place) == 2:
            if all(i.kind in NUMBER or i.kind in ~NUMBER for i in place):
                kind = [NUMBER, VECTOR, MATRIX][min(sum(i.kind not in NUMBER for i in place), 2)]
            elif any(i.kind in ~NUMBER for i in place):
                kind = OBJECT
        return self.call("extracted", X, *place, kind=kind)._replace(state="own")

    def _call(self, name: str, arguments: Sequence[t.Node]) -> Code:
        if name in self.names.functions:
            least, most = self.names.functions[name]
            _check_count(name, arguments, least, most)
            codes = [self.computed(self.value(x)).text for x in arguments]
            state = "lazy" if name in self.names.helpers else "own"
            return Code(f"{self.names[name]}({', '.join(codes)})", ANY, state)
        if name == "kron":
            _check_count(name, arguments, 2, 3)
            ops = [self.operator(BINARY, getattr(x, "text", "?")) for x in arguments[2:]]
            return self.call("kronecker", *map(self.value, arguments[:2]), *ops, kind=MATRIX)
        is_unary = name in UNARY or name in SIZES or name == "size"
        _check_count(name, arguments, 2 if name in BINARY else 1, 1 if is_unary else 2)
        X, *others = map(self.value, arguments)
        if name in SIZES:
            return Code(f"{X.within(POSTFIX)}.{name}", NUMBER)
        if name == "size":
            plain = Code(f"{X.within(POSTFIX)}.size", NUMBER)
            return plain if X.kind == VECTOR else self.call("length", X, kind=NUMBER)
        if name == "diag":
            kind = {VECTOR: MATRIX, LIST: MATRIX, MATRIX: VECTOR}.get(X.kind, OBJECT)
            return self.call("diagonal", X, *others, kind=kind)._replace(state="own")
        if name in UNARY:
            return self.call("applied", self.operator(UNARY, name), X, kind=X.kind)
        if name in _ON_THE_UNION:
            return self.elementwise(name, X, others[0])
        if name in BINARY:
            op = self.operator(BINARY, name)
            return self.call("intersection", op, X, *others, kind=combined(X, *others))
        return self._by_position(SELECTS if name in SELECTS else INDEXED, name, X, others)

    def _by_position(self, table: dict[str, str], name: str, X: Code, k: Sequence[Code]) -> Code:
        k = k or [Code("0", NUMBER)] * (name != "offdiag")
        if name.startswith("value"):
            relation = self.operator(BINARY, name.removeprefix("value"))
            return self.call("selected", X, relation, *k, kind=OBJECT)
        return self.call(table[name], X, *k, kind=X.kind if X.kind in OBJECT else OBJECT)

    def _selection(self, subject: t.Node | None, mask: t.Mask) -> Code:
        match mask:
            case t.Mask(t.Name(name), False, False) if subject and name not in self.seen:
                if name in SELECTS:  # A⟨offdiag⟩
                    return self._by_position(SELECTS, name, self.value(subject), [])
            case t.Mask(t.Apply(t.Name(name), (first, *k)), False, False) if name in SELECTS:
                if self.is_function(name) and subject in (None, first) and len(k) < 2:
                    thunk = list(map(self.value, k))
                    return self._by_position(SELECTS, name, self.value(first), thunk)
            case t.Mask(t.Comparison(relations, (first, *others)), False, False) if len(others) < 3:
                if subject is None or (len(others) == 2 and subject == others[0]):
                    chain: list[Code | str] = [self.value(first)]
                    for sign, other in zip(relations, others, strict=True):
                        chain += [self.operator(BINARY, sign), self.value(other)]
                    return self.call("selected", *chain, kind=OBJECT)
        if subject is None:
            raise Slip("this selects from nothing; write A⟨A ≥ k⟩, ⟨0 < A ≤ k⟩ or A⟨M⟩")
        X = self.value(subject)
        text = f"{X.within(POSTFIX)}.dup(mask={self.mask(mask)})"
        return Code(text, X.kind if X.kind in OBJECT else OBJECT, "own")

    def _reduction(self, node: t.Reduction) -> Code:
        monoid = self.operator(MONOIDS, node.operator, "operator for a reduction")
        body, pattern = reduced_whole(node)
        X = self.value(body)
        if ":" in pattern:
            along = '"rowwise"' if pattern[0] == ":" else '"columnwise"'
            return self.call("reduced", monoid, X, along, kind=VECTOR)
        return self.call("reduced", monoid, X, *['"scalar"'] * (len(pattern) - 1), kind=NUMBER)


def _lie(node: t.Node) -> str:
    """Whether it is written as a "row" or a "column", should it be a vector."""
    match node:
        case t.Transpose(operand):
            return "column" if _lie(operand) == "row" else "row"
        case t.Apply(_, (t.ALL | t.Span(), _)):
            return "column"
        case t.Apply(_, (_, t.ALL | t.Span())):
            return "row"
    return ""


def _check_count(name: str, arguments: Sequence[t.Node], least: int, most: int) -> None:
    if not least <= len(arguments) <= most:
        count = f"{least} to {most}" if least < most else str(most)
        raise Slip(f"{name} takes {count} argument{'s' * (most != 1)}, not {len(arguments)}")
