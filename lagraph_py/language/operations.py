"""The operations whose form or type depends on the values that a running program gives them.

Those that can return a python-graphblas expression do, so that a mask still reaches the kernel.
"""

import math
import operator as python
from typing import Any

import numpy as np
from graphblas import Matrix, Vector, binary, select
from graphblas.dtypes import INT64

from .values import (
    List,
    Misuse,
    cast,
    copy,
    dense,
    described,
    exactly_in,
    free_garbage,
    index,
    is_list,
    is_object,
    stored,
    typed,
    widened,
)

# Python's own are quicker on numbers, and its integers do not overflow.
_ON_NUMBERS = {
    **{name: getattr(python, name) for name in ["eq", "ne", "lt", "le", "gt", "ge", "truediv"]},
    "plus": python.add,
    "minus": python.sub,
    "times": python.mul,
    "min": min,
    "max": max,
    "abs": abs,
    "floor": math.floor,
    "ceil": math.ceil,
    "trunc": math.trunc,
    "pow": lambda x, y: x**y if x >= 0 or y % 1 == 0 else math.nan,
}
_REVERSED = {"lt": "gt", "le": "ge", "gt": "lt", "ge": "le"}


def _mismatch(X: Any, Y: Any) -> Misuse:
    return Misuse(f"the shapes do not fit: {described(X)} meets {described(Y)}")


def _operand(X: Any) -> Any:
    return X if is_object(X) else stored(X)


def product(semiring: Any, X: Any, Y: Any, outer: bool = False) -> Any:
    """X ⊕.⊗ Y. Two vectors give a number, or with `outer` a matrix."""
    free_garbage()
    X, Y = _operand(X), _operand(Y)
    if outer and X.ndim == Y.ndim == 1:
        X, Y = stored(X)._as_matrix(), stored(Y)._as_matrix().T
    if X.shape[-1] != Y.shape[0]:
        raise _mismatch(X, Y)
    multiply = semiring.binaryop
    reads = {"first": (1, 0), "second": (0, 1), "pair": (0, 0)}.get(multiply.name, (1, 1))
    if multiply.is_positional or not any(reads):
        chosen = semiring[INT64] if semiring.monoid.name != "any" or any(reads) else semiring[bool]
    else:
        chosen = typed(semiring, *[Z for Z, read in zip((X, Y), reads, strict=True) if read])
        X, Y = (cast(Z, chosen.type) if read else Z for Z, read in zip((X, Y), reads, strict=True))
    if X.ndim == Y.ndim == 1:
        return X.inner(Y, chosen).new().get(chosen.monoid.identity)
    return X.vxm(Y, chosen) if X.ndim == 1 else (X.mxv if Y.ndim == 1 else X.mxm)(Y, chosen)


def union(operator: Any, X: Any, Y: Any, absent: tuple[Any, Any] | None = None) -> Any:
    """op(X ∪ Y). A number meets each stored entry. `absent` stands in for missing entries."""
    if absent is None:
        return _elementwise(operator, X, Y, lambda op, X, Y: X.ewise_add(Y, op))
    return _elementwise(operator, X, Y, lambda op, X, Y: X.ewise_union(Y, op, *absent), *absent)


def intersection(operator: Any, X: Any, Y: Any) -> Any:
    """op(X ∩ Y). A number meets each stored entry."""
    return _elementwise(operator, X, Y, lambda op, X, Y: X.ewise_mult(Y, op))


def _elementwise(operator: Any, X: Any, Y: Any, combine: Any, *numbers: Any) -> Any:
    if not (is_object(X) or is_object(Y)):
        return applied(operator, X, Y)
    free_garbage()
    X, Y = (stored(Z) if is_list(Z) else Z for Z in (X, Y))
    chosen = typed(operator, X, Y, *filter(None, numbers))
    X, Y = cast(X, chosen.type), cast(Y, chosen.type)
    if not is_object(X):
        return Y.apply(chosen, left=X)
    if not is_object(Y):
        return X.apply(chosen, right=Y)
    if X.shape != Y.shape:  # python-graphblas would spread a vector over a matrix
        raise _mismatch(X, Y)
    return combine(chosen, X, Y)


def applied(operator: Any, *operands: Any) -> Any:
    """An operator on each entry of one vector or matrix, or on lists or numbers."""
    if is_object(operands[0]):
        chosen = typed(operator, *operands)
        return cast(operands[0], chosen.type).apply(chosen)
    if any(map(is_list, operands)):
        X, *others = (stored(x) if is_list(x) else x for x in operands)
        return dense(intersection(operator, X, *others) if others else applied(operator, X))
    if operator.name in _ON_NUMBERS:
        return _ON_NUMBERS[operator.name](*operands)
    return typed(operator, *operands)(*operands).value


