"""The values of a running program: numbers, lists, vectors and matrices, and their types."""

import gc
import time
from collections.abc import Iterable
from contextvars import ContextVar
from functools import reduce
from typing import Any

import numpy as np
import psutil
from graphblas import Scalar, Vector
from graphblas.core.matrix import TransposedMatrix
from graphblas.dtypes import BOOL, FP64, INT32, INT64, UINT64, DataType, lookup_dtype, unify

from ..errors import ArgumentError

# For the id of each argument of the running call, its copies in other types.
argument_casts: ContextVar[dict[int, dict[DataType, Any]]] = ContextVar("argument_casts")

_NEGATING = {"minus", "rminus", "ainv"}
_ARITHMETIC = {"plus", "times", "abs", "bshift", "bset", *_NEGATING}
_FRACTIONAL = {"truediv", "rtruediv", "rdiv", "minv", "pow"}
# For narrow types GraphBLAS has only its generic kernel.
_WITH_WIDE_KERNELS = {f"{x}_{y}" for x in ("min", "max", "any") for y in ("first", "second")}


class Misuse(ArgumentError):
    """Values that an operation cannot take. A Program adds the line."""


class List(list):
    """A list that grows when an item is assigned. Items that were skipped are None."""

    __add__ = __mul__ = __rmul__ = None  # type: ignore[assignment]

    def __init__(self, items: Iterable[Any] = ()) -> None:
        if is_object(items):
            raise Misuse("square brackets assign to a list; for a vector write u(i) = x")
        super().__init__(map(copy, items))

    def get(self, position: Any) -> Any:
        return self[index(position)] if position < len(self) else None

    def __setitem__(self, position: Any, value: Any) -> None:
        self.extend([None] * (index(position) + 1 - len(self)))
        super().__setitem__(index(position), value)


def is_object(x: Any) -> bool:
    """Whether it is a Vector or a Matrix, or an expression for one."""
    return hasattr(type(x), "nvals") and x.ndim > 0


def is_list(x: Any) -> bool:
    return isinstance(x, list | tuple | range | np.ndarray)


def described(x: Any) -> str:
    if is_object(x):
        return f"a vector of size {x.size}" if x.ndim == 1 else f"a {x.nrows}×{x.ncols} matrix"
    return f"a list of {len(x)}" if is_list(x) else "unset" if x is None else str(x)[:40]


def copy(x: Any) -> Any:
    """A value that nothing else holds. An expression is computed."""
    if is_object(x):
        free_garbage()
        return x.new() if hasattr(x, "new") else x.dup()
    if isinstance(x, Scalar) or getattr(x, "output_type", None) is Scalar:
        return x.value
    if isinstance(x, np.generic):
        return x.item()
    if isinstance(x, np.ndarray):
        return x.copy()
    if isinstance(x, tuple):
        return tuple(map(copy, x))
    return List(x) if is_list(x) else x


def widened(array: np.ndarray) -> np.ndarray:
    """A copy in which x - 1 does not wrap, as it would in a narrow or an unsigned type."""
    fits = array.dtype.kind in "iu" and array.max(initial=0) < 2**63
    return array.astype(np.int64 if fits else array.dtype)


def stored(x: Any) -> Any:
    """A Vector or a Matrix, to be read only. A list of numbers stands for a full vector."""
    if is_list(x):
        return Vector.from_dense(np.array(x)) if len(x) else Vector(INT64, 0)
    if not is_object(x):
        raise Misuse(f"a vector or a matrix is expected, not {described(x)}")
    return x.new() if hasattr(x, "new") else x


def index(i: Any) -> Any:
    """An index, or a list or a full vector of them. None is negative, so none wraps around."""
    if i is ...:
        return slice(None)
    if type(i) is int and i >= 0:
        return i
    array = np.asarray(dense(i))
    if array.size and array.dtype.kind not in "iuf":
        raise Misuse(f"{described(i)} of type {array.dtype} is no index")
    wrong = array[~((array >= 0) & (array < 2**62) & (array == np.floor(array)))]
    if wrong.size:
        raise Misuse(f"{wrong[0]} is no index: indices are whole numbers, and count from 0")
    return array.astype(np.int64) if array.ndim else int(array)


def dense(x: Any) -> Any:
    """A full vector as an array, and any other value as it is."""
    if not is_object(x):
        return x
    if x.ndim != 1 or x.nvals != x.size:
        raise Misuse(f"only a full vector can stand for a list, not {described(x)} that has gaps")
    return x.to_dense()


def type_of(x: Any) -> DataType:
    return x.dtype if is_object(x) else lookup_dtype(np.asarray(x).dtype)


def exactly_in(dtype: DataType, x: Any) -> Any:
    """The number in that type, or None if it is no number or the type cannot hold it."""
    if not np.isscalar(x):
        return None
    with np.errstate(all="ignore"):
        number = np.array(x).astype(dtype.np_type)[()]
    return number if number.item() == copy(x) else None


def common_type(*operands: Any) -> DataType:
    """A type that holds them all. Beside UINT64, 1 counts as unsigned, or both would be rounded."""
    types = [type_of(x) for x in operands]
    if UINT64 in types:
        types = [type_of(x) for x in operands if not (type(x) is int and 0 <= x < 2**63)]
    return reduce(unify, types)


def typed(operator: Any, *operands: Any) -> Any:
    """The operator in a type that holds its operands, and in which it neither wraps nor rounds."""
    dtype = common_type(*operands)
    names, number = set(operator.name.removeprefix("ss.").split("_")), dtype.np_type
    if number.kind in "biu":
        if names & _FRACTIONAL or operator.types.get(INT64) is FP64:
            dtype = FP64
        elif names & _ARITHMETIC and (number.itemsize < 8 or names & _NEGATING):
            dtype = INT64
        elif operator.name in _WITH_WIDE_KERNELS and number.itemsize < 8 and dtype is not INT32:
            dtype = dtype if dtype is BOOL and "any" in names else INT64
    for candidate in (dtype, INT64, FP64, UINT64, *operator.types):
        if candidate in operator.types:
            return operator[candidate]
    raise Misuse(f"{operator.name} has no form for {dtype}")


def cast(X: Any, dtype: DataType) -> Any:
    """X in that type. Given mixed types, GraphBLAS would take its generic path, which is slow."""
    if not is_object(X) or X.dtype == dtype:
        return X
    if isinstance(X, TransposedMatrix):
        return cast(X.T, dtype).T
    copies = argument_casts.get({}).get(id(X), {})  # an argument never changes, so cast it once
    if dtype not in copies:
        copies[dtype] = stored(X).dup(dtype)
    return copies[dtype]


class _Garbage:
    """Every Matrix sits in a reference cycle, and Python's collector does not see its size."""

    def __init__(self) -> None:
        self.looked, self.least = 0.0, float("inf")

    def free(self) -> None:
        if time.monotonic() > self.looked + 0.05:
            used = psutil.Process().memory_info().rss
            if used > 1.25 * self.least + 2**28:
                gc.collect()
                self.least = psutil.Process().memory_info().rss
            self.looked, self.least = time.monotonic(), min(self.least, used)


free_garbage = _Garbage().free
