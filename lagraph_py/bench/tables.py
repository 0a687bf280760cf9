"""Rows of text, set as plain text, Markdown, LaTeX or HTML. What a cell holds stays text."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from ..language.latex_characters import escaped


@dataclass
class Table:
    heads: list[str]
    sides: str  # for each column "l", "r", or "p" for a paragraph, which LaTeX wraps
    rows: list[list[str]] = field(default_factory=list)
    title: str = ""
    bold: set[tuple[int, int]] = field(default_factory=set)  # rows and columns

    def to_text(self) -> str:
        rows = [list(map(_one_line, row)) for row in [self.heads, *self.rows]]
        lines = ["  ".join(row).rstrip() for row in self._padded(rows)]
        return "\n".join([self.title, *lines] if self.title else lines)

    def to_markdown(self) -> str:
        heads, *rows = self._padded(self._written(markdown_text, "**{}**"), least=3)
        rule = [
            "-" * (len(head) - 1) + (":" if side == "r" else "-")
            for head, side in zip(heads, self.sides, strict=True)
        ]
        table = "\n".join(f"| {' | '.join(row)} |" for row in [heads, rule, *rows])
        return f"**{markdown_text(self.title)}**\n\n{table}" if self.title else table

    def to_latex(self) -> str:
        written = self._padded(self._written(_latex_text, r"\textbf{{{}}}"))
        heads, *rows = (" & ".join(row) + r" \\" for row in written)
        columns = self.sides.replace("p", r"p{0.6\linewidth}")
        lines = [rf"\begin{{tabular}}{{{columns}}}", r"\toprule"]
        if self.title:
            title = _latex_text(self.title)
            lines += [rf"\multicolumn{{{len(self.heads)}}}{{l}}{{{title}}} \\", r"\midrule"]
        return "\n".join([*lines, heads, r"\midrule", *rows, r"\bottomrule", r"\end{tabular}"])

    def to_html(self) -> str:
        def line(row: list[str], tag: str) -> str:
            cells = (
                f'<{tag} style="text-align:{"right" if side == "r" else "left"}">{cell}</{tag}>'
                for cell, side in zip(row, self.sides, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>"

        heads, *rows = self._written(html.escape, "<b>{}</b>")
        body = "\n".join(line(row, "td") for row in rows)
        caption = f'<caption style="text-align:left">{html.escape(self.title)}</caption>'
        return f"<table>{caption}<thead>{line(heads, 'th')}</thead><tbody>{body}</tbody></table>"

    def _written(self, escape: Callable[[str], str], bold: str) -> list[list[str]]:
        rows = [list(map(escape, row)) for row in self.rows]
        for row, column in self.bold:
            rows[row][column] = bold.format(rows[row][column])
        return [list(map(escape, self.heads)), *rows]

    def _padded(self, rows: list[list[str]], least: int = 0) -> list[list[str]]:
        widths = [max(least, *map(len, column)) for column in zip(*rows, strict=True)]
        pads = [str.rjust if side == "r" else str.ljust for side in self.sides]
        return [
            [pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)]
            for row in rows
        ]


def figure(value: float | None, scale: float = 1, unit: str = "") -> str:
    """Three significant digits, or all before the point."""
    if value is None:
        return "-"
    return f"{value * scale:{',.0f' if value * scale >= 100 else '.3g'}}{unit}"


def markdown_text(text: str) -> str:
    # An underscore between letters or digits marks nothing, and many matrices have one.
    text = re.sub(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", _one_line(text))
    return html.escape(text, quote=False)


def stacked_latex(tables: list[Table]) -> str:
    return "\n\n\\bigskip\n".join(table.to_latex() for table in tables) + "\n"


def notebook_html(parts: list[str]) -> str:
    """The classes keep a notebook from reading a name between dollar signs as mathematics."""
    return '<div class="tex2jax_ignore mathjax_ignore">' + "\n".join(parts) + "</div>"


def _latex_text(text: str) -> str:
    written = escaped(_one_line(text))
    # At the start of a row, either would be read as an argument of the command before it.
    return "{}" + written if written.startswith(("[", "*")) else written


def _one_line(text: str) -> str:
    return " ".join(text.split())
