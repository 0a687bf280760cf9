"""What a text of pseudocode is made of, whichever way it was spelled."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, dataclass_transform


@dataclass_transform(frozen_default=True)
class Node:
    def __init_subclass__(cls) -> None:
        dataclass(frozen=True)(cls)


class Name(Node):
    text: str


class Number(Node):
    text: str


class Word(Node):
    """One of the constants below."""

    text: str


TRUE, FALSE, INFINITY, EMPTY, ALL, DOTS = map(
    Word, ["true", "false", "inf", "empty", "all", "dots"]
)


class Unary(Node):
    operator: str  # "-" or "not"
    operand: Node


class Binary(Node):
    operator: str  # one of + - * /, "and", "or", or an operator's name
    left: Node
    right: Node


class Comparison(Node):
    relations: tuple[str, ...]  # of == != < <= > >=
    operands: tuple[Node, ...]


class Product(Node):
    add: str  # a sign or a name, as in Binary
    multiply: str
    left: Node
    right: Node


class Pairing(Node):
    """op(A ∪ B) or op(A ∩ B). `absent` may give the value of an absent entry on each side."""

    operator: str
    is_union: bool
    left: Node
    right: Node
    absent: tuple[Node, ...] = ()


class Transpose(Node):
    operand: Node


class Apply(Node):
    """f(x): a call if f is a function, and else an extraction."""

    base: Node
    arguments: tuple[Node, ...]


class Item(Node):
    base: Node
    index: Node


class Span(Node):
    """The indices first : last, or first : step : last."""

    parts: tuple[Node, ...]


class Mask(Node):
    value: Node
    structural: bool = False
    complement: bool = False
    replace: bool = False


class Selection(Node):
    """subject⟨mask⟩. Without a subject, the mask is a comparison that names it."""

    subject: Node | None
    mask: Mask


class Reduction(Node):
    operator: str
    indices: str  # a letter for each
    body: Node


class Listed(Node):
    """[a, b, c], or [a, b, …, z]."""

    items: tuple[Node, ...]


class Tuples(Node):
    parts: tuple[Node, ...]


class Several(Node):
    """Values with commas between them."""

    items: tuple[Node, ...]


class Assign(Node):
    """target⟨mask⟩(place) accumulator= value. An `inner` mask stands after the place."""

    target: Node  # a Name or an Item; or Several or Tuples, of Names
    value: Node
    accumulator: str | None = None
    mask: Mask | None = None
    place: tuple[Node, ...] = ()
    inner: bool = False
    arrow: bool = False


class Let(Node):
    names: tuple[str, ...]
    domain: str  # bool, uint, int or float
    bits: str  # empty for the usual width
    shape: tuple[Node, ...]


class Keyword(Node):
    """A keyword and its value: return, break, continue, while, repeat, until, if, else if, else."""

    word: str
    value: Node | None = None


class For(Node):
    """for name = first to last, or downto; or for name in first."""

    name: str
    first: Node
    word: str
    last: Node | None = None


class Function(Node):
    name: str
    parameters: tuple[tuple[str, Node | None], ...]  # each with its default


class Inline(Node):
    """A block on the line of its head, as in `if c then break`."""

    head: Node
    body: Node
    otherwise: Node | None = None


class Line(Node):
    depth: int
    statement: Node | None  # None for a line that is only a comment
    comment: str = ""
    number: int = field(default=0, compare=False)
    source: str = field(default="", compare=False)


def children(node: Node) -> Iterator[Node]:
    waiting: list[Any] = list(vars(node).values())
    for value in waiting:
        if isinstance(value, Node):
            yield value
        elif isinstance(value, tuple):
            waiting.extend(value)


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def head_of(statement: Node | None) -> str:
    """The keyword with which a statement starts, if it is one of control."""
    match statement:
        case Inline(head):
            return head_of(head)
        case Keyword(word):
            return word
    return {For: "for", Function: "function"}.get(type(statement), "")


def opens_block(statement: Node | None) -> bool:
    heads = ("function", "for", "while", "repeat", "if", "else if", "else")
    return head_of(statement) in heads and not isinstance(statement, Inline)


def given(node: Node) -> list[str]:
    """The names to which a statement gives a value, or whose value it changes."""
    match node:
        case Assign(Item(Name(name)) | Name(name)) | For(name):
            return [name]
        case Assign(target):
            return [part.text for part in walk(target) if isinstance(part, Name)]
        case Let(names):
            return list(names)
    return []
