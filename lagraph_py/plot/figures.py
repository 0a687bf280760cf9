"""What every picture needs: Matplotlib, axes to draw on, and a file to end in."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import ArgumentError, import_extra
from ..io.output import atomic_file

matplotlib: Any = import_extra("matplotlib", "plot")
pyplot: Any = import_extra("matplotlib.pyplot", "plot")

PLAIN = {"parse_math": False, "usetex": False}  # so that a $ in a label is just a $


def axes_or_new(ax: Any, size: tuple[float, float]) -> Any:
    return pyplot.subplots(figsize=size, layout="constrained")[1] if ax is None else ax


def plain_legend(ax: Any, artists: list[Any], names: list[str]) -> None:
    """A legend beside the axes. Names are set afterwards, or one that starts with _ may be lost."""
    blanks = [" "] * len(names)
    legend = ax.legend(artists, blanks, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    for text, name in zip(legend.texts, names, strict=True):
        text.set(text=name, **PLAIN)


def save(ax: Any, path: str | os.PathLike[str]) -> None:
    """Save the axes' figure in the format that the suffix names, whole or not at all."""
    if isinstance(ax, np.ndarray) and ax.size:  # the panels of `steps`
        ax = ax.flat[0]
    if not hasattr(ax, "figure"):
        raise ArgumentError("save takes the axes that a plot returns, then a path")
    kind = Path(path).suffix[1:].lower()
    if kind not in ax.figure.canvas.get_supported_filetypes():
        raise ArgumentError(f"end the picture's name in .png, .svg or .pdf, unlike {str(path)!r}")
    with atomic_file(path) as stream:
        ax.figure.savefig(stream, format=kind, dpi=120)