def selected(*chain: Any) -> Any:
    """⟨a < X ≤ b⟩, given as a, binary.lt, X, binary.le, b: the entries of X for which it holds."""
    operands = chain[::2]
    at = 1 if len(operands) == 3 or np.isscalar(operands[0]) else 0
    X = _operand(operands[at])
    for side in {at - 1, at + 1} & set(range(len(operands))):
        name, bound = chain[at + side].name, operands[side]
        name = _REVERSED.get(name, name) if side < at else name
        # SuiteSparse 9.4 selects wrongly by a bound of another type, as ints by 1.5.
        if (same := exactly_in(X.dtype, bound)) is not None:
            X = X.select(getattr(select, f"value{name}")[X.dtype], same)
        else:
            holds = intersection(getattr(binary, name), X, bound).select(select.valueeq, True)
            X = X.ewise_mult(holds.new(), binary.first[X.dtype])
    return X if hasattr(X, "new") else X.apply("identity")


def reduced(monoid: Any, X: Any, along: str = "") -> Any:
    """All entries as a number, or with "rowwise" or "columnwise" those of a matrix as a vector."""
    X = _operand(X)
    chosen = typed(monoid, X)
    X = cast(X, chosen.type)
    if X.ndim != (2 if along else 1):
        raise Misuse(f"the indices of the reduction do not fit {described(X)}")
    if along in ("rowwise", "columnwise"):
        return getattr(X, f"reduce_{along}")(chosen)
    return (X.reduce_scalar if along else X.reduce)(chosen, allow_empty=False).value


def item(X: Any, i: Any) -> Any:
    """X[i], to be read only."""
    if not is_list(X) or not isinstance(i := index(i), int):
        return extracted(X, i)
    if i >= len(X) or X[i] is None:
        raise Misuse(f"the list has no item {i}")
    return X[i] if is_object(X[i]) else copy(X[i])


def extracted(X: Any, *place: Any) -> Any:
    """X(i, j), where `...` stands for all indices."""
    at = tuple(map(index, place))
    if is_list(X) and len(at) == 1:
        return copy(item(X, at[0]) if isinstance(at[0], int) else np.asarray(X)[at])
    if not is_object(X) or X.ndim != len(at):
        raise Misuse(f"{described(X)} does not take {len(at)} indices")
    if not all(isinstance(i, int) for i in at):
        return X[at if X.ndim == 2 else at[0]].new()
    if (value := X.get(*at)) is None:
        where = ", ".join(map(str, at))
        raise Misuse(f"there is no entry at ({where}); nvals(u([i])) tells whether u has one at i")
    return value


def span(first: Any, last: Any, step: Any = 1) -> Any:
    """[first, first + step, …, last]. With a step of 0 it is that number, for every entry."""
    if step == 0 and first == last:
        return first
    return first + step * np.arange(max(math.floor((last - first) / step + 1e-9) + 1, 0))


def listed(*items: Any) -> Any:
    return np.array(items) if all(np.isscalar(x) for x in items) else List(items)


def taken_apart(X: Any, count: int) -> tuple[np.ndarray, ...]:
    """{i, j, x} ← X, in the order of rows and then columns."""
    *indices, values = _operand(X).to_coo()
    if len(indices) + 1 != count:
        raise Misuse(f"{described(X)} has {len(indices) + 1} parts, not {count}")
    order = np.lexsort(indices[::-1]) if count == 3 else slice(None)
    return *(i[order].astype(np.int64) for i in indices), widened(values[order])


def unpacked(values: Any, count: int) -> Any:
    """a, b = values. Python would take a vector for the list of its indices."""
    if not is_list(values) or len(values) != count:
        raise Misuse(f"{count} names cannot take {described(values)}")
    return values.tolist() if isinstance(values, np.ndarray) else values


def equal(X: Any, Y: Any) -> bool:
    """X == Y in a condition, which compares whole vectors or matrices."""
    if not any(is_object(Z) or is_list(Z) for Z in (X, Y)):
        return bool(X == Y)
    X, Y = stored(X), stored(Y)
    if X.shape != Y.shape:
        raise _mismatch(X, Y)
    return bool(X.isequal(Y))


def transposed(X: Any) -> Any:
    """A vector is a row or a column, as its place in a product demands."""
    return X.T if _operand(X).ndim == 2 else X


def length(X: Any) -> int:
    if is_object(X) and X.ndim == 2:
        raise Misuse("a matrix has no size; write nrows or ncols")
    return int(X.size if is_object(X) else len(X))


def diagonal(X: Any, k: Any = None) -> Matrix | Vector:
    """The k-th diagonal, from a vector or of a matrix. diag(j, n) has ones at the indices j."""
    if is_object(X) or k is None:
        return stored(X).diag(k or 0)
    j = np.unique(index(X))
    return Matrix.from_coo(j, j, 1, nrows=index(k), ncols=index(k))


def kronecker(X: Any, Y: Any, operator: Any = binary.times) -> Any:
    chosen = typed(operator, X, Y)
    return cast(X, chosen.type).kronecker(cast(Y, chosen.type), chosen)
