"""A matrix, a vector or a graph as a table when it is small, and as a picture when it is large."""

import base64
import html
import io
from collections.abc import Iterable
from typing import Any

import numpy as np
from graphblas import Matrix, Vector
from graphblas.core.recorder import skip_record

from ..errors import ArgumentError
from ..graph import Graph

_LARGEST_TABLE = 40  # rows or columns
_LONGEST_LABEL = 24
_PIXELS = 400  # along the longer side
_ABSENT = "·"


class Picture:
    """What `show` returns. A notebook displays it, and `print` gives a form in plain text."""

    def __init__(self, title: str, text: str, body: str) -> None:
        self._title = title
        self._text = text
        self._body = body

    def __repr__(self) -> str:
        return f"{self._title}\n{self._text}".rstrip()

    def _repr_html_(self) -> str:
        return f"<div><p>{html.escape(self._title)}</p>{self._body}</div>"


def show(x: Any, labels: Graph | Iterable[Any] | None = None) -> Picture:
    """Draw a GraphBLAS Matrix or Vector, or a Graph's matrix, as it is now.

    Up to 40 rows and columns it is a table, in which a dot is an absent entry and not a 0. Beyond
    that it is a picture of where the entries are. `labels` names the rows and columns that are as
    many as it is long; a Graph gives its own.

    >>> show(Vector.from_coo([0, 2], [0, 7]), "abc")
    vector of size 3 with 2 entries
    a  b  c
    0  ·  7
    """
    with skip_record:
        if isinstance(x, Graph):
            title, shape, A = f"graph: {x}", (len(x), len(x)), x.csr
            values = np.ones(A.entries, np.int8) if A.values is None else A.values
            rows, columns, labels = A.rows(), A.indices, x if labels is None else labels
        elif isinstance(x, Vector):
            columns, values = x.to_coo()
            rows, shape = np.zeros(len(columns), np.uint64), (1, x.size)
            title = f"vector of size {x.size:,} with {_entries(len(values))}"
        elif isinstance(x, Matrix) or hasattr(x, "_matrix"):
            (rows, columns, values), shape = x.to_coo(), x.shape
            title = f"{shape[0]:,} × {shape[1]:,} matrix with {_entries(len(values))}"
        else:
            raise ArgumentError(
                f"show takes a Matrix, a Vector or a Graph, not {type(x).__name__}; an expression "
                "needs .new(), and a result has .vector or .matrix"
            )
    names = None if labels is None else labels.labels if isinstance(labels, Graph) else list(labels)
    if names is not None and len(names) not in shape[isinstance(x, Vector) :]:
        raise ArgumentError(f"there are {len(names):,} labels for a {title}")
    if max(shape) > _LARGEST_TABLE:
        return Picture(title, "", _density(rows, columns, shape))
    cells = np.full(shape, _ABSENT, object)
    cells[rows, columns] = [_cell(value) for value in values.tolist()]
    down, across = (_headings(names, count) for count in shape)
    table = [across, *cells.tolist()]
    if not isinstance(x, Vector):
        table = [[name, *row] for name, row in zip(["", *down], table, strict=True)]
    return Picture(title, _as_text(table), _as_html(table, not isinstance(x, Vector)))


def _entries(count: int) -> str:
    return f"{count:,} {'entry' if count == 1 else 'entries'}"


def _cell(value: Any) -> str:
    if isinstance(value, bool):
        return "T" if value else "F"
    return f"{value:.4g}" if isinstance(value, float) else _shortened(value)


def _shortened(value: Any) -> str:
    text = str(value)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _headings(names: Any, count: int) -> list[str]:
    return list(
        map(_shortened, names if names is not None and len(names) == count else range(count))
    )


def _as_text(table: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in table)


def _as_html(table: list[list[str]], has_row_names: bool) -> str:
    upright = len(table[0]) > 8 and max(map(len, table[0])) > 3

    def heading(text: str, turned: bool = False) -> str:
        turn = "writing-mode:vertical-rl;" * turned
        # The class keeps a notebook from reading $…$ as mathematics.
        span = (
            f'<span class="tex2jax_ignore mathjax_ignore" style="{turn}">{html.escape(text)}</span>'
        )
        return f'<th style="padding:1px 5px;white-space:nowrap">{span}</th>'

    def cell(text: str) -> str:
        style = "color:#999" if text == _ABSENT else "background:#4c8fd640"
        return f'<td style="padding:1px 5px;text-align:center;{style}">{html.escape(text)}</td>'

    lines = ["".join(heading(text, upright) for text in table[0])]
    for row in table[1:]:
        lines.append("".join([*map(heading, row[:has_row_names]), *map(cell, row[has_row_names:])]))
    return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"


def _density(rows: np.ndarray, columns: np.ndarray, shape: tuple[int, int]) -> str:
    """An image in which a pixel is darker the more entries it covers, on a logarithmic scale."""
    from PIL import Image

    height, width = (max(1, min(count, _PIXELS)) for count in shape)
    down = np.minimum((rows * (height / max(shape[0], 1))).astype(np.int64), height - 1)
    across = np.minimum((columns * (width / max(shape[1], 1))).astype(np.int64), width - 1)
    counts = np.bincount(down * width + across, minlength=height * width).reshape(height, width)
    shades = np.where(counts > 0, 70 + 185 * np.log1p(counts) / np.log1p(max(counts.max(), 1)), 0)
    image = Image.fromarray(shades.astype(np.uint8))
    image.putpalette(np.linspace((255, 255, 255), (8, 48, 107), 256).astype(np.uint8).tobytes())
    image.save(stream := io.BytesIO(), "PNG")
    shown = [max(24, _PIXELS * count // max(shape)) for count in shape]
    return (
        f'<img alt="where the entries are" src="data:image/png;base64,'
        f'{base64.b64encode(stream.getvalue()).decode()}" style="height:{shown[0]}px;'
        f'width:{shown[1]}px;image-rendering:pixelated;border:1px solid #999">'
    )
