"""The `kernel` decorator, and the casts and processor instructions that its loops use."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, Protocol

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys
from numba.extending import intrinsic, overload

from ..resources import loop_watchers

_intrinsic: Any = intrinsic
ir = numba.core.cgutils.ir

TINY = 25_000  # steps, up to which plain Python is done long before the compiler would be
compilations: list[Any] = []  # one for each loop that was not found on disk


class Rows(Protocol):
    """A square matrix whose row i is `indices[indptr[i]:indptr[i + 1]]`."""

    @property
    def indptr(self) -> np.ndarray: ...
    @property
    def indices(self) -> np.ndarray: ...
    @property
    def values(self) -> np.ndarray | None: ...


class Arrays(NamedTuple):
    """A matrix that a loop has made."""

    indptr: np.ndarray
    indices: np.ndarray
    values: np.ndarray | None = None


def size_of(A: Rows) -> int:
    return len(A.indptr) - 1


def steps_in(A: Rows) -> int:
    """The work of one pass over a matrix."""
    return len(A.indptr) + len(A.indices)


class _ForgivingCache(FunctionCache):
    """Numba's cache on disk, but whatever is wrong with it only costs compiling again."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # Numba's own method first imports the rest of the compiler, which takes far longer
            # than loading. Machine code needs only the allocator, unless it hashes: no loop may.
            rtsys.initialize(target_context)
            found = self._load_overload(sig, target_context)
        except Exception:  # a damaged file; an empty index lets it be written again
            with suppress(OSError):
                self.flush()
            return None
        # Two processes that start at once may give one file name to different signatures.
        return found if found is None or found.signature.args == tuple(sig) else None

    def save_overload(self, sig: Any, data: Any) -> None:
        compilations.append(sig)
        with suppress(Exception):
            super().save_overload(sig, data)


class kernel:
    """A loop that runs compiled, or as plain Python on a tiny graph, with the same results.

    Compiling takes about a second, once per install.
    """

    def __init__(self, loop: Callable[..., Any]) -> None:
        self.__doc__ = loop.__doc__
        self.loop = loop
        self.warm = False
        self.compiled: Any = numba.njit(loop, nogil=True, error_model="numpy")
        if self.compiled is loop:  # NUMBA_DISABLE_JIT is set, and NumPy's integers would overflow
            self.compiled = self.interpret
            return
        with suppress(RuntimeError):  # no folder is writable, so there is no cache
            vars(self.compiled).update(_cache=_ForgivingCache(loop))

    def sized(self, steps: int) -> Callable[..., Any]:
        """The form for a job of about that many steps, counted over all of its calls."""
        for tell in loop_watchers:
            tell(self.loop.__module__.rpartition(".")[2])
        if steps <= TINY and not self.warm:
            return self.interpret
        self.warm = True
        return self.compiled

    def interpret(self, *arguments: Any) -> Any:
        return self.loop(*map(_as_view, arguments))


def _as_view(argument: Any) -> Any:
    """Memory views give Python's own numbers, which are several times quicker than NumPy's."""
    if isinstance(argument, tuple) and hasattr(argument, "_make"):
        return type(argument)(*map(_as_view, argument))
    return argument.data if isinstance(argument, np.ndarray) else argument


def unsigned(index: Any) -> Any:
    """An index that compiled code need not test for being negative."""
    return index


def signed(number: Any) -> Any:
    """A truth value or a narrow integer, widened so that compiled sums of it stay integers."""
    return number


def prefetch(array: np.ndarray, index: Any) -> None:
    """Start loading `array[index]` into the cache. The index may be out of range."""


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


overload(unsigned, strict=False)(lambda index: lambda index: np.uint64(index))
overload(signed, strict=False)(lambda number: lambda number: np.int64(number))
overload(prefetch, strict=False)(lambda array, index: lambda array, index: _prefetch(array, index))
