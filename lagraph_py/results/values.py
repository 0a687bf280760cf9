"""How results hand out their values: as arrays, as text and as HTML."""

import html
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from graphblas import Vector

SHOWN = 6  # entries in a repr


def widened(values: np.ndarray) -> np.ndarray:
    """Loops count in 32 bits; users and GraphBLAS's fast paths get 64."""
    return values.astype(np.int64) if values.dtype in (np.int32, np.uint32) else values


def filled_array(shape: int | tuple[int, ...], dtype: np.dtype, fill: Any) -> np.ndarray:
    numeric = isinstance(fill, int | float | np.number) and dtype.kind != "O"
    numeric = numeric and not (dtype.kind == "u" and fill < 0)
    return np.full(shape, fill, np.result_type(dtype, fill) if numeric else object)


def _short(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else repr(value)


def as_text(result: Mapping[Any, Any], title: str, pairs: Iterable[tuple[Any, Any]]) -> str:
    shown = [f"{key!r}: {_short(value)}" for key, value in pairs]
    more = ", ..." if len(result) > len(shown) else ""
    return f"<{type(result).__name__}: {title} {{{', '.join(shown)}{more}}}>"


def as_html(
    result: Mapping[Any, Any], title: str, heads: tuple[str, str], pairs: Iterable[tuple[Any, Any]]
) -> str:
    def row(cells: Iterable[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

    rows = [row((str(key), _short(value)), "td") for key, value in pairs]
    more = row("……", "td") if len(result) > len(rows) else ""
    return (
        f"<p><b>{type(result).__name__}</b>: {html.escape(title)}</p>"
        f"<table>{row(heads, 'th')}{''.join(rows)}{more}</table>"
    )


def dense(vector: Vector) -> np.ndarray:
    """A vector of any length as an array, with 0 where it has no entry."""
    return vector.to_dense(0) if vector.size else np.zeros(0, vector.dtype.np_type)
