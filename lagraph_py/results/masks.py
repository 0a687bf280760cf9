"""Comparing a result gives a result of Booleans, and those combine with &, | and ~."""

from abc import abstractmethod
from numbers import Real
from typing import Any

import numpy as np

from ..errors import ArgumentError
from ..graph.labels import Labels
from .base import Key, Result

_SIGNS: dict[np.ufunc, str] = {
    np.less: "<",
    np.less_equal: "<=",
    np.greater: ">",
    np.greater_equal: ">=",
}
_MIRRORED: dict[np.ufunc, np.ufunc] = {
    np.less: np.greater,
    np.less_equal: np.greater_equal,
    np.greater: np.less,
    np.greater_equal: np.less_equal,
}


class Comparable(Result[Key]):
    """A result that compares with a number, or key by key with another of its kind.

    An absent key is unknown, as NULL is in SQL: it stays absent, unless the other side of & or |
    settles the answer.
    """

    vertex_index: Labels

    @abstractmethod
    def _codes(self, places: np.ndarray | None = None) -> np.ndarray:
        """An integer for each key, in the order of iteration. `places` renumbers the vertices."""

    @abstractmethod
    def _with_booleans(self, holds: np.ndarray, name: str, codes: np.ndarray | None = None) -> Any:
        """A result of Booleans for the keys with these codes, or else for its own keys."""

    @abstractmethod
    def _kind(self) -> str:
        """What the keys are, in words. Only results of one kind can be matched."""

    def _codes_of(self, other: "Comparable[Any]") -> np.ndarray:
        if self._kind() != other._kind():
            raise ArgumentError(
                f"{self.name} is a result for {self._kind()}, but {other.name} for {other._kind()}"
            )
        places = self.vertex_index.places_of(other.vertex_index)
        if places is None:
            raise ArgumentError(
                f"{self.name} and {other.name} are results of different graphs: their vertices "
                "differ"
            )
        return other._codes(places)

    def _compared(self, compare: np.ufunc, other: Any) -> Any:
        if _is_number(other):
            name = f"{self.name} {_SIGNS[compare]} {other}"
            return self._with_booleans(compare(self._values(), other), name)
        if not isinstance(other, Comparable):
            return NotImplemented
        shared, here, there = np.intersect1d(
            self._codes(), self._codes_of(other), return_indices=True
        )
        holds = compare(self._values()[here], other._values()[there])
        return self._with_booleans(holds, f"{self.name} {_SIGNS[compare]} {other.name}", shared)

    def _combined(self, other: Any, sign: str, decisive: bool) -> Any:
        """`decisive` is the value with which one side settles the answer: False for &."""
        if not isinstance(other, Comparable):
            return NotImplemented
        name = f"({self.name}) {sign} ({other.name})"
        own, theirs = self._codes(), self._codes_of(other)
        settles, they_settle = self._booleans() == decisive, other._booleans() == decisive
        if np.array_equal(own, theirs):
            return self._with_booleans((settles | they_settle) == decisive, name)
        settled = np.union1d(own[settles], theirs[they_settle])
        known = np.union1d(settled, np.intersect1d(own, theirs))
        return self._with_booleans(np.isin(known, settled) == decisive, name, known)

    def _booleans(self) -> np.ndarray:
        values = self._values()
        if values.dtype != bool:
            raise ArgumentError(
                f"&, | and ~ take Booleans, but {self.name} holds {values.dtype}; compare it "
                "first, in brackets, as in (x > 1) & (x < 3)"
            )
        return values

    def __lt__(self, other: Any) -> Any:
        return self._compared(np.less, other)

    def __le__(self, other: Any) -> Any:
        return self._compared(np.less_equal, other)

    def __gt__(self, other: Any) -> Any:
        return self._compared(np.greater, other)

    def __ge__(self, other: Any) -> Any:
        return self._compared(np.greater_equal, other)

    def __and__(self, other: Any) -> Any:
        return self._combined(other, "&", decisive=False)

    def __or__(self, other: Any) -> Any:
        return self._combined(other, "|", decisive=True)

    def __invert__(self) -> Any:
        return self._with_booleans(~self._booleans(), f"~({self.name})")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        # This is how `np.mean(x) < x` arrives, which must keep its labels as `x > 0.5` does.
        if ufunc in _MIRRORED and method == "__call__" and not options and _is_number(inputs[0]):
            return self._compared(_MIRRORED[ufunc], inputs[0])
        return super().__array_ufunc__(ufunc, method, *inputs, **options)

    def _is_mask(self) -> bool:
        return self.array.dtype == bool

    def __bool__(self) -> bool:
        if self._is_mask() and len(self):  # `1 < x < 3` would silently mean `x < 3`
            raise ArgumentError(
                f"this {type(self).__name__} of Booleans is neither true nor false; combine with "
                "&, | and ~, as in (x > 1) & (x < 3), or ask np.any or np.all"
            )
        return len(self) > 0


def _is_number(value: Any) -> bool:
    if isinstance(value, np.ndarray | np.generic):
        return value.ndim == 0 and value.dtype.kind in "biuf"
    return isinstance(value, Real)
