"""Many edges as one image, which is darker where more of them pass."""

from collections.abc import Iterable
from typing import Any

import numpy as np

_MOST_SAMPLES = 30_000_000  # points along all edges together
_BLOCK = 1 << 20  # points that are made at once
_DARKEST = 0.6


def draw_density(axes: Iterable[Any], tails: np.ndarray, heads: np.ndarray, pixels: int) -> None:
    """Draw the lines between two m × 2 arrays of places, with `pixels` along the longer side."""
    finite = np.isfinite(tails + heads).all(axis=1)
    tails, heads = tails[finite], heads[finite]
    if not len(tails):
        return
    low = np.minimum(tails, heads).min(axis=0)
    span = np.maximum(tails, heads).max(axis=0) - low
    pixel = (span.max() or 1) / pixels
    columns, rows = (span / pixel).astype(int) + 2
    low = low - pixel / 2  # so that rounding takes no point off the image
    ink = _ink((tails - low) / pixel, (heads - low) / pixel, rows, columns)
    image = np.full((rows, columns, 4), 102, np.uint8)
    # A lone line stays visible beside a thousand, and a picture that is full of lines stays light.
    usual = max(np.median(ink[ink > 0]) if ink.any() else 0, 1.5)
    image[..., 3] = 255 * _DARKEST * np.sqrt(ink / (ink + 14 * usual))
    extent = (low[0], low[0] + columns * pixel, low[1], low[1] + rows * pixel)
    for ax in axes:
        drawn = ax.imshow(image, extent=extent, origin="lower", zorder=1)
        drawn.sticky_edges.x.clear()  # or the axes would leave no margin
        drawn.sticky_edges.y.clear()


def _ink(tails: np.ndarray, heads: np.ndarray, rows: int, columns: int) -> np.ndarray:
    """The length of line in each pixel, from evenly spaced points along each line."""
    starts, offsets = tails @ [1, 1j], (heads - tails) @ [1, 1j]
    lengths = abs(offsets)
    spacing = max(0.7, lengths.sum() / _MOST_SAMPLES)
    counts = (lengths / spacing).astype(np.int64) + 1
    # Lines that leave one hub would make rings around it, if their points were in step.
    phases = np.random.default_rng(0).random(len(counts))
    ink = np.zeros(rows * columns)
    cuts = np.searchsorted(counts.cumsum(), np.arange(_BLOCK, counts.sum(), _BLOCK))
    for lines in np.split(np.arange(len(counts)), cuts):
        count = counts[lines]
        number = np.arange(count.sum()) - np.repeat(count.cumsum() - count - phases[lines], count)
        points = np.repeat(starts[lines], count) + number * np.repeat(offsets[lines] / count, count)
        pixels = points.imag.astype(np.intp) * columns + points.real.astype(np.intp)
        ink += np.bincount(pixels, np.repeat(lengths[lines] / count, count), len(ink))
    return ink.reshape(rows, columns)
