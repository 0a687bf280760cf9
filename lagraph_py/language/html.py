"""Pseudocode for a notebook. It has no script and no colour, so it suits every theme."""

from collections.abc import Iterable
from html import escape

from . import tree as t
from .typesetting import Typeset

# The classes keep MathJax from reading a comment's dollar signs as a formula.
_FRAME = (
    '<div class="tex2jax_ignore mathjax_ignore" style="display:inline-block;'
    "padding:.4em .8em .4em 0;border-top:2px solid;border-bottom:1px solid;text-align:left;"
    "font:1.15em/1.55 'Latin Modern Roman','STIX Two Text',Cambria,'Times New Roman',serif\">"
)
_NUMBER = '<span style="flex:none;width:2.2em;opacity:.6"><small>{}</small>&ensp;</span>'
_INDENT = '<span style="flex:none;width:1.4em;border-left:1px solid #8886">&emsp;</span>'
_COMMENT = '<span style="opacity:.75;overflow-wrap:anywhere{}">▷ {}</span>'


class Html(Typeset):
    def sign(self, sign: str) -> str:
        return "<sup>T</sup>" if sign == "^T" else escape(super().sign(sign))

    def plain_sign(self, sign: str) -> str:
        return {"-": "−", "*": "⋅"}.get(sign, sign)

    def name(self, name: str) -> str:
        text = escape(name.replace("'", "′"))
        if name not in self.variables:
            return text
        return f"<b>{text}</b>" if name in self.bold else f"<i>{text}</i>"

    def keyword(self, word: str) -> str:
        return f'<b style="font-size:.85em;font-family:sans-serif">{word}</b>'

    def lowered(self, indices: str) -> str:
        return f"<sub><i>{escape(indices)}</i></sub>"

    def domain(self, domain: str, bits: str, shape: tuple[t.Node, ...]) -> str:
        sides = "×".join(self.sides(shape))
        width = f"<sub>{bits}</sub>" if bits else ""
        return self.sign(domain) + width + (f"<sup>{sides}</sup>" if shape else "")

    def text(self, lines: Iterable[t.Line]) -> str:
        """Each line has the number that it had in the source, which is the one that errors give."""
        rows, depth = [], 0
        for line in self.following(list(lines)):
            cells = [_NUMBER.format(line.number), _INDENT * line.depth]
            if line.statement:
                cells.append(f"<span>{self.statement(line.statement)}</span>")
            if line.comment:
                to_the_right = ";margin-left:auto;padding-left:2em" if line.statement else ""
                cells.append(_COMMENT.format(to_the_right, escape(line.comment)))
            gap = ";margin-top:.8em" if depth > line.depth == 0 else ""
            rows.append(f'<div style="display:flex{gap}">{"".join(cells)}</div>')
            depth = line.depth
        return "\n".join([_FRAME, *rows, "</div>"])
