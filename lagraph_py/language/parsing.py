"""One line of text to its statement, by the grammar beside this file."""

import re
from dataclasses import replace
from functools import cache
from typing import Any
from unicodedata import normalize

from lark import Lark, Transformer, UnexpectedInput, v_args

from . import tree as t

_SAME = {"⊕": "+", "⊖": "-", "−": "-", "⊗": "*", "⊘": "/", "≠": "!=", "≤": "<=", "≥": ">="}
_WORDS = {"∞": "inf", "∅": "empty", "{}": "empty", ":": "all", "…": "dots", "...": "dots"}
_DOMAINS = {"𝔹": "bool", "ℕ": "uint", "ℤ": "int", "ℚ": "float", "ℝ": "float"}
_WIDTHS = {"bool": [], "float": ["32", "64"]}
_HINTS = {
    r"\^|\*\*|[²³]": "only ^T follows a value; write pow(x, 2) for a power, or a product",
    r"\w*\.": "pseudocode has no attributes; write nvals(A), Aᵀ, or a semiring between two values",
    r"[\"']": "pseudocode has no texts",
    r":$": "a block needs no colon",
    r"=": "write == to compare, and one assignment on a line",
}


class Slip(Exception):
    """A fault in the line in hand. Whoever knows that line adds it."""

    def __init__(self, cause: str, column: int | None = None) -> None:
        self.cause, self.column = cause, column


def parse_line(text: str) -> t.Node:
    try:
        statement: Any = _parser().parse(text)
    except UnexpectedInput as error:
        if getattr(getattr(error, "token", None), "type", "") == "$END":
            raise Slip("the line ends too early", len(text) + 1) from None
        rest = text[error.column - 1 :]
        hints = [f": {hint}" for pattern, hint in _HINTS.items() if re.match(pattern, rest)]
        found = re.findall(r"\w+|.", rest)[0]
        raise Slip(f"{found!r} cannot stand here{''.join(hints[:1])}", error.column) from None
    return statement


@cache
def _parser() -> Lark:
    return Lark.open("grammar.lark", rel_to=__file__, parser="lalr", transformer=_Builder())


def _plain(sign: str) -> str:
    return _SAME.get(sign, str(sign))


def _keyword(word: str) -> Any:
    return lambda _, value=None: t.Keyword(word, value)


