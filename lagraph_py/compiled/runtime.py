"""The `kernel` decorator, and the casts and processor instructions that its loops use."""

import time
from collections.abc import Callable
from functools import update_wrapper
from typing import Any

import numba
import numpy as np
from numba.extending import intrinsic, overload

_intrinsic: Any = intrinsic
ir = numba.core.cgutils.ir


class kernel:
    """A loop that is compiled once that pays.

    Compiling takes about a second, so on small arrays the loop first runs as plain Python, until
    that has used up `patience` seconds. Both forms give the same results.
    """

    patience = 0.5
    small = 500_000  # array elements, all arguments together

    def __init__(self, loop: Callable[..., Any]) -> None:
        update_wrapper(self, loop)
        self.loop, self.spent, self.warm = loop, 0.0, False
        try:
            self.compiled = numba.njit(loop, nogil=True, cache=True, error_model="numpy")
        except RuntimeError:  # no folder is writable, so there is no cache
            self.compiled = numba.njit(loop, nogil=True, error_model="numpy")

    def __call__(self, *arguments: Any) -> Any:
        if not self.warm and self.spent < self.patience and _elements(arguments) < self.small:
            start = time.perf_counter()
            outcome = self.interpret(*arguments)
            self.spent += time.perf_counter() - start
            return outcome
        self.warm = True
        return self.compiled(*arguments)

    def interpret(self, *arguments: Any) -> Any:
        # Memory views give Python's own numbers, which are several times quicker than NumPy's.
        return self.loop(*(a.data if isinstance(a, np.ndarray) else a for a in arguments))


def _elements(arguments: tuple[Any, ...]) -> int:
    return sum(argument.size for argument in arguments if isinstance(argument, np.ndarray))


def unsigned(index: Any) -> Any:
    """An index that compiled code need not test for being negative."""
    return index


def signed(number: Any) -> Any:
    """A truth value or a narrow integer, widened so that compiled sums of it stay integers."""
    return number


def prefetch(array: np.ndarray, index: Any) -> None:
    """Start loading `array[index]` into the cache. The index may be out of range."""


def atomic_lower(array: np.ndarray, index: Any, value: float) -> None:
    """Lower `array[index]` to `value`, safely among threads. Both are floats of 0 or more."""
    array[index] = min(array[index], value)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return builder.gep(data, [context.cast(builder, arguments[1], signature.args[1], numba.intp)])


@_intrinsic
def _prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        pointer, word = ir.IntType(8).as_pointer(), ir.IntType(32)
        shape = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
        function = builder.module.declare_intrinsic("llvm.prefetch", [pointer], shape)
        address = builder.bitcast(_address(context, builder, signature, arguments), pointer)
        builder.call(function, [address, word(0), word(3), word(1)])  # read, keep, data

    return numba.void(array, index), emit


@_intrinsic
def _atomic_lower(typing_context: Any, array: Any, index: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        bits = ir.IntType(64)  # floats of 0 or more are ordered as their bit patterns are
        address = builder.bitcast(
            _address(context, builder, signature, arguments), bits.as_pointer()
        )
        builder.atomic_rmw("min", address, builder.bitcast(arguments[2], bits), "monotonic")

    return numba.void(array, index, numba.float64), emit


overload(unsigned, strict=False)(lambda index: lambda index: np.uint64(index))
overload(signed, strict=False)(lambda number: lambda number: np.int64(number))
overload(prefetch, strict=False)(lambda array, index: lambda array, index: _prefetch(array, index))
overload(atomic_lower, strict=False)(
    lambda array, index, value: lambda array, index, value: _atomic_lower(array, index, value)
)
