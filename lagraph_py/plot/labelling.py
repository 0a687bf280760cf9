"""Names beside the dots, where they cover neither a dot nor each other."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import import_extra
from .figures import PLAIN, matplotlib

_effects: Any = import_extra("matplotlib.patheffects", "plot")

_GAP = 1.2  # points between a name and its dot
_CLEAR = 5.0  # points from other dots, beyond which it is plain whose name it is
# The directions to try, best first: above, below, right, left, and then those between.
_ANGLES = np.radians([90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202])
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])


class Labelling(matplotlib.artist.Artist):
    """Writes the names, and places them anew at each drawing, when the figure's size is known.

    `radii` are the dots', in points. Names choose their places in the given `order`. One that
    finds no room is hidden, or with `keep_all` goes where it covers least.
    """

    def __init__(
        self,
        ax: Any,
        names: Sequence[str],
        places: np.ndarray,
        radii: np.ndarray,
        order: np.ndarray,
        keep_all: bool,
    ) -> None:
        super().__init__()
        self._ax = ax
        self._places = places
        self._radii = radii
        self._order = order
        self._keep_all = keep_all
        halo = [_effects.withStroke(linewidth=1.6, foreground="white")]  # hides the edges behind
        style = {"ha": "center", "va": "center", "size": 7, "path_effects": halo, **PLAIN}
        self._texts = [
            ax.annotate(name, place, xytext=(0, 0), textcoords="offset points", **style)
            for name, place in zip(names, places, strict=True)
        ]
        self.set(zorder=0, in_layout=False)  # drawn before the texts that it moves
        ax.add_artist(self)

    def draw(self, renderer: Any) -> None:
        ax, point = self._ax, renderer.points_to_pixels(1.0)
        dots = ax.transData.transform(self._places) / point
        frame = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
        low, high = frame.get_points() / point
        others = [thing for thing in (ax.get_legend(), ax.title) if thing is not None]
        taken = np.array([thing.get_window_extent(renderer).get_points() for thing in others])
        taken /= point
        for row in self._order:
            text = self._texts[row]
            text.set_visible(True)
            half = text.get_window_extent(renderer).size / point / 2
            centres = dots[row] + _offsets(half, self._radii[row] + _GAP)
            boxes = np.stack([centres - half, centres + half], axis=1)
            near = (abs(dots - dots[row]) < 2 * half + 2 * self._radii.max() + 2 * _CLEAR).all(1)
            near[row] = False
            clearance = _distances(centres, half, dots[near]) - self._radii[near]
            covered = (
                _overlaps(boxes, taken)
                + (clearance.clip(max=0) ** 2).sum(axis=1)
                + ((low - boxes[:, 0]).clip(0) + (boxes[:, 1] - high).clip(0)).sum(axis=1)
            )
            best = np.lexsort((-clearance.min(axis=1, initial=_CLEAR), covered))[0]
            text.xyann = tuple(centres[best] - dots[row])
            text.set_visible(self._keep_all or covered[best] == 0)
            if text.get_visible():
                taken = np.concatenate([taken, [boxes[best] + [[-2, -0.5], [2, 0.5]]]])


def _offsets(half: np.ndarray, radius: float) -> np.ndarray:
    """For each direction, the centre of a box that touches a circle around the origin there."""
    return radius * _DIRECTIONS + np.sign(_DIRECTIONS.round(6)) * half


def _distances(centres: np.ndarray, half: np.ndarray, points: np.ndarray) -> np.ndarray:
    """From each box to each point."""
    return np.linalg.norm((abs(points - centres[:, None]) - half).clip(0), axis=2)


def _overlaps(boxes: np.ndarray, others: np.ndarray) -> np.ndarray:
    """The area that each box shares with the others."""
    low = np.maximum(boxes[:, None, 0], others[:, 0])
    high = np.minimum(boxes[:, None, 1], others[:, 1])
    return (high - low).clip(0).prod(axis=2).sum(axis=1)
