"""One call of the GraphBLAS C library, as a statement of the language that means the same."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from graphblas import Matrix, Scalar, Vector
from graphblas.core import ffi, lib
from graphblas.core.expr import AxisIndex

from ..language import tree as t
from ..language.operators import RELATIONS, SELECTS, SIGNS
from .names import Scope, underlying

# Calls that make an empty object, ask for its size or wrap a number: no part of the algebra.
HOUSEKEEPING = re.compile(
    r"G[rx]B_(\w+_(new|free|wait|nvals|size|nrows|ncols|memoryUsage|iso)|Scalar_\w+)"
)

# Without ⊖, which negates an entry that only its right side has. GraphBLAS's minus copies it.
_SIGNS = {name: sign for sign, name in SIGNS.items() if name != "minus"}
_RELATIONS = {name: sign for sign, name in RELATIONS.items()}
# What an output is called if the code does not name it.
_STEMS = {
    t.Product: "product",
    t.Reduction: "reduced",
    t.Selection: "selected",
    t.Transpose: "transposed",
    t.Tuples: "built",
    t.Name: "copy",
    **dict.fromkeys([t.Number, t.Word, t.Unary], "constant"),
    **dict.fromkeys([t.Binary, t.Pairing, t.Comparison], "combined"),
}
_LISTED = 6  # indices that are written out


class NoNotation(Exception):
    """The language cannot say what the call did."""


class Call:
    """Spells one call. `output` is then the object that the call wrote to, if any."""

    def __init__(self, function: str, arguments: Sequence[Any], scope: Scope) -> None:
        self.function = function
        self.arguments = [getattr(argument, "val", argument) for argument in arguments]  # pointers
        self.scope = scope
        self.output: Any = None

    def statement(self) -> t.Assign:
        for pattern, spell in _FORMS:
            if re.match(rf"G[rx]B_(Matrix_|Vector_|Scalar_)?({pattern})", self.function):
                return spell(self, *self.arguments)
        raise NoNotation

    def described(self) -> str:
        """In words, for a call that has no statement."""
        action = re.sub(r"G[rx]B_(Matrix_|Vector_|Scalar_)?|_[A-Z]+\d*$", "", self.function)
        objects = [x for x in map(underlying, self.arguments) if isinstance(x, Matrix | Vector)]
        names = dict.fromkeys(map(self.scope.operand, objects))
        return action.replace("_", " ") + f" on {', '.join(names)}" * bool(names)

    def value(self, thing: Any) -> t.Node:
        if hasattr(thing, "_matrix"):
            return t.Transpose(self.value(thing._matrix))
        thing = underlying(thing)
        if isinstance(thing, Matrix | Vector):
            return t.Name(self.scope.operand(thing))
        return _number(thing.value if isinstance(thing, Scalar) else thing)

    def assignment(
        self, C: Any, value: t.Node, mask: Any = None, accumulator: Any = None,
        descriptor: Any = None, place: tuple[t.Node, ...] = (),
    ) -> t.Assign:  # fmt: skip
        self.output = underlying(C)
        marks = None
        if mask is not None:
            marks = t.Mask(self.value(mask.parent), mask.structure, mask.complement)
        name, starts_anew = self.scope.output(self.output, _STEMS.get(type(value), "part"))
        if marks and (starts_anew or _is_set(descriptor, lib.GrB_OUTP)):
            marks = replace(marks, replace=True)
        sign = None if accumulator is None else _sign(accumulator)
        if sign == "minus":  # as an accumulator of the language it would negate, as ⊖= does
            if place or isinstance(value, t.Number | t.Word | t.Unary | t.Tuples):
                raise NoNotation
            value, sign = t.Pairing(sign, True, t.Name(name), value), None
        return t.Assign(t.Name(name), value, sign, marks, place)

    def operation(self, C: Any, mask: Any, accumulator: Any, op: Any, *rest: Any) -> t.Assign:
        *operands, descriptor = rest
        spell = next(spell for word, spell in _OPERATIONS if word in self.function)
        values = list(map(self.value, operands))
        if "mxm" in self.function and _is_set(descriptor, lib.GrB_INP1):  # also an outer product
            values[1] = t.Transpose(self.value(underlying(operands[1])))
        value = spell(_name(op), *values)
        return self.assignment(C, value, mask, accumulator, descriptor)

    def reduction(self, C: Any, *rest: Any) -> t.Assign:
        *mask, accumulator, op, X, descriptor = rest
        name = self.value(underlying(X))
        i, j = [index for index in map(t.Name, "ijk") if index != name][:2]
        place: tuple[t.Node, ...] = (i, j)[: underlying(X).ndim]
        if mask:  # only a vector has one
            place = (i, t.ALL) if _is_set(descriptor, lib.GrB_INP0) else (t.ALL, j)
        letters = "".join(index.text for index in place if isinstance(index, t.Name))
        value = t.Reduction(_sign(op), letters, t.Apply(name, place))
        return self.assignment(C, value, mask[0] if mask else None, accumulator, descriptor)

    def transpose(self, C: Any, mask: Any, accumulator: Any, A: Any, descriptor: Any) -> t.Assign:
        # python-graphblas copies by transposing twice, and then passes the matrix itself.
        plain = self.value(underlying(A))
        value = plain if _is_set(descriptor, lib.GrB_INP0) else t.Transpose(plain)
        return self.assignment(C, value, mask, accumulator, descriptor)

    def extract(self, C: Any, mask: Any, accumulator: Any, X: Any, *rest: Any) -> t.Assign:
        place = self.place(rest[:-1])
        if "Col_" in self.function:  # a row is a column of the transpose
            X, place = underlying(X), place[:: -1 if _is_set(rest[-1], lib.GrB_INP0) else 1]
        return self.assignment(C, t.Apply(self.value(X), place), mask, accumulator, rest[-1])

    def assign(self, C: Any, mask: Any, accumulator: Any, x: Any, *rest: Any) -> t.Assign:
        place = self.place(rest[:-1])
        is_line = "Row_" in self.function or "Col_" in self.function
        if mask is not None and is_line and "subassign" not in self.function and t.ALL not in place:
            raise NoNotation  # the mask fits neither the matrix nor the place
        is_plain = mask is not None or isinstance(underlying(x), Matrix | Vector)
        if is_plain and set(place) == {t.ALL}:
            place = ()
        found = self.assignment(C, self.value(x), mask, accumulator, rest[-1], place)
        fits_place = is_line or "subassign" in self.function
        return replace(found, inner=bool(place and found.mask) and fits_place)

    def set_element(self, C: Any, x: Any, *indices: Any) -> t.Assign:
        return self.assignment(C, self.value(x), place=self.place(indices))

    def remove_element(self, C: Any, *indices: Any) -> t.Assign:
        return self.assignment(C, t.EMPTY, place=self.place(indices))

    def get_element(self, s: Any, X: Any, *indices: Any) -> t.Assign:
        # Of a transpose, python-graphblas has swapped the indices already.
        value, place = self.value(underlying(X)), self.place(indices)
        return self.assignment(s, t.Apply(value, place) if place else value)

    def copy(self, C: Any, X: Any) -> t.Assign:
        return self.assignment(C, self.value(X))

    def clear(self, C: Any) -> t.Assign:
        return self.assignment(C, t.EMPTY)

    def diagonal(self, C: Any, X: Any, k: Any, *_: Any) -> t.Assign:
        return self.assignment(C, _at_offset("diag", self.value(X), self.value(k)))

    def build(self, C: Any, *rest: Any) -> t.Assign:
        parts = _tuples(C).parts
        if "_Scalar" in self.function:
            parts = (*parts[:-1], self.value(rest[-2]))
        elif C.nvals < getattr(rest[-2], "value", rest[-2]):  # repeats were combined
            return self.assignment(C, t.Tuples(parts), accumulator=rest[-1])
        return replace(self.assignment(C, t.Tuples(parts)), arrow=True)

    def to_tuples(self, *arguments: Any) -> t.Assign:
        return t.Assign(_tuples(arguments[-1]), self.value(arguments[-1]), arrow=True)

    def place(self, arguments: Sequence[Any]) -> tuple[t.Node, ...]:
        """Each index, or each list of indices, which is followed by its length or kind."""
        place: list[t.Node] = []
        remaining = iter(arguments)
        for indices in remaining:
            indices = indices.index if isinstance(indices, AxisIndex) else indices
            if isinstance(indices, Scalar):
                place.append(_number(indices.value))
                continue
            kind = next(remaining).value
            if not hasattr(indices, "array"):
                place.append(t.ALL)
            elif kind in (lib.GxB_RANGE, lib.GxB_STRIDE, lib.GxB_BACKWARDS):
                first, last, *step = indices.array.tolist()
                steps = {lib.GxB_STRIDE: step, lib.GxB_BACKWARDS: [-x for x in step]}.get(kind, [])
                place.append(t.Span(tuple(map(_number, [first, *steps, last]))))
            elif kind <= _LISTED:
                place.append(t.Listed(tuple(map(_number, indices.array[:kind].tolist()))))
            else:
                place.append(t.Name(self.scope.indices(indices.array)))
        return tuple(place)


def _product(name: str, X: t.Node, Y: t.Node) -> t.Node:
    if not re.fullmatch(r"[a-z][a-z0-9]*_[a-z][a-z0-9]*", name):
        raise NoNotation
    add, multiply = name.split("_")
    return t.Product(add, multiply, X, Y)


def _union(name: str, X: t.Node, Y: t.Node) -> t.Node:
    return t.Binary("+", X, Y) if name == "plus" else t.Pairing(name, True, X, Y)


def _filled_union(name: str, X: t.Node, x: t.Node, Y: t.Node, y: t.Node) -> t.Node:
    return t.Pairing(name, True, X, Y, (x, y))


def _intersection(name: str, X: t.Node, Y: t.Node) -> t.Node:
    if name in ("times", "truediv"):
        return t.Binary(_SIGNS[name], X, Y)
    return t.Pairing(name, False, X, Y)


def _kronecker(name: str, X: t.Node, Y: t.Node) -> t.Node:
    return t.Apply(t.Name("kron"), (X, Y, t.Name(name)))


def _selection(name: str, X: t.Node, k: t.Node) -> t.Node:
    if relation := _RELATIONS.get(name.removeprefix("value")):
        return t.Selection(X, t.Mask(t.Comparison((relation,), (X, k))))
    kept = _at_offset(name, X, k)
    return t.Selection(X, t.Mask(kept)) if name == "diag" else kept  # diag(A) would be a vector


def _application(name: str, *operands: t.Node) -> t.Node:
    if len(operands) == 2:
        if relation := _RELATIONS.get(name.removeprefix("value")):
            return t.Comparison((relation,), operands)
        if name in SELECTS:
            raise NoNotation  # tril(A) selects, but this call marked each entry true or false
        if sign := (_SIGNS | {"minus": "-"}).get(name):
            return t.Binary(sign, *operands)
    return t.Apply(t.Name(name), operands)


_OPERATIONS: list[tuple[str, Callable[..., t.Node]]] = [
    ("eWiseUnion", _filled_union),
    ("eWiseAdd", _union),
    ("eWiseMult", _intersection),
    ("kronecker", _kronecker),
    ("select", _selection),
    ("apply", _application),
    ("", _product),
]
_FORMS: list[tuple[str, Callable[..., t.Assign]]] = [
    ("mxm|mxv|vxm|eWise|kronecker|apply|select", Call.operation),
    ("reduce", Call.reduction),
    ("transpose", Call.transpose),
    ("extractElement", Call.get_element),
    ("extractTuples", Call.to_tuples),
    ("(Col_)?extract$", Call.extract),
    ("(Row_|Col_)?(sub)?assign", Call.assign),
    ("setElement", Call.set_element),
    ("removeElement", Call.remove_element),
    ("dup", Call.copy),
    ("clear", Call.clear),
    ("diag", Call.diagonal),
    ("build", Call.build),
]


def _is_set(descriptor: Any, field: int) -> bool:
    if descriptor is None or descriptor._carg == ffi.NULL:
        return False
    value = ffi.new("int32_t*")
    lib.GxB_Desc_get_INT32(descriptor._carg, field, value)
    return bool(value[0])


def _name(operator: Any) -> str:
    name = str(operator.name).removeprefix("ss.").removeprefix("numpy.")
    if not name.isidentifier():  # such as a lambda's
        raise NoNotation
    return name


def _sign(operator: Any) -> str:
    return _SIGNS.get(name := _name(operator), name)


def _at_offset(function: str, X: t.Node, k: t.Node) -> t.Node:
    return t.Apply(t.Name(function), (X,) if k in (t.Number("0"), t.FALSE) else (X, k))


def _tuples(X: Any) -> t.Tuples:
    return t.Tuples(tuple(map(t.Name, "ix" if isinstance(X, Vector) else "ijx")))


def _number(value: Any) -> t.Node:
    if value is None:
        return t.EMPTY
    if isinstance(value, bool | np.bool_):
        return t.TRUE if value else t.FALSE
    if not isinstance(value, int | float | np.integer | np.floating) or math.isnan(value):
        raise NoNotation
    size = t.INFINITY if math.isinf(value) else t.Number(str(value).removeprefix("-"))
    return t.Unary("-", size) if value < 0 else size
