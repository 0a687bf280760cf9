"""One call of the GraphBLAS C library, written in the LAGraph notation."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from graphblas import Matrix, Scalar, Vector
from graphblas.core import ffi, lib
from graphblas.core.expr import AxisIndex

Namer = Callable[[Any, bool], str | None]

# Calls that make an empty object or ask for its size. They are no part of the algebra.
HOUSEKEEPING = re.compile(r"G[rx]B_\w+_(new|free|wait|nvals|size|nrows|ncols|memoryUsage|iso)")

_SIGNS = {"plus": "⊕", "times": "⊗", "minus": "⊖", "truediv": "⊘"}
_RELATIONS = {"eq": "=", "ne": "≠", "lt": "<", "le": "≤", "gt": ">", "ge": "≥"}
_LISTED = 6  # indices that are written out


class Call:
    """Spells one call. `output` is then the object that the call wrote to, if any."""

    def __init__(self, function: str, arguments: Sequence[Any], namer: Namer) -> None:
        self.function = function
        self.arguments = [getattr(argument, "val", argument) for argument in arguments]  # pointers
        self.namer = namer
        self.output: Any = None

    def spelled(self) -> str | None:
        """None if the notation has no form for it."""
        for pattern, spell in _FORMS:
            if re.match(rf"G[rx]B_(Matrix_|Vector_)?({pattern})", self.function):
                return spell(self, *self.arguments)
        return None

    def name(self, thing: Any) -> str:
        if hasattr(thing, "_matrix"):
            return f"{self.name(thing._matrix)}ᵀ"
        if isinstance(thing, Scalar) and thing is not self.output:
            return _number(thing.value)
        if not isinstance(thing, Matrix | Vector | Scalar):
            return _number(thing)
        return self.namer(thing, thing is self.output) or thing.name or "temp"

    def assignment(
        self, C: Any, mask: Any, accumulator: Any, descriptor: Any, value: Callable[[], str],
        place: str = "",
    ) -> str:  # fmt: skip
        self.output = C
        marks = []
        if mask is not None:
            M = self.name(mask.parent)
            marks.append("¬" * mask.complement + (f"s({M})" if mask.structure else M))
            marks += ["r"] * _is_set(descriptor, lib.GrB_OUTP)
        masked = f"⟨{', '.join(marks)}⟩" if marks else ""
        # A mask stands before the place, unless it is as large as the place and not as C.
        target = place + masked if "subassign" in self.function else masked + place
        operator = "" if accumulator is None else _SIGNS.get(_op(accumulator), _op(accumulator))
        return f"{self.name(C)}{target} {operator}= {value()}"

    def operation(self, C: Any, mask: Any, accumulator: Any, op: Any, *rest: Any) -> str:
        *operands, descriptor = rest
        return self.assignment(
            C, mask, accumulator, descriptor, lambda: self._value(op, operands, descriptor)
        )

    def _value(self, op: Any, operands: list[Any], descriptor: Any) -> str:
        names, name, function = list(map(self.name, operands)), _op(op), self.function
        if "eWiseUnion" in function:
            return f"{name}({names[0]} ∪ {names[2]}, absent: {names[1]}, {names[3]})"
        if "eWise" in function:
            is_union = "eWiseAdd" in function
            if name in (("plus",) if is_union else ("times", "truediv")):
                return f"{names[0]} {_SIGNS[name]} {names[1]}"
            return f"{name}({names[0]} {'∪' if is_union else '∩'} {names[1]})"
        if "kronecker" in function:
            return f"kron({names[0]}, {names[1]}, {name})"
        if "select" in function:
            if relation := _RELATIONS.get(name.removeprefix("value")):
                return f"{names[0]}⟨{names[0]} {relation} {names[1]}⟩"
            return f"{name}({names[0]}{'' if names[1] in ('0', 'F') else ', ' + names[1]})"
        if "apply" in function:
            sign = (_SIGNS | _RELATIONS).get(name) if len(names) == 2 else None
            return f"{names[0]} {sign} {names[1]}" if sign else f"{name}({', '.join(names)})"
        if "reduce" in function:
            A = self.name(getattr(operands[0], "_matrix", operands[0]))
            by_column = _is_set(descriptor, lib.GrB_INP0)
            return f"[{_SIGNS.get(name, name)}{f'ᵢ {A}(i, :)' if by_column else f'ⱼ {A}(:, j)'}]"
        return f"{names[0]} {name.replace('_', '.')} {names[1]}"

    def reduction(self, *arguments: Any) -> str:
        if len(arguments) == 6:
            return self.operation(*arguments)
        s, accumulator, op, X, _ = arguments
        sign = _SIGNS.get(_op(op), _op(op))
        over = "ᵢ {}(i)" if isinstance(X, Vector) else "ᵢⱼ {}(i, j)"
        return self.assignment(
            s, None, accumulator, None, lambda: f"[{sign}{over.format(self.name(X))}]"
        )

    def transpose(self, C: Any, mask: Any, accumulator: Any, A: Any, descriptor: Any) -> str:
        # python-graphblas copies by transposing twice, and then passes the matrix itself.
        is_copy = _is_set(descriptor, lib.GrB_INP0)
        plain = getattr(A, "_matrix", A)
        return self.assignment(
            C, mask, accumulator, descriptor, lambda: self.name(plain) + ("" if is_copy else "ᵀ")
        )

    def extract(self, C: Any, mask: Any, accumulator: Any, X: Any, *rest: Any) -> str:
        places = _places(rest[:-1])
        if "Col_" in self.function and _is_set(rest[-1], lib.GrB_INP0):
            X, places = getattr(X, "_matrix", X), places[::-1]
        where = f"({', '.join(places)})"
        return self.assignment(C, mask, accumulator, rest[-1], lambda: self.name(X) + where)

    def assign(self, C: Any, mask: Any, accumulator: Any, x: Any, *rest: Any) -> str:
        places = _places(rest[:-1])
        is_plain = mask is not None or isinstance(x, Matrix | Vector) or hasattr(x, "_matrix")
        place = "" if is_plain and set(places) == {":"} else f"({', '.join(places)})"
        return self.assignment(C, mask, accumulator, rest[-1], lambda: self.name(x), place)

    def set_element(self, C: Any, x: Any, *indices: Any) -> str:
        place = f"({', '.join(_places(indices))})"
        return self.assignment(C, None, None, None, lambda: self.name(x), place)

    def remove_element(self, C: Any, *indices: Any) -> str:
        return self.assignment(C, None, None, None, lambda: "∅", f"({', '.join(_places(indices))})")

    def get_element(self, s: Any, X: Any, *indices: Any) -> str:
        place = f"({', '.join(_places(indices))})"
        return self.assignment(s, None, None, None, lambda: self.name(X) + place)

    def copy(self, C: Any, X: Any) -> str:
        return self.assignment(C, None, None, None, lambda: self.name(X))

    def clear(self, C: Any) -> str:
        return self.assignment(C, None, None, None, lambda: "∅")

    def diagonal(self, C: Any, X: Any, k: Any, *_: Any) -> str:
        offset = "" if self.name(k) == "0" else f", {self.name(k)}"
        return self.assignment(C, None, None, None, lambda: f"diag({self.name(X)}{offset})")

    def build(self, C: Any, *_: Any) -> str:
        self.output = C
        return f"{self.name(C)} ← {_tuples(C)}"

    def to_tuples(self, *arguments: Any) -> str:
        return f"{_tuples(arguments[-1])} ← {self.name(arguments[-1])}"


_FORMS: list[tuple[str, Callable[..., str]]] = [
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


def _op(operator: Any) -> str:
    return str(operator.name).removeprefix("ss.").removeprefix("numpy.")


def _tuples(X: Any) -> str:
    return "{i, x}" if isinstance(X, Vector) else "{i, j, x}"


def _number(value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return "T" if value else "F"
    return f"{value:.6g}" if isinstance(value, float) else "∅" if value is None else str(value)


def _places(arguments: Sequence[Any]) -> list[str]:
    """Each index, or each list of indices, which is followed by its length or kind."""
    places, remaining = [], iter(arguments)
    for indices in remaining:
        indices = indices.index if isinstance(indices, AxisIndex) else indices
        if isinstance(indices, Scalar):
            places.append(str(indices.value))
            continue
        kind = next(remaining).value
        values = indices.array[: _LISTED + 1].tolist() if hasattr(indices, "array") else None
        if values is None:
            places.append(":")
        elif kind in (lib.GxB_RANGE, lib.GxB_STRIDE, lib.GxB_BACKWARDS):
            step = (
                [] if kind == lib.GxB_RANGE else [values[2] * (1 if kind == lib.GxB_STRIDE else -1)]
            )
            places.append(" : ".join(map(str, [values[0], *step, values[1]])))
        else:
            listed = [*map(str, values[:_LISTED]), *["…"] * (len(values) > _LISTED)]
            places.append(f"[{', '.join(listed)}]")
    return places
