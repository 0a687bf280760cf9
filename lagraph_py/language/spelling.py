"""Statements to text. Programs and traces are all written by this one class and its subclasses."""

from collections.abc import Container, Iterable, Mapping
from typing import ClassVar

from . import tree as t

# How tightly each kind of value binds, as in the grammar.
OR, AND, NOT, COMPARISON, SUM, TERM, SIGNED, PRODUCT, POSTFIX = range(9)
_BINDING = {"or": OR, "and": AND, "*": TERM, "/": TERM}
_LOWERED = dict(zip("aehijklmnoprstuvx", "ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))


def binding(node: t.Node) -> int:
    match node:
        case t.Binary(operator):
            return _BINDING.get(operator, SUM)
        case t.Unary(operator):
            return NOT if operator == "not" else SIGNED
    return {t.Comparison: COMPARISON, t.Product: PRODUCT}.get(type(node), POSTFIX)


class Notation:
    """The paper's signs. `arithmetic` has the ids of the nodes that act on plain numbers."""

    # A sign that is not here is written as it is in the tree, which is its ASCII spelling.
    signs: ClassVar[Mapping[str, str]] = {
        "+": "⊕",
        "-": "⊖",
        "*": "⊗",
        "/": "⊘",
        "!=": "≠",
        "<=": "≤",
        ">=": "≥",
        "!": "¬",
        "<-": "←",
        "|": "∪",
        "&": "∩",
        "in": "∈",
        "inf": "∞",
        "empty": "∅",
        "dots": "…",
        "bool": "𝔹",
        "uint": "ℕ",
        "int": "ℤ",
        "float": "ℚ",
        "all": ":",
        "^T": "ᵀ",
        "by": "×",
        "<mask": "⟨",
        "mask>": "⟩",
    }

    def __init__(self, arithmetic: Container[int] = ()) -> None:
        self.arithmetic = arithmetic

    # The smallest parts, for a subclass to mark up.

    def sign(self, sign: str) -> str:
        return self.signs.get(sign, sign)

    def plain_sign(self, sign: str) -> str:
        return sign

    def operator(self, operator: str) -> str:
        """A sign, or a name such as min."""
        return operator if operator[0].isalpha() else self.sign(operator)

    def name(self, name: str) -> str:
        return name

    def number(self, text: str) -> str:
        return text

    def keyword(self, word: str) -> str:
        return word

    def lowered(self, indices: str) -> str:
        letters = [_LOWERED.get(letter, "") for letter in indices]
        return "".join(letters) if all(letters) else "_" + indices

    def domain(self, domain: str, bits: str, shape: tuple[t.Node, ...]) -> str:
        sides = [self.value(side, SUM) for side in shape]
        text = self.sign(domain) + bits
        if len(shape) == 1 and isinstance(shape[0], t.Name | t.Number):
            return f"{text}^{sides[0]}"
        return f"{text}^({self.sign('by').join(sides)})" if shape else text

    def braces(self, text: str) -> str:
        return f"{{{text}}}"

    # Whole lines.

    def text(self, lines: Iterable[t.Line]) -> str:
        written: list[str] = []
        for line in lines:
            if line.depth == 0 and written and written[-1].startswith(" "):
                written.append("")
            code = [self.statement(line.statement)] if line.statement else []
            comment = [f"// {line.comment}"] if line.comment else []
            written.append("    " * line.depth + "  ".join(code + comment))
        return "\n".join(written) + "\n"

    def statement(self, node: t.Node) -> str:
        keyword = self.keyword
        match node:
            case t.Assign(target, value, accumulator, mask, place, inner, arrow):
                masked = self.target_mask(mask) if mask else ""
                indices = self.arguments(place) if place else ""
                sign = self.sign("<-") if arrow else self.plain_sign("=")
                if accumulator:
                    sign = self.sign_of(node, accumulator) + sign
                target_text = self.value(target) + (indices + masked if inner else masked + indices)
                return f"{target_text} {sign} {self.value(value)}"
            case t.Let(names, domain, bits, shape):
                listed, kind = ", ".join(map(self.name, names)), self.domain(domain, bits, shape)
                return f"{keyword('let')} {listed} {self.sign('in')} {kind}"
            case t.Keyword(word, value):
                ending = {"if": "then", "else if": "then", "while": "do"}.get(word)
                text = f"{keyword(word)} {self.value(value)}" if value else keyword(word)
                return f"{text} {keyword(ending)}" if ending else text
            case t.For(name, first, word, last):
                values = f"{self.sign('in')} {self.value(first)}"
                if last:
                    ends = self.value(first, SUM), self.value(last, SUM)
                    values = f"{self.plain_sign('=')} {ends[0]} {keyword(word)} {ends[1]}"
                return f"{keyword('for')} {self.name(name)} {values} {keyword('do')}"
            case t.Function(name, parameters):
                parts = [
                    self.name(parameter) + (f" = {self.value(default, SUM)}" if default else "")
                    for parameter, default in parameters
                ]
                return f"{keyword('function')} {self.name(name)}({', '.join(parts)})"
            case t.Inline(head, body, otherwise):
                rest = f" {keyword('else')} {self.statement(otherwise)}" if otherwise else ""
                return f"{self.statement(head)} {self.statement(body)}{rest}"
        return self.value(node)

    # Values.

    def value(self, node: t.Node, least: int = OR) -> str:
        """In parentheses, if it binds less tightly than `least`."""
        text = self._bare(node, binding(node))
        return f"({text})" if binding(node) < least else text

    def _bare(self, node: t.Node, own: int) -> str:
        value = self.value
        match node:
            case t.Name(text):
                return self.name(text)
            case t.Number(text):
                return self.number(text)
            case t.Word(text):
                return self.sign(text)
            case t.Unary(operator, operand):
                sign = self.keyword("not") + " " if operator == "not" else self.plain_sign("-")
                return sign + value(operand, own)
            case t.Binary(operator, left, right):
                sign = self.keyword(operator) if own < NOT else self.sign_of(node, operator)
                return f"{value(left, own)} {sign} {value(right, own + 1)}"
            case t.Comparison(relations, (first, *others)):
                pairs = zip(relations, others, strict=True)
                rest = [f" {self.sign(sign)} {value(other, SUM)}" for sign, other in pairs]
                return value(first, SUM) + "".join(rest)
            case t.Product(add, multiply, left, right):
                semiring = f"{self.operator(add)}.{self.operator(multiply)}"
                return f"{value(left, own)} {semiring} {value(right, own + 1)}"
            case t.Pairing(operator, is_union, left, right, absent):
                sign = self.sign("|" if is_union else "&")
                rest_text = f", {self.keyword('absent')}: {self.commas(absent, SUM)}" * bool(absent)
                inside = f"{value(left, SUM)} {sign} {value(right, SUM)}{rest_text}"
                return f"{self.operator(operator)}({inside})"
            case t.Transpose(operand):
                return value(operand, own) + self.sign("^T")
            case t.Apply(base, arguments):
                return value(base, own) + self.arguments(arguments)
            case t.Item(base, index):
                return f"{value(base, own)}[{value(index, SUM)}]"
            case t.Span(parts):
                return " : ".join(value(part, SUM) for part in parts)
            case t.Selection(subject, mask):
                return self.selection(subject, mask)
            case t.Reduction(operator, indices, body):
                return f"[{self.operator(operator)}{self.lowered(indices)} {value(body)}]"
            case t.Listed(items):
                return f"[{self.commas(items)}]"
            case t.Tuples(parts):
                return self.braces(self.commas(parts, SUM))
            case t.Several(items):
                return self.commas(items)
        raise TypeError(f"not a value: {node}")

    def sign_of(self, node: t.Node, operator: str) -> str:
        is_plain = id(node) in self.arithmetic and not operator[0].isalpha()
        return self.plain_sign(operator) if is_plain else self.operator(operator)

    def commas(self, nodes: Iterable[t.Node], least: int = OR) -> str:
        return ", ".join(self.value(node, least) for node in nodes)

    def arguments(self, nodes: Iterable[t.Node]) -> str:
        return f"({self.commas(nodes)})"

    def mask(self, mask: t.Mask, least: int = OR) -> str:
        """What stands between the brackets."""
        text = self.value(mask.value, SUM if mask.complement else least)
        if mask.structural:
            text = f"{self.operator('s')}({self.value(mask.value)})"
        return self.sign("!") * mask.complement + text + f", {self.operator('r')}" * mask.replace

    def target_mask(self, mask: t.Mask) -> str:
        return self.sign("<mask") + self.mask(mask) + self.sign("mask>")

    def selection(self, subject: t.Node | None, mask: t.Mask) -> str:
        match subject, mask:
            case None, t.Mask(t.Comparison((_,), (t.Name(name) as first, second)), False, False):
                if "A" <= name[0] <= "Z" or not isinstance(second, t.Name):
                    subject = first  # A⟨A ≥ k⟩, but not Δ⟨Δ < A⟩
        return (self.value(subject, POSTFIX) if subject else "") + self.target_mask(mask)


class Ascii(Notation):
    signs: ClassVar[Mapping[str, str]] = {"empty": "{}", "dots": "...", "all": ":", "by": ", "}

    def lowered(self, indices: str) -> str:
        return "_" + indices

    def target_mask(self, mask: t.Mask) -> str:
        return f"<{self.mask(mask, SUM)}>".replace("<-", "< -")  # which is no arrow

    def selection(self, subject: t.Node | None, mask: t.Mask) -> str:
        return f"select({self.value(subject) + ', ' if subject else ''}{self.mask(mask)})"
