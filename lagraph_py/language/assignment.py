"""C⟨M⟩(I, J) ⊙= x while a program runs, for a target whose type or shape may still change."""

from typing import Any, NamedTuple

import numpy as np
from graphblas import Matrix, Vector
from graphblas.dtypes import FP64, unify

from .operations import union
from .values import (
    Misuse,
    cast,
    common_type,
    copy,
    dense,
    described,
    index,
    is_list,
    is_object,
    stored,
    type_of,
    typed,
)


class Entries(NamedTuple):
    """{i, j, x} or {i, x}. Without any parts it is ∅."""

    parts: tuple[Any, ...] = ()

    def built(self, shape: tuple[int, ...] | None, dtype: Any, combine: Any) -> Any:
        if not self.parts:
            if shape is None:
                raise Misuse("∅ has no shape; declare the name with let")
            return _empty(dtype, shape) if shape else self
        *indices, values = [*map(index, self.parts[:-1]), dense(self.parts[-1])]
        lengths = {len(part) for part in (*indices, values) if is_list(part)}
        if len(lengths) > 1:
            raise Misuse(f"the lists differ in length: {' and '.join(map(str, sorted(lengths)))}")
        count = max(lengths, default=1)
        *indices, values = (np.broadcast_to(part, count) for part in (*indices, values))
        if shape is None or len(shape) != len(indices):
            shape = tuple(int(i.max(initial=-1)) + 1 for i in indices)
        if any(i.max(initial=-1) >= side for i, side in zip(indices, shape, strict=True)):
            raise Misuse(f"an index lies outside {described(_empty(bool, shape))}")
        combine = combine and typed(combine, values)
        X = _empty(combine.return_type if combine else values.dtype, shape)
        try:
            X.build(*indices, values.astype(X.dtype.np_type), dup_op=combine)
        except ValueError:
            raise Misuse("an index is repeated; say how to combine, as in ⊕= or min=") from None
        return X


def _empty(dtype: Any, shape: tuple[int, ...]) -> Any:
    return (Vector if len(shape) == 1 else Matrix)(dtype, *shape)


def assigned(
    C: Any,
    x: Any,
    at: tuple[Any, ...] = (),
    *,
    mask: Any = None,
    accum: Any = None,
    replace: bool = False,
    inner: bool = False,
    declared: bool = False,
) -> Any:
    """C after the assignment: C itself where it can hold the result, and else a new object.

    `at` is the place, where `...` stands for all indices. An `inner` mask has the place's shape.
    C is None if it has no value yet. Only a `declared` C must keep its type and shape.
    """
    at = tuple(map(index, at))
    if C is None and (at or accum):
        raise Misuse("the target has no value yet, so its size is not known; declare it with let")
    if at or mask is not None:
        C = C if C is None or is_object(C) else stored(C)
    if at and C.ndim != len(at):
        raise Misuse(f"{described(C)} does not take {len(at)} indices")
    shape = _shape(C, at) if is_object(C) else None if mask is None else mask.parent.shape
    if isinstance(x, Entries):
        x = x.built(shape, C.dtype if is_object(C) else FP64, accum)
    if isinstance(x, Entries):
        if mask is not None or accum:
            raise Misuse("∅ removes a single entry only without a mask or an accumulator")
        del C[at if C.ndim == 2 else at[0]]
        return C
    if not at and mask is None:
        if accum and not (is_object(C) and (is_object(x) or is_list(x))):
            x, accum = union(accum, C, x), None  # a number meets each stored entry
        if not (accum or declared):
            return copy(x)
    x = stored(x) if is_list(x) else x
    if not declared and not (at or accum) and (C is None or replace):
        if is_object(x):
            return x.new(mask=mask) if hasattr(x, "new") else x.dup(mask=mask)
        C = _empty(type_of(x), mask.parent.shape)
    if is_object(x) and x.shape != (shape := _shape(C, at)):
        target = described(_empty(bool, shape)) if shape else "a single entry"
        raise Misuse(f"the shapes do not fit: {target} is given {described(x)}")
    accum = accum and typed(accum, C, x)
    if not declared:
        wide = unify(C.dtype, accum.return_type) if accum else common_type(C, x)
        C = C if wide == C.dtype else C.dup(wide)
    at, x = _without_repeats(at, x, accum, inner)
    options = {"mask": mask, "accum": accum, "replace": replace}
    if not at and is_object(x):
        C(**options) << (x if hasattr(x, "new") else cast(x, accum.type if accum else C.dtype))
        return C
    key = (at or (slice(None),) * C.ndim)[slice(None) if C.ndim == 2 else 0]
    (C[key](**options) if inner else C(**options)[key]) << x
    return C


def _shape(C: Any, at: tuple[Any, ...]) -> tuple[int, ...]:
    """That of the place."""
    sides = zip(at or [slice(None)] * C.ndim, C.shape, strict=True)
    return tuple(n if isinstance(i, slice) else len(i) for i, n in sides if not isinstance(i, int))


def _without_repeats(at: tuple[Any, ...], x: Any, accum: Any, inner: bool) -> tuple[Any, Any]:
    """GraphBLAS leaves a repeated index undefined. Here the accumulator combines its values."""
    lists = [i for i in at if isinstance(i, np.ndarray)]
    if (not accum and not is_object(x)) or all(len(np.unique(i)) == len(i) for i in lists):
        return at, x
    if not accum or inner or len(at) > 1:
        raise Misuse("an index is repeated; in a vector, say how to combine, as in u(I) min= v")
    unique, positions = np.unique(at[0], return_inverse=True)
    present, values = x.to_coo() if is_object(x) else (slice(None), x)
    merged = Entries((positions[present], values)).built((len(unique),), None, accum.parent)
    return (unique,), merged
