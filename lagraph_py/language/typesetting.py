"""What LaTeX and HTML share: as in the paper, vectors and matrices are bold, and numbers italic."""

from collections.abc import Container, Iterator, Sequence
from itertools import takewhile

from . import tree as t
from .operators import BINARY, UNARY
from .spelling import OR, SIGNED, Notation

_OF_OBJECTS = {"nvals", "nrows", "ncols", "tril", "triu", "offdiag", "kron"}
_TO_OBJECTS = {"tril", "triu", "offdiag", "kron", "diag"}


class Typeset(Notation):
    """Knows the variables of the function in hand, and which of them its lines show to be bold."""

    def __init__(self, arithmetic: Container[int] = ()) -> None:
        super().__init__(arithmetic)
        self.variables: set[str] = set()
        self.bold: set[str] = set()

    def following(self, lines: Sequence[t.Line]) -> Iterator[t.Line]:
        """The lines, while `variables` and `bold` follow the function that each belongs to."""
        for at, line in enumerate(lines):
            if isinstance(line.statement, t.Function):
                body = takewhile(lambda other: other.depth > 0, lines[at + 1 :])
                self._enter([node for part in (line, *body) for node in t.walk(part)])
            yield line

    def sides(self, shape: Sequence[t.Node]) -> list[str]:
        """A sum needs parentheses beside the × of a matrix."""
        return [self.value(side, SIGNED if len(shape) > 1 else OR) for side in shape]

    def _enter(self, nodes: Sequence[t.Node]) -> None:
        self.variables = {name for node in nodes for name in _introduced(node)}
        used = [part for node in nodes for part in self._used_as_objects(node)]
        self.bold = {part.text for part in used if isinstance(part, t.Name)}
        assignments = [node for node in nodes if isinstance(node, t.Assign)]
        while more := {
            node.target.text
            for node in assignments
            if isinstance(node.target, t.Name) and self._is_object(node.value)
        }.difference(self.bold):
            self.bold |= more

    def _used_as_objects(self, node: t.Node) -> Sequence[t.Node | None]:
        match node:
            case t.Let(names, shape=shape) if shape:
                return list(map(t.Name, names))
            case t.Assign(t.Tuples(), value):
                return [value]
            case t.Assign(target) if node.mask or node.place:
                return [target]
            case t.Product(left=left, right=right):
                return [left, right]
            case t.Transpose(operand) | t.Mask(operand) | t.Selection(t.Node() as operand):
                return [operand]
            case t.Apply(t.Name(name) as base) if name in self.variables:
                return [base]
            case t.Apply(t.Name(name), arguments) if name in _OF_OBJECTS:
                return arguments[: 2 if name == "kron" else 1]
        return []

    def _is_object(self, node: t.Node) -> bool:
        match node:
            case t.Name(name):
                return name in self.bold
            case t.Binary("and" | "or") | t.Unary("not"):
                return False
            case t.Binary() | t.Unary() | t.Comparison() | t.Pairing():
                return any(map(self._is_object, t.children(node)))
            case t.Apply(t.Name(name), arguments) if name not in self.variables:
                on_entries = name in UNARY or name in BINARY
                return name in _TO_OBJECTS or (on_entries and any(map(self._is_object, arguments)))
            case t.Product(left=left, right=right):  # two vectors give a number
                return _is_a_matrix(left) or _is_a_matrix(right) or isinstance(right, t.Transpose)
            case t.Apply(_, arguments):
                return any(
                    x == t.ALL or isinstance(x, t.Span | t.Listed) or self._is_object(x)
                    for x in arguments
                )
            case t.Reduction(body=body):
                return t.ALL in t.walk(body) and len(node.indices) == 1
        return isinstance(node, t.Transpose | t.Selection | t.Tuples)


def _is_a_matrix(node: t.Node) -> bool:
    """Whether a factor is written as one, with a capital."""
    match node:
        case t.Name(name):
            return name[0].isupper()
        case t.Transpose(operand):
            return _is_a_matrix(operand)
    return False


def _introduced(node: t.Node) -> Sequence[str]:
    match node:
        case t.Function(_, parameters):
            return [name for name, _ in parameters]
        case t.Reduction(_, indices):
            return list(indices)
    return t.given(node)
