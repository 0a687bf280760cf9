"""A logarithmic axis with round ticks that do not print over each other."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from .figures import matplotlib

_CHARACTER_WIDTH = 0.65  # as a share of the font's size


class RoundTicks(matplotlib.ticker.Locator):
    """The finest of a few sets of ticks that fits, chosen whenever the axis is drawn."""

    def __call__(self) -> Sequence[float]:
        low, high = sorted(self.axis.get_view_interval())
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        choices = [[step * 10.0**power for power in decades for step in (1, 2, 5)]]
        for stride in range(1, len(decades) + 1):
            choices.append([10.0**power for power in decades if power % stride == 0])
        if high < 5 * low:  # too narrow to be sure of two of those
            choices[:0] = (
                matplotlib.ticker.MaxNLocator(bins, steps=[1, 2, 5, 10]).tick_values(low, high)
                for bins in (6, 3)
            )
        visible = ([tick for tick in ticks if low <= tick <= high] for ticks in choices)
        return next((ticks for ticks in visible if self._fit(ticks, high / low)), [])

    def _fit(self, ticks: list[float], span: float) -> bool:
        if len(ticks) < 2:
            return True
        # Matplotlib's room for a tick is three times the font's size across, and twice upwards.
        longest = max(len(_label(tick)) for tick in ticks)
        needed = (longest * _CHARACTER_WIDTH + 1) / 3 if self.axis.axis_name == "x" else 1
        narrowest = min(after / before for before, after in pairwise(ticks))
        return math.log(narrowest, span) * self.axis.get_tick_space() >= needed


def _label(value: float, position: int | None = None) -> str:
    return f"{value:,.10g}"


def make_logarithmic(axis: Any) -> None:
    axis.axes.set(**{f"{axis.axis_name}scale": "log"})
    axis.set_major_locator(RoundTicks())
    axis.set_major_formatter(_label)
    axis.set_minor_formatter("")
