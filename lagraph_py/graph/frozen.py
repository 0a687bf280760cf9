"""Make a GraphBLAS object read-only, without copying it.

python-graphblas compares types exactly, so a subclass of Matrix would be no operand. The mark is
therefore the class of the object's `ss` attribute, and the methods that write look for it.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, NoReturn, TypeVar

import numpy as np
from graphblas import Matrix, Vector

from ..errors import ArgumentError

Value = TypeVar("Value")

_WRITERS = (
    *("_update", "_assign_element", "_prep_for_assign", "_delete_element"),
    *("build", "clear", "resize", "setdiag"),
)
_SS_WRITERS = ("pack_", "unpack", "build_", "concat", "_concat")
_IN_PLACE = {"export": "give_ownership", "reshape": "inplace"}  # these write only on request


def frozen(value: Value) -> Value:
    """Make a Matrix, a Vector or an array read-only, or those in a tuple, and return it."""
    if isinstance(value, Matrix | Vector):
        value.wait().ss.__class__ = _ReadOnlyMatrix if value.ndim == 2 else _ReadOnlyVector
    elif isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif isinstance(value, tuple):
        for part in value:
            frozen(part)
    return value


def _refuse(*_: Any, **__: Any) -> NoReturn:
    raise ArgumentError(
        "this object is shared with an immutable graph or result, and cannot be changed; "
        "call .dup() for a copy that you can change"
    )


def _unless_asked(method: Callable[..., Any], option: str) -> Callable[..., Any]:
    @wraps(method)
    def checked(*arguments: Any, **options: Any) -> Any:
        return _refuse() if options.get(option) else method(*arguments, **options)

    return checked


def _read_only(ss: type) -> type:
    methods: dict[str, Any] = {name: _refuse for name in vars(ss) if name.startswith(_SS_WRITERS)}
    for name, option in _IN_PLACE.items():
        methods[name] = _unless_asked(getattr(ss, name), option)
    return type("ss", (ss,), {"__slots__": (), **methods})


def _checking(write: Callable[..., Any], mark: type) -> Callable[..., Any]:
    @wraps(write)
    def checked(self: Any, *arguments: Any, **options: Any) -> Any:
        return _refuse() if type(self.ss) is mark else write(self, *arguments, **options)

    return checked


_ReadOnlyMatrix, _ReadOnlyVector = _read_only(Matrix.ss), _read_only(Vector.ss)
for _kind, _mark in ((Matrix, _ReadOnlyMatrix), (Vector, _ReadOnlyVector)):
    for _name in _WRITERS:
        if hasattr(_kind, _name):
            setattr(_kind, _name, _checking(getattr(_kind, _name), _mark))
