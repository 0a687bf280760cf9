"""Pseudocode for a paper: an `algorithmic` block, for amsmath, amssymb and algpseudocode."""

import re
from collections.abc import Iterable, Iterator, Sequence

from . import tree as t
from .latex_characters import GREEK, MATH, escaped
from .spelling import Notation
from .typesetting import Typeset

_OPENINGS = {"if": r"\If", "else if": r"\ElsIf", "while": r"\While", "until": r"\Until"}
_ENDINGS = {"function": r"\EndFunction", "for": r"\EndFor", "while": r"\EndWhile"}
_ENDINGS |= dict.fromkeys(["if", "else if", "else"], r"\EndIf")
_CONTINUING = ("else", "else if", "until")
_WITHIN_VALUES = {"and": r"\mathbin", "or": r"\mathbin", "not": r"\mathop", "absent": ""}


class Latex(Typeset):
    """A statement is written in math mode, which its keywords leave by a dollar sign."""

    def sign(self, sign: str) -> str:
        shown = Notation.signs.get(sign, sign)
        if shown in MATH:
            return MATH[shown] + " " * MATH[shown][-1].isalpha()
        return _upright(shown) if shown.isalpha() else "{:}" if shown == ":" else shown

    def plain_sign(self, sign: str) -> str:
        return r"\cdot " if sign == "*" else sign

    def operator(self, operator: str) -> str:
        return _upright(operator) if operator[0].isalpha() else self.sign(operator)

    def sign_of(self, node: t.Node, operator: str) -> str:
        sign = super().sign_of(node, operator).strip()
        if isinstance(node, t.Assign):
            return rf"\mathrel{{{sign}}}"
        return rf"\mathbin{{{sign}}}" if operator[0].isalpha() else sign

    def name(self, name: str) -> str:
        stem = name.rstrip("'")
        primes = name[len(stem) :]
        if name not in self.variables:
            return _upright(stem) + primes
        if name in self.bold:
            return _letters(stem, "bf", r"\boldsymbol{{{}}}") + primes
        return (stem if re.fullmatch("[A-Za-z]", stem) else _letters(stem, "it")) + primes

    def number(self, text: str) -> str:
        return rf"\text{{{text}}}" if "e" in text.lower() else text

    def keyword(self, word: str) -> str:
        bold = rf"\textbf{{{word}}}"
        return f"{_WITHIN_VALUES[word]}{{{bold}}}" if word in _WITHIN_VALUES else f"${bold}$"

    def lowered(self, indices: str) -> str:
        return rf"_{{{''.join(map(self.name, indices))}}}\,"

    def domain(self, domain: str, bits: str, shape: tuple[t.Node, ...]) -> str:
        sides = r" \times ".join(self.sides(shape))
        return self.sign(domain) + f"_{{{bits}}}" * bool(bits) + f"^{{{sides}}}" * bool(shape)

    def braces(self, text: str) -> str:
        return rf"\{{{text}\}}"

    def _bare(self, node: t.Node, own: int) -> str:
        match node:
            case t.Product(add, multiply, left, right):
                semiring = ".".join(f"{{{self.operator(x).strip()}}}" for x in (add, multiply))
                return (
                    rf"{self.value(left, own)} \mathbin{{{semiring}}} {self.value(right, own + 1)}"
                )
            case t.Transpose(t.Transpose() as operand):  # TeX refuses a double superscript
                return f"({self.value(operand)}){self.sign('^T')}"
        return super()._bare(node, own)

    def text(self, lines: Iterable[t.Line]) -> str:
        rows: list[str] = []
        unfolded = list(_unfolded(list(lines)))
        open_blocks: list[str] = []  # the keyword of each

        def close(depth: int) -> None:
            while len(open_blocks) > depth:
                ending = _ENDINGS[open_blocks.pop()]
                rows.append("  " * len(open_blocks) + ending)

        for at, line in enumerate(self.following(unfolded)):
            close(line.depth + _continues(unfolded[at:], line.depth))
            if line.depth == 0 and rows and rows[-1] == _ENDINGS["function"]:
                rows.append(r"\Statex")
            if line.statement:
                del open_blocks[line.depth :]
            if t.opens_block(line.statement):
                open_blocks.append(t.head_of(line.statement))
            rows.append("  " * line.depth + self._row(line))
        close(0)
        return "\n".join([r"\begin{algorithmic}[1]", *rows, r"\end{algorithmic}", ""])

    def _row(self, line: t.Line) -> str:
        if line.statement is None:
            return rf"\State $\triangleright$ {escaped(line.comment)}"
        comment = rf" \Comment{{{escaped(line.comment)}}}" if line.comment else ""
        return self._command(line.statement) + comment

    def _command(self, node: t.Node) -> str:
        match node:
            case t.Function(name):
                parameters = self.statement(node).partition("(")[2].removesuffix(")")
                return rf"\Function{{{escaped(name)}}}{{{_mixed(parameters)}}}"
            case t.For():
                inside = self.statement(node).removeprefix(self.keyword("for"))
                return rf"\For{{{_mixed(inside.removesuffix(self.keyword('do')))}}}"
            case t.Keyword(word, t.Node() as test) if word in _OPENINGS:
                return f"{_OPENINGS[word]}{{{_math(self.value(test))}}}"
            case t.Keyword(("else" | "repeat") as word):
                return f"\\{word.title()}"
        return rf"\State {_mixed(self.statement(node))}"


def _continues(rest: Iterable[t.Line], depth: int) -> bool:
    """Whether the next statement is an else or an until of that depth."""
    line = next((line for line in rest if line.statement), None)
    return line is not None and line.depth == depth and t.head_of(line.statement) in _CONTINUING


def _unfolded(lines: Sequence[t.Line]) -> Iterator[t.Line]:
    """A block stays on the line of its head, unless it is one branch of several lines."""
    for at, line in enumerate(lines):
        node = line.statement
        is_a_branch = _continues([line], line.depth) or _continues(lines[at + 1 :], line.depth)
        if isinstance(node, t.Inline) and is_a_branch:
            yield t.Line(line.depth, node.head, line.comment)
            yield t.Line(line.depth + 1, node.body)
            if node.otherwise:
                yield t.Line(line.depth, t.Keyword("else"))
                yield t.Line(line.depth + 1, node.otherwise)
        else:
            yield line


def _upright(name: str) -> str:
    return _letters(name, "rm")


def _letters(name: str, font: str, greek: str = "{{{}}}") -> str:
    """A name in math mode. `font` ends the name of a command such as \\mathbf."""
    parts = []
    for run in re.findall(r"[A-Za-z0-9_]+|.", name):
        if run in GREEK:
            parts.append(greek.format(GREEK[run]))
        elif run.isascii():
            parts.append(rf"\math{font}{{{escaped(run)}}}")
        else:  # no dollar sign, since those mark the keywords
            text = re.sub(r"\$(.*?)\$", r"\\ensuremath{\1}", escaped(run))
            parts.append(rf"\text{font}{{{text}}}")
    return "".join(parts)


def _math(text: str) -> str:
    return f"${' '.join(text.split())}$"


def _mixed(text: str) -> str:
    """A statement for text mode: what stands between its keywords becomes a formula."""
    parts = enumerate(text.split("$"))
    return " ".join(part if at % 2 else _math(part) for at, part in parts if part.strip())