@v_args(inline=True)
class _Builder(Transformer):
    """A method for each rule of the grammar."""

    repeat, until, otherwise = _keyword("repeat"), _keyword("until"), _keyword("else")
    when, else_when, loop = _keyword("if"), _keyword("else if"), _keyword("while")
    give, leave, skip = _keyword("return"), _keyword("break"), _keyword("continue")

    def inline(self, head: t.Node, body: t.Node, otherwise: t.Node | None = None) -> t.Node:
        if otherwise is not None and t.head_of(head) not in ("if", "else if"):
            raise Slip("this else has no if")
        return t.Inline(head, body, otherwise)

    def function(self, name: str, *parameters: tuple[str, t.Node | None]) -> t.Node:
        return t.Function(str(name), parameters)

    def parameter(self, name: str, default: t.Node | None = None) -> tuple[str, t.Node | None]:
        return str(name), default

    def count(self, name: str, first: t.Node, word: str, last: t.Node) -> t.Node:
        return t.For(str(name), first, word, last)

    def each(self, name: str, values: t.Node) -> t.Node:
        return t.For(str(name), values, "in")

    def target(self, name: str, *suffixes: Any) -> t.Assign:
        """An assignment that still lacks its value."""
        found = t.Assign(t.Name(str(name)), t.EMPTY)
        for position, suffix in enumerate(suffixes):
            found = self._with(found, suffix, position == 0)
        return found

    def _with(self, found: t.Assign, suffix: Any, is_first: bool) -> t.Assign:
        if isinstance(suffix, t.Item) and is_first:
            return replace(found, target=t.Item(found.target, suffix.index))
        if isinstance(suffix, t.Mask) and found.mask is None:
            return replace(found, mask=suffix, inner=bool(found.place))
        if isinstance(suffix, tuple) and not found.place:
            return replace(found, place=suffix or (t.DOTS,))  # the dots stand for f()
        raise Slip("a target has at most one list index, one mask and one place, as in C⟨M⟩(I, J)")

    def at_item(self, index: t.Node) -> t.Node:
        return t.Item(t.EMPTY, index)

    def at_place(self, arguments: tuple[t.Node, ...]) -> tuple[t.Node, ...]:
        return arguments

    def assign(self, target: t.Assign, value: t.Node) -> t.Assign:
        return replace(target, value=value)

    def copy(self, target: t.Assign, value: t.Node) -> t.Assign:
        return replace(target, value=value, arrow=True)

    def accumulate(self, target: t.Assign, operator: str, value: t.Node) -> t.Assign:
        return replace(target, value=value, accumulator=_plain(operator.removesuffix("=")))

    def assign_after_mask(self, *parts: Any) -> t.Assign:
        return replace(self.target(*parts[:-1]), value=parts[-1])

    def assign_several(self, *parts: Any) -> t.Assign:
        return t.Assign(t.Several(tuple(map(self.name, parts[:-1]))), parts[-1])

    def take_apart(self, *parts: Any) -> t.Assign:
        return t.Assign(t.Tuples(tuple(map(self.name, parts[:-1]))), parts[-1], arrow=True)

    def call(self, target: t.Assign) -> t.Node:
        if target.mask or not target.place or not isinstance(target.target, t.Name):
            raise Slip("this line does nothing: an assignment or a call is expected")
        return t.Apply(target.target, () if target.place == (t.DOTS,) else target.place)

    def let(self, names: tuple[str, ...], domain: str, shape: tuple[t.Node, ...] = ()) -> t.Node:
        kind = domain.rstrip("_0123456789₀₁₂₃₄₅₆₇₈₉")
        bits = normalize("NFKC", domain[len(kind) :]).lstrip("_")
        kind = _DOMAINS.get(kind, kind)
        widths = _WIDTHS.get(kind, ["8", "16", "32", "64"])
        if bits and bits not in widths:
            raise Slip(f"there is no type {domain}; its widths are {', '.join(widths) or 'none'}")
        return t.Let(names, kind, bits, shape)

    def raised_shape(self, raised: str) -> tuple[t.Node, ...]:
        sides = [normalize("NFKC", side) for side in raised.split("ˣ")]
        if len(sides) > 2 or not all(re.fullmatch("[A-Za-z]|[0-9]+", side) for side in sides):
            raise Slip(f"{raised} is no shape; write it with ^, as in ^(k×n)")
        return tuple(t.Number(side) if side.isdigit() else t.Name(side) for side in sides)

    def mask(self, value: t.Node, flag: str | None = None) -> t.Mask:
        if flag not in (None, "r"):
            raise Slip(f"only r, for replace, may follow a mask, not {flag}")
        complement = structural = False
        if isinstance(value, t.Unary) and value.operator == "not":
            complement, value = True, value.operand
        match value:
            case t.Apply(t.Name("s"), (inner,)) if not isinstance(inner, t.Span | t.Word):
                structural, value = True, inner
        return t.Mask(value, structural, complement, flag is not None)

    def selection(self, *parts: Any) -> t.Node:
        subject, mask = parts[0] if len(parts) == 2 else None, parts[-1]
        if mask.replace:
            raise Slip("r stands only in the mask of a target")
        match mask:
            case t.Mask(t.Comparison((_,), (first, _)), False, False) if first == subject:
                subject = None  # A⟨A ≥ k⟩ is ⟨A ≥ k⟩
        return t.Selection(subject, mask)

    def comparison(self, *parts: Any) -> t.Node:
        return t.Comparison(parts[1::2], parts[::2])

    def equality(self, left: t.Node, right: t.Node) -> t.Node:
        return t.Comparison(("==",), (left, right))

    def either(self, left: t.Node, right: t.Node) -> t.Node:
        return t.Binary("or", left, right)

    def both(self, left: t.Node, right: t.Node) -> t.Node:
        return t.Binary("and", left, right)

    def binary(self, left: t.Node, operator: str, right: t.Node) -> t.Node:
        return t.Binary(operator, left, right)

    def negation(self, operand: t.Node) -> t.Node:
        return t.Unary("not", operand)

    def product(self, left: t.Node, semiring: str, right: t.Node) -> t.Node:
        add, multiply = map(_plain, semiring.split("."))
        return t.Product(add, multiply, left, right)

    def pairing(self, base: t.Node, left: t.Node, sign: str, right: t.Node, *absent: Any) -> t.Node:
        if not isinstance(base, t.Name) or (absent and sign in "∩&"):
            raise Slip("write op(A ∪ B), op(A ∩ B), or op(A ∪ B, absent: x, y)")
        return t.Pairing(base.text, sign in "∪|", left, right, *absent)

    def absent(self, word: str, left: t.Node, right: t.Node) -> tuple[t.Node, ...]:
        if word != "absent":
            raise Slip(f"only absent: may follow a union, not {word}:")
        return left, right

    def reduction(self, opening: str, body: t.Node) -> t.Node:
        operator, indices = re.findall(r"([a-z]+|\S)_?(\w+)", opening[1:].strip())[0]
        return t.Reduction(_plain(operator), normalize("NFKC", indices), body)

    def name(self, text: str) -> t.Node:
        return t.Name(str(text))

    def number(self, text: str) -> t.Node:
        return t.Number(str(text))

    def word(self, text: str) -> t.Node:
        return t.Word(_WORDS.get(text, str(text)))

    def names(self, *texts: str) -> tuple[str, ...]:
        return tuple(map(str, texts))

    def arguments(self, *parts: t.Node) -> tuple[t.Node, ...]:
        return parts

    def several(self, *items: t.Node) -> t.Node:
        return t.Several(items)

    def listed(self, *items: t.Node) -> t.Node:
        return t.Listed(items)

    def tuples(self, *parts: t.Node) -> t.Node:
        return t.Tuples(parts)

    def span(self, *parts: t.Node) -> t.Node:
        return t.Span(parts)

    def sign(self, text: str) -> str:
        return _plain(text)

    direction, shape = sign, arguments
    negative, transpose, apply, item = t.Unary, t.Transpose, t.Apply, t.Item
